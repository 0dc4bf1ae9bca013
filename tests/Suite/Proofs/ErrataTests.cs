using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Proofs;

/// <summary>The worked examples of docs/proofs/errata.md, run on the concrete model.</summary>
public class ErrataTests
{
    private readonly CountingCoin coin = new();

    [Fact]
    public void A_printed_safe_configuration_is_two_steps_from_a_false_alarm()
    {
        var (printed, repaired) = (Instance(Repairs.None), Instance(Repairs.All));
        var c = printed.Algorithms.Constants;
        var ronin = new SsrkAgent { Rank = 3, Mode = Mode.D, Target = 1, Clock = c.T2 * c.CM };
        SsrkAgent[] agents =
        [
            ronin with { Rank = 1, List = NameSet.Of(2) },
            ronin with { Rank = 2, List = NameSet.Of(2, 3), Susp = 1 },
            ronin,
            ronin with { Rank = 4, Leader = 1 },
        ];
        Assert.True(printed.Closure.Holds(agents));
        Assert.False(repaired.Closure.Holds(agents));
        printed.Step(ref agents[0], ref agents[2], coin);
        Assert.False(printed.Closure.Holds(agents));
        printed.Step(ref agents[1], ref agents[0], coin);
        Assert.Equal(1, agents[0].Det);
    }

    [Theory]
    [InlineData(Repairs.None, 0, new long[] { 1, 2, 3, 4 })]
    [InlineData(Repairs.None, 1, new long[] { 1, 2, 3, 4 })]
    [InlineData(Repairs.RankAward, 0, new long[] { 1, 2, 2, 3 })]
    [InlineData(Repairs.LastRound, 0, new long[] { 0, 1, 2, 3 })]
    [InlineData(Repairs.ClearCandidate, 1, new long[] { 2, 2, 3, 4 })]
    [InlineData(Repairs.All, 0, new long[] { 0, 1, 2, 2 })]
    public void Rank_on_four_agents_ends_as_the_errata_say(Repairs missing, long leadersCand, long[] ranks)
    {
        var protocol = Instance(Repairs.All & ~missing);
        var paper = protocol.Algorithms;
        var follower = paper.Entering(Mode.R, paper.InitialAgent(1, isLeader: false));
        var leader = paper.Entering(Mode.R, paper.InitialAgent(1, isLeader: true) with { Cand = leadersCand });
        SsrkAgent[] agents = [leader, follower, follower, follower];
        while (protocol.Algorithms.Phase(agents[0]) < protocol.Algorithms.Constants.T4 - 1)
        {
            var (first, offset) = (coin.Below(4), 1 + coin.Below(3));
            protocol.Step(ref agents[first], ref agents[(first + offset) % 4], coin);
        }

        Assert.Equal(ranks, agents.Select(a => a.Rank.Value).Order());
    }

    [Theory]
    [InlineData(Repairs.ClearGroup, 3)]
    [InlineData(Repairs.None, 1)]
    public void A_stale_group_makes_a_rank_that_nobody_shares_the_target(Repairs missing, long target)
    {
        var protocol = Instance(Repairs.All & ~missing);
        var (paper, c) = (protocol.Algorithms, protocol.Algorithms.Constants);
        var lastTick = (c.T1 * c.CM) - 1;
        var leader = paper.Entering(Mode.F, paper.InitialAgent(1, isLeader: true) with { GroupSlot = 3 }) with { Clock = lastTick };
        var third = paper.Entering(Mode.F, paper.InitialAgent(3, isLeader: false)) with { Clock = lastTick };
        protocol.Step(ref third, ref leader, coin);
        protocol.Step(ref leader, ref third, new ScriptedCoin([1]));
        Assert.Equal(target, third.Target.Value);
    }

    [Fact]
    public void An_agent_that_skips_a_phase_makes_even_the_repaired_groups_name_a_rank_that_nobody_shares()
    {
        var protocol = new SsrkProtocol(new(32) { CM = 2 });
        var paper = protocol.Algorithms;
        SsrkAgent[] agents = [.. new[] { 32, 31, 1, 27 }.Select(rank => paper.Entering(Mode.F, paper.InitialAgent(rank, isLeader: rank == 32)))];
        const int Leader = 0, Ticker = 1, Skipper = 2, Holder = 3;
        for (var phase = 2; phase <= 4; phase++)
        {
            while (protocol.Algorithms.Phase(agents[Leader]) < phase)
            {
                Meet(Leader, Ticker);
                Meet(Ticker, Leader);
            }

            Meet(Leader, Holder, 1);
            if (phase != 3)
                Meet(Leader, Skipper, 0);
        }

        Meet(Holder, Skipper);
        Assert.Equal(27, agents[Skipper].Target.Value);

        void Meet(int u, int v, long bit = 0) => protocol.Step(ref agents[u], ref agents[v], new ScriptedCoin([bit]));
    }

    private static SsrkProtocol Instance(Repairs repairs) => new(new(4) { CM = 20, CT = 3, Repairs = repairs });
}
