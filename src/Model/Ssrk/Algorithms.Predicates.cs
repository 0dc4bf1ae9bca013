namespace Ssle.Model.Ssrk;

// Definitions 3 to 6. The sets are stated agent by agent and pair by pair, the form that a proof for every n needs.
public sealed partial class Algorithms<TNum, TSet>
{
    /// <summary>Definition 4 for one agent: (C2), (C3), and (C4) for a king that is its own vassal.</summary>
    public bool IsSafe(in Agent<TNum, TSet> a) => a.Mode != Mode.R && a.Det == 0 && MeetsC4(a, a);

    /// <summary>Definition 4 for an ordered pair of different agents: (C1) and (C4).</summary>
    public bool IsSafe(in Agent<TNum, TSet> a, in Agent<TNum, TSet> b) => a.Rank != b.Rank && MeetsC4(a, b);

    /// <summary>Definition 5: a configuration is in the set I if this holds of every agent.</summary>
    public bool IsInitial(in Agent<TNum, TSet> a) =>
        a.Clock == 0 && a.Reset == 0 && a.Det == 0 && a.Mode == Mode.None
        && (a.Delay == 0 || (With(Repairs.InitialSet) && a.Leader == 0));

    /// <summary>(C4) for a possible king and a possible vassal. Given (C1), a target has at most one king.</summary>
    internal bool MeetsC4(in Agent<TNum, TSet> king, in Agent<TNum, TSet> vassal)
    {
        if (!IsKing(king) || !IsVassal(vassal) || king.Target != vassal.Target)
            return true;
        return With(Repairs.SafeSet)
            ? !king.List.Contains(vassal.Rank) || (vassal.List.IsSubsetOf(king.List) && vassal.Susp == 0)
            : !vassal.List.IsSubsetOf(king.List) || vassal.Susp == 0;
    }

    /// <summary>Definition 3: a vassal whose target has no single king, or whose list that king does not have.</summary>
    internal bool IsOutdated(in Agent<TNum, TSet> vassal, ReadOnlySpan<Agent<TNum, TSet>> population)
    {
        var (kings, kingsList) = (0, TSet.Empty);
        foreach (ref readonly var a in population)
        {
            if (IsKing(a) && a.Target == vassal.Target)
                (kings, kingsList) = (kings + 1, a.List);
        }

        return IsVassal(vassal) && (kings != 1 || !vassal.List.IsSubsetOf(kingsList));
    }

    /// <summary>Definition 6: a configuration is in C_init(mode) if this holds of every agent.</summary>
    internal bool IsInitialized(in Agent<TNum, TSet> a, long mode)
    {
        var fresh = a;
        Initialize(ref fresh, mode);
        return a.Reset == 0 && (a.Leader == 0 || a.Delay == 0) && a.Mode == mode && Phase(a) == EntryPhase(mode) && AreEqual(a, fresh);
    }

    /// <summary>An agent of the set I, whose other variables are as low as they can be and whose leader module is at rest.</summary>
    internal Agent<TNum, TSet> InitialAgent(TNum rank, bool isLeader)
    {
        var agent = new Agent<TNum, TSet> { Rank = rank, Leader = isLeader ? 1 : 0, Target = 1 };
        if (leaderModule == LeaderModule.Timer)
            agent.Heartbeat = agent.Fuse = c.MaxHeartbeat;
        else if (leaderModule == LeaderModule.Lottery)
            (agent.Heartbeat, agent.Shield) = (c.MaxTimer, 1);
        return agent;
    }

    /// <summary>The agent as it is in C_init(mode), with whatever Table 3 does not clear left over.</summary>
    public Agent<TNum, TSet> Entering(long mode, Agent<TNum, TSet> agent)
    {
        agent.Reset = agent.Delay = 0;
        agent.Clock = EntryPhase(mode) * c.CM;
        SwitchMode(ref agent, Mode.None);
        SwitchMode(ref agent, mode);
        return agent;
    }

    /// <summary>The phase in which line 22 switches to a mode.</summary>
    internal TNum EntryPhase(long mode) => (mode == Mode.F ? c.T1 : mode == Mode.D ? c.T2 : c.T3) - 1;
}
