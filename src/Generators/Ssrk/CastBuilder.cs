using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>
/// Builds one SSRK scenario. Among uniform agents almost nothing happens but resets, so a small cast shares a phase, a
/// mode, a target and each other's ranks as names, and meets first. The others are uniform, or in a corner. Then all meet.
/// </summary>
internal sealed class CastBuilder
{
    public const int LeastN = 4, MostN = 64, LeastCT = 3;
    private const int LargestCast = 5, TicksPerCycleStep = 12;

    private readonly Coin coin;
    private readonly int size;
    private readonly SsrkProtocol protocol;
    private readonly Algorithms<Whole, NameSet> paper;
    private readonly Constants<Whole> c;
    private readonly SsrkAgent[] agents;

    // The cast is the agents from 0 up to this.
    private readonly int cast;

    public CastBuilder(Coin coin, int size, Repairs repairs, LeaderModule leader)
    {
        (this.coin, this.size) = (coin, size);
        var n = Scenarios.Population(coin, size, LeastN, MostN);
        protocol = new(new(n)
        {
            Rho = coin.Between(2, (int)Math.Sqrt(n)),
            CM = coin.Between(1, 2),
            CT = coin.Between(LeastCT, LeastCT + 1),
            CR = coin.Between(1, 2),
            CD = coin.Between(1, 2),
            Repairs = repairs,
            Leader = leader,
        });
        (paper, c, cast) = (protocol.Algorithms, protocol.Algorithms.Constants, coin.Between(3, Math.Min(n, LargestCast)));
        var starts = new SsrkStarts(protocol);
        agents = [.. Enumerable.Range(0, n).Select(_ => starts.ArbitraryAgent(coin))];
        if (coin.Flip())
            agents = Corners.OfAll(protocol, agents, coin);
        if (leader != LeaderModule.Fixed)
            return;
        var theLeader = coin.Between(0, coin.Flip() ? cast - 1 : n - 1);
        for (var i = 0; i < n; i++)
            agents[i].Leader = i == theLeader ? 1 : 0;
    }

    public Scenario<SsrkAgent> Arbitrary()
    {
        if (coin.Chance(1, 4))
            return Run(2 * size);
        var mode = coin.OneOf(Mode.F, Mode.D, Mode.R);
        var fewRanks = Math.Min(protocol.N, coin.Between(2, 2 * cast));
        for (var i = 0; i < cast; i++)
            agents[i].Rank = coin.Between(1, fewRanks);
        Gather(mode);
        for (var i = 0; i < cast; i++)
        {
            if (agents[i].Mode == Mode.R && coin.Flip())
                agents[i].Rank = 0;
        }

        return Run(2 * size);
    }

    public Scenario<SsrkAgent> Safe()
    {
        MakeSafe();
        return Run(size);
    }

    public Scenario<SsrkAgent> NearlySafe()
    {
        MakeSafe();
        ref var odd = ref agents[coin.Between(1, cast - 1)];
        var vassal = odd with { Mode = Mode.D, Target = agents[0].Target, List = agents[0].List, Susp = 1 };
        odd = coin.Below(4) switch
        {
            0 => odd with { Det = 1 },
            1 => odd with { Mode = Mode.R },
            2 when !paper.MeetsC4(agents[0], vassal) => vassal,
            _ => odd with { Rank = agents[0].Rank, Mode = coin.OneOf(Mode.None, Mode.F) },
        };
        return Run(size);
    }

    public Scenario<SsrkAgent> RankedAndReset()
    {
        GiveDistinctRanks();
        for (var i = 0; i < agents.Length; i++)
        {
            agents[i] = agents[i] with { Clock = 0, Reset = 0, Det = 0, Mode = Mode.None };
            if (!paper.IsInitial(agents[i]))
                agents[i].Delay = 0;
        }

        // The clock runs only if a leader is among those who meet.
        if (Array.FindIndex(agents, a => a.Leader == 1) is var leader and >= 0)
            (agents[0].Leader, agents[leader].Leader, agents[0].Delay) = (agents[leader].Leader, agents[0].Leader, 0);
        return Run(TicksPerCycleStep * (int)c.MaxClock.Value);
    }

    /// <summary>The cast takes ranks from R_name first, since only those can become vassals.</summary>
    private void GiveDistinctRanks()
    {
        var names = (int)c.Names.Value;
        int[] ranks = [.. coin.Shuffled(Enumerable.Range(1, names)), .. Enumerable.Range(names + 1, protocol.N - names)];
        ranks = [.. ranks[..cast], .. coin.Shuffled(ranks[cast..])];
        for (var i = 0; i < agents.Length; i++)
            agents[i].Rank = ranks[i];
    }

    private void MakeSafe()
    {
        GiveDistinctRanks();
        Gather(coin.Chance(3, 4) ? Mode.D : coin.OneOf(Mode.F, Mode.R));
        for (var i = 0; i < agents.Length; i++)
            agents[i] = agents[i] with { Det = 0, Mode = agents[i].Mode == Mode.R ? Mode.D : agents[i].Mode };
        new SsrkStarts(protocol).MendVassals(agents);
    }

    /// <summary>Puts most of the cast into a mode, at neighbouring ticks in or near its phases, around agent 0 as the king.</summary>
    private void Gather(long mode)
    {
        var firstPhase = paper.EntryPhase(mode).Value;
        var lastPhase = mode == Mode.R ? c.T4.Value : paper.EntryPhase(mode + 1).Value - 1;
        var tick = coin.Between((int)(firstPhase * c.CM.Value), (int)(lastPhase * c.CM.Value));
        long[] names = [.. agents.Take(cast).Select(a => a.Rank.Value).Where(rank => rank <= c.Names).Distinct()];
        for (var i = 0; i < cast; i++)
        {
            var list = coin.Shuffled(names).Take(coin.Between(0, (int)Math.Min(c.MaxVassals.Value, cast - 1)));
            agents[i] = agents[i] with { Target = agents[0].Rank, List = NameSet.Of(list), Det = coin.Chance(1, 4) ? 1 : 0 };
            if (agents[i].List.IsEmpty && coin.Chance(3, 4))
                agents[i].Susp = 0;
            if (coin.Chance(7, 8))
                agents[i] = agents[i] with { Mode = mode, Clock = Whole.Min(tick + coin.Below(2), c.MaxClock), Reset = 0, Delay = 0 };
        }
    }

    private Scenario<SsrkAgent> Run(int mostOfCast)
    {
        int[] members = [.. Enumerable.Range(0, cast)];
        var first = Enumerable.Range(0, coin.Between(mostOfCast / 2, mostOfCast) + 1).Select(_ => Schedulers.Among(coin, members));
        return new(protocol, agents, (Encounter[])[.. first, .. Schedulers.Any(coin, protocol.N, Schedulers.Length(coin, protocol.N))]);
    }
}
