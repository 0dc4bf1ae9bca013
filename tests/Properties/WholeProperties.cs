using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Properties;

/// <summary>The numbers that run are those of a proof: each result is that of the true integers, or an exception.</summary>
public class WholeProperties
{
    /// <summary>Where a sum, a product or the narrow division changes its ways.</summary>
    private static readonly long[] Extremes =
    [
        .. from power in (int[])[0, 6, 31, 32, 62, 63]
           from sign in (int[])[1, -1]
           from step in Enumerable.Range(-2, 5)
           let value = (sign * BigInteger.Pow(2, power)) + step
           where value >= long.MinValue && value <= long.MaxValue
           select (long)value,
        3_037_000_499, 3_037_000_500,
    ];

    private static readonly Arbitrary<long> Numbers = Gen.OneOf(
        Gen.Elements(Extremes),
        from high in Gen.Choose(int.MinValue, int.MaxValue)
        from low in Gen.Choose(int.MinValue, int.MaxValue)
        from shift in Gen.Choose(0, 63)
        select (((long)high << 32) | (uint)low) >> shift).ToArbitrary();

    [Property(MaxTest = 1_000)]
    public Property Numbers_of_every_magnitude_agree() => Prop.ForAll(Numbers, Numbers, Agree);

    [Fact]
    public void Every_pair_of_extremes_agrees() => Assert.All(from a in Extremes from b in Extremes select (a, b), pair => Agree(pair.a, pair.b));

    private static void Agree(long first, long second)
    {
        (Whole a, Whole b, BigInteger x, BigInteger y) = (first, second, first, second);
        Same(x + y, () => a + b);
        Same(x - y, () => a - b);
        Same(x * y, () => a * b);
        Same(BigInteger.Max(x, y), () => Whole.Max(a, b));
        Same(BigInteger.Min(x, y), () => Whole.Min(a, b));
        Same(BigInteger.One << (int)BigInteger.Clamp(x, -1, 100), () => Whole.TwoToThe(a));
        Assert.Equal([x == y, x != y, x < y, x <= y, x > y, x >= y, x == y], [a == b, a != b, a < b, a <= b, a > b, a >= b, a.Equals(b)]);
        if (second == 0)
        {
            Assert.Throws<DivideByZeroException>(() => a / b);
            Assert.Throws<DivideByZeroException>(() => a % b);
            return;
        }

        Same(x / y, () => a / b);
        Same(x % y, () => a % b);
    }

    private static void Same(BigInteger truth, Func<Whole> result)
    {
        if (truth >= long.MinValue && truth <= long.MaxValue)
            Assert.Equal(truth, result().Value);
        else
            Assert.Throws<OverflowException>(() => result());
    }
}
