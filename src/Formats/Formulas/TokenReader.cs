using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Walks the tokens of a phrase.</summary>
internal sealed class TokenReader
{
    private readonly Phrase phrase;
    private readonly List<Token> tokens;

    public TokenReader(Phrase phrase, StateNames states)
    {
        (this.phrase, tokens) = (phrase, Lexer.Split(phrase.Text, phrase.Place, states));
        var code = phrase.Place.RequireDecoded(phrase.Text[..(tokens.Count == 0 ? 0 : tokens[^1].End)]);
        Comment = phrase.Text[code.Length..].TrimEnd();
        if (tokens is [.., { Kind: TokenKind.Unclosed, Text: var open }])
            throw phrase.Place.At(Column(tokens.Count - 1))
                .Error($"the {(open is ['C' or 'c', ..] ? "bracket" : "quote")} in {Place.Quote(open)} is never closed");
        if (tokens is [.., { Kind: TokenKind.Symbol, Text: ";" }])
            tokens.RemoveAt(tokens.Count - 1);
    }

    /// <summary>The words of a formula. <paramref name="isList"/> is as for <see cref="FormulaWords.Split"/>.</summary>
    public TokenReader(Phrase phrase, Scope scope, bool isList = false)
        : this(phrase with { Text = scope.Respelled(phrase.Text) }, scope.States) => tokens = FormulaWords.Split(tokens, scope, isList);

    /// <summary>That of the next token, with its column if the phrase has one.</summary>
    public Place Place => phrase.Place.At(Column(Position));

    /// <summary>The comment after the tokens, with its mark and the space before it.</summary>
    public string Comment { get; }

    public int Position { get; set; }

    public Token Next => this[Position];

    public bool AtEnd => Position >= tokens.Count;

    public IEnumerable<Token> Remaining => tokens.Skip(Position);

    /// <summary>What is left, as typed.</summary>
    public Phrase Rest => new(Typed(Position, tokens.Count), phrase.Place) { Comment = Comment, Column = Column(Position) };

    public Token this[int position] => position < tokens.Count ? tokens[position] : new(TokenKind.End, "", 0, 0);

    /// <summary>The text of the tokens from one position up to another.</summary>
    public string Typed(int from, int to) => from >= (to = Math.Min(to, tokens.Count)) ? "" : phrase.Text[tokens[from].Start..tokens[to - 1].End];

    /// <summary>The tokens from one position up to the next token.</summary>
    public Spot Spot(int from) => new(phrase.Place.Name, phrase.Place.Line, Column(from), Typed(from, Position));

    public Place PlaceOf(Spot spot) => phrase.Place.At(spot.Column);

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

    /// <summary>Skips an opening bracket if there is one, and returns the one that closes it.</summary>
    public string? SkipBracket() => Skip("(") ? ")" : Skip("[") ? "]" : null;

    /// <summary>Null expects nothing.</summary>
    public void Expect(string? symbol)
    {
        if (symbol is not null && !Skip(symbol))
            throw Expected($"'{symbol}'");
    }

    public void ExpectEnd(string alternative)
    {
        if (!AtEnd)
            throw Expected($"{alternative} or the end of the line");
    }

    public InputException Expected(string what, string hint = "") =>
        Place.Error($"expected {what}{(Position > 0 ? $" after {this[Position - 1]}" : "")}, but found {Next}{hint}");

    private int Column(int position) =>
        phrase.Column == 0 ? 0 : phrase.Column + (position < tokens.Count ? tokens[position].Start : tokens is [.., var last] ? last.End : 0);
}
