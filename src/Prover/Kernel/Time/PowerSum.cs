using System.Numerics;
using Ssle.Explorer;

namespace Ssle.Prover;

/// <summary>A function of n ≥ 2: a sum of terms c·n^a·ln(n)^b, each with a positive rational c.</summary>
internal sealed class PowerSum
{
    public static readonly PowerSum Zero = new([]);

    /// <summary>A coefficient is shown with as many digits as this number has.</summary>
    private const int Shown = 1000;

    /// <summary>The fastest growing comes first.</summary>
    private readonly (TimeOrder Order, Fraction Factor)[] terms;

    private PowerSum(IEnumerable<(TimeOrder Order, Fraction Factor)> terms) => this.terms =
    [
        .. from term in terms
           where !term.Factor.Numerator.IsZero
           group term.Factor by term.Order into same
           orderby same.Key.Power descending, same.Key.Logs descending
           select (same.Key, same.Aggregate((first, second) => first + second)),
    ];

    public TimeOrder Order => terms is [var first, ..] ? first.Order : default;

    public static PowerSum Term(Fraction factor, double power, int logs = 0) =>
        factor.Numerator.Sign >= 0 && factor.Denominator.Sign > 0
            ? new([(new(power, logs), factor.InLowestTerms())])
            : throw new ArgumentOutOfRangeException(nameof(factor));

    public static PowerSum operator +(PowerSum first, PowerSum second) => new([.. first.terms, .. second.terms]);

    public static PowerSum operator *(PowerSum first, PowerSum second) => new(
        from a in first.terms
        from b in second.terms
        select (new TimeOrder(a.Order.Power + b.Order.Power, a.Order.Logs + b.Order.Logs), a.Factor * b.Factor));

    /// <summary>A sum that is at least each of the two, at every n ≥ 2.</summary>
    public static PowerSum Max(PowerSum first, PowerSum second) =>
        first.IsBelowFirstTermOf(second) ? second
        : second.IsBelowFirstTermOf(first) ? first
        : new(first.terms.Concat(second.terms).GroupBy(term => term.Order, (order, same) => (order, same.Max(term => term.Factor))));

    public double At(double n) => terms.Sum(term => At(term, n));

    /// <summary>With each coefficient rounded up to a short decimal.</summary>
    public PowerSum RoundedUp() => new(terms.Select(term => (term.Order, Decimal(term.Factor).Value)));

    /// <summary>The formula of <see cref="RoundedUp"/>, such as "1.5*n^2*ln(n) + n".</summary>
    public override string ToString() => terms is [] ? "0" : string.Join(" + ", terms.Select(term =>
        (Decimal(term.Factor).Text, term.Order.Factors("*", term.Order.Logs == 1 ? "ln(n)" : $"ln(n)^{term.Order.Logs}")) switch
        {
            (var factor, "") => factor,
            ("1", var powers) => powers,
            var (factor, powers) => $"{factor}*{powers}",
        }));

    private static double At((TimeOrder Order, Fraction Factor) term, double n) =>
        term.Factor.ToRational().ToDouble() * Math.Pow(n, term.Order.Power) * Math.Pow(Math.Log(n), term.Order.Logs);

    private static (Fraction Value, string Text) Decimal(Fraction exact)
    {
        var places = 0;
        while (exact.Numerator * BigInteger.Pow(10, places) < Shown * exact.Denominator)
            places++;
        var scale = BigInteger.Pow(10, places);
        var units = ((exact.Numerator * scale) + exact.Denominator - 1) / exact.Denominator;
        var digits = $"{units}".PadLeft(places + 1, '0');
        return ((Fraction)units / scale, $"{digits[..^places]}.{digits[^places..]}".TrimEnd('0').TrimEnd('.'));
    }

    /// <summary>Where no exponent is larger than that term's, the ratio to it never grows, so n = 2 decides. The margin covers rounding.</summary>
    private bool IsBelowFirstTermOf(PowerSum other) =>
        other.terms is [var first, ..]
        && terms.All(term => term.Order.Power <= first.Order.Power && term.Order.Logs <= first.Order.Logs)
        && At(2) * (1 + 1e-9) < At(first, 2);
}
