namespace Ssle.Model.Ssrk;

// The random choices of lines 40 and 53, and Note 3's way of making them with no coin but the scheduler.
public sealed partial class Algorithms<TNum, TSet>
{
    private TNum RandomBelow(TNum count, in Agent<TNum, TSet> a, Coin coin) => derandomized ? a.Bits % count : TNum.Draw(coin, count);

    /// <summary>Runs last in a step: whoever draws is the responder, so this step's own bit would not be random.</summary>
    private void CollectSchedulerBits(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v)
    {
        u.Bits = ((2 * u.Bits) + 1) % c.Nonces;
        v.Bits = 2 * v.Bits % c.Nonces;
    }
}
