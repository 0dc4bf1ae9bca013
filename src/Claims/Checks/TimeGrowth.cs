using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>What is known of the order of a bound, along one remainder of n.</summary>
/// <param name="Evidence">The verdict.</param>
/// <param name="Remark">Any sentence in it on the order that fits.</param>
/// <param name="IsInDoubt">Whether it is inconclusive because the samples are known to miss something.</param>
internal sealed record Growth(Evidence Evidence, string Remark = "", bool IsInDoubt = false);

/// <summary>
/// Holds the growth of a time against the order of a bound. The samples show the common runs from one start, which may be only a
/// part of the time. So before they support an upper bound or contradict a lower one, whatever else is known to be a part must agree.
/// </summary>
internal sealed class TimeGrowth(Runs runs, StatedBound bound, SampledTimes times, List<ExactValue> means, SmallChains chains, Traps traps)
{
    private const int Looks = 5;
    private const double Risk = Sampler.ErrorRate / Looks;

    private readonly ClaimSubject subject = runs.Subject;
    private readonly TimeMeasure measure = runs.Measure;

    private IEnumerable<Rung> Rungs => times.Rungs.Where(rung => rung.N >= subject.LeastOfGrowth);

    private string Where => times.Sizes == Remainder.Any ? "" : $" at {times.Sizes}";

    public Growth Check()
    {
        if (measure.Chance is { IsHigh: true })
            times.Climb(_ => 0.5, _ => 64, share: 0.4);
        else
            times.Climb(measure.Level, measure.RunsFor, share: 1);
        var endless = measure.Chance is null && times.Rungs is [.., var top] ? traps.Lasting(bound, times.Sizes, top) : null;
        return (endless ?? Unending()) is { } infinite ? new(MayNeedMoreAgents() ?? infinite) : OfAFiniteTime();
    }

    private static Evidence Told(SlowPart part, Verdict verdict, string conclusion) =>
        part.Evidence.Saying(verdict, $"{conclusion} {part.Evidence.Finding}");

    /// <summary>A part of the time that is sure comes first, since the whole is at least as long. Then come the chains, and the samples.</summary>
    private Growth OfAFiniteTime()
    {
        var (growth, evidence) = Sampled(granted: 0);
        var faster = bound.IsUpper && !growth.Breaks(BoundSides.Above) ? Outgrowing(0) : null;
        var asFast = bound.IsLower && !growth.Keeps(BoundSides.Below) ? Outgrowing(-1) : null;
        if (faster is { IsSure: true })
        {
            var conclusion = $"The {measure.Name} grows faster than {bound.Text}, in a part that the samples hardly show.";
            return new(Told(faster, Verdict.Contradicted, conclusion));
        }

        if (asFast is { IsSure: true, IsEverywhere: true })
        {
            if (!bound.IsUpper)
                return new(ByOnePart(asFast));
            (growth, evidence) = Sampled(granted: BoundSides.Below);
        }

        // The further runs that were made may have shown some that never end.
        if (Unending() is { } rare)
            return new(rare);
        if (measure.Chance is null && (faster ?? asFast) is null && subject.Onset == 2 && Exactly(growth, evidence) is { } exact)
            return exact;
        if (evidence.Verdict == Verdict.Inconclusive)
            return new(bound.IsUpper || measure.Observed is not null ? evidence : Outlasting() ?? evidence);
        if (Doubt(growth, evidence, faster, asFast) is { } doubt)
            return new(doubt, IsInDoubt: true);
        var below = asFast is { IsSure: true, IsEverywhere: true } ? $" The lower bound rests on one part of it. {asFast.Evidence.Finding}" : "";
        return new(evidence with { Finding = evidence.Finding + below }, growth.Remark);
    }

    /// <summary>Supports a lower bound. The control is the least power of n times the bound that the part does not keep up with.</summary>
    private Evidence ByOnePart(SlowPart part)
    {
        var shown = Told(part, Verdict.Supported, $"At the sizes measured, the {measure.Name} is {bound}, by one part of it alone.");
        var higher = Enumerable.Range(1, 8).FirstOrDefault(power => Outgrowing(-1, power) is not { IsSure: true });
        return higher > 0 ? shown with { Control = $"the same bound times n^{higher}." } : shown;
    }

