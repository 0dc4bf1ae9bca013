using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// Uniform ordered pairs of different agents, drawn ahead by four xoshiro256++ generators side by side. Drawing them one by
/// one cost as much as a simple protocol's whole step. The pairs are the same with or without vector instructions.
/// </summary>
internal sealed class PairStream(int n, ref Xoshiro source)
{
    private const int Lanes = 4, Batch = 256;

    private readonly ulong[] pairs = new ulong[Batch];
    private (Vector256<ulong> A, Vector256<ulong> B, Vector256<ulong> C, Vector256<ulong> D) state =
        (Seed(ref source), Seed(ref source), Seed(ref source), Seed(ref source));

    private int next = Batch;

    /// <summary>Some of the coming pairs, with the initiator in the lower half of a word and the responder in the upper.</summary>
    public ReadOnlySpan<ulong> Peek(long most)
    {
        if (next == Batch)
            Refill();
        return pairs.AsSpan(next, (int)Math.Min(Batch - next, most));
    }

    public void Consume(int count) => next += count;

    public void CopyFrom(PairStream other)
    {
        (state, next) = (other.state, other.next);
        other.pairs.AsSpan(next).CopyTo(pairs.AsSpan(next));
    }

    private static Vector256<ulong> Seed(ref Xoshiro source) =>
        Vector256.Create(source.Next(), source.Next(), source.Next(), source.Next());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Rotate(Vector256<ulong> word, int bits) => (word << bits) | (word >> (64 - bits));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refill()
    {
        var (a, b, c, d) = state;
        var (all, others, lowerHalf) = (Vector256.Create((ulong)n), Vector256.Create((ulong)n - 1), Vector256.Create((ulong)uint.MaxValue));
        var (biasOfAll, biasOfOthers) = (Vector256.Create((1UL << 32) % (ulong)n), Vector256.Create((1UL << 32) % ((ulong)n - 1)));
        for (var filled = 0; filled < Batch;)
        {
            var (word, shifted) = (Rotate(a + d, 23) + a, b << 17);
            (c, d) = (c ^ a, d ^ b);
            (b, a) = (b ^ c, a ^ d);
            (c, d) = (c ^ shifted, Rotate(d, 45));

            // Lemire's method on each half of the word: multiply, and drop the few products that would bias the result.
            var (first, second) = ((word >> 32) * all, (word & lowerHalf) * others);
            if (Vector256.LessThanAny(first & lowerHalf, biasOfAll) || Vector256.LessThanAny(second & lowerHalf, biasOfOthers))
                continue;
            var (initiators, responders) = (first >> 32, second >> 32);

            // A lane that passes the comparison is −1, so the responder steps over the initiator.
            responders -= Vector256.GreaterThanOrEqual(responders, initiators);
            (initiators | (responders << 32)).CopyTo(pairs, filled);
            filled += Lanes;
        }

        (state, next) = ((a, b, c, d), 0);
    }
}
