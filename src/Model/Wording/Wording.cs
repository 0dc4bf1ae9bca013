using System.Text.Json;

namespace Ssle.Model;

/// <summary>The words by which enum values appear on the command line and in files.</summary>
internal static class Wording
{
    /// <summary>RankAward becomes rank-award.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse<T>(string what, string word, IEnumerable<T>? allowed = null)
        where T : struct, Enum
    {
        T[] values = [.. allowed ?? Enum.GetValues<T>()];
        var index = Array.FindIndex(values, value => value.Word().Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? values[index]
            : throw new InputException($"{what} must be one of {string.Join(", ", values.Select(Word))}, not '{word}'.");
    }

    /// <summary>"4, 16, 64": each size once, in order.</summary>
    public static string Listed(IEnumerable<int> sizes) => string.Join(", ", sizes.Distinct().Order());

    /// <summary>"1 step", "1,024 steps".</summary>
    public static string Counted(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Ascending sizes, with three or more in a row as a range. Past <paramref name="most"/> entries it ends in "…".</summary>
    public static string Ranges(IEnumerable<long> sizes, int most = int.MaxValue)
    {
        var entries = sizes.Index().GroupBy(size => size.Item - size.Index, size => size.Item)
            .SelectMany(run => run.Count() > 2 ? [$"{run.First()}..{run.Last()}"] : run.Select(size => $"{size}")).ToList();
        return string.Join(", ", entries.Count > most ? [.. entries[..most], "…"] : entries);
    }

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}