    /// <summary>Some verdicts need the samples to show the whole time. This is why they may not, or null.</summary>
    private Evidence? Doubt(GrowthJudgement growth, Evidence sampled, SlowPart? faster, SlowPart? asFast)
    {
        var (isTooSlow, isTooFast) = (growth.Breaks(BoundSides.Above), growth.Breaks(BoundSides.Below));

        // The quickest start of a holding time may be missed, and the slowest of any other.
        var needsTheWhole = measure.IsLeastWorst && runs.IsOfManyStarts
            ? !isTooFast && (isTooSlow || bound.IsLower)
            : !isTooSlow && (isTooFast || bound.IsUpper);
        if (!needsTheWhole)
            return null;
        if ((isTooFast ? asFast : faster) is not { } part)
            return Missed(sampled.Verdict == Verdict.Contradicted) is { } finding ? sampled.Saying(Verdict.Inconclusive, finding) : null;
        return Told(part, Verdict.Inconclusive, $"The samples may miss a part of the {measure.Name} that grows "
            + $"{(isTooFast ? "as fast as" : "faster than")} {bound.Text}, and the exact chains are too small to tell. {SampledTimes.MoreWork}");
    }

    private (GrowthJudgement Growth, Evidence Evidence) Sampled(BoundSides granted) =>
        measure.Chance is { IsHigh: true } ? OfTheTail(granted) : Settle(measure.Name, measure.Level, _ => true, Looks, granted);

    private double Bound(Problem problem) => subject.Value(bound.Formula, problem);

    /// <summary>A measure may be 0, where growth has no meaning. Raised to this floor, it keeps to an order just if it did before.</summary>
    private double Floor(Problem problem) => bound.IsUpper ? Math.Min(Bound(problem), 1) : Bound(problem) / problem.LongN / problem.LongN;

    private Measurement Floored(Measurement one, Problem problem) =>
        measure.Observed is not null && (one.Estimate, Floor(problem)) is var ((value, low, high), floor)
        ? one with { Estimate = new(Math.Max(value, floor), Math.Max(low, floor), Math.Max(high, floor)) }
        : one;

    /// <summary>
    /// A wait for all but k agents grows with log(n/k), which near k rises faster than log n. This factor puts one for the other in the
    /// bound, taken with so many more logarithms. A rise counts only if it stands both ways.
    /// </summary>
    private double FromOnset(long n, int more) =>
        subject.Onset > 2 && subject.Resolved(bound.Formula).Leading()?.Order.Logs + more is > 0 and { } logs
            ? Math.Pow(1 - Math.Log(subject.Onset, n), logs) : 1;

    /// <summary>A part of the time that grows faster than the bound times powers of log n and of n.</summary>
    private SlowPart? Outgrowing(int logs, int power = 0)
    {
        Func<Problem, double> limit = problem => Bound(problem) * measure.Unit(problem.LongN) * new GrowthOrder(power, logs).At(problem.LongN);
        var part = new ExactParts(subject, measure, means)
            .Outgrowing(limit, times.Sizes, [.. Rungs.Select(rung => (rung, rung.Sample.Read(null, Risk).Estimate.High))]);
        return part is { IsSure: true } ? part
            : new SampledParts(runs, Rungs, Risk).Outgrowing(problem => limit(problem) * FromOnset(problem.LongN, logs))
            ?? part;
    }

    /// <summary>
    /// The quantile at 1 − 1/n takes many times n runs, so it stops at small sizes. The median goes far higher, and the quantile lies
    /// beyond it: so the median can break the bound on that side, and establish it on the other.
    /// </summary>
    private (GrowthJudgement, Evidence) OfTheTail(BoundSides granted)
    {
        var (outer, inner) = measure.IsOfShortRuns ? (BoundSides.Below, BoundSides.Above) : (BoundSides.Above, BoundSides.Below);
        var median = Settle($"median {measure.TimeName}", _ => 0.5, _ => true, looks: 1, granted);
        granted = median.Growth.Keeps(inner) ? inner : granted;
        if (bound.Sides == granted)
            return median;
        times.Deepen(measure.RunsFor);
        var tail = Settle(measure.Name, measure.Level, rung => rung.Sample.Count >= measure.RunsFor(rung.N), Looks, granted);
        return median.Growth.Breaks(outer) && !(tail.Growth.Breaks(outer) && tail.Growth.Trend!.Span >= 1.5) ? median : tail;
    }

