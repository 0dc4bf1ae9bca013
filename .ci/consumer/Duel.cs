using Ssle.Model;

namespace Consumer;

internal sealed class Duel(int n) : Protocol<bool>(n)
{
    public override IEnumerable<bool> States => [false, true];

    public override IEnumerable<Start<bool>> NamedStarts => [Starts.Counted("all-leaders", (true, N))];

    public override Goal<bool> Goal => Goals.Count<bool>(leader => leader, leaders => leaders == 1);

    public override void Step(ref bool u, ref bool v, Coin coin) => v &= !u;
}
