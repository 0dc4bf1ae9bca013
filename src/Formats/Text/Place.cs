using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Where some input stands: a line of a file, or an option.</summary>
internal sealed record Place(string Name)
{
    /// <summary>What stands in a text for bytes that were no character.</summary>
    public const char Undecoded = '\uFFFD';
    private const int LongestQuote = 60;

    /// <summary>For a formula whose reader leaves it to the caller to name the place.</summary>
    public static Place Unnamed { get; } = new("");

    /// <summary>From 1; 0 outside a file.</summary>
    public int Line { get; init; }

    /// <summary>A user's text inside a message: on one line, and not too long.</summary>
    public static string Quote(string text) => $"'{Shorten(text, LongestQuote)}'";

    public static string Quote(Expr formula) => Quote(formula.ToString());

    public static string Shorten(string text, int longest)
    {
        if (text.Length > longest)
            text = string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest), "…");
        return string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
    }

    public static string NotDecoded(string text) =>
        $"{Quote(text[Math.Max(0, text.IndexOf(Undecoded) - (LongestQuote / 2))..].Trim())} has bytes that are not UTF-8. Save the file as UTF-8.";

    /// <summary>The same line at a column, unless that is 0.</summary>
    public Place At(int column) => column == 0 ? this : this with { Name = new Spot(Name, Line, column, "").Name };

    public InputException Error(string cause, Exception? inner = null) => new Spot(Name, Line, 0, "").Error(cause, inner);

    /// <summary>Reads something from here. An error in it is given this place.</summary>
    public T Blame<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Error(error.Message, error);
        }
    }

    /// <summary>Refuses text from here in which some bytes were no characters. To guess their code page could misread it.</summary>
    public string RequireDecoded(string text) => text.Contains(Undecoded) ? throw Error(NotDecoded(text)) : text;
}
