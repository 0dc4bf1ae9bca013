using Ssle.Explorer;

namespace Ssle.Paper;

internal sealed class Observation1() : SsrkClaim(
    "observation-1",
    "Colliding agents meet",
    "With x ≥ 1 colliding pairs, a collision is detected directly within O(n²/x) interactions, in expectation and with constant probability.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Formula(context)).DecidedBy(context, _ => Proved(context)).WithNotes(context.LeftOut("n = 16"));

    private Evidence Proved(CheckContext context) => context.Prover(Id, SsrkParts.CollidingPairs()).StabilizesInTime()
        .Within(
            context,
            PaperSizes.N * PaperSizes.N / Unknown.Named("x"),
            Likelihood.InTheMean,
            time => $"With x colliding pairs, det is raised {time}. By Markov's inequality, twice as many suffice with probability 1/2.",
            "any ρ, target, lists and flags; Algorithm 1 alone")
        .Controlled(
            "the same round holds if agents of one rank ignore each other",
            () => context.Prover($"control {Id}", SsrkParts.CollidingPairs(isControl: true)).Rejects("collision, every meeting"));

    private static Evidence Formula(CheckContext context)
    {
        var largest = context.Depth == Depth.Full ? 16 : 10;
        var all = (from n in Enumerable.Range(2, largest - 1)
                   from groups in Partitions(n, n)
                   where groups[0] > 1
                   select Solve(context, n, groups)).ToList();
        var scope = $"n = 2 to {largest}; all {all.Count} ways in which ranks can collide; no king";
        if (all.Find(one => one.StopReason is not null) is { } stopped)
            return new(Verdict.Inconclusive, Checks.Exact, $"The check stopped because {stopped.StopReason}.", scope);
        return Checks.ForAll(
                all,
                one => one.HasMean(one.Claimed) && one.Timing!.DoneWithin!.Low >= 0.5,
                one => $"n = {one.N} with {one.Pairs} colliding pairs",
                "line 7 first fires after exactly n(n − 1)/(2x) interactions on average, and within that time with probability at least 1/2",
                scope)
            .WithControl("the mean is n(n − 1)/x, as if each pair collided in one order only.", !all.Exists(one => one.HasMean(2 * one.Claimed)));
    }

    private static FirstAlarm Solve(CheckContext context, int n, int[] groups)
    {
        FirstAlarm alarm = new(n, groups.Sum(size => size * (size - 1) / 2));
        var ranks = groups.SelectMany((size, index) => Enumerable.Repeat(index + 1, size));

        // With a collision, no agent has rank n.
        var problem = SsrkRuns.Detecting(
            SsrkParts.OnlyDetect(new(n)), ranks, target: n, Goals.Count<SsrkAgent>(a => a.Det == 1, detected => detected > 0));
        if (StateGraph.Build(problem, out var search, context.Budgets) is not { } chain)
            return alarm with { StopReason = search.StopReason };
        var timing = MarkovAnalysis.Run(chain, exact: true, (long)Math.Ceiling(alarm.Claimed), context.Budgets);
        return alarm with { Timing = timing, StopReason = timing.StopReason };
    }

    /// <summary>The ways to split agents into groups of one rank, the largest group first.</summary>
    private static IEnumerable<int[]> Partitions(int agents, int largest) =>
        agents == 0
            ? [[]]
            : from first in Enumerable.Range(1, Math.Min(agents, largest))
              from rest in Partitions(agents - first, first)
              select (int[])[first, .. rest];

    private sealed record FirstAlarm(int N, int Pairs, Timing? Timing = null, string? StopReason = null)
    {
        public double Claimed => N * (N - 1) / (2.0 * Pairs);

        public bool HasMean(double mean) => Timing?.ExpectedInteractions is { } exact && exact.Low <= mean && mean <= exact.High;
    }
}
