using Ssle.Model;

namespace Ssle.Generators;

/// <summary>A coin that mostly shows a value at or next to an end of its range. Some lean to the low ends, and some to the high.</summary>
internal sealed class BoundaryCoin(Coin fair) : Coin
{
    private readonly long highInTwo = fair.Below(3);

    /// <summary>One value in four is uniform, so a loop that draws until it gets a new value ends.</summary>
    public override long Below(long count)
    {
        if (count < 2 || fair.Below(4) == 0)
            return fair.Below(count);
        var inward = fair.Below(6) == 0 ? 1 : 0;
        return fair.Below(2) < highInTwo ? count - 1 - inward : inward;
    }

    public override int Pick(ReadOnlySpan<long> weights) => fair.Pick(weights);
}
