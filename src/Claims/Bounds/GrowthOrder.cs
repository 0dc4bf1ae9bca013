using System.Globalization;

namespace Ssle.Claims;

/// <summary>The order n^Power · log^Logs n · (log log n)^LogLogs.</summary>
internal readonly record struct GrowthOrder(double Power, double Logs = 0, double LogLogs = 0)
{
    private const double Rounding = 1e-9;

    public static GrowthOrder operator *(GrowthOrder a, GrowthOrder b) => new(a.Power + b.Power, a.Logs + b.Logs, a.LogLogs + b.LogLogs);

    public GrowthOrder To(double exponent) => new(Power * exponent, Logs * exponent, LogLogs * exponent);

    /// <summary>Positive if this one grows faster, and 0 for the same order.</summary>
    public int Against(GrowthOrder other) =>
        Math.Sign(Array.Find([Power - other.Power, Logs - other.Logs, LogLogs - other.LogLogs], gap => Math.Abs(gap) > Rounding));

    public double At(long n) => Math.Pow(n, Power) * Math.Pow(Math.Log2(n), Logs) * Math.Pow(Math.Log2(Math.Log2(n)), LogLogs);

    /// <summary>Such as "n log^2 n" or "n^2/log n".</summary>
    public override string ToString()
    {
        var (above, below) = (Factors(1), Factors(-1));
        return (above.Count == 0 ? "1" : string.Join(' ', above))
            + below switch { [] => "", [var only] => $"/{only}", _ => $"/({string.Join(' ', below)})" };
    }

    private List<string> Factors(int sign) =>
    [
        .. from factor in new (string Head, double Exponent, string Tail)[] { ("n", Power, ""), ("log", Logs, " n"), ("log", LogLogs, " log n") }
           let exponent = Math.Round(sign * factor.Exponent, 3)
           where exponent > 0
           select factor.Head + (exponent == 1 ? "" : $"^{exponent.ToString(CultureInfo.InvariantCulture)}") + factor.Tail,
    ];
}
