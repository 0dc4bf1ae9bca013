using Ssle.Model;

namespace Ssle.Generators;

/// <summary>The coin of one encounter after another. Most steps toss none, so it is seeded only when asked.</summary>
internal sealed class LuckyCoin : Coin
{
    private int luck;
    private SeededCoin? seeded;

    private SeededCoin Seeded => seeded ??= new(0, luck);

    public LuckyCoin Of(Encounter step)
    {
        (luck, seeded) = (step.Luck, null);
        return this;
    }

    public override long Below(long count) => Seeded.Below(count);

    public override int Pick(ReadOnlySpan<long> weights) => Seeded.Pick(weights);
}
