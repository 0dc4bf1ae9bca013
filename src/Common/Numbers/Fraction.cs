using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// A rational with a positive denominator. The operators keep lowest terms if their operands have them; PeterO's ERational took over
/// 200 times as long for that.
/// </summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator) : IComparable<Fraction>
{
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
        b.Numerator.IsZero ? throw new DivideByZeroException() : a * new Fraction(b.Numerator.Sign * b.Denominator, BigInteger.Abs(b.Numerator));

    /// <summary>The numerators of some fractions over their least common denominator.</summary>
    public static (BigInteger[] Numerators, BigInteger Denominator) OverOneDenominator(Fraction[] fractions, CancellationToken cancellation)
    {
        BigInteger common = 1;
        foreach (var (_, denominator) in fractions)
        {
            cancellation.ThrowIfCancellationRequested();
            if (denominator != common)
                common *= denominator / BigInteger.GreatestCommonDivisor(common, denominator);
        }

        return (Array.ConvertAll(fractions, Scaled), common);

        BigInteger Scaled(Fraction fraction)
        {
            cancellation.ThrowIfCancellationRequested();
            return fraction.Denominator == common ? fraction.Numerator : common / fraction.Denominator * fraction.Numerator;
        }
    }

    public Fraction InLowestTerms() => (Fraction)Numerator / Denominator;

    /// <summary>It may be off by a few units in the last place.</summary>
    public double ToDouble()
    {
        var shift = (int)(Denominator.GetBitLength() - Numerator.GetBitLength()) + 64;
        return Math.ScaleB((double)(shift >= 0 ? (Numerator << shift) / Denominator : Numerator / (Denominator << -shift)), -shift);
    }

    public int CompareTo(Fraction other) =>
        Denominator == other.Denominator
            ? Numerator.CompareTo(other.Numerator)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
}
