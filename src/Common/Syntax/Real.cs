using System.Globalization;
using System.Numerics;

namespace Ssle.Model;

/// <summary>The value of a formula: an exact fraction in lowest terms, or a double once a root or a logarithm has left the fractions.</summary>
internal readonly record struct Real : IComparable<Real>
{
    /// <summary>So near to a whole number, a double is taken for it: log_10 1000 must not round down to 2.</summary>
    private const double Rounding = 4e-15;
    private const int MostBits = 4096;
    private const long MostWholeDouble = 1L << 53;

    private readonly double rough;

    private Real(BigInteger numerator, BigInteger denominator) => (Numerator, Denominator) = (numerator, denominator);

    private Real(double value) => rough = value;

    public BigInteger Numerator { get; }

    /// <summary>Positive; 0 if the value is not exact.</summary>
    public BigInteger Denominator { get; }

    public bool IsExact => !Denominator.IsZero;

    public bool IsFinite => IsExact || double.IsFinite(rough);

    public int Sign => IsExact ? Numerator.Sign : rough.CompareTo(0);

    /// <summary>The value, if it is a whole number that fits.</summary>
    public long? Whole =>
        IsExact ? (Denominator.IsOne && Numerator.GetBitLength() < 64 ? (long)Numerator : null)
        : Snapped(rough) is var near && double.IsInteger(near) && Math.Abs(near) < MostWholeDouble ? (long)near : null;

    public static implicit operator Real(long whole) => new(whole, BigInteger.One);

    public static Real operator -(Real a) => a.IsExact ? new(-a.Numerator, a.Denominator) : new Real(-a.rough);

    public static Real operator +(Real a, Real b) => a.IsExact && b.IsExact
        ? Of((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator)
        : new(a.ToDouble() + b.ToDouble());

    public static Real operator -(Real a, Real b) => a + -b;

    public static Real operator *(Real a, Real b) =>
        a.IsExact && b.IsExact ? Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator) : new(a.ToDouble() * b.ToDouble());

    public static Real operator /(Real a, Real b) =>
        a.IsExact && b.IsExact && b.Sign != 0 ? Of(a.Numerator * b.Denominator, a.Denominator * b.Numerator) : new(a.ToDouble() / b.ToDouble());

    public static bool operator <(Real a, Real b) => a.CompareTo(b) < 0;

    public static bool operator >(Real a, Real b) => a.CompareTo(b) > 0;

    public static bool operator <=(Real a, Real b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Real a, Real b) => a.CompareTo(b) >= 0;

    public static Real Of(BigInteger numerator, BigInteger denominator)
    {
        var common = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        var exact = common.IsOne ? new Real(numerator, denominator) : new(numerator / common, denominator / common);
        return exact.Bits <= MostBits ? exact : new(exact.ToDouble());
    }

    /// <summary>Exact only for a small whole number.</summary>
    public static Real About(double value) => double.IsInteger(value) && Math.Abs(value) < MostWholeDouble ? (long)value : new Real(value);

    public static double Snapped(double value) => Math.Abs(value - Math.Round(value)) <= Rounding * Math.Abs(value) ? Math.Round(value) : value;

    private long Bits => Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength());

    public double ToDouble() =>
        !IsExact ? rough
        : Bits < 1000 ? (double)Numerator / (double)Denominator
        : Sign * Math.Exp(BigInteger.Log(BigInteger.Abs(Numerator)) - BigInteger.Log(Denominator));

    public Real Floor() =>
        !IsExact ? About(Math.Floor(Snapped(rough)))
        : new((Sign < 0 ? Numerator - Denominator + 1 : Numerator) / Denominator, BigInteger.One);

    /// <summary>Exact for a whole exponent, and for a whole number's root that is whole.</summary>
    public Real Power(Real exponent)
    {
        if (IsExact && exponent.IsExact && exponent.Bits < 16 && BigInteger.Abs(exponent.Numerator) * (Bits - 1) <= MostBits)
        {
            var (times, degree) = ((int)BigInteger.Abs(exponent.Numerator), (int)exponent.Denominator);
            var root = degree == 1 ? this : About(Math.Round(Math.Pow(ToDouble(), 1.0 / degree)));
            if (degree == 1 || (root.IsExact && Denominator.IsOne && BigInteger.Pow(root.Numerator, degree) == Numerator))
            {
                var power = Of(BigInteger.Pow(root.Numerator, times), BigInteger.Pow(root.Denominator, times));
                return exponent.Sign < 0 ? 1 / power : power;
            }
        }

        return new(Math.Pow(ToDouble(), exponent.ToDouble()));
    }

    public Real Ln() => this == 1 ? 0 : new Real(Math.Log(ToDouble()));

    public Real Lg() => IsExact && Numerator.IsPowerOfTwo && Denominator.IsPowerOfTwo
        ? (long)(BigInteger.Log2(Numerator) - BigInteger.Log2(Denominator))
        : new Real(Math.Log2(ToDouble()));

    /// <summary>1 + 1/2 + … + 1/x, and between whole numbers the smooth curve through these.</summary>
    public Real Harmonic()
    {
        var (x, passed) = (ToDouble(), 0.0);
        if (!(x > 0))
            return x == 0 ? 0 : new Real(double.NaN);
        while (x < 32)
            passed += 1 / ++x;
        var inverse = 1 / (x * x);
        var tail = inverse * ((1.0 / 12) - (inverse * ((1.0 / 120) - (inverse * ((1.0 / 252) - (inverse / 240))))));
        return new(Math.Log(x) + 0.5772156649015329 + (0.5 / x) - tail - passed);
    }

    /// <summary>Doubles that differ only by rounding count as equal.</summary>
    public int CompareTo(Real other)
    {
        if (IsExact && other.IsExact)
            return (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
        var (a, b) = (ToDouble(), other.ToDouble());
        return Math.Abs(a - b) <= Rounding * Math.Min(Math.Abs(a), Math.Abs(b)) ? 0 : a.CompareTo(b);
    }

    public override string ToString() =>
        !IsExact ? Snapped(rough).ToString(CultureInfo.InvariantCulture)
        : Denominator.IsOne ? Numerator.ToString(CultureInfo.InvariantCulture)
        : FormattableString.Invariant($"{Numerator}/{Denominator}");
}
