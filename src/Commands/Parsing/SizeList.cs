using System.Globalization;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>Several values of n, written as 2..12, as 2,4,8 or as both.</summary>
internal static class SizeList
{
    private const int Most = 10_000;

    /// <summary>Ascending and without repeats; null if the text is not a list or a range.</summary>
    public static int[]? Parse(string? text)
    {
        if (text is null || !(text.Contains(',') || text.Contains("..", StringComparison.Ordinal)))
            return null;
        int[] sizes = [.. text.Split(',').SelectMany(Range).Take(Most + 1)];
        return sizes.Length <= Most ? [.. sizes.Distinct().Order()] : throw new InputException($"-n has more than the limit of {Most:N0} sizes.");

        IEnumerable<int> Range(string item) => Array.ConvertAll(item.Split(".."), Size) switch
        {
            [var only] => [only],
            [var low, var high] when low <= high => Enumerable.Range(low, high - low + 1),
            _ => throw Malformed(),
        };

        // A leading 0 is refused, so that 2,048 is not read as 2 and 48.
        int Size(string item) =>
            item.Trim() is not ['0', _, ..] && int.TryParse(item.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var size)
                ? Limits.Population(size)
                : throw Malformed();

        InputException Malformed() => new($"-n needs a size, a rising range such as 2..12, or a list such as 2,4,8, not '{text}'.");
    }
}
