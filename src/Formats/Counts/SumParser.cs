using PeterO.Numbers;

namespace Ssle.Formats;

/// <summary>Parses linear sums of counts, numbers and n. The value of n is known by now, so it is one more number.</summary>
/// <param name="tokens">The phrase.</param>
/// <param name="states">The states that may be counted; null in a start, where none may.</param>
/// <param name="n">Gives the number of agents, or throws if it is unknown.</param>
internal sealed class SumParser(TokenReader tokens, StateNames? states, Func<int> n)
{
    private int depth;

    private Place Place => tokens.Place;

    public Linear Sum()
    {
        var sum = Product();
        while (tokens.Next.Is("+") || tokens.Next.Is("-"))
        {
            var sign = tokens.Take().Is("+") ? 1 : -1;
            sum.Add(Product(), sign, Place);
        }

        return sum;
    }

    /// <summary>Runs a parser one level further in, within the limit.</summary>
    public T Nested<T>(Func<T> parse)
    {
        if (++depth > FileLimits.Nesting)
            throw Place.Error($"this is nested deeper than the limit of {FileLimits.Nesting} levels");
        var result = parse();
        depth--;
        return result;
    }

    private Linear Product()
    {
        var product = Factor();
        while (true)
        {
            if (tokens.Skip("/"))
            {
                var divisor = Factor();
                product = !divisor.IsConstant ? throw Place.Error("dividing by a count is not linear")
                    : divisor.Constant.IsZero ? throw Place.Error("this divides by 0")
                    : product.Times(ERational.One / divisor.Constant, Place);
            }
            else if (tokens.Skip("*") || IsCoefficientOfNext())
            {
                var factor = Factor();
                product = product.IsConstant ? factor.Times(product.Constant, Place)
                    : factor.IsConstant ? product.Times(factor.Constant, Place)
                    : throw Place.Error("multiplying two counts is not linear");
            }
            else
            {
                return product;
            }
        }
    }

    /// <summary>2 A, 2"A" and 2(A + B) are products. A start has no products with a space, since its commas may be left out.</summary>
    private bool IsCoefficientOfNext() =>
        tokens[tokens.Position - 1] is { Kind: TokenKind.Word } last && Numbers.Parse(last.Text, Place) is not null
        && (tokens.Next.Is("(") || (states is not null && (tokens.Next.Kind == TokenKind.Quoted || IsVariable(tokens.Next))));

    private bool IsVariable(Token token) =>
        token.Kind == TokenKind.Word && !token.Is("and") && !token.Is("or") && Numbers.Parse(token.Text, Place) is null
        && (token.Is("n") || states?.Find(token.Text) is not null);

    private Linear Factor()
    {
        if (tokens.Skip("-"))
            return Nested(Factor).Times(-1, Place);
        if (tokens.Skip("+"))
            return Nested(Factor);
        if (tokens.Skip("("))
        {
            var inner = Nested(Sum);
            tokens.Expect(")");
            return inner;
        }

        if (!tokens.Next.IsName)
            throw tokens.Expected(states is null ? "a number or n" : "a state, a number or n");
        var token = tokens.Take();
        if ((token.Is("floor") || token.Is("ceil")) && tokens.Next.Is("("))
            return Rounded(Nested(Factor), up: token.Is("ceil"));
        return token.Kind == TokenKind.Quoted ? Count(token.Text) : Word(token.Text);
    }

    private Linear Rounded(Linear value, bool up)
    {
        if (!value.IsConstant)
            throw Place.Error("rounding a count is not linear");
        var whole = ERational.FromEInteger(value.Constant.ToEInteger());
        var excess = value.Constant.CompareToValue(whole);
        return new(whole + (up && excess > 0 ? 1 : !up && excess < 0 ? -1 : 0));
    }

    private Linear Word(string word)
    {
        if (Numbers.Parse(word, Place) is { } number)
            return new(number);
        if (states?.Find(word) is { } state)
        {
            return word != "n" ? Linear.CountOf(state)
                : throw Place.Error("n is ambiguous, since a state has that name. Write \"n\" for the state, or total for the number of agents");
        }

        if (word is "n" or "N" || word.Equals("total", StringComparison.OrdinalIgnoreCase))
            return new(n());
        var digits = word.TakeWhile(c => char.IsAsciiDigit(c) || c == '.').Count();
        return digits > 0 && Numbers.Parse(word[..digits], Place) is { } coefficient ? Word(word[digits..]).Times(coefficient, Place) : Count(word);
    }

    private Linear Count(string name) =>
        states is null ? throw Place.Error($"expected a number or n, but found {Place.Quote(name)}")
        : Linear.CountOf(states.Find(name) ?? throw Place.Error(states.Unknown(name)));
}
