using System.Globalization;

namespace Ssle.Formats;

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

    public bool IsLogarithmic => logarithmic;

    public bool IsWhole => values.All(double.IsInteger);

    public double Place(double value) => !logarithmic ? value : value > 0 ? Math.Log10(value) : zero;

    /// <summary>A linear axis for measured amounts starts at 0, so that heights compare truly.</summary>
    public Scale FromZero() => logarithmic ? this : new(false, values.Append(0));

    /// <summary>The places of the ticks, or null on a linear axis.</summary>
    public (List<double> Labelled, List<double> Plain)? LogarithmicTicks()
    {
        if (!logarithmic)
            return null;

        // A few sizes, such as 16, 64 and 256, are their own best ticks.
        var (low, high) = Limits;
        if (IsWhole && values[0] > 0 && values.Length <= 10
            && values.Zip(values.Skip(1)).All(pair => Place(pair.Second) - Place(pair.First) > (high - low) / 12))
            return ([.. values.Select(Place)], []);

        List<double> labelled = values[0] <= 0 ? [zero] : [], plain = [];
        var stride = (int)Math.Ceiling((high - low) / 8);
        for (var power = (int)(values[0] <= 0 ? Math.Ceiling(zero) : Math.Floor(low)); power <= high; power++)
        {
            for (var digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                var place = power + Math.Log10(digit);
                var isRound = power % stride == 0 && (digit == 1 || high - low < 0.8 || (high - low < 2.5 && digit is 2 or 5));
                if (place >= low && place <= high)
                    (isRound ? labelled : plain).Add(place);
            }
        }

        return (labelled, plain);
    }

    /// <summary>The value at a place.</summary>
    public string Label(double place)
    {
        // Twelve digits, so that the way through the logarithm leaves no trace.
        var value = !logarithmic ? place : place == zero ? 0 : Math.Pow(10, place);
        value = double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
        return value.ToString(Math.Abs(value) is >= 1e9 or (< 1e-4 and > 1e-300) ? "0.##e0" : "#,0.######", CultureInfo.InvariantCulture);
    }
}
