using Ssle.Formats;
using Ssle.Generators;
using Ssle.Simulator;

namespace Ssle.Paper;

internal sealed class Lemma6() : SsrkClaim(
    "lemma-6",
    "The phase clock keeps time",
    "For every c_min there is a c_M such that, with high probability, all agents are together in each phase i "
    + "within O(i·n log n) interactions, and stay there for c_min·n·lg n.")
{
    private const int ExactPhases = 2;

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        context.InParts(() => Sampled(context), () => SmallSizes(context)).WithNotes(context.LeftOut("n ≈ 4,096"));

    /// <summary>The clock of Section 5.2 alone, with T = <paramref name="phases"/>.</summary>
    private static SsrkPart Clock(int n, int cm, int phases) =>
        new(new(n) { CM = cm }, (paper, ref u, ref v, _) =>
        {
            paper.PhaseClock(u, ref v);
            v.Clock = Whole.Min(v.Clock, cm * phases);
        });

    private static SsrkAgent[] AtZero(int n) => Passes.Clean(Enumerable.Repeat(1, n));

    private static Evidence Sampled(CheckContext context) =>
        new RateTest(
            "all agents are together in each phase i ≤ √n within 3·c_M·i·n·lg n interactions, and stay there for c_min·n·lg n",
            0.9,
            [.. context.Sizes([64, 256], 1024, 4096).SelectMany(n => new[] { Case(n, cm: 8, cmin: 1), Case(n, cm: 12, cmin: 3) })],
            Case(256, cm: 2, cmin: 1),
            "the clock alone, from 0, with a fixed leader")
        { IsSizeDrawn = true }.Run(context);

    private static RateCase Case(int size, int cm, int cmin) => new($"c_M = {cm} for c_min = {cmin}", size, trial =>
    {
        var n = trial.Coin.Near(size);
        var (phases, unit) = ((int)Math.Sqrt(n), n * Math.Log2(n));
        var clock = Clock(n, cm, phases + 1);
        var run = trial.Begin(clock, AtZero(n));
        return Enumerable.Range(1, phases).All(Keeps);

        bool Keeps(int phase)
        {
            if (!GoalWatch<SsrkAgent>.Reach(run, Goals.Every<SsrkAgent>(a => clock.Algorithms.Phase(a) >= phase), (long)(3 * cm * phase * unit)))
                return false;

            // Clocks never go back, so it is enough to look at the end of the stay.
            run.Advance(long.MaxValue, run.Interactions + (long)Math.Ceiling(cmin * unit));
            return Array.TrueForAll(run.Agents, a => clock.Algorithms.Phase(a) == phase);
        }
    });

    private static Evidence SmallSizes(CheckContext context)
    {
        int[] sizes = [3, 4], ticks = [1, 2, 4, 8];
        var all = sizes.Select(n => (N: n, Misses: ticks.Select(cm => Miss(n, cm)).ToArray())).ToList();
        var evidence = ExactChains.ForAll(
            all,
            one => one.Misses.Zip(one.Misses.Skip(1)).All(pair => pair.Second < pair.First) && one.Misses[^1] < 0.01,
            one => $"n = {one.N}",
            "the chance that the agents are never together in phase 1 falls as c_M grows, to below 0.01: "
                + $"at n = {sizes[^1]} it is {string.Join(", ", all[^1].Misses.Select(miss => $"{miss:G2}"))}",
            $"n = {Wording.Listed(sizes)}; c_M = {Wording.Listed(ticks)}; the clock alone, with a fixed leader");
        ChartSeries[] curves =
            [.. all.Select(one => new ChartSeries($"n = {one.N}", [.. ticks.Zip(one.Misses, (cm, miss) => new ChartPoint(cm, miss))]))];
        return (evidence with { Chart = new("The exact chance that the population misses phase 1", "c_M", "probability", curves, LogY: true) })
            .WithControl("with c_M = 1 it is above 0.01.", all.TrueForAll(one => one.Misses[0] > 0.01));

        // The population misses phase 1 exactly if one agent is past it while another is still before it.
        double Miss(int n, int cm)
        {
            var clock = Clock(n, cm, ExactPhases);
            ClassCounts<SsrkAgent> apart =
                new(ExactPhases + 1, a => (int)clock.Algorithms.Phase(a).Value, inPhase => inPhase[0] > 0 && inPhase[2] > 0);
            return context.Solve(context.Chain(clock.Reaching(new([apart]), AtZero(n)))).Probability!.Value;
        }
    }
}
