using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// Keeps the value of a formula while counts change, at a cost that hardly depends on its length. A sum that is far from its threshold
/// needs many changes to cross it, so each part is looked at again only when so many have been made.
/// </summary>
internal sealed class FormulaWatch
{
    private readonly Formula formula;
    private readonly FormulaWatch[] parts;
    private readonly long largestFactor = 1;
    private int decider;
    private bool value;

    public FormulaWatch(Formula formula)
    {
        this.formula = formula;
        parts = formula switch
        {
            Junction junction => Array.ConvertAll(junction.Parts, part => new FormulaWatch(part)),
            Negation negation => [new(negation.Inner)],
            _ => [],
        };
        foreach (var (_, factor) in (formula as Comparison)?.Terms ?? [])
            largestFactor = Math.Max(largestFactor, Math.Abs(Math.Max(factor, -long.MaxValue)));
    }

    /// <summary>The latest value holds up to so many changes in all.</summary>
    public long SureThrough { get; private set; } = -1;

    /// <param name="counts">The counts now.</param>
    /// <param name="changes">By how much the counts have gone up or down since the first call, in all.</param>
    public bool Holds<T>(ReadOnlySpan<T> counts, long changes)
        where T : IBinaryInteger<T> => changes <= SureThrough ? value : value = Judge(counts, changes);

    private bool Judge<T>(ReadOnlySpan<T> counts, long changes)
        where T : IBinaryInteger<T>
    {
        if (formula is Comparison comparison)
        {
            var sum = comparison.SumOf(counts);
            var holds = comparison.HoldsAt(sum);
            var slack = comparison.Modulus != 0 || sum == 0 ? 0 : Int128.Abs(sum) - 1;
            SureThrough = changes + ((long)Int128.Min(slack, Limits.MostCountedAgents) / largestFactor);
            return holds;
        }

        // A negation has the opposite value of a conjunction of its one part.
        var (all, isNegated) = formula is Junction junction ? (junction.All, false) : (true, true);
        SureThrough = long.MaxValue;
        for (var tried = 0; tried < parts.Length; tried++, decider = decider + 1 == parts.Length ? 0 : decider + 1)
        {
            var part = parts[decider];
            if (part.Holds(counts, changes) != all)
            {
                SureThrough = part.SureThrough;
                return all == isNegated;
            }

            SureThrough = Math.Min(SureThrough, part.SureThrough);
        }

        return all != isNegated;
    }
}
