using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Holds a time against a bound that has its constant, size by size. Here one size is enough to refute.</summary>
internal sealed class ExplicitTimes(ClaimSubject subject, StatedBound bound, TimeMeasure measure)
{
    /// <summary>Far below each size's share of the error rate, since an interval for a mean is only approximate.</summary>
    private const double Risk = Sampler.ErrorRate / 200;

    private const int Looks = 3;

    /// <summary>Null for a quantile of a holding time, which no chain gives.</summary>
    public Evidence? Exactly(SmallChains chains, List<ExactValue> means)
    {
        if (measure.Chance is null)
        {
            var scaled = means.ConvertAll(one => one with { Low = one.Low / measure.Unit(one.N), High = one.High / measure.Unit(one.N) });
            return ExactValue.Compare(measure.Name, scaled, subject, bound, SmallChains.Method, chains.Scope(means));
        }

        return measure.IsHolding ? null
            : ClaimResult.Weakest(bound.IsUpper ? Chances(chains, isUpper: true) : null, bound.IsLower ? Chances(chains, isUpper: false) : null)
                .Evidence[0];
    }

    /// <summary>A size counts for the bound only if the whole interval of its samples is on the right side.</summary>
    /// <param name="ladders">The samples of each remainder.</param>
    /// <param name="past">Up to here the exact chains have decided.</param>
    public Evidence Sampled(List<SampledTimes> ladders, long past)
    {
        var all = ladders.SelectMany(times => Read(times, past)).OrderBy(one => one.Rung.N).ToList();
        var chart = Figure.AgainstItsBound(measure.Name, bound, all.Select(one => one.Time), n => all.Find(one => one.Rung.N == n)!.Bound);
        if (all.Find(one => Breaks(one.Time, one.Bound)) is { } broken)
        {
            // The worst start may be worse than any that was found, so runs that are too mild settle nothing.
            var isTooMild = broken.Rung.Start is not null && measure.IsLeastWorst == broken.Time.Estimate.Low > broken.Bound;
            return Told(isTooMild ? Verdict.Inconclusive : Verdict.Contradicted, [broken], $"{Tell(broken)}, which is not {bound}{ValueOf(broken)}."
                + (isTooMild ? " But a worse start may exist. Give the claim the start that you take to be the worst." : ""));
        }

        // Where runs are cut off, or too few for a quantile, the ladder only ends.
        var seen = all.FindAll(one => Keeps(one) || one.Time.IsMeasured);
        if (seen is not [.., var last])
            return Told(Verdict.Inconclusive, all, $"It could not be measured whether the {measure.Name} is {bound}. {ladders[0].WhyNoFurther}");
        if (seen.FindLast(one => !Keeps(one)) is { } open)
        {
            var cure = open.Rung.Sample.Unsure > 0 ? SampledTimes.Unsure(open.Rung.Sample)
                : bound.Sides == BoundSides.Both ? "Samples can agree with an exact value, but never show it."
                : $"If the bound has any room, more runs will show it. {SampledTimes.MoreWork}";
            return Told(Verdict.Inconclusive, seen, $"{Tell(open)}, on both sides of {bound.Text}{ValueOf(open)}. {cure}");
        }

        var wrong = last.Time.Estimate.Value + ((bound.IsUpper ? -0.01 : 0.01) * Math.Max(Math.Abs(last.Time.Estimate.Value), 0.01));
        return Told(Verdict.Supported, seen,
            $"The samples show that the {measure.Name} is {bound}. {Tell(last)}, against {Figure.Of(last.Bound, 4)}.")
            .WithControl(
                $"the bound {Figure.Of(wrong)} at n = {last.Rung.N:N0}.", !Keeps(last with { Bound = wrong }));

        Evidence Told(Verdict verdict, List<Reading> shown, string finding) =>
            ladders[0].Evidence(verdict, finding, shown.ConvertAll(one => one.Rung)) with { Chart = chart };
    }

