using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Reads a formula as people write it: n log^2 n, 2(n - 1), n²/2·lg n. What can be read in two ways is refused.</summary>
internal sealed partial class SizeFormulaReader
{
    private const int LongestFormula = 500;

    private static readonly string[] Logarithms = ["log", "ln", "lg"];
    private static readonly string[] Functions = [.. Logarithms, "sqrt", "√", "exp", "floor", "ceil", "min", "max", "frac", "H"];

    private readonly string text;
    private readonly IReadOnlyList<string> variables;
    private readonly List<Word> words = [];
    private bool basesMatter;
    private int next, depth;

    private SizeFormulaReader(string text, IEnumerable<string> options, bool basesMatter) =>
        (this.text, variables, this.basesMatter) = (text, [SizeFormula.Size, .. options], basesMatter);

    private string Next => Peek(0);

    private bool AtNumber => Next is [>= '0' and <= '9' or '.', ..];

    private bool AtFunction => Functions.Contains(Next) && !variables.Contains(Next);

    private bool AtFactor => AtNumber || AtFunction || Next is "(" or "e" or "pi" || variables.Contains(Next);

    /// <param name="text">The formula.</param>
    /// <param name="options">The variables beside n.</param>
    /// <param name="basesMatter">False inside O, Ω and Θ, where a bare log is allowed.</param>
    /// <exception cref="InputException">The message says what to write instead.</exception>
    public static SizeFormula Read(string text, IEnumerable<string> options, bool basesMatter)
    {
        if (text.Length > LongestFormula)
            throw new InputException($"a formula has at most {LongestFormula} characters");
        var reader = new SizeFormulaReader(FormulaSpelling.Plain(text), options, basesMatter);
        reader.Split();
        var formula = reader.Sum();
        return reader.Next.Length == 0 ? formula : throw reader.Unexpected();
    }

    private static InputException TwoWays(string what, string one, string other) => new($"{what} can be read in two ways. Write {one} or {other}");

    private static SizeFormula Negated(SizeFormula formula) => new("*", SizeFormula.Of(-1), formula);

    [GeneratedRegex(@"\G(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", RegexOptions.ECMAScript)]
    private static partial Regex Numeral();

    /// <summary>Letters are split into the longest known words, so that nlogn reads as n log n.</summary>
    private void Split()
    {
        string[] known = [.. variables.Concat(Functions).Append("e").Append("pi").OrderByDescending(word => word.Length)];
        for (var at = 0; at < text.Length; at += text[at] == ' ' ? 1 : words[^1].Length)
        {
            if (text[at] == ' ')
                continue;
            var word = Numeral().Match(text, at) is { Success: true } numeral ? numeral.Value
                : Array.Find(known, one => text.AsSpan(at).StartsWith(one, StringComparison.OrdinalIgnoreCase))
                ?? (char.IsLetter(text[at]) ? throw Unknown(at) : $"{text[at]}");
            words.Add(new(word, at, word.Length));
        }
    }

    private InputException Unknown(int at)
    {
        var name = string.Concat(text[..at].Reverse().TakeWhile(char.IsLetter).Reverse().Concat(text[at..].TakeWhile(char.IsLetter)));
        return new($"{Place.Quote(name)} is neither n nor an option of the protocol. A formula may use {string.Join(", ", variables)}, "
            + "and ln, lg, log, sqrt, exp, floor, ceil, min, max and H, the harmonic number");
    }

    private SizeFormula Sum()
    {
        if (++depth > FileLimits.Nesting)
            throw new InputException($"a formula has at most {FileLimits.Nesting} levels of parentheses");
        var sum = Skip("-") ? Negated(Product()) : Product();
        while (Next is "+" or "-")
            sum = new("+", sum, Take() == "+" ? Product() : Negated(Product()));
        depth--;
        return sum;
    }

    private SizeFormula Product()
    {
        var (first, product) = (next, Power());
        while (true)
        {
            if (Skip("/"))
            {
                var (slash, divisor) = (next - 1, Power());
                if (AtFactor)
                {
                    var (above, below, from) = (Span(first, slash), Span(slash + 1, next), next);
                    Power();
                    throw TwoWays(Quote(first), $"({above}/{below})·{Span(from, next)}", $"{above}/({below}·{Span(from, next)})");
                }

                product = new("/", product, divisor);
            }
            else if (Skip("*") || (AtFactor && !AtNumber))
            {
                product = new("*", product, Power());
            }
            else
            {
                return product;
            }
        }
    }

    private SizeFormula Power()
    {
        var (first, isNumber) = (next, AtNumber || Next == "e");
        var radix = AtFunction ? Call() : Atom();
        if (!Skip("^"))
            return radix;
        var (head, from) = (Span(first, next - 1), next);
        var exponent = Exponent();
        var tail = Span(from, next);
        if (Next == "^" || (isNumber && AtFactor && IsJoined))
            throw TwoWays(Quote(first, 2), $"({head}^{tail})…", $"{head}^({tail}…)");

        // In n^2/2 the 2 divides, since nobody writes the exponent 2/2. In n^3/2 it may do either.
        if (Next == "/" && IsJoined && BigInteger.TryParse(tail, out var above) && BigInteger.TryParse(Peek(1), out var below)
            && BigInteger.GreatestCommonDivisor(above, below).IsOne)
            throw TwoWays(Quote(first, 2), $"{head}^({above}/{below})", $"({head}^{above})/{below}");
        return new("^", radix, exponent);
    }

