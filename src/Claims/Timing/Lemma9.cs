using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Lemma9 : Claim
{
    /// <summary>That case is twice as long as the others.</summary>
    private const int LargestWithGroupsAlone = 1024;

    public override string Id => "lemma-9";

    public override string Title => "FindTarget agrees on a duplicate";

    public override string Statement =>
        "From C_init(F) with a duplicate rank, all agents store the same duplicate as their target within O(n^1.5 log n) interactions, "
        + "with probability 1 − o(1).";

    public override Repairs DependsOn => Repairs.ClearGroup;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Repairs = repairs };
        RateTest test = new(
            $"all agents leave FindTarget within {Stages.FindTargetBound}·c_M·c_T·n^1.5·lg n interactions with the one duplicate as their target",
            0.85,
            [.. context.Sizes([64, 256], 1024, 4096).SelectMany(n => Starts(new(defaults with { N = n })))],
            new("c_M = 1, too fast a clock", 64, chance =>
                Stages.FindsTarget(chance, new SsrkProtocol(defaults with { CM = 1 }), 2, Stages.Clean)),
            $"ρ = {defaults.Rho}, {SsrkPart.Constants(defaults)}, fixed leader");
        return ClaimResult.Strongest(test.Run(context)) with { Notes = context.LeftOut("n = 4,096") };
    }

    private static IEnumerable<RateCase> Starts(SsrkProtocol protocol)
    {
        var (n, c) = (protocol.N, protocol.Algorithms.Constants);
        yield return new("a clean start", n, chance => Stages.FindsTarget(chance, protocol, n - 1, Stages.Clean));

        // At these sizes the duplicates usually meet directly (line 48), which would hide a fault in the groups.
        var apart = new SsrkPart(protocol.Settings with { CT = 2 * protocol.Settings.CT }, (paper, ref u, ref v, coin) =>
        {
            if (u.Rank != v.Rank)
                paper.Step(ref u, ref v, coin);
        });
        if (n <= LargestWithGroupsAlone)
            yield return new("groups alone, with twice the c_T", n, chance => Stages.FindsTarget(chance, apart, n - 1, Stages.Clean));

        // The stale group names rank ℓ, which beats the true duplicate in line 66.
        yield return new("the leader holds a stale gID", n, chance => Stages.FindsTarget(chance, protocol, 2, (starts, place) =>
            Stages.Clean(starts, place) is var agent && place == 0
                ? agent with { GroupSlot = c.Segment, Infectivity = c.MaxInfectivity }
                : agent));
        yield return new("random leftovers", n, chance =>
            Stages.FindsTarget(chance, protocol, 2 + (int)chance.Coin.Below(n - 2), (starts, _) => starts.ArbitraryAgent(chance.Coin)));
    }
}
