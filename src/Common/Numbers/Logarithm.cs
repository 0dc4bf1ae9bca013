using System.Runtime.CompilerServices;

namespace Ssle.Model;

/// <summary>Logarithms from the four basic operations. Math.Log may differ in its last bit between systems, and a seed must not.</summary>
internal static class Logarithm
{
    private const double OfTwo = 0.6931471805599453;
    private const long BitsOfRootOfHalf = 0x3fe6a09e667f3bcd;
    private const int Tabled = 128;

    private static readonly double[] StirlingErrors = Tabulate();

    /// <summary>For a positive normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double x)
    {
        var bits = BitConverter.DoubleToInt64Bits(x);
        var exponent = (bits - BitsOfRootOfHalf) >> 52;
        var nearOne = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        return (exponent * OfTwo) + OfRatio((nearOne - 1) / (nearOne + 1));
    }

    /// <summary>ln(1 + x), with full precision however small x is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfOnePlus(double x) => Math.Abs(x) < 0.25 ? OfRatio(x / (2 + x)) : Of(1 + x);

    /// <summary>ln((a + d)! / a!) − d·ln(a + ½). A difference of two log-factorials would lose it all at a = 10^15.</summary>
    public static double OfFactorialRatio(long a, long d)
    {
        var (from, to) = (a + 0.5, a + d + 0.5);
        return (to * (2 * d < -a ? Of(to / from) : OfOnePlus(d / from))) - d + StirlingError(a + d) - StirlingError(a);
    }

    /// <summary>ln((1 + s) / (1 − s)) by its series, for |s| up to 0.172.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OfRatio(double s)
    {
        var z = s * s;
        var w = z * z;
        var odd = (2.0 / 3) + (w * ((2.0 / 7) + (w * ((2.0 / 11) + (w * ((2.0 / 15) + (w * (2.0 / 19))))))));
        var even = 2 + (w * ((2.0 / 5) + (w * ((2.0 / 9) + (w * ((2.0 / 13) + (w * (2.0 / 17))))))));
        return s * (even + (z * odd));
    }

    /// <summary>ln a! − (y·ln y − y + ½·ln 2π), where y = a + ½.</summary>
    private static double StirlingError(long a)
    {
        var inverse = 1 / (a + 0.5);
        return a < Tabled ? StirlingErrors[a] : inverse * ((inverse * inverse * (7.0 / 2880)) - (1.0 / 24));
    }

    private static double[] Tabulate()
    {
        var (errors, ofFactorial) = (new double[Tabled], 0.0);
        for (var a = 0; a < Tabled; ofFactorial += Of(++a))
            errors[a] = ofFactorial - ((a + 0.5) * (Of(a + 0.5) - 1)) - (Of(Math.Tau) / 2);
        return errors;
    }
}