    private SizeFormula Exponent()
    {
        (var outside, basesMatter) = (basesMatter, true);
        var exponent = Skip("-") ? Negated(Atom()) : Atom();
        basesMatter = outside;
        return exponent;
    }

    private SizeFormula Atom()
    {
        if (Next == "(")
            return Arguments(1)[0];
        if (!AtFactor || AtFunction)
            throw AtFunction ? new InputException($"put the exponent that begins with {Next} in parentheses") : Unexpected();
        return variables.Contains(Next) ? new(Take()) : SizeFormula.Of(Take() switch
        {
            "e" => Math.E,
            "pi" => Math.PI,
            var numeral => double.TryParse(numeral, CultureInfo.InvariantCulture, out var number) ? number : throw Unexpected(-1),
        });
    }

    private SizeFormula Call()
    {
        var (first, name) = (next, Take());
        if (name is "min" or "max")
            return new(name, Arguments(2));
        if (name == "frac")
            return new("/", Arguments(1)[0], Arguments(1)[0]);
        var radix = name == "log" ? Radix() : null;
        if (Logarithms.Contains(name) && (Next == "*" || (Next == "^" && (Peek(1) == "*" || Peek(2) == "*") && Peek(1) is "*" or "(")))
            throw new InputException("log* grows too slowly for any size to show. State the bound with log log n, or without it");
        var power = Logarithms.Contains(name) && Skip("^") ? Exponent() : null;
        if (name == "H")
            Skip("_");
        (var outside, basesMatter) = (basesMatter, basesMatter || name == "exp");
        var argument = Next == "(" ? Arguments(1)[0] : BareArgument(first, name);
        basesMatter = outside;
        if (name == "log" && radix is null && basesMatter)
            throw new InputException($"which logarithm is {Quote(first)}? Its base matters here: write ln for base e, or lg for base 2");
        SizeFormula call = name switch
        {
            "log" => radix is null or 2 ? new("lg", argument) : new("/", new("ln", argument), SizeFormula.Of(Math.Log(radix.Value))),
            "sqrt" or "√" => new("^", argument, SizeFormula.Of(0.5)),
            "exp" => new("^", SizeFormula.Of(Math.E), argument),
            _ => new(name, argument),
        };
        return power is null ? call : new("^", call, power);
    }

    /// <summary>The base in log2 n, log_2 n or log_{10} n.</summary>
    private double? Radix()
    {
        var isGiven = Skip("_") || (AtNumber && IsJoined && Peek(1).Length > 0 && !")+-*/".Contains(Peek(1)));
        return !isGiven ? null
            : Atom() is var radix && !radix.Variables.Any() && radix.At(_ => 0) > 1 ? radix.At(_ => 0)
            : throw new InputException("the base of a logarithm is a number above 1");
    }

    /// <summary>With no parentheses, a function takes one variable, number or function. A logarithm ends where the next function begins.</summary>
    private SizeFormula BareArgument(int first, string name)
    {
        var (head, from) = (Span(first, next), next);
        if (AtFunction)
            return Call();
        var argument = Atom();
        var takesOne = name == "√" || (AtFunction && name != "sqrt" && name != "exp");
        if (Next != "^" && (!AtFactor || takesOne))
            return argument;
        var (one, rest) = (Span(from, next), next);
        _ = Skip("^") ? Exponent() : Power();
        throw TwoWays(Quote(first), $"({head} {one}){Span(rest, next)}", $"{head}({Span(from, next)})");
    }

    private SizeFormula[] Arguments(int count)
    {
        var arguments = new SizeFormula[count];
        for (var i = 0; i < count; i++)
            arguments[i] = Skip(i == 0 ? "(" : ",") ? Sum() : throw Unexpected();
        return Skip(")") ? arguments : throw (Next.Length == 0 ? new InputException("a ')' is missing") : Unexpected());
    }

    private bool IsJoined => next < words.Count && words[next].At == words[next - 1].At + words[next - 1].Length;

    private string Peek(int ahead) => next + ahead < words.Count ? words[next + ahead].Text : "";

    private string Take() => words[next++].Text;

    private bool Skip(string word)
    {
        var isThere = Next == word;
        next += isThere ? 1 : 0;
        return isThere;
    }

    private string Span(int from, int to) => text[words[from].At..(to < words.Count ? words[to].At : text.Length)].Trim();

    private string Quote(int from, int ahead = 0) => Place.Quote(Span(from, next + ahead));

    private InputException Unexpected(int ahead = 0) => new(
        Peek(ahead) is "" ? "the formula ends too soon"
        : Next == "," ? "a number has a point, and no comma: 1.5 or 1000"
        : AtNumber ? $"an operator is missing before {Place.Quote(Span(next, words.Count))}. Write * for a product, or ^ for a power"
        : $"a formula cannot go on with {Place.Quote(Span(next + ahead, words.Count))}");

    private readonly record struct Word(string Text, int At, int Length);
}
