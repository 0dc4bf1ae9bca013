using FsCheck;
using FsCheck.Fluent;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>
/// FsCheck generators for what SSRK does under the random scheduler, with every ρ that Theorem 1 allows and, unless stated, n from 4
/// to 36. The constants are large, so that what holds with high probability does not fail by chance. A run shrinks to fewer agents.
/// </summary>
public static class RandomRuns
{
    private static readonly SizeBand Usual = new(LeastN: 4, MostN: 36, LeastCT: 8);

    /// <summary>From 18 agents on, a group of FindTarget is more than its founder, and at 130 it doubles twice.</summary>
    private static readonly SizeBand Patient = new(LeastN: 18, MostN: 130, LeastCT: 40);

    /// <summary>Runs from any configuration, some from an extreme one and some with no reset under way.</summary>
    public static Arbitrary<RandomRun> Arbitrary(Repairs repairs = Repairs.All, LeaderModule leader = LeaderModule.Fixed) =>
        Of(Usual, repairs, leader, (protocol, coin) =>
        {
            var any = protocol.Problem(Starts.AnyName);
            var (agents, calm) = (coin.Flip() ? Corners.Draw(any, coin) : any.Start.Sample(coin), coin.Flip());
            var ranks = coin.Collisions(protocol.Algorithms.Constants);
            return calm ? [.. agents.Zip(ranks, (a, rank) => a with { Rank = rank, Reset = 0, Clock = a.Clock / 2 })] : agents;
        });

    /// <summary>Runs from the set I, with a duplicate rank and a fixed leader.</summary>
    public static Arbitrary<RandomRun> Initial(Repairs repairs = Repairs.All) =>
        Of(Usual, repairs, LeaderModule.Fixed, (protocol, coin) => Colliding(protocol, coin, Hostile.Collisions).Initial());

    /// <summary>Runs from C_init(<paramref name="mode"/>), with a duplicate rank, a fixed leader and whatever Table 3 does not clear.</summary>
    /// <param name="mode"><see cref="Mode.F"/>, <see cref="Mode.D"/> or <see cref="Mode.R"/>. In mode D all agents target a duplicate.</param>
    /// <param name="repairs">The repairs in force.</param>
    public static Arbitrary<RandomRun> Entering(long mode, Repairs repairs = Repairs.All) => Entering(Usual, mode, repairs, Hostile.Collisions);

    /// <summary>
    /// As <see cref="Entering(long, Repairs)"/>, but just two agents share a rank, n is from 18 to 130, and a sub-protocol has five
    /// times the phases. It then finds the two even if they never meet. Stop such a run early: a whole cycle is long.
    /// </summary>
    public static Arbitrary<RandomRun> OneCollision(long mode, Repairs repairs = Repairs.All) =>
        Entering(Patient, mode, repairs, (coin, c) => coin.OneCollision((int)c.N.Value, coin.AnyRank(c)));

    private static Arbitrary<RandomRun> Entering(SizeBand scale, long mode, Repairs repairs, Func<Coin, Constants<Whole>, int[]> ranks)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mode, Mode.F);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(mode, Mode.R);
        return Of(scale, repairs, LeaderModule.Fixed, (protocol, coin) =>
        {
            var agents = Colliding(protocol, coin, ranks);
            var duplicate = agents.CountBy(a => a.Rank).MaxBy(holders => holders.Value).Key;
            return agents.Select(a => a with { Target = duplicate }).ToArray().Entering(mode, protocol.Settings);
        });
    }

    private static SsrkAgent[] Colliding(SsrkProtocol protocol, Coin coin, Func<Coin, Constants<Whole>, int[]> ranks) =>
        (coin.Flip() ? new BoundaryCoin(coin) : coin).Leftovers(protocol.Settings, ranks(coin, protocol.Algorithms.Constants));

    private static Arbitrary<RandomRun> Of(SizeBand scale, Repairs repairs, LeaderModule leader, Func<SsrkProtocol, Coin, SsrkAgent[]> start)
    {
        return Arb.From(
            Drawing.Building((coin, size) => Build(Scenarios.Population(coin, size, scale.LeastN, scale.MostN), (int)coin.Below(int.MaxValue))),
            run => Enumerable.Range(scale.LeastN, run.Protocol.N - scale.LeastN).Select(n => Build(n, run.Seed)));

        RandomRun Build(int n, int seed)
        {
            var coin = new SeededCoin((ulong)seed, 0);
            SsrkProtocol protocol = new(new(n)
            {
                Rho = coin.Between(2, (int)Math.Sqrt(n)),
                CM = 16,
                CT = scale.LeastCT + coin.Between(0, 1),
                CR = 16,
                CD = 32,
                Repairs = repairs,
                Leader = leader,
            });
            return new(protocol, start(protocol, coin), seed);
        }
    }

    private sealed record SizeBand(int LeastN, int MostN, int LeastCT);
}
