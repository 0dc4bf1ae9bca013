using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma4() : SsrkClaim(
    "lemma-4",
    "Safe configurations are closed",
    "No interaction leads from a safe configuration to one that is not safe.")
{
    private const int N = 4;
    private const string Broken = "One step leads out of the safe set.";

    public override bool IsProvable => true;

    /// <summary>Closure of the safe set of Detect at n = 4, under a hostile clock.</summary>
    public static Evidence Search(CheckContext context, Repairs repairs, bool allTargetsAtOnce) =>
        context.Once((nameof(Lemma4), repairs & Repairs.SafeSet, allTargetsAtOnce), () =>
        {
            var settings = new SsrkSettings(N) { Repairs = repairs.HasFlag(Repairs.SafeSet) ? Repairs.All : Repairs.None };
            var whole = SsrkParts.Detect(settings).Problem("safe", "closure");
            var evidence = SearchEvidence.Run(
                context,
                allTargetsAtOnce ? [whole] : Enumerable.Range(1, N).Select(target => SsrkParts.Detect(settings, target).Problem("safe", "closure")),
                $"Detect from every safe configuration, n = {N}, ρ = {settings.Rho}",
                "Every step from a safe configuration leads to a safe one.",
                Broken);
            return evidence.Counterexample is Counterexample<SsrkAgent> found ? evidence.ShownBy(whole, found.Trace) : evidence;
        });

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var search = Search(context, repairs, allTargetsAtOnce: context.Depth == Depth.Full).Controlled(
            "the safe set as printed is closed",
            () => Search(context, Repairs.None, allTargetsAtOnce: false).Verdict == Verdict.Refuted);
        var runs = SsrkScenarios.Safe(repairs, LeaderModule.Hostile);
        var samples = PropertyEvidence.FromSafeSet(
            context, runs, StaysSafe, "closure", "Every run from a safe configuration stayed safe.", Broken)
            .Controlled(
                "no run from a nearly safe configuration raises det",
                () => PropertyEvidence.Rejects(context, SsrkScenarios.NearlySafe(repairs, LeaderModule.Hostile),
                    run => run.EveryUpdate((before, after) => after.Det <= before.Det)));
        var proof = Proved(context, repairs);
        return ClaimResult.Strongest(search.Beside(proof), proof, samples).WithNotes(context.SolverNote);
    }

    /// <summary>The counterexample is given the protocol's own start and goal, so that it can be saved and says which condition fails.</summary>
    public static Evidence? Proved(CheckContext context, Repairs repairs)
    {
        var proof = new StepProof(
            "No step from a safe configuration leaves the safe set, raises det or changes a rank.",
            [new ClosureStatement(SafeSet.Instance) { KeepsRanks = true }, new SafeIsQuiet()],
            "the safe set without (C4) is closed",
            new ClosureStatement(new SafeSetWithoutC4())).Run(context, repairs);
        return proof?.Counterexample is Counterexample<SsrkAgent> found
            ? proof.ShownBy(found.Problem.Protocol.Problem("safe", "closure"), found.Trace)
            : proof;
    }

    private static bool StaysSafe(Scenario<SsrkAgent> run) =>
        run.Always(((SsrkProtocol)run.Protocol).Closure) && run.EveryUpdate((before, after) => before.Rank == after.Rank);
}
