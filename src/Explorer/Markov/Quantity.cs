using System.Globalization;
using PeterO.Numbers;

namespace Ssle.Explorer;

/// <summary>A number that is guaranteed to lie from <paramref name="Low"/> to <paramref name="High"/>, rounding included.</summary>
public sealed record Quantity(double Low, double High)
{
    /// <summary>How near the bounds must be, relative to the value, for an answer to count as found.</summary>
    internal const double Tolerance = 1e-6;

    /// <summary>The best estimate.</summary>
    public double Value { get; private init; } = Low == High ? Low : (Low / 2) + (High / 2);

    /// <summary>The number itself in lowest terms, such as "9527/192", if exact arithmetic was asked for.</summary>
    public string? Exact =>
        Rational is not { } exact ? null
        : exact.Denominator.Equals(EInteger.One) ? $"{exact.Numerator}"
        : $"{exact.Numerator}/{exact.Denominator}";

    internal ERational? Rational { get; private init; }

    internal bool IsTight => Rational is not null || High - Low <= Tolerance * Low || High < 1e-250;

    /// <summary>The value to as many digits as the bounds allow, up to 12.</summary>
    public override string ToString()
    {
        if (Rational is { } exact && !double.IsNormal(Value) && !exact.IsZero)
            return exact.ToEDecimal(EContext.ForPrecision(12)).ToString();
        if (!IsTight || (Low == 0 && High > 0))
            return FormattableString.Invariant($"between {Low * (1 - 1e-5):G6} and {High * (1 + 1e-5):G6}");
        var digits = High == Low ? 12 : (int)Math.Clamp(-Math.Log10((High - Low) / High), 1, 12);
        return Value.ToString($"G{digits}", CultureInfo.InvariantCulture);
    }

    internal static Quantity Of(Fraction fraction)
    {
        var exact = fraction.ToRational();
        var nearest = exact.ToDouble();
        var isRepresentable = double.IsFinite(nearest) && ERational.FromDouble(nearest).CompareToValue(exact) == 0;
        return new(isRepresentable ? nearest : Math.BitDecrement(nearest), isRepresentable ? nearest : Math.BitIncrement(nearest))
        {
            Value = nearest,
            Rational = exact,
        };
    }
}
