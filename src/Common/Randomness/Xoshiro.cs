using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssle.Model;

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(ulong count)
    {
        while (true)
        {
            var value = Math.BigMul(Next(), count, out var low);
            if (low >= count || low >= (0 - count) % count)
                return value;
        }
    }

    /// <summary>A uniform number above 0 and at most 1.</summary>
    public double Fraction() => ((Next() >> 11) + 1) * (1.0 / (1UL << 53));
}
