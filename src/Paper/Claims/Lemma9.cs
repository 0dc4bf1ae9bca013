using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma9() : SsrkClaim(
    "lemma-9",
    "FindTarget agrees on a duplicate",
    "From C_init(F) with a duplicate rank, all agents store the same duplicate as their target within O(n^1.5 log n) interactions, "
    + "with probability 1 − o(1).")
{
    /// <summary>The cases with groups alone are twice as long as the others.</summary>
    private const int LargestWithGroupsAlone = 1024;

    public override Repairs DependsOn => Repairs.ClearGroup;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Orders(context), () => Sampled(context, repairs)).WithNotes(context.LeftOut("n ≈ 4,096"));

    private static Evidence Orders(CheckContext context) => OrderOfGrowth.Check(
        context,
        new("the number of FindTarget's phases", at => at.C.T2 - 1 - at.C.T1, "c_T·√n", at => at.Given.CT * at.RootN),
        new("the length ℓ of a segment", at => at.C.Segment, "√(n lg n)", at => at.RootN * at.RootLgN),
        new("the number z of segments", at => at.C.Segments, "√(n / lg n)", at => at.RootN / at.RootLgN),
        new("the size of a group", at => Huge.TwoToThe(Huge.Min(at.C.MaxInfectivity, at.LgN)), "√(n / lg n)", at => at.RootN / at.RootLgN));

    private static Evidence Sampled(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Repairs = repairs };
        var sizes = context.Sizes([64, 256], 1024, 4096);
        return new RateTest(
            $"all agents leave FindTarget within {SsrkRuns.FindTargetBound}·c_M·c_T·n^1.5·lg n interactions with one duplicate as their target",
            0.85,
            [
                .. sizes.Select(size => Finds("the leader holds a stale gID", defaults with { N = size }, StaleGroup)),
                .. sizes.Select(size => Finds("drawn duplicates and leftovers", defaults with { N = size }, Drawn)),

                // A fault at one end of a segment would be rare among drawn ranks, so each end is a case of its own.
                Groups("the first rank of a segment", defaults, (coin, c) => coin.SegmentEnd(c) + 1),
                Groups("the last rank of a segment", defaults, (coin, c) => coin.SegmentEnd(c)),
                Groups("rank 2", defaults, (_, _) => 2),
                Groups("rank n", defaults, (_, c) => (int)c.N.Value),
                .. sizes.Where(size => size <= LargestWithGroupsAlone)
                    .Select(size => Groups("a drawn rank", defaults with { N = size }, (coin, c) => coin.AnyRank(c))),
            ],
            Finds("c_M = 1, too fast a clock", defaults with { CM = 1 }, Drawn),
            $"ρ = {defaults.Rho}, {defaults.Constants()}, fixed leader; {SsrkRuns.Indirectly}")
        { IsSizeDrawn = true, Failure = "FindTarget ends without one duplicate as every target" }.Run(context);

        static SsrkAgent[] Drawn(Coin coin, AgentProtocol protocol) =>
            coin.Leftovers(protocol.Settings, coin.Collisions(protocol.Algorithms.Constants));

        // The stale group names rank ℓ, which beats the true duplicate in line 66.
        static SsrkAgent[] StaleGroup(Coin coin, AgentProtocol protocol)
        {
            var (agents, c) = (SsrkRuns.Clean(coin.OneCollision(protocol.N, 2)), protocol.Algorithms.Constants);
            (agents[0].GroupSlot, agents[0].Infectivity) = (c.Segment, c.MaxInfectivity);
            return agents;
        }
    }

    private static RateCase Finds(string name, SsrkSettings near, Func<Coin, AgentProtocol, SsrkAgent[]> leftovers) => new(name, near.N, trial =>
    {
        SsrkProtocol protocol = new(trial.Near(near));
        return SsrkRuns.FindsTarget(trial, protocol, leftovers(trial.Coin, protocol));
    });

    private static RateCase Groups(string name, SsrkSettings near, Func<Coin, Constants<Whole>, int> duplicate) =>
        new($"indirectly, {name}", near.N, trial =>
        {
            var protocol = SsrkRuns.Indirect(trial.Near(near));
            var ranks = trial.Coin.OneCollision(protocol.N, duplicate(trial.Coin, protocol.Algorithms.Constants));
            return SsrkRuns.FindsTarget(trial, protocol, SsrkRuns.Clean(ranks));
        });
}
