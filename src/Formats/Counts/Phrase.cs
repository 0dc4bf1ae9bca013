using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A line, a start or a goal as it was typed, and where.</summary>
internal sealed record Phrase(string Text, Place Place)
{
    /// <summary>The value of --start or --goal, which may repeat its keyword as the file has it.</summary>
    public static Phrase? OfOption(string name, string? text)
    {
        text = text is null ? null : TextFile.Tidy(text).Replace('\n', ' ').Trim();
        return text is null ? null
            : new(text.StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase) ? text[(name.Length + 1)..].Trim() : text, new($"--{name}"));
    }

    public bool Is(string keyword) => Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Walks the tokens of a phrase.</summary>
internal sealed class TokenReader
{
    private readonly Phrase phrase;
    private readonly List<Token> tokens;

    public TokenReader(Phrase phrase, StateNames states)
    {
        (this.phrase, tokens) = (phrase, Lexer.Split(phrase.Text, phrase.Place, states));
        if (tokens is [.., { Kind: TokenKind.Symbol, Text: ";" }])
            tokens.RemoveAt(tokens.Count - 1);
    }

    public Place Place => phrase.Place;

    public int Position { get; set; }

    public Token Next => this[Position];

    public bool AtEnd => Position >= tokens.Count;

    public IEnumerable<Token> Remaining => tokens.Skip(Position);

    /// <summary>What is left, as typed but with no comment.</summary>
    public Phrase Rest => phrase with { Text = AtEnd ? "" : phrase.Text[Next.Start..tokens[^1].End] };

    public Token this[int position] => position < tokens.Count ? tokens[position] : new(TokenKind.End, "", 0, 0);

    public Token Take() => this[Position++];

    public bool Skip(params ReadOnlySpan<string> oneOf)
    {
        foreach (var text in oneOf)
        {
            if (Next.Is(text))
            {
                Position++;
                return true;
            }
        }

        return false;
    }

    public void Expect(string symbol)
    {
        if (!Skip(symbol))
            throw Expected($"'{symbol}'");
    }

    public void ExpectEnd(string alternative)
    {
        if (!AtEnd)
            throw Expected($"{alternative} or the end of the line");
    }

    public InputException Expected(string what, string hint = "") =>
        Place.Error($"expected {what}{(Position > 0 ? $" after {this[Position - 1]}" : "")}, but found {Next}{hint}");
}
