using Ssle.Model;

sealed class Duel(int n) : Protocol<bool>(n)
{
    public override IEnumerable<bool> States => [true, false];

    public override IEnumerable<Start<bool>> NamedStarts => [Starts.Counted("all-leaders", (true, N))];

    public override Goal<bool> Goal => Goals.Count<bool>(leader => leader, leaders => leaders == 1).Named("elected", "there is one leader");

    public override void Step(ref bool u, ref bool v, Coin coin) => v = v && !u;
}
