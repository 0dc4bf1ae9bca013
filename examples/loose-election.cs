// Loosely-stabilizing leader election, recollected from Sudo, Nakamura, Yamauchi, Ooshita, Kakugawa and Masuzawa (2012).
// Try: ssle check loose-election.toml loose-election.cs
using Ssle.Commands;
using Ssle.Model;

return Tool.Run(
    args,
    "loose-election",
    [new("timer", "S", "The value to which a leader winds a timer up (default 2n).")],
    request => new LooseElection(request.N, request.Number("timer") ?? 2 * request.N));

readonly record struct Agent(bool Leader, int Timer);

sealed class LooseElection(int n, int timer) : Protocol<Agent>(n)
{
    Agent Leader => new(true, timer);

    Agent Follower => new(false, timer);

    public override IEnumerable<Agent> States => [.. Enumerable.Range(0, timer + 1).Select(left => new Agent(false, left)), Leader];

    public override IEnumerable<Start<Agent>> NamedStarts => [Starts.Any(this), Starts.Counted("elected", (Leader, 1), (Follower, N - 1))];

    public override Goal<Agent> Goal =>
        Goals.Count<Agent>(a => a.Leader, leaders => leaders == 1).Named("one-leader", "there is one leader").Asking(Question.Recurrence);

    public override void Step(ref Agent u, ref Agent v, Coin coin)
    {
        var left = Math.Max(u.Timer, v.Timer);
        if (u.Leader || left == 0)
            (u, v) = (Leader, Follower);
        else if (v.Leader)
            u = Follower;
        else
            u = v = new(false, left - 1);
    }
}
