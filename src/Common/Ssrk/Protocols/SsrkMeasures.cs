using System.Numerics;

namespace Ssle.Model.Ssrk;

/// <summary>The size and the pace of an instance of SSRK, and what to watch in a run.</summary>
internal static class SsrkMeasures
{
    private const double CyclesAllowed = 12, InteractionsAllowed = 1e7;

    /// <summary>The product of the declared domains.</summary>
    public static BigInteger StateCount(Algorithms<Whole, NameSet> paper)
    {
        BigInteger ofLength = 1, lists = 1;
        for (var length = 1L; length <= paper.Constants.MaxVassals; length++)
        {
            ofLength = ofLength * (paper.Constants.Names.Value - length + 1) / length;
            lists += ofLength;
        }

        return paper.Domains.Aggregate(lists, (product, domain) => product * (domain.Max - domain.Min + 1).Value);
    }

    /// <summary>
    /// The parallel time of one cycle, roughly. A tick lasts until the leader hears its own clock from another agent, and the
    /// leader counts its delay down once in a unit of time.
    /// </summary>
    public static double CycleTime(Constants<Whole> c) => (c.MaxClock.Value * (Math.Log(c.N.Value) + 1)) + c.MaxReset.Value + c.MaxDelay.Value;

    /// <summary>Small populations fail more cycles, and can afford more.</summary>
    public static double TimeLimit(Constants<Whole> c) => Math.Ceiling(Math.Max(CyclesAllowed * CycleTime(c), InteractionsAllowed / c.N.Value));

    public static IReadOnlyList<Observable<SsrkAgent>> Observables(Algorithms<Whole, NameSet> paper) =>
    [
        Observable.Census<SsrkAgent>("agents by mode", ["no mode", "FindTarget", "Detect", "Rank"], a => (int)a.Mode.Value),
        new("phase", ["highest", "lowest"], agents => [agents.Max(a => paper.Phase(a).Value), agents.Min(a => paper.Phase(a).Value)]),
        Observable.CollidingPairs<SsrkAgent>(a => a.Rank.Value),
        new("leaders", ["leaders"], agents => [agents.Count(a => a.Leader == 1)], Logarithmic: true),
    ];
}
