using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Measured numbers, for a sentence or a chart.</summary>
internal static class Figure
{
    /// <summary>Three digits, or as many as it is told, with no exponent between 0.001 and a billion.</summary>
    public static string Of(double value, int digits = 3) =>
        double.IsInfinity(value) ? "infinite"
        : value == 0 ? "0"
        : Math.Abs(value) is < 1e-3 or >= 1e9 ? value.ToString($"0.{new string('#', digits - 1)}e0", null)
        : Math.Round(value, Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15)).ToString("#,0.###############", null);

    /// <summary>A large size that is just past a power of two is told by that.</summary>
    public static string Size(long n) => n > Limits.MostAgents && long.Log2(n) is var bits && n - (1L << (int)bits) is < 1000 and var more
        ? $"2^{bits}{(more == 0 ? "" : $" + {more}")}"
        : $"{n:N0}";

    /// <summary>Some sizes in a few words, such as "n = 2..8" if none is left out, and "n = 4 to 1,048,576" otherwise.</summary>
    public static string Sizes(IEnumerable<long> sizes, string name = Expr.SizeName) => sizes.Distinct().Order().ToList() switch
    {
        [] => "none",
        [var least, _, .., var most] all when most - least >= all.Count && all.Count > 3 => $"{name} = {Size(least)} to {Size(most)}",
        var all => $"{name} = {(all[^1] < 1000 ? Wording.Ranges(all) : Wording.Listed(all.ConvertAll(Size)))}",
    };

    /// <summary>The chart of a quantity's ratio to its bound, or null if that has no curve.</summary>
    public static Chart? AgainstItsBound(string quantity, StatedBound bound, IEnumerable<Measurement> measurements, Func<long, double> boundAt) =>
        Ratios($"over {bound.Text}", measurements, boundAt) is [{ Points.Count: > 1 }, ..] series
            ? new($"The {quantity} against its bound", Expr.SizeName, "ratio", series, LogX: true)
            : null;

    /// <summary>
    /// A quantity over a bound. The curve joins only the last sizes in a row at which it was measured. Where it is infinite, or only
    /// known to be at least so large, an arrow points up.
    /// </summary>
    public static List<ChartSeries> Ratios(string name, IEnumerable<Measurement> measurements, Func<long, double> bound)
    {
        var all = measurements.Where(one => bound(one.N) > 0 && (one.IsInfinite || double.IsNormal(one.Estimate.Low / bound(one.N)))).ToList();
        var joined = Enumerable.Reverse(all).SkipWhile(one => !one.IsMeasured).TakeWhile(one => one.IsMeasured).Reverse().ToList();
        var top = all.Where(one => !one.IsInfinite).Max(one => (double?)Point(one).Y) ?? 1;
        ChartSeries[] others =
        [
            new("at smaller sizes", [.. all.Where(one => one.IsMeasured).Except(joined).Select(Point)]) { IsScattered = true },
            new("at least", [.. all.Where(one => !one.IsMeasured && !one.IsInfinite).Select(Point)]) { IsScattered = true },
            new("missed: too many runs never end",
                [.. all.Where(one => one.IsInfinite).Select(one => new ChartPoint(one.N, top, top, one.Estimate.High))])
            {
                IsScattered = true,
            },
        ];
        return [new(name, joined.ConvertAll(Point)), .. others.Where(series => series.Points.Count > 0)];

        ChartPoint Point(Measurement one) => (one.Estimate, bound(one.N)) is var ((value, low, high), unit)
            ? new(one.N, (one.IsMeasured ? value : low) / unit, low / unit, high / unit)
            : default;
    }
}
