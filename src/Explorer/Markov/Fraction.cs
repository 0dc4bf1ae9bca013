using System.Numerics;
using PeterO.Numbers;

namespace Ssle.Explorer;

/// <summary>
/// A rational of at least 0, always in lowest terms. With <see cref="ERational"/> and its <c>ToLowestTerms</c>, solving
/// a component of 150 configurations took over 200 times as long.
/// </summary>
internal readonly record struct Fraction
{
    private Fraction(BigInteger numerator, BigInteger denominator) => (Numerator, Denominator) = (numerator, denominator);

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public static implicit operator Fraction(BigInteger whole) => new(whole, 1);

    public static implicit operator Fraction(int whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b)
    {
        if (a.Numerator.IsZero || b.Numerator.IsZero)
            return a.Numerator.IsZero ? b : a;
        var shared = BigInteger.GreatestCommonDivisor(a.Denominator, b.Denominator);
        var restOfA = a.Denominator / shared;
        var sum = (a.Numerator * (b.Denominator / shared)) + (b.Numerator * restOfA);
        var common = BigInteger.GreatestCommonDivisor(sum, shared);
        return new(sum / common, restOfA * (b.Denominator / common));
    }

    public static Fraction operator *(Fraction a, Fraction b)
    {
        BigInteger first = BigInteger.GreatestCommonDivisor(a.Numerator, b.Denominator),
            second = BigInteger.GreatestCommonDivisor(b.Numerator, a.Denominator);
        return new(a.Numerator / first * (b.Numerator / second), a.Denominator / second * (b.Denominator / first));
    }

    public static Fraction operator /(Fraction a, Fraction b) =>
        b.Numerator.IsZero ? throw new DivideByZeroException() : a * new Fraction(b.Denominator, b.Numerator);

    public static Fraction Of(BigInteger numerator, BigInteger denominator) => (Fraction)numerator / denominator;

    /// <summary>For correctly rounded conversion to a double or a decimal.</summary>
    public ERational ToRational() => ERational.Create(Convert(Numerator), Convert(Denominator));

    public int CompareTo(Fraction other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    private static EInteger Convert(BigInteger whole) => EInteger.FromBytes(whole.ToByteArray(), littleEndian: true);
}
