using System.Numerics;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Engine;

public class ModelTests
{
    [Theory]
    [InlineData(4, 2, 3, 8, 11, 15, 23)]
    [InlineData(16, 4, 2, 10, 14, 20, 30)]
    [InlineData(1024, 32, 2, 66, 98, 160, 226)]
    public void Phase_boundaries_are_those_of_the_paper(int n, int rho, int ct, long t2, long t3, long t35, long t4)
    {
        var repaired = new SsrkSettings(n) { Rho = rho, CT = ct };
        var c = repaired.Algorithms().Constants;

        Assert.Equal((2, t2, t3, t35, t4), (c.T1.Value, c.T2.Value, c.T3.Value, c.T35.Value, c.T4.Value));
        Assert.Equal(t35 + 1, (repaired with { Repairs = Repairs.None }).Algorithms().Constants.T35.Value);
    }

    [Fact]
    public void Floors_and_ceilings_agree_with_whole_number_arithmetic()
    {
        foreach (var (n, rho) in from n in Enumerable.Range(2, 130).Concat([243, 256, 729]) from rho in Enumerable.Range(1, 16) select (n, rho))
        {
            var sizes = new SsrkSettings(n) { Rho = rho }.Sizes();
            var (vassals, rounds, segment) = ((int)sizes.MaxVassals.Value, (int)sizes.DetectRounds.Value, (int)sizes.Segment.Value);
            Assert.Equal(BigInteger.Pow(rho, rho).GetBitLength() - 1, vassals);
            Assert.True(BigInteger.Pow(n, rounds * rho) >= BigInteger.Pow(rho, n));
            Assert.True(rounds == 0 || BigInteger.Pow(n, (rounds - 1) * rho) < BigInteger.Pow(rho, n));
            Assert.True(BigInteger.Pow(2, segment * segment) >= BigInteger.Pow(n, n));
            Assert.True(BigInteger.Pow(2, (segment - 1) * (segment - 1)) < BigInteger.Pow(n, n));
            Assert.Equal(((long)Math.Ceiling(Math.Sqrt(n)), (long)Math.Ceiling(Math.Log2(n))), (sizes.M.Value, sizes.LogN.Value));
            Assert.Equal(BitOperations.Log2((uint)(n / segment)), sizes.MaxInfectivity.Value);
        }
    }

    [Fact]
    public void Lists_of_more_than_64_names_behave_as_sets()
    {
        var coin = new SeededCoin(7, 0);
        for (var trial = 0; trial < 2000; trial++)
        {
            HashSet<long> a = [.. Enumerable.Range(0, (int)coin.Below(200)).Select(_ => 1 + coin.Below(1024))];
            HashSet<long> b = [.. a.Where(_ => coin.Chance(199, 200)), .. Enumerable.Range(0, (int)coin.Below(3)).Select(_ => 1 + coin.Below(1024))];
            var (x, y, name) = (a.Aggregate(NameSet.Empty, (set, one) => set.With(one)), NameSet.Of(b), coin.Below(1100));

            Assert.Equal(a.Order(), x.Names);
            Assert.Equal((a.Count, a.Count == 0, a.Contains(name)), (x.Count.Value, x.IsEmpty, x.Contains(name)));
            Assert.Equal((a.IsSubsetOf(b), a.SetEquals(b), a.All(one => one <= name)), (x.IsSubsetOf(y), x == y, x.IsWithin(name)));
        }
    }

    [Theory, InlineData(Mode.F), InlineData(Mode.D), InlineData(Mode.R)]
    public void Entering_a_mode_gives_an_agent_of_C_init(long mode)
    {
        var protocol = new SsrkProtocol(new(16));
        var starts = new SsrkStarts(protocol);
        var agent = protocol.Algorithms.Entering(mode, starts.ArbitraryAgent(new SeededCoin(3, 0)));

        Assert.True(protocol.Algorithms.IsInitialized(agent, mode));
        Assert.False(protocol.Algorithms.IsInitialized(agent with { Parity = 1 - agent.Parity, Susp = 1 }, mode));
        Assert.False(protocol.Algorithms.IsInitialized(agent with { Reset = 1 }, mode));
    }

    [Fact]
    public void An_agent_that_leaves_mode_R_with_no_rank_takes_rank_1()
    {
        var (u, v) = (new SsrkAgent { Rank = 3, Target = 1, Reset = 2 }, new SsrkAgent { Mode = Mode.R, Target = 1 });

        new SsrkProtocol(new(4)).Step(ref u, ref v, new ScriptedCoin([]));

        Assert.Equal((3, 1, Mode.None), (u.Rank.Value, v.Rank.Value, v.Mode.Value));
    }

    [Fact]
    public void Outcomes_cover_a_tree_of_draws_with_exact_probabilities()
    {
        var outcomes = Outcomes.Of(new Branching(), 0, 0).Select(one => $"{one.Responder}: {one.Numerator}/{one.Denominator}");

        Assert.Equal(["0: 2/3", "1: 1/12", "3: 1/4"], outcomes);
    }

    private sealed class Branching() : Protocol<int>(2)
    {
        public override IEnumerable<int> States => [0, 1, 3];

        public override Goal<int> Goal => Goals.Every<int>(state => state > 0);

        public override void Step(ref int u, ref int v, Coin coin) => v = coin.Chance(1, 3) ? 1 + coin.Pick([1, 0, 3, 0]) : 0;
    }
}