    private (GrowthJudgement Growth, Evidence Evidence) Settle(
        string quantity, Func<long, double?> level, Func<Rung, bool> counts, int looks, BoundSides granted)
    {
        var rungs = Rungs.Where(counts).ToList();
        var growth = Judge(_ => 1);

        // The sizes below the largest are cheap, so no verdict is given before they have had their share.
        for (var look = 1; look <= looks && growth.Trend is var (first, middle, last, _) && (look == 1 || !growth.IsSettled); look++)
        {
            if (!times.Refine(level(2) is null, look == 1 ? [first.N, middle.N] : [first.N, middle.N, last.N], last.N) && look > 1)
                break;
            growth = Judge(_ => 1);
        }

        var evidence = growth.ToEvidence(Sampler.Method, times.Scope(rungs));
        var isShaky = growth.Breaks(BoundSides.Above) ? !Judge(n => FromOnset(n, 0)).Breaks(BoundSides.Above)
            : bound.IsLower && evidence.Verdict == Verdict.Supported && !Judge(n => FromOnset(n, -1)).Keeps(BoundSides.Below);
        var finding = $"The figures cannot tell whether the {quantity} is {bound}: "
            + $"log n and log(n/{subject.Onset}) still differ too much. {growth.Obstacle}";
        return (growth, isShaky ? evidence.Saying(Verdict.Inconclusive, finding) with { Control = null } : evidence);

        GrowthJudgement Judge(Func<long, double> factor)
        {
            var measured = rungs.ConvertAll(rung => Floored(times.Read(rung, level(rung.N), Risk), rung.Problem));
            return new(quantity + Where, measured, bound.Sides, bound.Text, n => Bound(times.At(n).Problem) * factor(n), granted)
            {
                Obstacle = Obstacle(Rungs.Except(rungs).FirstOrDefault()),
            };
        }
    }

    /// <param name="tooFew">The first size that has too few runs for the quantile.</param>
    private string Obstacle(Rung? tooFew) =>
        (subject.Onset > 2 ? $"The start or the goal has a threshold near n = {subject.Onset:N0}, and only sizes well above it count. " : "")
        + (tooFew is not null && times.Rungs[^1].Sample is { CutOff: 0, Endless: 0 }
            ? $"So high a probability takes {measure.RunsFor(tooFew.N):N0} runs at n = {tooFew.N:N0}. {SampledTimes.MoreWork}"
            : times.WhyNoFurther);

    /// <summary>The chains decide where they reach as far as the runs.</summary>
    private Growth? Exactly(GrowthJudgement sampled, Evidence evidence)
    {
        var ladder = subject.Ladder(means.LastOrDefault()?.N ?? 0, times.Sizes, subject.LeastOfGrowth)
            .Select(problem => means.Find(one => one.N == problem.LongN)).OfType<ExactValue>()
            .Select(one => measure.Observed is null ? one : one with { Least = Floor(one.Problem) }).ToList();
        var growth = ExactValue.Growth(measure.Name + Where, ladder, subject, bound, measure.Unit);
        if (growth.Trend is { Last: var end } && !growth.Breaks(BoundSides.Above) && sampled.Measurements.Any(one => one.N > end.N
            && Trend.Slope(end, one, n => Bound(n == end.N ? ladder[^1].Problem : times.At(n).Problem)).Low > Trend.Line))
            return null;
        var reach = sampled.Measurements.LastOrDefault(one => one.IsMeasured).N;
        return growth is { Trend.Last.N: var top, Verdict: not Verdict.Inconclusive }
            && top >= (evidence.Verdict == Verdict.Inconclusive ? reach / 4 : reach)
            ? new(growth.ToEvidence(SmallChains.Method, chains.Scope(ladder)), growth.Remark)
            : null;
    }

    /// <summary>Why the samples do not stand for the whole time, if the largest exact chain beside them shows that.</summary>
    /// <param name="needsAChain">Whether it is too little that no chain shows it.</param>
    private string? Missed(bool needsAChain)
    {
        var both = times.Rungs.Where(rung => rung.N >= Math.Max(subject.Onset, 8))
            .Join(means, rung => rung.N, one => one.N, (rung, exact) => (Exact: exact, Seen: rung.Sample.Read(null, Risk).Estimate)).ToList();
        if (both is [] && needsAChain && runs.IsOfManyStarts && !means.Exists(one => one.N >= 8))
        {
            return $"From the starts that were tried, the {measure.Name} is not {bound}. But a worse start may exist, and no chain was small "
                + "enough to show where. Give the claim the start that you take to be the worst.";
        }

        var (exact, seen) = both.LastOrDefault();
        var isMissed = measure.Chance is null && exact is { N: >= Trend.LeastLast / 2, IsInfinite: false, Low: > 0 } && seen.Low > 0
            && Gap(both[^1]) > 2
            && (both.Count == 1 || Gap(both[^1]) > 0.8 * Gap(both[^2]));
        return isMissed
            ? $"The runs miss the worst start, or some rare runs: at n = {exact.N} they give a mean of {Figure.Of(seen.Value)} "
                + $"{(measure.Observed is null ? "interactions" : "for it")}, and the exact chain {Figure.Of(exact.Value)}"
                + $"{(exact.Start is null ? "" : $", from {exact.Start}. Give the claim a start of that shape")}."
            : null;

        double Gap((ExactValue Exact, Estimate Seen) one) => measure.IsLeastWorst ? one.Seen.Low / one.Exact.High : one.Exact.Low / one.Seen.High;
    }

