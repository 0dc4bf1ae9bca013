using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Holds a time against a bound that has its constant, size by size. Here one size is enough to refute.</summary>
internal sealed class ExplicitTimes(ClaimSubject subject, StatedBound bound, TimeMeasure measure)
{
    /// <summary>Far below each size's share of the error rate, since an interval for a mean is only approximate.</summary>
    private const double Risk = Sampler.ErrorRate / 1000;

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

    /// <summary>Null if no size past the exact ones could be sampled.</summary>
    public Evidence? Sampled(SampledTimes times, long past)
    {
        var samples = times.Samples.Where(sample => sample.N > past && !double.IsNaN(Bound(times.ProblemAt(sample.N)))).ToList();
        var all = samples.ConvertAll(Read);
        if (all.FindIndex(one => Breaks(one.Measurement, one.Bound)) is >= 0 and var suspect)
        {
            times.Refine(measure.Chance is null, [samples[suspect].N], samples[^1].N);
            all[suspect] = Read(samples[suspect]);
        }

        var chart = Figure.Ratios($"over {bound.Text}", all.Select(one => one.Measurement), n => all.Find(one => one.Measurement.N == n).Bound);
        var drawn = chart.Points.Count > 1
            ? new Formats.Chart($"The {measure.Name} against its bound", SizeFormula.Size, "ratio", [chart], LogX: true) : null;
        if (all.FindAll(one => Breaks(one.Measurement, one.Bound)) is [var (first, limit), ..])
        {
            var from = times.StartAt(first.N) is { } start ? $", from {start}" : "";
            var finding = $"At n = {first.N:N0}{from}, the {measure.Name} is {Tell(first)}, which is not {bound} = {Figure.Of(limit, 4)}.";

            // The worst start may be worse than any that was found, so runs that are too mild settle nothing.
            var isTooMild = times.IsOfManyStarts && (measure.IsHolding ? first.Estimate.Low > limit : first.Estimate.High < limit);
            return new(isTooMild ? Verdict.Inconclusive : Verdict.Contradicted, Sampler.Method, finding, times.Scope(samples)) { Chart = drawn };
        }

        var seen = all.FindAll(one => one.Measurement.IsMeasured || (!bound.IsUpper && one.Measurement.Estimate.Low >= one.Bound));
        if (seen is not [.., var (last, itsBound)])
            return null;
        var doubt = seen.Max(one => Math.Max(
            bound.IsUpper ? (one.Measurement.Estimate.High / one.Bound) - 1 : 0, bound.IsLower ? 1 - (one.Measurement.Estimate.Low / one.Bound) : 0));
        var wrong = bound.IsUpper ? last.Estimate.Value / 2 : last.Estimate.Value * 2;
        Evidence evidence = new(
            Verdict.Supported,
            Sampler.Method,
            $"The samples agree that the {measure.Name} is {bound}: at n = {last.N:N0} it is {Tell(last)}, against {Figure.Of(itsBound, 4)}."
                + (doubt > 0 ? $" A breach of less than {Figure.Of(100 * doubt, 2)}% might not have been seen." : ""),
            times.Scope(samples.FindAll(sample => seen.Exists(one => one.Measurement.N == sample.N))))
        { Chart = drawn };
        return last.IsMeasured ? evidence.WithControl($"the bound {Figure.Of(wrong)} at n = {last.N:N0}.", Breaks(last, wrong)) : evidence;

        (Measurement Measurement, double Bound) Read(TimeSample sample) =>
            (times.Read(sample, measure.Level(sample.N), measure.Chance is null ? Risk : 50 * Risk), Bound(times.ProblemAt(sample.N)));

        static string Tell(Measurement one) => one.IsMeasured ? $"from {Figure.Of(one.Estimate.Low, 4)} to {Figure.Of(one.Estimate.High, 4)}"
            : one.IsInfinite ? "infinite"
            : $"over {Figure.Of(one.Estimate.Low, 4)}";
    }

    private double Bound(Problem problem) => subject.Value(bound.Formula, problem);

    /// <summary>A run counts as one interaction at the least, so that much is forgiven.</summary>
    private bool Breaks(Measurement one, double limit) =>
        (bound.IsUpper && one.Estimate.Low > limit + (1 / measure.Unit(one.N))) || (bound.IsLower && one.Estimate.High < limit * (1 - 1e-12));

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
            return new(Verdict.Refuted, SmallChains.Method, finding, scope);
        }

        var nearest = chances.MinBy(one => Math.Abs(one.Value - Level(one)))!;
        var wrong = nearest.Value + (isUpper ? 1e-5 : -1e-5);
        var holds = $"For n = {Wording.Ranges(chances.Select(one => one.N), 12)}, the {measure.Name} is {bound}. "
            + $"At n = {nearest.N}, a run is done {when} with probability {Figure.Of(nearest.Value, 6)}.";
        return new Evidence(Verdict.Holds, SmallChains.Method, holds, scope)
            .WithControl($"the probability {Figure.Of(wrong, 6)} at n = {nearest.N}.", Fails(nearest, wrong));

        double Limit(Problem problem) => SizeFormula.Snapped(Bound(problem) * measure.Unit(problem.LongN));

        double Level(ExactValue one) => measure.Level(one.N)!.Value;

        bool Fails(ExactValue one, double level) => isUpper ? one.High < level - Rounding : one.Low > level + Rounding;
    }
}
