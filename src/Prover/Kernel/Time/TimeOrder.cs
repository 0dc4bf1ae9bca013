using System.Globalization;

namespace Ssle.Prover;

/// <summary>An order of growth: n to the <paramref name="Power"/>, times log n to the <paramref name="Logs"/>.</summary>
public readonly record struct TimeOrder(double Power, int Logs)
{
    /// <summary>Whether this is O(<paramref name="other"/>).</summary>
    public bool IsAtMost(TimeOrder other) => Power < other.Power || (Power == other.Power && Logs <= other.Logs);

    /// <summary>Such as "n", "n log^2 n" or "n^2 log n". A constant is "1".</summary>
    public override string ToString() => Factors(" ", Logs == 1 ? "log n" : $"log^{Logs} n") is [_, ..] text ? text : "1";

    /// <summary>The powers of n and of the logarithm that are not 0, joined.</summary>
    internal string Factors(string separator, string logarithm) => string.Join(separator, (string[])
    [
        .. Power == 0 ? [] : (string[])[Power == 1 ? "n" : $"n^{Power.ToString(CultureInfo.InvariantCulture)}"],
        .. Logs == 0 ? [] : (string[])[logarithm],
    ]);
}
