using System.Numerics;

namespace Ssle.Model;

/// <summary>A condition on the numbers of agents in each state, or in each class of states.</summary>
internal abstract record Formula
{
    // A switch, since a generic virtual call is slow.
    public bool Holds<T>(ReadOnlySpan<T> counts)
        where T : IBinaryInteger<T>
    {
        switch (this)
        {
            case Comparison comparison:
                return comparison.HoldsAt(comparison.SumOf(counts));
            case Junction junction:
                foreach (var part in junction.Parts)
                {
                    if (part.Holds(counts) != junction.All)
                        return !junction.All;
                }

                return junction.All;
            default:
                return !((Negation)this).Inner.Holds(counts);
        }
    }
}

/// <summary>All of the parts, or any of them.</summary>
internal sealed record Junction(bool All, Formula[] Parts) : Formula;

internal sealed record Negation(Formula Inner) : Formula;

internal enum Relation
{
    Equal,
    Less,
    AtMost,
}

/// <summary>Compares a sum with 0, after taking it modulo <paramref name="Modulus"/> if that is not 0.</summary>
internal sealed record Comparison((int Index, long Factor)[] Terms, long Constant, Relation Relation, long Modulus = 0) : Formula
{
    /// <summary>At most so many agents are in these states.</summary>
    public static Comparison AtMost(IEnumerable<int> states, int most) => new([.. states.Select(state => (state, 1L))], -most, Relation.AtMost);

    public Int128 SumOf<T>(ReadOnlySpan<T> counts)
        where T : IBinaryInteger<T>
    {
        Int128 sum = Constant;
        foreach (var (index, factor) in Terms)
            sum += Math.BigMul(factor, long.CreateTruncating(counts[index]));
        return sum;
    }

    public bool HoldsAt(Int128 sum) => Relation switch
    {
        Relation.Equal => (Modulus == 0 ? sum : sum % Modulus) == 0,
        Relation.Less => sum < 0,
        _ => sum <= 0,
    };

    /// <summary>The value for every sum in a range, or null if it may vary. A short range may hold no multiple.</summary>
    public bool? ValueBetween(Int128 low, Int128 high) =>
        low == high ? HoldsAt(low)
        : Relation != Relation.Equal ? (HoldsAt(low) == HoldsAt(high) ? HoldsAt(low) : null)
        : (Modulus == 0 ? low > 0 || high < 0 : low + ((Modulus - (low % Modulus)) % Modulus) > high) ? false
        : null;
}
