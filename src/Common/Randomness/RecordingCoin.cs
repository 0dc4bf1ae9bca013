namespace Ssle.Model;

/// <summary>Notes what another coin gives. Rewound, it gives the same values, and notes whether it is asked the same questions.</summary>
internal sealed class RecordingCoin(Coin source) : Coin
{
    private readonly List<(long Count, long[]? Weights, long Value)> draws = [];

    // Negative until the first rewinding.
    private int used = -1;
    private bool hasStrayed;

    public bool WasAskedTheSame => !hasStrayed && used == draws.Count;

    public RecordingCoin Rewound()
    {
        (used, hasStrayed) = (0, false);
        return this;
    }

    /// <summary>The values drawn since the last call, for a trace.</summary>
    public long[] Take()
    {
        long[] taken = draws.Count == 0 ? [] : [.. draws.Select(draw => draw.Value)];
        draws.Clear();
        return taken;
    }

    public override long Below(long count)
    {
        if (used >= 0)
            return used < draws.Count && draws[used] is (var asked, null, _) && asked == count ? draws[used++].Value : Stray().Below(count);
        draws.Add((count, null, source.Below(count)));
        return draws[^1].Value;
    }

    public override int Pick(ReadOnlySpan<long> weights)
    {
        if (used >= 0)
            return used < draws.Count && weights.SequenceEqual(draws[used].Weights) ? (int)draws[used++].Value : Stray().Pick(weights);
        draws.Add((0, weights.ToArray(), source.Pick(weights)));
        return (int)draws[^1].Value;
    }

    /// <summary>Values that vary, so that a step which draws until it succeeds comes to an end.</summary>
    private SeededCoin Stray()
    {
        hasStrayed = true;
        return new(0, used++);
    }
}
