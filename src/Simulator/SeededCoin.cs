using System.Numerics;
using System.Runtime.CompilerServices;
using Ssle.Model;

namespace Ssle.Simulator;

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
        count >= 1 ? (long)bits.Below((ulong)count) : throw new InputException($"A step asked its coin for one of {count} values; it needs at least 1.");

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

    /// <summary>A uniform number above 0 and at most 1.</summary>
    internal double Fraction() => ((bits.Next() >> 11) + 1) * (1.0 / (1UL << 53));

    /// <summary>A generator of its own for a loop that keeps it in registers.</summary>
    internal Xoshiro Split() => new(bits.Next(), (long)bits.Next());

    private UInt128 WideBelow(UInt128 count)
    {
        UInt128 value;
        do
            value = new UInt128(bits.Next(), bits.Next()) >> (int)UInt128.LeadingZeroCount(count);
        while (value >= count);
        return value;
    }
}

/// <summary>The state of xoshiro256++.</summary>
internal struct Xoshiro
{
    private const ulong GoldenGamma = 0x9e3779b97f4a7c15;

    private ulong a, b, c, d;

    /// <summary>Different pairs give different states, since the first two words determine the pair.</summary>
    public Xoshiro(ulong seed, long stream)
    {
        a = Mix(seed + GoldenGamma);
        b = Mix(a + (ulong)stream + GoldenGamma);
        c = Mix(b + GoldenGamma);
        d = Mix(c + GoldenGamma);
    }

    /// <summary>The finalizer of SplitMix64, which is one to one.</summary>
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        var result = BitOperations.RotateLeft(a + d, 23) + a;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>Lemire's method: multiply, and draw again in the few cases that would bias the result.</summary>
    public ulong Below(ulong count)
    {
        while (true)
        {
            var value = Math.BigMul(Next(), count, out var low);
            if (low >= count || low >= (0 - count) % count)
                return value;
        }
    }
}
