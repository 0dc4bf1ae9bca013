using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Note3 : Claim
{
    public override string Id => "note-3";

    public override string Title => "The scheduler can toss the coins";

    public override string Statement =>
        "The random choices of Rank and FindTarget can be taken from the agents' roles in their latest interactions.";

    public override Repairs DependsOn => Repairs.LastRound;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Repairs = repairs };
        var (sizes, scope) = (context.Sizes([64, 144], 256, 1024), $"{SsrkPart.Constants(defaults)}, fixed leader, a clean start");
        RateTest rank = new(
            "each round of Rank that is paid has exactly one winner",
            0.9,
            [.. BothSources(sizes, defaults, Elects)],
            Elects("a coin that always shows 0", WithoutCoin(defaults)),
            scope);
        RateTest findTarget = new(
            "all agents leave FindTarget with the one duplicate rank as their target",
            0.85,
            [.. BothSources(sizes, defaults, Finds)],
            Finds("c_M = 1, too fast a clock", WithoutCoin(defaults with { Derandomized = true, CM = 1 })),
            scope);
        return ClaimResult.Weakest(rank.Run(context), findTarget.Run(context)) with
        {
            Notes =
            [
                "The derandomized protocol is given a coin that always shows 0, so its only chance is the scheduler's.",
                .. context.LeftOut("n = 1,024"),
            ],
        };
    }

    private static IEnumerable<RateCase> BothSources(int[] sizes, SsrkSettings defaults, Func<string, AgentProtocol, RateCase> create) =>
        sizes.SelectMany(n => new[]
        {
            create("derandomized", WithoutCoin(defaults with { N = n, Derandomized = true })),
            create("randomized", new SsrkProtocol(defaults with { N = n })),
        });

    private static SsrkPart WithoutCoin(SsrkSettings settings) =>
        new(settings, (paper, ref u, ref v, _) => paper.Step(ref u, ref v, LeastCoin.Instance));

    /// <summary>It asks only what the coins decide, so the printed text's wrong award and unpaid last round do not count against it.</summary>
    private static RateCase Elects(string name, AgentProtocol protocol)
    {
        var (firstPart, unpaid) =
            (protocol.N - protocol.Algorithms.Constants.M.Value, protocol.Settings.Repairs.HasFlag(Repairs.LastRound) ? 0 : 1);
        return new(name, protocol.N, chance =>
            Stages.RanksAfterRank(chance, protocol, Stages.Clean) is { } ranks
            && ranks.Count(rank => rank == 0) == unpaid
            && ranks.Where(rank => rank > firstPart).CountBy(rank => rank).All(holders => holders.Value == 1));
    }

    private static RateCase Finds(string name, AgentProtocol protocol) =>
        new(name, protocol.N, chance => Stages.FindsTarget(chance, protocol, protocol.N - 1, Stages.Clean));
}
