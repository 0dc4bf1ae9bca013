using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Note3() : SsrkClaim(
    "note-3",
    "The scheduler can toss the coins",
    "The random choices of Rank and FindTarget can be taken from the agents' roles in their latest interactions.")
{
    private const string NoBits = "a coin that always shows 0, and no bits from the scheduler";

    public override Repairs DependsOn => Repairs.LastRound;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Repairs = repairs, Derandomized = true };
        var sizes = context.Sizes([64, 144], 256, 1024).Select(n => defaults with { N = n }).ToList();
        var scope = $"{defaults.Constants()}, fixed leader, a clean start";
        RateTest rank = new(
            "each round of Rank that is paid has exactly one winner",
            0.9,
            sizes.ConvertAll(near => Elects("derandomized", near)),
            Elects(NoBits, defaults with { Derandomized = false }),
            scope)
        { IsSizeDrawn = true };
        RateTest findTarget = new(
            "all agents leave FindTarget with the one duplicate rank as their target",
            0.85,
            sizes.ConvertAll(near => Finds("derandomized, indirectly, a drawn rank", near)),
            Finds(NoBits, defaults with { Derandomized = false }),
            $"{scope}; {SsrkRuns.Indirectly}")
        { IsSizeDrawn = true };
        return ClaimResult.InParts(() => rank.Run(context), () => findTarget.Run(context))
            .WithNotes("The derandomized protocol is given a coin that always shows 0, so its only chance is the scheduler's.")
            .WithNotes(context.LeftOut("n ≈ 1,024"));
    }

    /// <summary>It asks only what the coins decide, so the printed text's wrong award and unpaid last round do not count against it.</summary>
    private static RateCase Elects(string name, SsrkSettings near) => new(name, near.N, trial =>
    {
        var protocol = SsrkParts.WithoutCoin(new SsrkProtocol(trial.Near(near)));
        var (firstPart, unpaid) = (protocol.N - protocol.Algorithms.Constants.M.Value, near.Repairs.HasFlag(Repairs.LastRound) ? 0 : 1);
        return SsrkRuns.RanksAfterRank(trial, protocol, SsrkRuns.Clean(Enumerable.Range(1, protocol.N))) is { } ranks
            && ranks.Count(rank => rank == 0) == unpaid
            && ranks.Where(rank => rank > firstPart).CountBy(rank => rank).All(holders => holders.Value == 1);
    });

    private static RateCase Finds(string name, SsrkSettings near) => new(name, near.N, trial =>
    {
        var protocol = SsrkParts.WithoutCoin(SsrkRuns.Indirect(trial.Near(near)));
        var ranks = trial.Coin.OneCollision(protocol.N, trial.Coin.AnyRank(protocol.Algorithms.Constants));
        return SsrkRuns.FindsTarget(trial, protocol, SsrkRuns.Clean(ranks));
    });
}
