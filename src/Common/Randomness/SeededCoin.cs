namespace Ssle.Model;

/// <summary>
/// A coin whose draws depend on its seed and stream alone, on every machine and runtime. It is Blackman and Vigna's
/// xoshiro256++, and every draw is exactly uniform.
/// </summary>
public sealed class SeededCoin : Coin
{
    private Xoshiro bits;

    /// <summary>Starts one of the independent streams of a seed. A trial uses the stream of its own number.</summary>
    public SeededCoin(ulong seed, long stream) => bits = new(seed, stream);

    /// <inheritdoc/>
    public override long Below(long count) =>
        count >= 1
            ? (long)bits.Below((ulong)count)
            : throw new InputException($"A step asked its coin for one of {count} values; it needs at least 1.");

    /// <inheritdoc/>
    public override int Pick(ReadOnlySpan<long> weights)
    {
        if (!weights.ContainsAnyExcept(0) || weights.ContainsAnyExceptInRange(0, long.MaxValue))
            throw new InputException("A step gave its coin weights that are negative or all 0.");
        UInt128 total = 0;
        foreach (var weight in weights)
            total += (ulong)weight;
        var point = total <= ulong.MaxValue ? bits.Below((ulong)total) : WideBelow(total);
        var index = 0;
        while (point >= (ulong)weights[index])
            point -= (ulong)weights[index++];
        return index;
    }

    /// <summary>A generator of its own, for a loop that keeps it in registers.</summary>
    internal Xoshiro Split() => new(bits.Next(), (long)bits.Next());

    /// <summary>Begins another stream, for a loop that would otherwise make a coin in every step.</summary>
    internal SeededCoin Restarted(ulong seed, long stream)
    {
        bits = new(seed, stream);
        return this;
    }

    internal void CopyFrom(SeededCoin other) => bits = other.bits;

    private UInt128 WideBelow(UInt128 count)
    {
        UInt128 value;
        do
            value = new UInt128(bits.Next(), bits.Next()) >> (int)UInt128.LeadingZeroCount(count);
        while (value >= count);
        return value;
    }
}
