using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// Draws from a <see cref="CountSet"/>, each member as often as it has configurations. It splits the set into regions until their
/// proposals are accepted often enough, which makes the draw exact by rejection. Failing that, it walks within the set.
/// </summary>
internal sealed class CountDraw
{
    private const double GoodAcceptance = 0.1, AcceptedInThePilot = 8;
    private const long MostSplittingWork = 20_000_000, MostPilotWork = 10_000_000, MostSearchWork = 300_000_000;
    private const int WalkStepsForEachStride = 400;

    private readonly LinearCondition condition;
    private readonly CountRegion? whole;
    private readonly List<CountRegion> regions;
    private readonly double[] sums = [];
    private readonly long[][] walkFrom = [];

    public CountDraw(CountSet set, CancellationToken cancellation)
    {
        whole = CountRegion.Of(condition = new(set));
        regions = whole is null ? [] : [whole];
        for (var splits = 1; regions.Count > 0; splits++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (top, sum) = (regions.Max(region => region.Proposal.LogMass), 0.0);
            sums = [.. regions.Select(region => sum += Mass(region))];
            var accepted = regions.Sum(region => Mass(region) * region.Acceptance);

            // The longer the splitting has taken, the less it is worth.
            if (accepted / sum >= GoodAcceptance / splits || condition.Work > MostSplittingWork)
                break;
            var wasteful = regions.MaxBy(region => Mass(region) * (1 - region.Acceptance))!;
            regions.Remove(wasteful);
            regions.AddRange(wasteful.Split());
            condition.Work += regions.Count;

            double Mass(CountRegion region) => Math.Exp(region.Proposal.LogMass - top);
        }

        IsEmpty = regions.Count == 0;
        IsExact = !IsEmpty && IsOftenAccepted(cancellation);
        if (IsEmpty || IsExact)
            return;
        walkFrom = [.. regions.Select(region => region.Member).OfType<long[]>()];
        if (walkFrom.Length > 0)
            return;
        var (member, isSettled) = CountRegion.Search(regions.OrderByDescending(region => region.Proposal.LogMass), MostSearchWork, cancellation);
        (walkFrom, IsEmpty) = (member is null ? [] : [member], member is null && isSettled);
    }

    /// <summary>Whether the set is certain to be empty.</summary>
    public bool IsEmpty { get; }

    public bool IsExact { get; }

    public bool CanDraw => IsExact || walkFrom.Length > 0;

    public long[] Draw(Coin coin, CancellationToken cancellation)
    {
        while (IsExact)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Attempt(coin) is var (counts, chance) && Staircase.Fraction(coin) < chance)
                return counts;
        }

        return Walk(walkFrom[coin.Below(walkFrom.Length)], coin, cancellation);
    }

    private (long[] Counts, double Chance)? Attempt(Coin coin) => regions[Staircase.Pick(sums, coin)].Proposal.Attempt(coin);

    private bool IsOftenAccepted(CancellationToken cancellation)
    {
        var (coin, accepted) = (new SeededCoin(0, 0), 0.0);
        for (var left = MostPilotWork / (10 + whole!.Proposal.Cost); left > 0 && accepted < AcceptedInThePilot; left--)
        {
            cancellation.ThrowIfCancellationRequested();
            accepted += Attempt(coin)?.Chance ?? 0;
        }

        return accepted >= AcceptedInThePilot;
    }

    /// <summary>Metropolis steps along one or two strides. They tend to the uniform distribution on the members that they can reach.</summary>
    private long[] Walk(long[] counts, Coin coin, CancellationToken cancellation)
    {
        var (proposal, values) = (whole!.Proposal, condition.ValuesAt(counts));
        for (var steps = WalkStepsForEachStride * proposal.Strides.Length; steps > 0; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            var (next, stride) = ((BigInteger[])values.Clone(), proposal.Strides[coin.Below(proposal.Strides.Length)]);
            var reach = (long)Math.Clamp(4 * proposal.Spread(stride), 1, 1L << 60);
            var times = 1 + coin.Below(Math.Max(reach >> (int)coin.Below(coin.Flip() ? 8 : 2 + long.Log2(reach)), 1));
            stride.Take(next, coin.Flip() ? times : -times);
            if (coin.Flip())
                proposal.Strides[coin.Below(proposal.Strides.Length)].Take(next, coin.Flip() ? times : -times);
            if (proposal.CountsAt(next) is { } moved && Staircase.Fraction(coin) < Math.Exp(LogWeight(moved) - LogWeight(counts)))
                (values, counts) = (next, moved);
        }

        return counts;
    }

    private double LogWeight(long[] counts) => condition.Set.Cells.Select((cell, index) => CountWeight.LogSpreads(counts[index], cell.States)).Sum();
}
