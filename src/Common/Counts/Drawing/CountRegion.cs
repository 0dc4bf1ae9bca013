using System.Numerics;
using Within = Ssle.Model.LinearCondition.Within;

namespace Ssle.Model;

/// <summary>The part of a <see cref="CountSet"/> in which each variable lies within some bounds. Parts that are split off never overlap.</summary>
internal sealed class CountRegion
{
    private const int PilotAttempts = 64;
    private readonly LinearCondition condition;
    private readonly BigInteger[] low, high;

    // A sum gets an equation only once it has a bound of its own.
    private readonly SortedSet<int> sums;

    // What the bounds leave undecided of the condition.
    private Formula rest;

    private CountRegion(LinearCondition condition, BigInteger[] low, BigInteger[] high, SortedSet<int> sums, Formula rest) =>
        (this.condition, this.low, this.high, this.sums, this.rest) = (condition, low, high, sums, rest);

    public Proposal Proposal { get; private set; } = null!;

    /// <summary>The share of some trial attempts that would be accepted.</summary>
    public double Acceptance { get; private set; }

    /// <summary>Counts that one of those attempts found.</summary>
    public long[]? Member { get; private set; }

    private int[] Variables =>
    [
        .. Enumerable.Range(0, condition.Set.Cells.Length),
        .. sums,
        .. sums.Where(sum => condition.Variables[sum].IsRemainder).Select(sum => sum - 1),
    ];

    /// <summary>The whole set, or null if it shows itself empty.</summary>
    public static CountRegion? Of(LinearCondition condition) =>
        new CountRegion(
            condition, [.. condition.Variables.Select(one => one.Low)], [.. condition.Variables.Select(one => one.High)], [], condition.Ranges)
            .With([]);

    /// <summary>Searches depth first for a member. With no member, <c>IsSettled</c> says that there is none.</summary>
    public static (long[]? Member, bool IsSettled) Search(IEnumerable<CountRegion> regions, long work, CancellationToken cancellation)
    {
        Stack<(CountRegion Region, Within[] Bounds)> open = new(regions.Reverse().Select(region => (region, Array.Empty<Within>())));
        var last = open.TryPeek(out var first) ? first.Region.condition.Work + work : 0;
        while (open.TryPop(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            if ((next.Bounds is [] ? next.Region : next.Region.With(next.Bounds)) is not { } region)
                continue;
            if (region.Member is not null || region.condition.Work > last)
                return (region.Member, region.Member is not null);
            foreach (var part in region.Parts().Reverse())
                open.Push((region, [part]));
        }

        return (null, true);
    }

    /// <summary>The part within more bounds, or null if it shows itself empty.</summary>
    public CountRegion? With(IEnumerable<Within> bounds)
    {
        var part = new CountRegion(condition, [.. low], [.. high], [.. sums], rest);
        return part.Settle([.. bounds]) ? part : null;
    }

    public IEnumerable<CountRegion> Split() => Parts().Select(part => With([part])).OfType<CountRegion>();

    private static Within? FirstRange(Formula formula) => formula as Within ?? ((Junction)formula).Parts.Select(FirstRange).FirstOrDefault();

    /// <summary>Inside, below and above a range of the condition or, if none is undecided, a typical value of the narrowest variable.</summary>
    private IEnumerable<Within> Parts()
    {
        var (variable, from, to) = FirstRange(rest) ?? new(Proposal.Strides[0].Variable, Proposal.Middle(), Proposal.Middle());
        Within[] parts = [new(variable, from, to), new(variable, low[variable], from - 1), new(variable, to + 1, high[variable])];
        return parts.Where(part => part.Low <= part.High);
    }

    private bool Settle(List<Within> bounds)
    {
        Tableau tableau;
        do
        {
            foreach (var (variable, from, to) in bounds)
            {
                (low[variable], high[variable]) = (BigInteger.Max(low[variable], from), BigInteger.Min(high[variable], to));
                if (low[variable] > high[variable])
                    return false;
                if (condition.Variables[variable].Terms is not null)
                    sums.Add(variable);
            }

            tableau = new(condition, sums, low, high);
            if (!tableau.Narrow(Variables) || (rest = Simplify(rest)) is Junction { All: false, Parts: [] })
                return false;
            bounds = [.. CountSet.Conjuncts(rest).OfType<Within>()];
        }
        while (bounds.Count > 0);

        Proposal = new(condition, tableau, Variables, low, high);
        if (Proposal.IsEmpty)
            return false;
        var coin = new SeededCoin(0, condition.Work += PilotAttempts * Proposal.Cost);
        for (var attempt = 0; attempt < PilotAttempts; attempt++)
        {
            if (Proposal.Attempt(coin) is var (counts, chance))
                (Member, Acceptance) = (counts, Acceptance + (chance / PilotAttempts));
        }

        return true;
    }

    private Formula Simplify(Formula formula)
    {
        condition.Work++;
        if (formula is Within(var variable, var from, var to))
        {
            var (least, most) = condition.Variables[variable] is { Terms: { } terms, IsRemainder: false } && !sums.Contains(variable)
                ? LinearCondition.RangeOf(terms, one => low[one], one => high[one])
                : (low[variable], high[variable]);
            return from > to || from > most || to < least ? new Junction(false, []) : from <= least && to >= most ? new Junction(true, []) : formula;
        }

        var (all, parts) = (Junction)formula;
        List<Formula> open = [];
        foreach (var part in parts.Select(Simplify))
        {
            if (part is not Junction { Parts: [] } decided)
                open.Add(part);
            else if (decided.All != all)
                return part;
        }

        return open is [var only] ? only : new Junction(all, [.. open]);
    }
}
