namespace Ssle.Formats;

/// <summary>A condition on the numbers of agents in each state, or in each class of states.</summary>
internal abstract record Formula
{
    public abstract bool Holds(ReadOnlySpan<int> counts);
}

/// <summary>All of the parts, or any of them.</summary>
internal sealed record Junction(bool All, Formula[] Parts) : Formula
{
    public override bool Holds(ReadOnlySpan<int> counts)
    {
        foreach (var part in Parts)
        {
            if (part.Holds(counts) != All)
                return !All;
        }

        return All;
    }
}

internal sealed record Negation(Formula Inner) : Formula
{
    public override bool Holds(ReadOnlySpan<int> counts) => !Inner.Holds(counts);
}

internal enum Relation
{
    Equal,
    Less,
    AtMost,
}

/// <summary>Compares a sum with 0, after taking it modulo <paramref name="Modulus"/> if that is not 0.</summary>
internal sealed record Comparison((int Index, long Factor)[] Terms, long Constant, Relation Relation, long Modulus = 0) : Formula
{
    public override bool Holds(ReadOnlySpan<int> counts)
    {
        Int128 sum = Constant;
        foreach (var (index, factor) in Terms)
            sum += Math.BigMul(factor, counts[index]);
        return Relation switch
        {
            Relation.Equal => (Modulus == 0 ? sum : sum % Modulus) == 0,
            Relation.Less => sum < 0,
            _ => sum <= 0,
        };
    }
}
