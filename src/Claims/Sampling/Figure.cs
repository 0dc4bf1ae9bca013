using Ssle.Formats;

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

    public static ChartSeries Ratios(string name, IEnumerable<Measurement> measurements, Func<long, double> bound) => new(
        name,
        [
            .. from one in measurements
               let unit = bound(one.N)
               where one.IsMeasured && double.IsNormal(one.Estimate.Low / unit) && unit > 0
               select new ChartPoint(one.N, one.Estimate.Value / unit, one.Estimate.Low / unit, one.Estimate.High / unit),
        ]);
}
