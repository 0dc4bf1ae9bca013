using Ssle.Model;

namespace Ssle.Tests.Proofs;

/// <summary>Scrambles a counter, so that every run of the tests sees the same values.</summary>
internal sealed class CountingCoin : Coin
{
    private ulong state = 1;

    public override long Below(long count)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (long)((state >> 24) % (ulong)count);
    }

    public override int Pick(ReadOnlySpan<long> weights) => throw new NotSupportedException();
}
