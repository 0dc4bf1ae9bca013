using System.Collections.Immutable;
using Ssle.Explorer;

namespace Ssle.Prover;

/// <summary>A factor times powers of terms, in real arithmetic. Here the term ⌊lg x⌋ stands for ln x.</summary>
internal sealed record Monomial(Fraction Factor, ImmutableDictionary<Term, int> Powers)
{
    public static implicit operator Monomial(long factor) => new(new(factor, 1), []);

    public static Monomial operator *(Monomial a, Monomial b) => new(
        a.Factor * b.Factor,
        a.Powers.Concat(b.Powers).AggregateBy(power => power.Key, 0, (sum, power) => sum + power.Value)
            .Where(power => power.Value != 0).ToImmutableDictionary());

    public static Monomial operator /(Monomial a, Monomial b) =>
        a * new Monomial(1 / b.Factor, b.Powers.ToImmutableDictionary(power => power.Key, power => -power.Value));

    public static Monomial Of(Term term) => new(1, ImmutableDictionary<Term, int>.Empty.Add(term, 1));

    public Monomial Without(IEnumerable<Term> terms) => this with { Powers = Powers.RemoveRange(terms) };

    public double At(Valuation values) => Powers.Aggregate(Factor.ToRational().ToDouble(), (product, power) =>
        product * Math.Pow(power.Key.Op == Op.Lg ? Math.Log(values.Number(power.Key.A)) : values.Number(power.Key), power.Value));
}
