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
        var proof = Proved(context, repairs);
        var domains = Domains(context, repairs);
        var slice = proof?.Verdict == Verdict.Proved && context.Depth == Depth.Quick ? null : Slice(context, repairs);
        var remark = ClaimResult.Strongest(proof, slice, Sample(context, repairs));

        // The domains are a second part of the claim, so their proof cannot stand in for the first.
        var whole = domains is null || domains.Verdict == Verdict.Proved ? remark : ClaimResult.Weakest(remark.Evidence[0], domains);
        return new ClaimResult(whole.Verdict, [.. whole.Evidence.Concat(remark.Evidence).Append(domains).OfType<Evidence>().Distinct()])
            .WithNotes(context.SolverNote);
    }

    public static Evidence? Proved(CheckContext context, Repairs repairs) => new StepProof(
        "Only Detect raises det, only an agent with det = 1 enters mode R, and a rank changes only in, into or out of mode R.",
        [new WhoMayWrite()],
        "a rank changes only in an agent that was in mode R before the step",
        new WhoMayWrite(IsControl: true)).Run(context, repairs);

    /// <summary>The lowest rank that line 38 can award is n − m, or n − m − 1 as printed. The control shows the bound on n to be tight.</summary>
    public static Evidence? Domains(CheckContext context, Repairs repairs)
    {
        var leastN = repairs.HasFlag(Repairs.RankAward) ? 3 : 4;
        return new StepProof(
            $"For n ≥ {leastN}, every variable stays in its declared domain.",
            [new StaysInDomain(leastN)],
            $"every variable stays in its domain at n = {leastN - 1}",
            new StaysInDomain(leastN, IsControl: true)).Run(context, repairs);
    }

    private static bool Follows(Algorithms<Whole, NameSet> paper, in SsrkAgent u, in SsrkAgent v, in SsrkAgent uAfter, in SsrkAgent vAfter)
    {
        return uAfter.Det <= u.Det && (vAfter.Det <= v.Det || RanDetect(uAfter, vAfter)) && KeepsRank(u, uAfter) && KeepsRank(v, vAfter);

        bool RanDetect(in SsrkAgent a, in SsrkAgent b) => a.Mode == Mode.D && b.Mode == Mode.D && a.Target == b.Target
            && paper.Phase(a) >= paper.Constants.T2 && paper.Phase(b) <= paper.Constants.T3 - 2;

        static bool KeepsRank(in SsrkAgent before, in SsrkAgent after) =>
            before.Mode == Mode.R || (after.Mode == Mode.R ? before.Det == 1 : after.Rank == before.Rank);
    }

    private static bool Follows(Scenario<SsrkAgent> run)
    {
        var paper = ((SsrkProtocol)run.Protocol).Algorithms;
        return run.Steps().All(step =>
            Follows(paper, step.U, step.V, step.UAfter, step.VAfter) && paper.IsInDomain(step.UAfter) && paper.IsInDomain(step.VAfter));
    }

    private static Evidence Slice(CheckContext context, Repairs repairs)
    {
        var slice = new StepSlice(repairs);
        var paper = slice.Protocol.Algorithms;
        var failure = slice.FirstFailure(
            context,
            (in u, in v, in uAfter, in vAfter) => Follows(paper, u, v, uAfter, vAfter)
                && (uAfter.Rank == u.Rank || paper.IsInDomain(uAfter)) && (vAfter.Rank == v.Rank || paper.IsInDomain(vAfter)));
        return failure is not null
            ? new(Verdict.Refuted, SearchEvidence.Method, $"It fails when {failure}.", slice.Scope)
            : new Evidence(Verdict.Holds, SearchEvidence.Method, "Every step follows the remark, and writes only ranks from 1 to n.", slice.Scope)
                .WithControl("no step raises det", slice.FirstFailure(context, (in _, in v, in _, in vAfter) => vAfter.Det <= v.Det) is not null);
    }

    private static Evidence Sample(CheckContext context, Repairs repairs)
    {
        var runs = SsrkScenarios.Arbitrary(repairs, LeaderModule.Hostile);
        return PropertyEvidence.Failure(context, runs, Follows) is { } broken
            ? PropertyEvidence.Failed(Verdict.Refuted, $"It fails in this run: {broken.ToString().ReplaceLineEndings(" ")}", broken)
            : PropertyEvidence.Passed(context, "Every step followed the remark, and kept every variable in its domain.", "hostile").WithControl(
                "no rank ever changes", PropertyEvidence.Rejects(context, runs, run =>
                    run.EveryUpdate((before, after) => before.Rank == after.Rank)));
    }
}
