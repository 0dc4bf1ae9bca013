using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Remark3() : SsrkClaim(
    "remark-3",
    "Who may write det, mode and rank",
    "Only Detect raises det, only an agent with det = 1 enters mode R, and a rank changes only in mode R. "
    + "Also, for n ≥ 4, every variable stays in its domain.")
{
    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var proof = SolverEvidence.Remark3(context, repairs);
        var domains = SolverEvidence.Domains(context, repairs);
        var slice = proof?.Verdict == Verdict.Proved && context.Depth == Depth.Quick ? null : Slice(context, repairs);
        var remark = ClaimResult.Strongest(proof, slice, Sample(context, repairs));

        // The domains are a second part of the claim, so their proof cannot stand in for the first.
        var whole = domains is null || domains.Verdict == Verdict.Proved ? remark : ClaimResult.Weakest(remark.Evidence[0], domains);
        return new ClaimResult(whole.Verdict, [.. whole.Evidence.Concat(remark.Evidence).Append(domains).OfType<Evidence>().Distinct()])
            .WithNotes(context.SolverNote);
    }

    private static Evidence Slice(CheckContext context, Repairs repairs)
    {
        var slice = new StepSlice(repairs);
        var paper = slice.Protocol.Algorithms;
        var failure = slice.FirstFailure(
            context,
            (in u, in v, in uAfter, in vAfter) => SsrkProperties.FollowsRemark3(paper, u, v, uAfter, vAfter)
                && (uAfter.Rank == u.Rank || paper.IsInDomain(uAfter)) && (vAfter.Rank == v.Rank || paper.IsInDomain(vAfter)));
        return failure is not null
            ? new(Verdict.Refuted, SearchEvidence.Method, $"It fails when {failure}.", slice.Scope)
            : new Evidence(Verdict.Holds, SearchEvidence.Method, "Every step follows the remark, and writes only ranks from 1 to n.", slice.Scope)
                .WithControl("no step raises det", slice.FirstFailure(context, (in _, in v, in _, in vAfter) => vAfter.Det <= v.Det) is not null);
    }

    private static Evidence Sample(CheckContext context, Repairs repairs)
    {
        var runs = SsrkScenarios.Arbitrary(repairs, LeaderModule.Hostile);
        return PropertyEvidence.Failure(context, runs, run => SsrkProperties.FollowsRemark3(run) && SsrkProperties.StaysInDomains(run)) is { } broken
            ? PropertyEvidence.Failed(Verdict.Refuted, $"It fails in this run: {broken.ToString().ReplaceLineEndings(" ")}", broken)
            : PropertyEvidence.Passed(context, "Every step followed the remark, and kept every variable in its domain.", "hostile").WithControl(
                "no rank ever changes", PropertyEvidence.Rejects(context, runs, run =>
                    run.EveryUpdate((before, after) => before.Rank == after.Rank)));
    }
}
