using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Ssle.Plots;

/// <summary>Places values on one axis. A logarithmic axis that must show 0 puts it a little below its least power of ten.</summary>
internal sealed class Scale
{
    /// <summary>A narrower range has too few round numbers for a logarithmic axis, and no need of one.</summary>
    private const double LeastSpread = 4;

    private readonly bool logarithmic;
    private readonly double[] values;
    private readonly double zero;

    public Scale(bool logarithmic, IEnumerable<double> shown)
    {
        values = [.. shown.Where(double.IsFinite).Distinct().Order().DefaultIfEmpty(1)];
        this.logarithmic = logarithmic && values[^1] >= LeastSpread * Math.Max(values[0], 0) && values[^1] > 0;
        var least = Math.Min(values.FirstOrDefault(value => value > 0, 1), 1);
        zero = Math.Floor(Math.Log10(least)) - Math.Max(0.3, Math.Log10(Math.Max(values[^1], least) / least) / 6);
    }

    public (double Low, double High) Limits
    {
        get
        {
            var (low, high) = (Place(values[0]), Place(values[^1]));
            var margin = high > low ? (high - low) * 0.05 : 0.5;

            // Less room below 0, or the axis would label a negative time.
            return (low - (low == 0 && !logarithmic ? margin / 3 : margin), high + margin);
        }
    }

    public double Place(double value) => !logarithmic ? value : value > 0 ? Math.Log10(value) : zero;

    /// <summary>A linear axis for measured amounts starts at 0, so that heights compare truly.</summary>
    public Scale FromZero() => logarithmic ? this : new(false, values.Append(0));

    public ITickGenerator Ticks()
    {
        var wholeNumbers = values.All(double.IsInteger);
        if (!logarithmic)
            return new NumericAutomatic { LabelFormatter = Label, IntegerTicksOnly = wholeNumbers };

        // A few sizes, such as 16, 64 and 256, are their own best ticks.
        var ticks = new NumericManual();
        var (low, high) = Limits;
        if (wholeNumbers && values[0] > 0 && values.Length <= 10
            && values.Zip(values.Skip(1)).All(pair => Place(pair.Second) - Place(pair.First) > (high - low) / 12))
        {
            Array.ForEach(values, value => ticks.AddMajor(Place(value), Label(value)));
            return ticks;
        }

        if (values[0] <= 0)
            ticks.AddMajor(zero, "0");
        var stride = (int)Math.Ceiling((high - low) / 8);
        for (var power = (int)(values[0] <= 0 ? Math.Ceiling(zero) : Math.Floor(low)); power <= high; power++)
        {
            for (var digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                var value = digit * Math.Pow(10, power);
                if (power % stride == 0 && (digit == 1 || high - low < 0.8 || (high - low < 2.5 && digit is 2 or 5)))
                    ticks.AddMajor(Place(value), Label(value));
                else
                    ticks.AddMinor(Place(value));
            }
        }

        return ticks;
    }

    private static string Label(double value) =>
        (value + 0.0).ToString(Math.Abs(value) is >= 1e9 or (< 1e-4 and > 1e-300) ? "0.##e0" : "#,0.######", CultureInfo.InvariantCulture);
}
