using PeterO.Numbers;

namespace Ssle.Paper;

internal sealed class Observation1() : SsrkClaim(
    "observation-1",
    "Colliding agents meet",
    "With x ≥ 1 colliding pairs, a collision is detected directly within O(n²/x) interactions, in expectation and with constant probability.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        context.InParts(() => Formula(context), () => SolverEvidence.DirectCollisions(context, repairs))
            .DecidedBy(TimeProofs.Observation1(context))
            .WithNotes(context.LeftOut("n = 16"), context.SolverNote);

    private static Evidence Formula(CheckContext context)
    {
        var largest = context.Depth == Depth.Full ? 16 : 10;
        var all = (from n in Enumerable.Range(2, largest - 1)
                   from groups in Partitions(n, n)
                   where groups[0] > 1
                   select Solve(context, n, groups)).ToList();
        var evidence = ExactChains.ForAll(
            all,
            one => one.Mean.Is(ERational.Create(one.N * (one.N - 1), 2 * one.Pairs)) && one.SoonEnough >= 0.5,
            one => $"n = {one.N} with {one.Pairs} colliding pairs",
            "line 7 first fires after exactly n(n − 1)/(2x) interactions on average, and within that time with probability at least 1/2",
            $"n = 2 to {largest}; all {all.Count} ways in which ranks can collide; no king");
        return evidence.WithControl(
            "the mean n(n − 1)/x, as if each pair collided in one order only, fits no case.",
            !all.Exists(one => one.Mean.Is(ERational.Create(one.N * (one.N - 1), one.Pairs))));
    }

    private static FirstAlarm Solve(CheckContext context, int n, int[] groups)
    {
        var pairs = groups.Sum(size => size * (size - 1) / 2);
        var ranks = groups.SelectMany((size, index) => Enumerable.Repeat(index + 1, size));

        // With a collision, no agent has rank n.
        var problem = SsrkPart.Detecting(new(n), ranks, target: n, Goals.Count<SsrkAgent>(a => a.Det == 1, detected => detected > 0));
        var timing = context.Solve(context.Chain(problem), within: (long)Math.Ceiling(n * (n - 1) / (2.0 * pairs)));
        return new(n, pairs, timing.ExpectedInteractions?.Rational ?? ERational.PositiveInfinity, timing.DoneWithin!.Low);
    }

    /// <summary>The ways to split agents into groups of one rank, the largest group first.</summary>
    private static IEnumerable<int[]> Partitions(int agents, int largest) =>
        agents == 0
            ? [[]]
            : from first in Enumerable.Range(1, Math.Min(agents, largest))
              from rest in Partitions(agents - first, first)
              select (int[])[first, .. rest];

    private sealed record FirstAlarm(int N, int Pairs, ERational Mean, double SoonEnough);
}
