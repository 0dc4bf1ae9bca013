using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>A time at several sizes, and the bound that it should follow. A trial that is given up has no time.</summary>
public sealed record Curve(
    string Name, IReadOnlyList<int> Sizes, Func<int, Func<TrialContext, double?>> TrialAt, string BoundName, Func<int, double> Bound);

/// <summary>
/// The hypothesis that a mean grows no faster than a bound: on each curve, mean / bound never exceeds its value at the smallest
/// size by more than a tolerance. So the hidden constant is measured, not chosen. Samples grow as those of a rate test do.
/// </summary>
public sealed record GrowthTest(string Quantity, IReadOnlyList<Curve> Curves, Curve Control, string Scope)
{
    private const double Tolerance = 1.25;
    private static readonly int[] Looks = [16, 32, 64, 128, 256, 512, 1024, 2048];

    // A control that differs from a curve only in its bound has that curve's name, and shares its samples.
    private readonly Dictionary<(string, int), List<double?>> samples = [];

    /// <summary>What the sizes measure.</summary>
    public string SizeName { get; init; } = "n";

    private double Risk => Sampler.ErrorRate / (Curves.Append(Control).Sum(curve => curve.Sizes.Count) * Looks.Length);

    /// <summary>Samples until the hypothesis and its control are decided, or the largest sample is reached.</summary>
    public Evidence Run(CheckContext context)
    {
        Growth[] all = [.. Curves.SelectMany(curve => curve.Sizes.Skip(1).Select(size => Compare(context, curve, size)))];
        var worst = all.MinBy(growth => (growth.Verdict != Verdict.Contradicted, growth.Verdict == Verdict.Supported, -growth.Factor))!;
        var control = Compare(context, Control, Control.Sizes[^1]);
        var hypothesis = $"the mean {Quantity} grows no faster than {worst.Curve.BoundName}, within a factor of {Tolerance}";
        var finding = worst.Verdict switch
        {
            Verdict.Supported => $"In every case, {hypothesis}. At most, {Tell(worst)}.",
            Verdict.Contradicted => $"The samples contradict the hypothesis that {hypothesis}: {Tell(worst)}.",
            _ => $"The samples cannot tell whether {hypothesis}: {Tell(worst)}.",
        };
        var scope = $"{SizeName} = {Wording.Listed(Curves.SelectMany(curve => curve.Sizes))}; {Scope}; "
            + $"{string.Join("; ", Curves.Select(curve => curve.Name))}; "
            + $"{samples.Values.Sum(sample => sample.Count):N0} trials; error rate {Sampler.ErrorRate}";
        return new Evidence(worst.Verdict, "sampling", finding, scope) { Chart = Chart() }
            .WithControl($"against {Control.BoundName}, {Tell(control)}.", control.Verdict == Verdict.Contradicted);
    }

    private Growth Compare(CheckContext context, Curve curve, int size)
    {
        Growth? growth = null;
        foreach (var look in Looks.TakeWhile(_ => growth is null or { Verdict: Verdict.Inconclusive, Factor: not double.NaN }))
        {
            // Trials at the smallest size are cheap, so it gets all of them.
            var (first, later) = (Measure(context, curve, curve.Sizes[0], Looks[^1]), Measure(context, curve, size, look));
            var verdict = later.High <= Tolerance * first.Low ? Verdict.Supported
                : later.Low > Tolerance * first.High ? Verdict.Contradicted
                : Verdict.Inconclusive;
            growth = new(curve, size, first.Value, later.Value, verdict);
        }

        return growth!;
    }

    private Estimate Measure(CheckContext context, Curve curve, int size, int trials)
    {
        samples.TryAdd((curve.Name, size), []);
        var (sample, trial) = (samples[(curve.Name, size)], curve.TrialAt(size));

        // One trial that is given up leaves no mean, and such trials are the slowest. So the sample grows by doubling.
        while (sample.Count < trials && !sample.Contains(null))
            context.Extend(sample, Math.Clamp(2 * sample.Count, 4, trials), $"{Quantity} {curve.Name} {size}", trial);
        return Ratio(curve, size, curve.Bound(size));
    }

    private Estimate Ratio(Curve curve, int size, double bound) =>
        samples[(curve.Name, size)] is var times && times.Contains(null)
            ? new(double.NaN, double.NaN, double.NaN)
            : Statistics.Mean([.. times.Select(time => time!.Value / bound)], 1 - Risk);

    private string Tell(Growth growth) =>
        double.IsNaN(growth.Factor)
            ? $"a trial was given up, so there is no mean ({growth.Curve.Name}, {SizeName} = {growth.Curve.Sizes[0]} or {growth.Size})"
            : $"their ratio goes from {growth.First:G3} at {SizeName} = {growth.Curve.Sizes[0]} "
                + $"to {growth.Later:G3} at {growth.Size} ({growth.Curve.Name})";

    private Chart Chart() =>
        new(
            $"The mean {Quantity} against its bound",
            SizeName,
            $"mean / ({Curves[0].BoundName})",
            [.. Curves.Append(Control).DistinctBy(curve => curve.Name).Select(curve => new ChartSeries(
                Curves.Contains(curve) ? curve.Name : $"control: {curve.Name}",
                [
                    .. from size in curve.Sizes
                       where samples.ContainsKey((curve.Name, size))
                       let ratio = Ratio(curve, size, curve.Bound(size))
                       select new ChartPoint(size, ratio.Value, ratio.Low, ratio.High),
                ]))],
            LogX: true);

    private sealed record Growth(Curve Curve, int Size, double First, double Later, Verdict Verdict)
    {
        public double Factor => Later / First;
    }
}
