using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>A quantity at one size that is guaranteed to lie from Low to High.</summary>
internal sealed record ExactValue(Problem Problem, double Low, double High)
{
    /// <summary>What evaluating a formula in floating point may lose.</summary>
    private const double Rounding = 1e-13;

    public long N => Problem.LongN;

    public double Value => Low == High ? Low : (Low / 2) + (High / 2);

    /// <summary>The value does not only pass the range of a double.</summary>
    public bool IsInfinite => double.IsInfinity(Low);

    /// <summary>A start with this value, if there are several.</summary>
    public StartShape? Start { get; init; }

    /// <summary>The slowest starts among those with the same states.</summary>
    public IReadOnlyList<StartShape> OtherStarts { get; init; } = [];

    /// <summary>Where a run from the worst start spends its time, by the kind of configuration.</summary>
    public Dictionary<string, Stay> Stays { get; init; } = [];

    /// <summary>The chance that such a run never ends.</summary>
    public Estimate? Failure { get; init; }

    /// <summary>Whether the sizes around it were solved too.</summary>
    public bool IsInARow { get; init; }

    /// <summary>If the time is infinite, a run from which the goal is out of reach.</summary>
    public Counterexample? Trap { get; init; }

    /// <summary>No time is shorter than one interaction, as far as growth goes.</summary>
    public double Least { get; init; } = 1;

    public Measurement Measurement(double unit = 1) =>
        new(N, new(Math.Max(Value, Least) / unit, Math.Max(Low, Least) / unit, Math.Max(High, Least) / unit));

    public static GrowthJudgement Growth(string quantity, List<ExactValue> values, ClaimSubject subject,
        StatedBound bound, Func<long, double> unit) =>
        new(quantity, values.ConvertAll(one => one.Measurement(unit(one.N))), bound.Sides, bound.Text, n =>
            subject.Value(bound.Formula, values.Find(one => one.N == n)!.Problem));

    /// <summary>Holds each value against a bound that has its constant. Sizes at which the formula has no value are left out.</summary>
    public static Evidence Compare(string quantity, List<ExactValue> values, ClaimSubject subject, StatedBound bound, string method, string scope)
    {
        var all = values.Select(one => (Exact: one, Bound: subject.Value(bound.Formula, one.Problem)))
            .Where(one => !double.IsNaN(one.Bound)).ToList();
        if (all.Count == 0)
            return new(Verdict.Inconclusive, method, $"The {quantity} could be computed at no size.", scope);
        var chart = Figure.AgainstItsBound(
            quantity, bound, all.Select(one => one.Exact.Measurement()), n => all.Find(one => one.Exact.N == n).Bound);
        if (all.FindAll(one => one.Exact.Breaks(bound.Sides, one.Bound)) is [var (first, limit), ..] failing)
        {
            var from = all.Find(one => one.Exact.N > failing[^1].Exact.N).Exact is { } next && failing[^1].Exact.N < all[^1].Exact.N / 2
                ? $" From n = {next.N} on, it holds at the sizes tried."
                : "";
            var finding = $"At n = {first.N}{(first.Start is null ? "" : $", from {first.Start}")}, the {quantity} is {Figure.Of(first.Value, 9)}, "
                + $"which is not {bound} = {Figure.Of(limit, 9)}.{from}";
            return new(Verdict.Refuted, method, finding, scope)
            {
                Gist = finding,
                Sizes = $"n = {first.N}",
                Counterexample = first.Trap,
                Chart = chart,
            };
        }

        var (nearest, itsBound) = all.MinBy(one => (
            Math.Round(Math.Abs(one.Exact.Value - one.Bound) / (Math.Abs(one.Exact.Value) + Math.Abs(one.Bound) + Rounding), 6), -one.Exact.N));
        var error = all.Where(one => double.IsFinite(one.Exact.High))
            .Max(one => (double?)(one.Exact.High - one.Exact.Low) / Math.Max(Math.Abs(one.Exact.High), 1));
        var sizes = Wording.Ranges(all.Select(one => one.Exact.N), 12);
        Evidence evidence = new(
            Verdict.Holds,
            method,
            $"For n = {sizes}, the {quantity} is {bound}. At n = {nearest.N} it is {Figure.Of(nearest.Value, 9)}, against {Figure.Of(itsBound, 9)}.",
            error > 0 ? $"{scope}; compared to within a relative error of {Figure.Of(Math.Max(error.Value, Rounding), 1)}" : scope)
        { Chart = chart };
        var wrong = nearest.Value + ((bound.IsUpper ? -0.001 : 0.001) * Math.Max(Math.Abs(nearest.Value), 0.001));
        return double.IsNormal(wrong)
            ? evidence.WithControl($"the bound {Figure.Of(wrong, 6)} at n = {nearest.N}.", nearest.Breaks(bound.Sides, wrong))
            : evidence;
    }

    private bool Breaks(BoundSides sides, double bound) =>
        (sides.HasFlag(BoundSides.Above) && Low > bound + (Rounding * Math.Abs(bound)))
        || (sides.HasFlag(BoundSides.Below) && High < bound - (Rounding * Math.Abs(bound)));
}
