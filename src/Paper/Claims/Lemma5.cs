using Ssle.Simulator;

namespace Ssle.Paper;

internal sealed class Lemma5() : SsrkClaim(
    "lemma-5",
    "A loosely-stabilizing leader",
    "The protocol of Sudo, Eguchi, Izumi and Masuzawa elects a leader in O(n log n) expected interactions and keeps it for any polynomial time.")
{
    private delegate SsrkAgent Hostility(SsrkAgent arbitrary, Constants<Whole> c);

    public override Repairs DependsOn => Repairs.None;

    /// <summary>Whatever the stand-in does, it says nothing about the cited protocol.</summary>
    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var standIn = StandIn(context);
        var cited = Evidence.Unchecked("The paper cites this protocol without printing its rules, so it is not modelled.");
        return new ClaimResult(Verdict.Unchecked, [cited, standIn]).WithNotes(
            $"The timer module stands in for it, a logarithmic factor slower. Its own test is {standIn.Verdict.Word()}.",
            context.LeftOut("n = 1,024"));
    }

    private static Evidence StandIn(CheckContext context) =>
        new RateTest(
            "the timer module has one leader at parallel time (lg n + 10)·T, and keeps it for as long again",
            0.9,
            [
                .. from n in context.Sizes([4, 16, 64], 256, 1024)
                   from start in new[]
                   {
                       Case("a random start", new(n), (a, _) => a),
                       Case("all shielded leaders", new(n), (a, c) => a with { Leader = 1, Shield = 1, Fuse = c.MaxHeartbeat }),
                       Case("no leader and full heartbeats", new(n), (a, c) => a with { Leader = 0, Heartbeat = c.MaxHeartbeat }),
                   }
                   select start,
            ],
            Case("V = 2 and T = 8", new(64) { MaxVirus = 2 }, (a, _) => a),
            "the stand-in alone, with its default V and T").Run(context);

    private static RateCase Case(string name, SsrkSettings size, Hostility hostility)
    {
        var settings = size with { Leader = LeaderModule.Timer };
        var timer = new SsrkPart(settings, (paper, ref u, ref v, coin) => paper.ElectLeader(ref u, ref v, coin));
        var (starts, n, c) = (new SsrkStarts(new(settings)), settings.N, timer.Algorithms.Constants);
        var settled = (long)(n * (Math.Log2(n) + 10) * c.MaxHeartbeat.Value);
        return new(name, n, trial =>
        {
            var run = trial.Begin(timer, [.. Enumerable.Range(0, n).Select(_ => hostility(starts.ArbitraryAgent(trial.Coin), c))]);
            run.Advance(settled, settled);
            return !GoalWatch<SsrkAgent>.Reach(run, SsrkProtocol.LeaderLost, 2 * settled);
        });
    }
}
