using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>The paper's claims as properties of one run. The tests and <c>ssle check</c> share them.</summary>
internal static class SsrkProperties
{
    private const int EarlySteps = 100;

    public static bool StaysInDomains(Scenario<SsrkAgent> run) => run.EveryUpdate((_, after) => run.Protocol.IsState(after));

    /// <summary>Lemma 4.</summary>
    public static bool StaysSafe(Scenario<SsrkAgent> run) =>
        run.Always(Of(run).Closure) && run.EveryUpdate((before, after) => before.Rank == after.Rank);

    public static bool RaisesNoAlarm(Scenario<SsrkAgent> run) => run.EveryUpdate((_, after) => after.Det == 0);

    public static bool FollowsRemark3(Scenario<SsrkAgent> run) =>
        run.EveryStep((in u, in v) => FollowsRemark3(Of(run).Algorithms, u.Before, v.Before, u.After, v.After));

    /// <summary>Only Detect raises <c>det</c>, only <c>det</c> opens mode R, and a rank changes only in or on the edge of mode R.</summary>
    public static bool FollowsRemark3(Algorithms<Whole, NameSet> paper, in SsrkAgent u, in SsrkAgent v, in SsrkAgent uAfter, in SsrkAgent vAfter) =>
        uAfter.Det <= u.Det && (vAfter.Det <= v.Det || RanDetect(paper, uAfter, vAfter)) && KeepsRank(u, uAfter) && KeepsRank(v, vAfter);

    /// <summary>Theorem 1: from early in the run, before resets make all runs alike, the schedule that is proved leads to the safe set.</summary>
    public static bool CanReachSafety(Scenario<SsrkAgent> run) =>
        Of(run).Schedule(run.Configurations().Take(EarlySteps).Last(), new SeededCoin(0, run.Schedule.Count)).Until() is null;

    private static SsrkProtocol Of(Scenario<SsrkAgent> run) => (SsrkProtocol)run.Protocol;

    private static bool RanDetect(Algorithms<Whole, NameSet> paper, in SsrkAgent u, in SsrkAgent v) =>
        u.Mode == Mode.D && v.Mode == Mode.D && u.Target == v.Target && paper.Phase(u) >= paper.Constants.T2
            && paper.Phase(v) <= paper.Constants.T3 - 2;

    private static bool KeepsRank(in SsrkAgent before, in SsrkAgent after) =>
        before.Mode == Mode.R || (after.Mode == Mode.R ? before.Det == 1 : after.Rank == before.Rank);
}
