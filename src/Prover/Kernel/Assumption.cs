using System.Numerics;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A condition on n and the other given numbers, with its author's words for it.</summary>
public sealed record Assumption
{
    /// <summary>A condition that compares formulas of the type <c>Unknown</c>.</summary>
    public Assumption(string words, Func<bool> test)
        : this(words, FormulaOf(test))
    {
    }

    internal Assumption(string words, Term formula) => (Words, Formula) = (words, formula);

    /// <summary>Its author's words.</summary>
    public string Words { get; }

    internal Term Formula { get; init; }

    /// <summary>Whether it is true of these values, by name. They may be far larger than any population that can run.</summary>
    /// <exception cref="InputException">A value is missing.</exception>
    public bool HoldsAt(IReadOnlyDictionary<string, BigInteger> given)
    {
        return !Value(Formula).IsZero;

        BigInteger Value(Term term) =>
            term.IsConstant ? term.Value
            : term.Op != Op.Variable ? Valuation.Compute(term, Value)
            : given.TryGetValue(GivenNumbers.NameOf(term), out var value) ? value
            : throw new InputException($"The assumption '{Words}' needs a value for {GivenNumbers.NameOf(term)}.");
    }

    internal static Term FormulaOf(Func<bool> test) => new PathTree<bool>(test).Where(holds => holds);
}
