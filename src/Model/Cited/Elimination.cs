namespace Ssle.Model.Cited;

internal enum Standing
{
    Follower,
    Leader,
}

/// <summary>Leader election by Angluin, Aspnes, Diamadi, Fischer and Peralta (2006). It cannot create a leader.</summary>
internal sealed class Elimination(int n) : Protocol<Standing>(n)
{
    public override string Name => "elimination";

    public override IEnumerable<Standing> States => [Standing.Follower, Standing.Leader];

    public override Goal<Standing> Goal =>
        Goals.Count<Standing>(agent => agent == Standing.Leader, leaders => leaders == 1).Named("one-leader", "there is exactly one leader");

    public override IEnumerable<Start<Standing>> NamedStarts => [Starts.Counted("all-leaders", (Standing.Leader, N))];

    public override void Step(ref Standing u, ref Standing v, Coin coin)
    {
        if (u == Standing.Leader && v == Standing.Leader)
            v = Standing.Follower;
    }

    public override long Output(Standing state) => (long)state;
}
