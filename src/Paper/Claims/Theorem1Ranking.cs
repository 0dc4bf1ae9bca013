using Ssle.Generators;

namespace Ssle.Paper;

/// <summary>The proof for every n, and the search at n = 4 that needs no solver, are in docs/proofs/theorem-1.md.</summary>
internal sealed class Theorem1Ranking() : SsrkClaim(
    "theorem-1-ranking",
    "Unique ranks with probability 1",
    "From every configuration, with probability 1, the agents come to hold distinct ranks that never change again.")
{
    private const int EarlySteps = 100;

    private const string WhichConstants = "The default constants meet the proof's conditions for every n ≥ 4 and ρ ≥ 2. "
        + "The leader election is timer, our stand-in. With lottery, our reconstruction of the one that the paper cites, there is no proof.";

    public override Repairs DependsOn => Repairs.All & ~OfDefinitions;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var noSolver = context.SolverNote;
        if (LastRank.Refutation(context, repairs, beginsInRank: false) is { } refutation)
            return ClaimResult.Strongest(refutation).WithNotes(noSolver);
        repairs |= OfDefinitions;
        var (proof, scheduled) = (context.WithASolver(_ => Proved(context, repairs)), Scheduled(context, repairs));
        if (proof is not null && (context.Depth == Depth.Quick || proof.Verdict != Verdict.Proved))
            return ClaimResult.Strongest(proof, scheduled).WithNotes(WhichConstants);

        Evidence[] parts = [FromInitialSet(context, repairs), Lemma4.Search(context, repairs, allTargetsAtOnce: false)];

        // Without these repairs, what is left in cand and gID matters too, and the starts of FromInitialSet are not all of I.
        var leftOut = repairs != Repairs.All ? "The search at n = 4 covers only a text whose Table 3 clears cand and gID."
            : context.Depth == Depth.Quick ? "Left out: the search which shows that every configuration at n = 4 reaches the set I. "
                + "--depth full adds it, for the verdict holds."
            : null;
        if (leftOut is null)
            parts = [Lemma7.EveryStartReachesI(context, SmallestInstance.Of(repairs)), .. parts];
        var searched = Array.Find(parts, part => part.Verdict != Verdict.Holds) is { } failed ? Unsettled(failed)
            : leftOut is not null ? null
            : new Evidence(
                Verdict.Holds,
                SearchEvidence.Method,
                "Every configuration can reach the set I, every configuration of I can reach the safe set, and the safe set is closed.",
                $"every configuration at {SmallestInstance.Describe(SmallestInstance.Of(repairs))}; in three parts, listed below with their sizes")
            { Control = parts[1].Control };

        // The parts come last, where they cannot be taken for the claim's own verdict.
        var result = ClaimResult.Strongest(proof, searched, scheduled).WithNotes(leftOut, proof is null ? noSolver : WhichConstants);
        return result with { Evidence = [.. result.Evidence, .. parts.Select(part => part with { Method = $"{part.Method} (a premise)" })] };
    }

    public static Evidence Proved(CheckContext context, Repairs repairs)
    {
        const string Finding = "From every configuration a schedule leads into the safe set, where the ranks are distinct and never change again.";
        return Evidence.Of(Prover(repairs).Stabilizes(), _ => Finding, "every ρ; random coins").Controlled(
            "the same schedule works with line 38 as printed", () => Prover(repairs & ~Repairs.RankAward).Rejects("rounds, case 4"));

        ArgumentProver Prover(Repairs text) => context.Prover(
            $"{(text == Repairs.All ? "" : "control ")}{text.Text()} ranking",
            ProblemFamily.Of(n => new SsrkProtocol(SmallestInstance.Of(text) with { N = n, Leader = LeaderModule.Timer }), Starts.AnyName));
    }

    /// <summary>From early in the run, before resets make all runs alike, the schedule that is proved leads to the safe set.</summary>
    private static bool CanReachSafety(Scenario<SsrkAgent> run) =>
        ((SsrkProtocol)run.Protocol).TryFollowSchedule(run.Configurations().Take(EarlySteps).Last(), new SeededCoin(0, run.Schedule.Count), out _);

    /// <summary>The theorem might still be true by another argument.</summary>
    private static Evidence Unsettled(Evidence part) =>
        part with { Verdict = Verdict.Inconclusive, Finding = $"A part of the argument is not established: {part.Finding}", Counterexample = null };

    private static Evidence Scheduled(CheckContext context, Repairs repairs)
    {
        if (PropertyEvidence.Failure(context, SsrkScenarios.Arbitrary(repairs, LeaderModule.Timer), CanReachSafety) is { } stuck)
        {
            var from = stuck.ToString().ReplaceLineEndings(" ");
            return PropertyEvidence.Failed(Verdict.Inconclusive, $"The schedule of the proof does not lead to the safe set from {from}", stuck);
        }

        return PropertyEvidence.Passed(context, "From every configuration tried, the schedule of the proof led into the safe set.", "timer")
            .WithControl(
                "it always does so for the printed text",
                PropertyEvidence.Rejects(context, SsrkScenarios.Arbitrary(Repairs.None, LeaderModule.Timer), CanReachSafety));
    }

    /// <summary>In the set I all else is dead, so its configurations are the choices of a rank and a target for each agent.</summary>
    private static Evidence FromInitialSet(CheckContext context, Repairs repairs)
    {
        var settings = SmallestInstance.Of(repairs);
        var protocol = new SsrkProtocol(settings);
        var stuck = FirstStuck(context, protocol, out var configurations);
        var scope = $"the set I at {SmallestInstance.Describe(settings)}; {configurations:N0} configurations; reductions: symmetry, dead variables";
        if (stuck?.Select(protocol.Label) is { } agents)
            return new(Verdict.Inconclusive, SearchEvidence.Method, $"No way to the safe set was found from {string.Join("; ", agents)}.", scope);
        const string Finding = "From each configuration of I, a schedule that was run step by step leads into the safe set.";
        return new Evidence(Verdict.Holds, SearchEvidence.Method, Finding, scope).WithControl(
            "the same is true with c_T = 1, where Detect has no phase", FirstStuck(context, new(settings with { CT = 1 }), out _) is not null);
    }

    private static SsrkAgent[]? FirstStuck(CheckContext context, SsrkProtocol protocol, out long tried)
    {
        var ranks = Enumerable.Range(1, protocol.N);
        SsrkAgent[] states = [.. from rank in ranks from target in ranks select new SsrkAgent { Rank = rank, Target = target }];
        var places = Enumerable.Range(0, states.Length);
        var all = from leader in states
                  from a in places
                  from b in places.Skip(a)
                  from c in places.Skip(b)
                  select new[] { leader with { Leader = 1 }, states[a], states[b], states[c] };
        tried = 0;
        foreach (var agents in all)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!protocol.TryFollowSchedule(agents, new SeededCoin(context.Seed, ++tried), out _))
                return agents;
        }

        return null;
    }
}
