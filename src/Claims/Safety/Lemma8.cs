using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Lemma8 : Claim
{
    public override string Id => "lemma-8";

    public override string Title => "Rank gives distinct ranks";

    public override string Statement =>
        "From any configuration of C_init(R), all agents get distinct ranks, with high probability within O(n^1.5 log n) interactions.";

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Strongest(LastRank.Refutation(context, repairs, "rank-init"), SampledEvidence.RankGivesDistinctRanks(context, repairs))
            .WithNotes(SolverEvidence.HowToGetProofs(context));
}
