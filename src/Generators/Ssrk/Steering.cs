using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>
/// A scheduler that leads any configuration with a fixed leader to a safe one, by choosing who meets and what the coins
/// say. Every step is a real one, so success shows that the safe set can be reached. Failure shows nothing. It needs time
/// for the leader to respond inside Detect's phases, which c_T ≥ 3 gives.
/// </summary>
internal sealed class Steering
{
    // A second cycle gets rid of what the printed Table 3 leaves over from the first.
    private const int MostCycles = 2;

    private readonly SsrkProtocol protocol;
    private readonly Algorithms<Whole, NameSet> paper;
    private readonly Constants<Whole> c;
    private readonly SsrkAgent[] start;
    private readonly SsrkAgent[] agents;
    private readonly int leader;
    private readonly int[] followers;
    private readonly ExtremeCoin coin = new();
    private readonly List<TraceStep>? steps;

    public Steering(SsrkProtocol protocol, IEnumerable<SsrkAgent> configuration, bool record = false)
    {
        if (protocol.Settings is not { Leader: LeaderModule.Fixed, Derandomized: false })
            throw new ArgumentException("Steering needs a fixed leader and real coins.", nameof(protocol));
        (this.protocol, paper, c, start) = (protocol, protocol.Algorithms, protocol.Algorithms.Constants, [.. configuration]);
        (agents, leader, steps) = ([.. start], Array.FindIndex(start, a => a.Leader == 1), record ? [] : null);
        followers = [.. Enumerable.Range(0, start.Length).Where(agent => agent != leader)];
    }

    public IReadOnlyList<SsrkAgent> Agents => agents;

    public long Steps { get; private set; }

    public Trace<SsrkAgent> Trace => new(start, steps ?? throw new InvalidOperationException("The steps were not recorded."));

    private Whole LeadersPhase => paper.Phase(agents[leader]);

    public bool ToSafety()
    {
        var safe = protocol.Safe;
        ToInitial();
        for (var cycle = 0; cycle < MostCycles && !safe.Holds(agents); cycle++)
        {
            ThroughDetect();
            ThroughRank();
            ToInitial();
        }

        return safe.Holds(agents);
    }

    /// <summary>The leader runs the clock out with each follower in turn, and the two reset each other.</summary>
    public void ToInitial()
    {
        var patience = (c.MaxClock + c.MaxDelay + c.MaxReset + 2).Value;
        foreach (var follower in followers)
        {
            for (var turn = 0; turn < patience && !MeetAndRestart(leader, follower) && !MeetAndRestart(follower, leader); turn++)
            {
            }

            for (var turn = 0; turn < patience && agents[follower].Reset > 0; turn++)
                Meet(leader, follower);
        }

        for (var turn = 0; turn < patience && agents[leader].Delay > 0; turn++)
            Meet(followers[0], leader);
    }

    /// <summary>From the set I: all agree on a target, two agents of one rank meet, and all hear the alarm.</summary>
    public void ThroughDetect()
    {
        // The leader hears only from whoever ticks its clock, so that is always the agent with most to tell.
        TickUntil(c.T2, () => followers.MaxBy(follower => agents[follower].Target.Value));
        foreach (var same in followers.Prepend(leader).GroupBy(agent => agents[agent].Rank).Where(same => same.Count() > 1).Take(1))
        {
            Meet(same.First(), same.Last());
            Tell(same.Last(), _ => true);
        }

        TickUntil(c.T3 - 1, () => followers.MaxBy(follower => agents[follower].Det == 1 && !paper.IsVassal(agents[follower])));
    }

    /// <summary>From C_init(R): the tree of ranks is split to its leaves, and then each round has one clear winner.</summary>
    public void ThroughRank()
    {
        TickUntil(c.T3, () => followers[0]);
        for (var bit = 0; bit < c.LogN; bit++)
        {
            foreach (var giver in followers.Prepend(leader).Where(agent => agents[agent].Rank != 0 && agents[agent].Index < c.LogN))
            {
                foreach (var unranked in followers.Where(agent => agents[agent].Rank == 0).Take(1))
                    Meet(giver, unranked);
            }
        }

        TickUntil(c.T4 - 1, () => followers[0]);
    }

    /// <summary>Keeps everyone on the leader's tick. In each phase the first agent to draw gets the top value, and tells its rivals.</summary>
    private void TickUntil(Whole phase, Func<int> ticker)
    {
        for (var tick = 0; tick <= c.MaxClock && LeadersPhase < phase; tick++)
        {
            Meet(ticker(), leader);
            coin.GivesTopOnce = true;
            Tell(leader, _ => true);
            foreach (var winner in followers.Where(agent => agents[agent].Mode == Mode.R && agents[agent].Nonce == c.Nonces).Take(1))
                Tell(winner, rival => agents[rival].Cand == 1);
        }
    }

    private void Tell(int initiator, Func<int, bool> listens)
    {
        foreach (var follower in followers)
        {
            if (follower != initiator && listens(follower))
                Meet(initiator, follower);
        }
    }

    /// <returns>Whether lines 11 to 13 ran.</returns>
    private bool MeetAndRestart(int initiator, int responder)
    {
        Meet(initiator, responder);
        return agents[initiator].Reset > 0;
    }

    private void Meet(int initiator, int responder)
    {
        var recording = steps is null ? null : new RecordingCoin(coin);
        protocol.Step(ref agents[initiator], ref agents[responder], recording ?? (Coin)coin);
        steps?.Add(new Meeting(initiator, responder, recording!.Take()));
        Steps++;
    }

    private sealed class ExtremeCoin : Coin
    {
        public bool GivesTopOnce { get; set; }

        public override long Below(long count)
        {
            var value = GivesTopOnce ? count - 1 : 0;
            GivesTopOnce = false;
            return value;
        }

        public override int Pick(ReadOnlySpan<long> weights) => weights.IndexOfAnyExcept(0);
    }
}
