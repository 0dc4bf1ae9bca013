using System.Globalization;

namespace Ssle.Prover;

/// <summary>Rounds and their bounds in words.</summary>
internal static class RoundText
{
    public static string Of(TimedLink link)
    {
        var time = link.Time;
        var who = time.Sides is [var initiators, var responders]
            ? $"{Counted(initiators, "initiator")} and {Counted(responders, "responder")}"
            : Counted(time.Sides[0], "ordered pair");
        return $"{link.Description} {(time.Count == Term.Constant(1) ? "It" : $"Round {RoundTime.RoundName} of {Text(time.Count)}")} needs "
            + $"{Counted(time.Rise, "meeting")}, and has at least {who} for that. In all it takes at most {Of(time.Mean)} interactions in the mean.";
    }

    /// <summary>A sum, with each factor rounded up.</summary>
    public static string Of(IEnumerable<Monomial> sum) =>
        string.Join(" + ", sum.GroupBy(Powers, (powers, same) => Factor(same) is "1" && powers is ['·', .. var rest] ? rest : Factor(same) + powers));

    private static string Factor(IEnumerable<Monomial> same)
    {
        var exact = same.Select(part => part.Factor).Aggregate((first, second) => first + second);
        var hundredths = ((100 * exact.Numerator) + exact.Denominator - 1) / exact.Denominator;
        return ((decimal)hundredths / 100).ToString(CultureInfo.InvariantCulture);
    }

    private static string Powers(Monomial part) => string.Concat(
        part.Powers.OrderBy(power => (power.Value < 0, power.Key != GivenNumbers.N, power.Key.Op))
            .ThenBy(Power, StringComparer.Ordinal).Select(Power));

    private static string Power(KeyValuePair<Term, int> power) =>
        (power.Value > 0 ? "·" : "/")
        + power.Key.Op switch { Op.Lg => $"ln({Text(power.Key.A)})", Op.Variable => Text(power.Key), _ => $"({Text(power.Key)})" }
        + Math.Abs(power.Value) switch { 1 => "", 2 => "²", var exponent => $"^{exponent}" };

    private static string Counted(Term number, string thing) => number == Term.Constant(1) ? $"1 {thing}" : $"{Text(number)} {thing}s";

    private static string Text(Term term) => TermText.Of(term) ?? "…";
}
