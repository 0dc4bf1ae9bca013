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
            var whole = new DetectProtocol(settings).Problem("safe", "closure");
            var evidence = SearchEvidence.Run(
                context,
                allTargetsAtOnce ? [whole] : Enumerable.Range(1, N).Select(target => new DetectProtocol(settings, target).Problem("safe", "closure")),
                $"Detect from every safe configuration, n = {N}, ρ = {settings.Rho}",
                "Every step from a safe configuration leads to a safe one.",
                Broken);
            return evidence.Counterexample is Counterexample<SsrkAgent> found
                ? evidence with { Counterexample = new Counterexample<SsrkAgent>(whole, found.Trace, found.Failure) }
                : evidence;
        });

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var search = Search(context, repairs, allTargetsAtOnce: context.Depth == Depth.Full).Controlled(
            "the safe set as printed is closed",
            () => Search(context, Repairs.None, allTargetsAtOnce: false).Verdict == Verdict.Refuted);
        var runs = SsrkScenarios.Safe(repairs, LeaderModule.Hostile);
        var samples = PropertyEvidence.FromSafeSet(
            context, runs, SsrkProperties.StaysSafe, "closure", "Every run from a safe configuration stayed safe.", Broken)
            .Controlled(
                "no run from a nearly safe configuration raises det",
                () => PropertyEvidence.Rejects(context, SsrkScenarios.NearlySafe(repairs, LeaderModule.Hostile),
                    run => run.EveryUpdate((before, after) => after.Det <= before.Det)));
        var proof = SolverEvidence.Closure(context, repairs);
        return ClaimResult.Strongest(search.Beside(proof), proof, samples).WithNotes(context.SolverNote);
    }
}
