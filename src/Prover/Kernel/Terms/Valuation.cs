using System.Collections.Immutable;
using System.Numerics;

namespace Ssle.Prover;

/// <summary>A value for each variable, and so the meaning of every term. A variable that was given none is 0 or ∅.</summary>
internal sealed class Valuation(Dictionary<Term, long> numbers, Dictionary<Term, ImmutableSortedSet<long>> sets)
{
    private Dictionary<Term, long>? computed;
    private Func<Term, long>? valueOf;

    public static Valuation Of(IEnumerable<(Term Variable, long Value)> numbers) => new(numbers.ToDictionary(), []);

    public IEnumerable<(Term Variable, long Value)> Numbers => numbers.Select(pair => (pair.Key, pair.Value));

    public bool Defines(Term variable) => numbers.ContainsKey(variable);

    public Valuation With(IEnumerable<(Term Variable, long Value)> changes)
    {
        var changed = new Dictionary<Term, long>(numbers);
        foreach (var (variable, value) in changes)
            changed[variable] = value;
        return new(changed, sets);
    }

    public Valuation With(Term variable, long value) => new(new(numbers) { [variable] = value }, sets);

    public Valuation With(Term variable, ImmutableSortedSet<long> value) => new(numbers, new(sets) { [variable] = value });

    public Substitution AsSubstitution() => new(numbers.Select(pair => (pair.Key, Term.Constant(pair.Value))));

    public bool Holds(Term truth) => Number(truth) != 0;

    /// <summary>The value of a number, or of a truth value as 0 or 1.</summary>
    public long Number(Term term)
    {
        if (term.IsConstant)
            return term.Value;
        if (term.Op == Op.Variable)
            return numbers.GetValueOrDefault(term);
        computed ??= [];
        return computed.TryGetValue(term, out var known) ? known : computed[term] = Compute(term);
    }

    public ImmutableSortedSet<long> Set(Term term) => term.Op switch
    {
        Op.Constant => [],
        Op.Variable => sets.GetValueOrDefault(term, []),
        Op.IfThenElse => Set(Holds(term.A) ? term.B : term.C),
        Op.With => Set(term.A).Add(Number(term.B)),
        Op.Range => [.. Enumerable.Range(1, checked((int)Math.Max(Number(term.A), 0))).Select(element => (long)element)],
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>Makes each variable 0, 1 or smaller where <paramref name="formula"/> stays true, so that little is left to read.</summary>
    public Valuation Simplest(Term formula, Valuation untouched)
    {
        var best = this;
        for (Valuation? last = null; last != best;)
        {
            last = best;
            foreach (var variable in numbers.Keys.Where(variable => !untouched.Defines(variable)))
            {
                for (var value = 0L; value < Math.Min(Math.Abs(best.Number(variable)), 3); value++)
                    Try(best.With(variable, value));
            }

            foreach (var variable in sets.Keys)
            {
                foreach (var element in best.Set(variable))
                    Try(best.With(variable, best.Set(variable).Remove(element)));
            }
        }

        return best;

        void Try(Valuation simpler) => best = simpler.Holds(formula) ? simpler : best;
    }

    /// <summary>An operation on numbers or truth values, in integers of any width.</summary>
    public static T Compute<T>(Term t, Func<Term, T> of)
        where T : IBinaryInteger<T> => t.Op switch
        {
            Op.IfThenElse => of(T.IsZero(of(t.A)) ? t.C : t.B),
            Op.Not => Bit<T>(T.IsZero(of(t.A))),
            Op.And => T.IsZero(of(t.A)) ? T.Zero : of(t.B),
            Op.Or => T.IsZero(of(t.A)) ? of(t.B) : T.One,
            Op.Equal => Bit<T>(of(t.A) == of(t.B)),
            Op.AtMost => Bit<T>(of(t.A) <= of(t.B)),
            Op.Add => of(t.A) + of(t.B),
            Op.Subtract => of(t.A) - of(t.B),
            Op.Scale => T.CreateChecked(t.Value) * of(t.A),
            Op.Product => of(t.A) * of(t.B),

            // No axiom speaks of a divisor below 1 or of a negative exponent, so any value will do there.
            Op.Quotient => of(t.B) > T.Zero ? of(t.A) / of(t.B) : T.Zero,
            Op.Remainder => of(t.B) > T.Zero ? of(t.A) % of(t.B) : T.Zero,
            Op.TwoToThe => T.IsNegative(of(t.A)) ? T.Zero : T.One << int.CreateChecked(of(t.A)),
            Op.Lg => T.Log2(T.Max(of(t.A), T.One)),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    private static T Bit<T>(bool truth)
        where T : IBinaryInteger<T> => truth ? T.One : T.Zero;

    private long Compute(Term t) => t.Op switch
    {
        Op.TwoToThe when Number(t.A) > 62 => 1L << 62,
        Op.Member => Bit<long>(Set(t.A).Contains(Number(t.B))),
        Op.Subset => Bit<long>(Set(t.A).IsSubsetOf(Set(t.B))),
        Op.Count => Set(t.A).Count,
        Op.Stray => Set(t.A).Except(Set(t.B)).Min,
        _ => Compute(t, valueOf ??= Number),
    };
}
