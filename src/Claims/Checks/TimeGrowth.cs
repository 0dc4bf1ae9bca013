using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>Measures how a time grows, and holds that against the order of a bound.</summary>
internal sealed class TimeGrowth(
    ClaimSubject subject, StatedBound bound, TimeMeasure measure, SampledTimes times, List<ExactValue> means, SmallChains chains)
{
    /// <summary>A quantile is read off this many runs beyond it, on average.</summary>
    public const int RunsInATail = 16;

    private const int Looks = 5;
    private const double Risk = Sampler.ErrorRate / Looks;

    /// <returns>The evidence, and any sentence in it on the order that fits.</returns>
    public (Evidence Evidence, string Remark) Check()
    {
        var (growth, evidence) = measure.Chance is { IsHigh: true } ? OfTheTail() : OfOneLevel();
        return Unending() is { } unending ? (unending, "")
            : measure.Chance is null && Exactly(growth, evidence) is { } exact ? exact
            : evidence.Verdict == Verdict.Inconclusive && measure.IsHolding && !bound.IsUpper && OutOfReach() is { } steep ? (steep, "")
            : (evidence, growth.Remark);
    }

    private (GrowthJudgement, Evidence) OfOneLevel()
    {
        times.Climb(measure.Level, RunsFor, share: 1, bound.IsUpper);
        return Settle(measure.Name, measure.Level, _ => true, Looks);
    }

    /// <summary>
    /// The quantile at 1 − 1/n takes many times n runs, so it stops at small sizes. The median goes far higher, and the quantile lies
    /// beyond it: so the median can break the bound on that side, and establish it on the other.
    /// </summary>
    private (GrowthJudgement, Evidence) OfTheTail()
    {
        var (outer, inner) = measure.IsOfShortRuns ? (BoundSides.Below, BoundSides.Above) : (BoundSides.Above, BoundSides.Below);
        times.Climb(_ => 0.5, _ => 4 * RunsInATail, share: 0.4, bound.IsUpper);
        var median = Settle($"median {measure.TimeName}", _ => 0.5, _ => true, looks: 1);
        var granted = median.Growth.Keeps(inner) ? inner : 0;
        if (bound.Sides == granted || Unending() is not null)
            return median;
        times.Deepen(RunsFor);
        var tail = Settle(measure.Name, measure.Level, sample => sample.Count >= RunsFor(sample.N), Looks, granted);
        return median.Growth.Breaks(outer) && !(tail.Growth.Breaks(outer) && tail.Growth.Trend!.Span >= 1.5) ? median : tail;
    }

    private double RunsFor(long n) => measure.Level(n) is { } level ? Math.Round(RunsInATail / Math.Min(level, 1 - level)) : 0;

    private (GrowthJudgement Growth, Evidence Evidence) Settle(
        string quantity, Func<long, double?> level, Func<TimeSample, bool> counts, int looks, BoundSides granted = 0)
    {
        var samples = times.Samples.Where(counts).ToList();
        for (var look = 1; ; look++)
        {
            GrowthJudgement growth = new(
                quantity,
                samples.ConvertAll(sample => times.Read(sample, level(sample.N), Risk)),
                bound.Sides,
                bound.Text,
                n => subject.Value(bound.Formula, times.ProblemAt(n)),
                granted);

            // The sizes below the largest are cheap, so no verdict is given before they have had their share.
            if (look > looks || growth.Trend is not var (first, middle, last, _) || (look > 1 && growth.IsSettled)
                || (!times.Refine(level(2) is null, look == 1 ? [first.N, middle.N] : [first.N, middle.N, last.N], last.N) && look > 1))
                return (growth, growth.ToEvidence(Sampler.Method, times.Scope(samples)));
        }
    }

    /// <summary>The chains decide where they reach as far as the runs. Elsewhere they show whether the runs miss something.</summary>
    private (Evidence, string)? Exactly(GrowthJudgement sampled, Evidence evidence)
    {
        var ladder = subject.Ladder(means.LastOrDefault()?.N ?? 0).Select(problem => means.Find(one => one.N == problem.LongN))
            .OfType<ExactValue>().ToList();
        var growth = ExactValue.Growth(measure.Name, ladder, subject, bound, measure.Unit);
        var reach = sampled.Measurements.LastOrDefault(one => one.IsMeasured).N;
        if (growth.Trend is { Last.N: var top } && top >= (evidence.Verdict == Verdict.Inconclusive ? reach / 4 : reach))
            return growth.Verdict == Verdict.Inconclusive ? null : (growth.ToEvidence(SmallChains.Method, chains.Scope(ladder)), growth.Remark);
        var (exact, seen) = ladder.Join(sampled.Measurements, one => one.N, one => one.N, (one, measurement) =>
            (one.Measurement(measure.Unit(one.N)), measurement)).LastOrDefault();
        var isMissed = measure.IsHolding ? seen.Estimate.Low > 2 * exact.Estimate.High : 2 * seen.Estimate.High < exact.Estimate.Low;
        if (!isMissed || exact.N < Trend.LeastLast / 2 || evidence.Verdict == Verdict.Inconclusive
            || sampled.Breaks(measure.IsHolding ? BoundSides.Below : BoundSides.Above))
            return null;
        var finding =
            $"The runs miss the worst start, or some rare runs: at n = {exact.N} they give a {measure.Name} of {Figure.Of(seen.Estimate.Value)}, "
            + $"and the exact chain {Figure.Of(exact.Estimate.Value)}.";
        return (new(Verdict.Inconclusive, Sampler.Method, finding, evidence.Scope) { Chart = evidence.Chart }, "");
    }

    /// <summary>
    /// Too many runs never end. A small lead is often lost at small n and never at large n, so this counts only if their share keeps up
    /// at the largest sizes, or surely falls more slowly than 1/n where it is below 5%.
    /// A share like exp(−cn), or a normal tail in √n, falls faster than that by then, whatever c is.
    /// </summary>
    private Evidence? Unending()
    {
        var all = times.Samples.ToList();
        var (deep, isHigh) = (all.FindAll(sample => sample.Count >= RunsFor(sample.N)), measure.Chance is { IsHigh: true });
        var shown = all is [.., var before, { N: >= Trend.LeastLast } top] && IsTooOften(before) && IsTooOften(top)
                && (measure.Chance is null || Share(top) > 0.6 * Share(before)) ? (before, top)
            : isHigh && deep is [.., var early, _, { N: >= Trend.LeastLast } late] && IsTooOften(late) && Share(late) < 0.05
                && Math.Log(Interval(late).Low / Interval(early).High, (double)late.N / early.N) > -0.9 ? (early, late)
            : default;
        if (shown is not ({ } first, { } last))
            return null;
        var finding = $"The {measure.Name} is infinite: {Tell(first)} and {Tell(last)} ended where nothing can change, "
            + $"with the goal {(measure.IsHolding ? "met" : "unmet")}.";
        return new(bound.IsUpper ? Verdict.Contradicted : Verdict.Supported, Sampler.Method, finding, times.Scope(all));

        bool IsTooOften(TimeSample sample) =>
            Interval(sample).Low > 1 - (measure.Level(sample.N) ?? 1) && (measure.Chance is null || sample.Endless >= 4);

        static Estimate Interval(TimeSample sample) => Statistics.Proportion(sample.Endless, sample.Count, 1 - Risk);

        static double Share(TimeSample sample) => (double)sample.Endless / sample.Count;

        static string Tell(TimeSample sample) => $"{sample.Endless:N0} of {sample.Count:N0} runs at n = {sample.N:N0}";
    }

    /// <summary>
    /// A holding time may soon be too long for any run. Then the lower bound is supported if the mean pulls away from it by two
    /// logarithms or more where it can be measured, and runs at larger sizes outlast the bound itself.
    /// </summary>
    private Evidence? OutOfReach()
    {
        List<(Problem Problem, Measurement Measurement)> known =
        [
            .. means.Where(one => !one.IsInfinite).Select(one => (one.Problem, one.Measurement()))
                .UnionBy(times.Samples.Select(sample => (times.ProblemAt(sample.N), times.Read(sample, null, Risk))), one => one.Item2.N)
                .Where(one => one.Item2.IsMeasured && Bound(one.Item1) > 0).OrderBy(one => one.Item2.N),
        ];
        if (known is not [_, .., var (itsProblem, last)])
            return null;
        var (problem, first) = known.LastOrDefault(one => 2 * one.Measurement.N <= last.N, known[0]);
        if (Trend.Slope(first, last, n => Bound(n == first.N ? problem : itsProblem)).Low < 2)
            return null;
        var larger = subject.Ladder().Where(one => one.LongN > last.N)
            .Select(one => times.Outlasting(one, Bound(one), Math.Max(RunsFor(one.LongN), 2 * RunsInATail)))
            .TakeWhile(sample => sample is not null).ToList();
        if (larger is not [.., { N: >= Trend.LeastLast / 2 } top] || larger.Exists(sample => !Outlasts(sample!)))
            return null;
        var gist = $"At the sizes measured, the {measure.Name} is {bound}, with much room to spare: the mean's ratio to {bound.Text} goes from "
            + $"{Figure.Of(first.Estimate.Value / Bound(problem))} at n = {first.N} to "
            + $"{Figure.Of(last.Estimate.Value / Bound(itsProblem))} at n = {last.N}, "
            + $"and at n = {top.N}, {top.CutOff + top.Endless} of {top.Count} runs outlasted {bound.Text} interactions.";
        var scope = $"means at n = {Wording.Ranges(known.Select(one => one.Measurement.N))}; "
            + $"runs at n = {string.Join(", ", larger.Select(sample => sample!.N))}; "
            + $"{subject.Description}; error rate {Sampler.ErrorRate}";
        var finding =
            $"{gist} Past n = {last.N} the time is too long to measure, so a ratio that falls there, but stays above 1, could not have been seen.";
        var chart = Figure.Ratios($"over {bound.Text}", known.Select(one => one.Measurement), n =>
            Bound(known.Find(one => one.Measurement.N == n).Problem));
        return new Evidence(Verdict.Supported, $"{SmallChains.Method} and {Sampler.Method}", finding, scope)
        {
            Gist = gist,
            Chart = new("The mean holding time against its bound", SizeFormula.Size, "ratio", [chart], LogX: true, LogY: true),
        }.WithControl(
            "a mean one log n below the bound, measured with the same errors.",
            Trend.Slope(first, last, n => (n == first.N ? first : last).Estimate.Value * Math.Log(n)).High < 2);

        double Bound(Problem at) => subject.Value(bound.Formula, at);

        bool Outlasts(TimeSample sample) =>
            Statistics.Proportion(sample.Count - sample.CutOff - sample.Endless, sample.Count, 1 - Risk).High <= (measure.Level(sample.N) ?? 0.5);
    }
}
