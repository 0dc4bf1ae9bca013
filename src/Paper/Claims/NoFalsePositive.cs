using Ssle.Explorer;
using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class NoFalsePositive() : SsrkClaim(
    "no-false-positive",
    "No alarm once ranks are distinct",
    "From a configuration of the set I with distinct ranks, no agent ever raises det.")
{
    private const string Broken = "An agent raises det although all ranks are distinct.";

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var runs = SsrkScenarios.RankedAndReset(repairs, LeaderModule.Hostile);
        var samples = PropertyEvidence.FromSafeSet(context, runs, SsrkProperties.RaisesNoAlarm, Id, "No run raised an alarm.", Broken).Controlled(
            "no king adopts a vassal in these runs",
            () => PropertyEvidence.Rejects(
                context, runs, run => run.EveryUpdate((before, after) => after.Mode != Mode.D || after.List.Count <= before.List.Count)));
        var search = context.Once(nameof(NoFalsePositive), () => Search(context));
        var proof = SolverEvidence.NoFalsePositive(context, repairs);
        return ClaimResult.Strongest(proof, search.Beside(proof), samples).WithNotes(context.SolverNote);
    }

    /// <summary>No repair touches Algorithm 1, so one search serves every variant.</summary>
    private static Evidence Search(CheckContext context)
    {
        int[] sizes = context.Depth == Depth.Quick ? [4] : [4, 5];
        return SearchEvidence.Run(
                context,
                sizes.Select(n => new DetectProtocol(new(n)).Problem()),
                $"Detect with ranks 1..n, n = {string.Join(" and ", sizes)}, ρ = 2",
                "No reachable configuration has det = 1.",
                Broken)
            .Controlled("there is no alarm even if one rank is held twice", () =>
            {
                var detect = new DetectProtocol(new(4));
                var twice = Starts.Of("one-collision", Enumerable.Range(1, 4).Select(rank => new SsrkAgent { Rank = Math.Min(rank, 3), Target = 1 }));
                return Exploration.Run(new Problem<SsrkAgent>(detect, twice, detect.Goal), context.Budgets).Verdict == Verdict.Refuted;
            });
    }
}
