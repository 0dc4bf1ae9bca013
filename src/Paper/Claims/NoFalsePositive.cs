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
        var samples = PropertyEvidence
            .FromSafeSet(context, runs, run => run.EveryUpdate((_, after) => after.Det == 0), Id, "No run raised an alarm.", Broken)
            .Controlled("no king adopts a vassal in these runs", () => PropertyEvidence.Rejects(
                context, runs, run => run.EveryUpdate((before, after) => after.Mode != Mode.D || after.List.Count <= before.List.Count)));
        var search = context.Once(nameof(NoFalsePositive), () => Search(context));
        var proof = Proved(context, repairs);
        return ClaimResult.Strongest(proof, search.Beside(proof), samples).WithNotes(context.SolverNote);
    }

    /// <summary>By way of the repaired safe set, an invariant of either text. That is only one way, so its failure refutes nothing.</summary>
    public static Evidence? Proved(CheckContext context, Repairs repairs)
    {
        var proof = new StepProof(
            "The repaired safe set contains I with distinct ranks, is closed under this variant's step, and has no det = 1.",
            [
                new InitialIsSafe { Definitions = Repairs.SafeSet },
                new ClosureStatement(SafeSet.Instance) { KeepsRanks = true, Definitions = Repairs.SafeSet, Name = "repaired safe set is closed" },
                new SafeStaysInDomain { Definitions = Repairs.SafeSet },
                new SafeIsQuiet { Definitions = Repairs.SafeSet },
            ],
            "every configuration of I is safe, whatever its ranks",
            new InitialIsSafe(DistinctRanks: false) { Definitions = Repairs.SafeSet }).Run(context, repairs);
        return proof?.Verdict == Verdict.Refuted
            ? new(Verdict.Inconclusive, proof.Method, $"The argument for the claim fails, which does not refute it. {proof.Finding}", proof.Scope)
            : proof;
    }

    /// <summary>No repair touches Algorithm 1, so one search serves every variant.</summary>
    private static Evidence Search(CheckContext context)
    {
        int[] sizes = context.Depth == Depth.Quick ? [4] : [4, 5];
        return SearchEvidence.Run(
                context,
                sizes.Select(n => SsrkParts.Detect(new(n)).Problem()),
                $"Detect with ranks 1..n, n = {string.Join(" and ", sizes)}, ρ = 2",
                "No reachable configuration has det = 1.",
                Broken)
            .Controlled("there is no alarm even if one rank is held twice", () =>
            {
                var detect = SsrkParts.Detect(new(4));
                var twice = Starts.Of("one-collision", Enumerable.Range(1, 4).Select(rank => new SsrkAgent { Rank = Math.Min(rank, 3), Target = 1 }));
                return Exploration.Run(new Problem<SsrkAgent>(detect, twice, detect.Goal), context.Budgets).Verdict == Verdict.Refuted;
            });
    }
}
