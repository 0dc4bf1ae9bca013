using System.Text;

namespace Ssle.Formats;

/// <summary>
/// Joins letters with their accents, as Unicode's form C does, so that a name matches however it was typed.
/// <see cref="string.Normalize()"/> does nothing in a program that runs without ICU, as ours does.
/// </summary>
internal static class Composition
{
    // Each line is a combining mark in hexadecimal, then pairs of a base and its composite, from the Unicode 14 data.
    private static readonly Lazy<Dictionary<(char Base, char Mark), char>> Pairs = new(() =>
    {
        using var table = new StreamReader(typeof(Composition).Assembly.GetManifestResourceStream("Compositions.txt")!);
        return (from line in table.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
                let fields = line.Split(' ')
                from pair in fields.Skip(1)
                select ((pair[0], (char)Convert.ToInt32(fields[0], 16)), pair[1])).ToDictionary();
    });

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u309A'))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (composed.Length > 0 && Join(composed[^1], c) is { } joined)
                composed[^1] = joined;
            else
                composed.Append(c);
        }

        return composed.ToString();
    }

    private static char? Join(char first, char second) => (first, second) switch
    {
        // Hangul syllables are numbered by their parts.
        ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => (char)(0xAC00 + ((((first - 0x1100) * 21) + second - 0x1161) * 28)),
        ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (first - 0xAC00) % 28 == 0 => (char)(first + second - 0x11A7),
        _ => Pairs.Value.TryGetValue((first, second), out var joined) ? joined : null,
    };
}