    /// <summary>Sizes that are undecided, or seem to break the bound, get more runs first.</summary>
    private List<Reading> Read(SampledTimes times, long past)
    {
        var risk = measure.Chance is null ? Risk : 10 * Risk;
        var rungs = times.Rungs.Where(rung => rung.N > past && !double.IsNaN(Bound(rung.Problem))).ToList();
        for (var look = 0; look < Looks && bound.Sides != BoundSides.Both; look++)
        {
            var open = rungs.Select(At).Where(one => one.Time.IsMeasured && !Keeps(one)).ToList();
            if (open is [] || (look > 0 && open.Exists(one => Breaks(one.Time, one.Bound)))
                || !times.Refine(measure.Chance is null, [.. open.Select(one => one.Rung.N)], rungs[^1].N))
                break;
        }

        var measured = rungs.Select(At).Where(one => one.Time.IsMeasured || one.Time.IsInfinite || bound.IsUpper || Keeps(one)).ToList();
        return bound.IsUpper || measure.Observed is not null || times.Rungs is not [.., { Sample.CutOff: > 0 }] ? measured
            : [.. measured, .. times.Outlasting(measured.LastOrDefault()?.Rung.N ?? past, Bound, measure.RunsFor, risk)
                .Select(At)];

        Reading At(Rung rung) => new(rung, times.Read(rung, measure.Level(rung.N), risk), Bound(rung.Problem));
    }

    private string Tell(Reading one) => $"At n = {one.Rung.N:N0}{(one.Rung.Start is { } start ? $", from {start}" : "")}, the {measure.Name} is "
        + (one.Time.IsMeasured ? $"from {Figure.Of(one.Time.Estimate.Low, 4)} to {Figure.Of(one.Time.Estimate.High, 4)}"
            : one.Time.IsInfinite ? "infinite" : $"over {Figure.Of(one.Time.Estimate.Low, 4)}");

    private string ValueOf(Reading one) => bound.Formula.Variables.Any() ? $" = {Figure.Of(one.Bound, 4)}" : "";

    private bool Keeps(Reading one) =>
        (!bound.IsUpper || one.Time.Estimate.High <= one.Bound) && (!bound.IsLower || one.Time.Estimate.Low >= one.Bound);

    private double Bound(Problem problem) => subject.Value(bound.Formula, problem);

    /// <summary>A run counts as one interaction at the least, so that much is forgiven.</summary>
    private bool Breaks(Measurement one, double limit) =>
        (bound.IsUpper && one.Estimate.Low > limit + (measure.Observed is null ? 1 / measure.Unit(one.N) : 0))
            || (bound.IsLower && one.Estimate.High < limit - (1e-12 * Math.Abs(limit)));

    /// <summary>A quantile is at most t if enough runs are done by t, and at least t if few enough are done before it.</summary>
    private Evidence Chances(SmallChains chains, bool isUpper)
    {
        const double Rounding = 1e-12;
        var chances = chains.Chances(problem => isUpper ? Math.Floor(Limit(problem)) : Math.Ceiling(Limit(problem)) - 1);
        var (scope, when) = (chains.Scope(chances), $"{(isUpper ? "within" : "before")} {(measure.IsParallel ? "parallel time " : "")}{bound.Text}");
        when += measure.IsParallel ? "" : " interactions";
        if (chances.Count == 0)
            return new(Verdict.Inconclusive, SmallChains.Method, "No chain could be solved.", scope);
        if (chances.Find(one => Fails(one, Level(one))) is { } first)
        {
            var finding = $"At n = {first.N}{(first.Start is null ? "" : $", from {first.Start}")}, a run is done {when} with probability "
                + $"{Figure.Of(first.Value, 6)}, which is {(isUpper ? "less" : "more")} than {Figure.Of(Level(first), 6)}.";
            return new(Verdict.Refuted, SmallChains.Method, finding, scope) { Sizes = $"n = {first.N}" };
        }

        var nearest = chances.MinBy(one => Math.Abs(one.Value - Level(one)))!;
        var wrong = nearest.Value + (isUpper ? 1e-5 : -1e-5);
        var holds = $"For n = {Wording.Ranges(chances.Select(one => one.N), 12)}, the {measure.Name} is {bound}. "
            + $"At n = {nearest.N}, a run is done {when} with probability {Figure.Of(nearest.Value, 6)}.";
        return new Evidence(Verdict.Holds, SmallChains.Method, holds, scope)
            .WithControl($"the probability {Figure.Of(wrong, 6)} at n = {nearest.N}.", Fails(nearest, wrong));

        double Limit(Problem problem) => Real.Snapped(Bound(problem) * measure.Unit(problem.LongN));

        double Level(ExactValue one) => measure.Level(one.N)!.Value;

        bool Fails(ExactValue one, double level) => isUpper ? one.High < level - Rounding : one.Low > level + Rounding;
    }

    private sealed record Reading(Rung Rung, Measurement Time, double Bound);
}
