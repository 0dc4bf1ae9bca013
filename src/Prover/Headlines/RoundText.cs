using System.Globalization;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Rounds and their bounds in words.</summary>
internal static class RoundText
{
    public static string Of(RoundTime time)
    {
        var who = time.Sides is [var initiators, var responders]
            ? $"{Counted(initiators, "initiator")} and {Counted(responders, "responder")}"
            : Counted(time.Sides[0], "ordered pair");
        return $"{(time.Count == Term.Constant(1) ? "It" : $"Round {RoundTime.RoundName} of {Text(time.Count)}")} needs "
            + $"{Counted(time.Rise, "meeting")}, and has at least {who} for that. "
            + $"In all it takes at most {Of(time.Bound.Mean)} interactions in the mean.";
    }

    /// <summary>A sum, with each factor rounded up.</summary>
    public static string Of(PowerSum sum) => string.Join(" + ", sum.Parts.Select(part => (Factor(part.Factor), Powers(part.Order)) switch
    {
        ("1", ['·', .. var powers]) => powers,
        var (factor, powers) => factor + powers,
    }));

    private static string Factor(Fraction exact) =>
        ((decimal)(((100 * exact.Numerator) + exact.Denominator - 1) / exact.Denominator) / 100).ToString(CultureInfo.InvariantCulture);

    private static string Powers(GrowthOrder order) => string.Concat(
        from term in order.Terms
        let exponent = order.ExponentOf(term)
        let text = Power(term, exponent)
        orderby exponent < 0, term != GivenNumbers.N, term.Op, text
        select text);

    private static string Power(Term term, double exponent) =>
        (exponent > 0 ? "·" : "/")
        + term.Op switch { Op.Lg => $"ln({Text(term.A)})", Op.Variable => Text(term), _ => $"({Text(term)})" }
        + Math.Abs(exponent) switch { 1 => "", 2 => "²", var other => $"^{other}" };

    private static string Counted(Term number, string thing) => number == Term.Constant(1) ? $"1 {thing}" : $"{Text(number)} {thing}s";

    private static string Text(Term term) => TermText.Of(term) ?? "…";
}
