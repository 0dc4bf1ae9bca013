namespace Ssle.Model.Ssrk;

/// <summary>The initial configurations of SSRK.</summary>
internal sealed class SsrkStarts(SsrkProtocol protocol)
{
    private readonly Algorithms<Whole, NameSet> paper = protocol.Algorithms;
    private readonly int n = protocol.N;

    public Start<SsrkAgent> Safe => Starts.Drawn("safe", ArbitrarySafe, agents => IsConfiguration(agents) && protocol.Closure.Holds(agents));

    /// <summary>Each variable uniform in its domain, and a list of uniform length.</summary>
    public SsrkAgent ArbitraryAgent(Coin coin)
    {
        var agent = default(SsrkAgent);
        foreach (var domain in paper.Domains)
            domain.Of(ref agent) = domain.Min + coin.Below((domain.Max - domain.Min).Value + 1);
        if (agent.Rank == 0 && agent.Mode != Mode.R)
            agent.Rank = 1 + coin.Below(n);
        if (agent.GroupSlot == 0)
            agent.GroupBit = 0;
        var names = new HashSet<long>();
        for (var length = coin.Below(paper.Constants.MaxVassals.Value + 1); names.Count < length;)
            names.Add(1 + coin.Below(paper.Constants.Names.Value));
        agent.List = NameSet.Of(names);
        return agent;
    }

    /// <summary>Whether all variables are in their domains and, if the leader is fixed, there is exactly one.</summary>
    public bool IsConfiguration(SsrkAgent[] agents) =>
        agents.All(a => paper.IsInDomain(a))
        && (protocol.Settings.Leader != LeaderModule.Fixed || agents.Count(a => a.Leader == 1) == 1);

    /// <summary>Makes (C4) true of agents with distinct ranks, and changes no more than that takes.</summary>
    public void MendVassals(SsrkAgent[] agents)
    {
        var kings = agents.Where(a => paper.IsKing(a)).ToDictionary(a => a.Rank);
        foreach (ref var vassal in agents.AsSpan())
        {
            if (!kings.TryGetValue(vassal.Target, out var king) || paper.MeetsC4(king, vassal))
                continue;
            vassal.Susp = 0;
            if (!paper.MeetsC4(king, vassal))
                vassal.List = king.List;
        }
    }

    public SsrkAgent[] Arbitrary(Coin coin)
    {
        var agents = new SsrkAgent[n];
        for (var i = 0; i < n; i++)
        {
            agents[i] = ArbitraryAgent(coin);
            if (protocol.Settings.Leader == LeaderModule.Fixed)
                agents[i].Leader = i == 0 ? 1 : 0;
        }

        return agents;
    }

    private SsrkAgent[] ArbitrarySafe(Coin coin)
    {
        var agents = Arbitrary(coin);
        var shift = (int)coin.Below(n);
        for (var i = 0; i < n; i++)
            agents[i] = agents[i] with { Rank = ((i + shift) % n) + 1, Det = 0, Mode = coin.Below(Mode.R) };
        MendVassals(agents);
        return agents;
    }
}
