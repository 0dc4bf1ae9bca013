namespace Ssle.Explorer;

/// <summary>Turns a result of floating-point arithmetic on numbers that are never negative into a guaranteed bound.</summary>
internal static class Rounding
{
    /// <summary>The least edge probability that floating point is trusted with, so that underflow stays within <see cref="Underflow"/>.</summary>
    public const double LeastProbability = 1e-25;

    // Twice the unit roundoff: the spare half pays for second-order terms, and for the widening's own rounding.
    private const double Unit = 2.220446049250313e-16;
    private const double Underflow = 1e-285;

    public static double Down(double value, double roundings) =>
        roundings * Unit > 0.1 ? 0 : Math.Max(0, (Math.Min(value, double.MaxValue) * (1 - (roundings * Unit))) - Underflow);

    public static double Up(double value, double roundings) =>
        roundings * Unit > 0.1 ? double.PositiveInfinity : (value * (1 + (roundings * Unit))) + Underflow;

    /// <summary>The distinct edge probabilities of a graph, each rounded once.</summary>
    public static double[] Probabilities(StateGraph graph) =>
    [
        .. graph.Weights.Values.Select(weight => Fraction.Of(weight, graph.Denominator).ToRational().ToDouble())
            .Select(probability => probability >= LeastProbability
                ? probability
                : throw new SearchStoppedException("a step is too unlikely for floating point; exact arithmetic can take it")),
    ];
}
