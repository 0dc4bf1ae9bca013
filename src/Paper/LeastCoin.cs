namespace Ssle.Paper;

/// <summary>A coin that always shows the least value that it can.</summary>
internal sealed class LeastCoin : Coin
{
    public static LeastCoin Instance { get; } = new();

    public override long Below(long count) => 0;

    public override int Pick(ReadOnlySpan<long> weights) => weights.IndexOfAnyExcept(0);
}