    /// <summary>A protocol with k states can count to k, so its goal may be out of reach for every smaller population.</summary>
    private Evidence? MayNeedMoreAgents()
    {
        if (!measure.IsOfStabilizing || times.Rungs is not [.., var top] || !(4 * subject.FixedStates > top.N) || subject.Near(top.N + 1) is null
            || times.Rungs.Any(rung => rung.N >= Trend.LeastLast && rung.Sample.Endless + rung.Sample.CutOff < rung.Sample.Count))
            return null;
        var finding = $"No run gets to the goal up to n = {top.N:N0}. But with {subject.FixedStates:N0} states, the protocol may need more agents. "
            + $"Give the claim a larger least n. {SampledTimes.MoreWork}";
        return new(Verdict.Inconclusive, Sampler.Method, finding, times.Scope(times.Rungs)) { Gist = finding };
    }

    private Evidence? Unending()
    {
        if (traps.TooOften(times) is not var (first, last))
            return null;
        var finding = $"The {measure.Name} is infinite: {Tell(first.Sample)} and {Tell(last.Sample)} ended where nothing can change, "
            + $"with the goal {(measure.IsHolding ? "met" : "unmet")}.";
        return times.Evidence(bound.IsUpper ? Verdict.Contradicted : Verdict.Supported, finding, [.. Rungs]);

        static string Tell(TimeSample sample) => $"{sample.Endless:N0} of {sample.Count:N0} runs at n = {sample.N:N0}";
    }

    /// <summary>
    /// A time may soon be too long for any run. Then a lower bound is supported if runs at larger sizes outlast the bound itself,
    /// and the mean pulls away from the bound as far as it can be measured.
    /// </summary>
    private Evidence? Outlasting()
    {
        List<(Problem Problem, Measurement Mean)> known =
        [
            .. means.Where(one => !one.IsInfinite && times.Sizes.Has(one.N)).Select(one => (one.Problem, one.Measurement(measure.Unit(one.N))))
                .UnionBy(times.Rungs.Select(rung => (rung.Problem, times.Read(rung, null, Risk))), one => one.Item2.N)
                .Where(one => one.Item2.IsMeasured && Bound(one.Item1) > 0).OrderBy(one => one.Item2.N),
        ];
        var (first, last) = (known.LastOrDefault(one => 2 * one.Mean.N <= known[^1].Mean.N, known.FirstOrDefault()), known.LastOrDefault());
        if (times.Rungs is not [.., { Sample.CutOff: > 0 }] || (known.Count > 1 && Trend.Slope(first.Mean, last.Mean, BoundAt).Low < Trend.Line)
            || times.Outlasting(
                Math.Max(last.Mean.N, subject.Onset), Bound, measure.RunsFor, Risk) is not [.., { N: >= Trend.LeastLast / 2 } top] larger)
            return null;
        var gist = $"At the sizes measured, the {measure.Name}{Where} is {bound}, with room to spare: " + (known.Count < 2 ? ""
            : $"the mean's ratio to {bound.Text} goes from {Ratio(first.Mean)} to {Ratio(last.Mean)}, and ")
            + $"at n = {top.N}, {top.Sample.CutOff + top.Sample.Endless} of {top.Sample.Count} runs outlasted twice {bound.Text}.";
        var finding = $"{gist} There the time is too long to measure, so a ratio that falls, but stays above 1, could not have been seen.";
        var scope = (known.Count < 2 ? "" : $"means at n = {Wording.Ranges(known.Select(one => one.Mean.N))}; runs at ") + times.Scope(larger);
        var wrong = 4 * top.Sample.Mean / measure.Unit(top.N);
        return new Evidence(Verdict.Supported, known.Count < 2 ? Sampler.Method : $"{SmallChains.Method} and {Sampler.Method}", finding, scope)
        {
            Gist = gist,
            Sizes = Figure.Sizes(known.Select(one => one.Mean.N).Concat(larger.Select(rung => rung.N))),
            Chart = Figure.AgainstItsBound($"mean {measure.TimeName}", bound, known.Select(one => one.Mean), BoundAt) is { } chart
                ? chart with { LogY = true }
                : null,
        }.WithControl($"that the same runs outlast {Figure.Of(wrong)}.", times.Read(top, measure.Level(top.N), Risk).Estimate.Low < wrong);

        double BoundAt(long n) => Bound(known.Find(one => one.Mean.N == n).Problem);

        string Ratio(Measurement one) => $"{Figure.Of(one.Estimate.Value / BoundAt(one.N))} at n = {one.N}";
    }
}
