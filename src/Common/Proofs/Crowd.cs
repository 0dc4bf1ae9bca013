using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>The initiators or the responders of a round or a leg. A proof counts them by counting the agents that are not among them.</summary>
public sealed class Crowd<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    internal Crowd(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test) => (Count, Test) = (count, test);

    internal Func<View<TNum, TAgent>, TNum> Count { get; }

    internal Func<View<TNum, TAgent>, TAgent, bool> Test { get; }

    /// <summary>If there is one, its agent is the whole crowd.</summary>
    internal Role? Role { get; set; }

    internal List<Assertion<TNum, TAgent>.Keyed> Outsiders { get; } = [];

    internal List<Counter> CountedOutsiders { get; } = [];

    internal List<(Func<View<TNum, TAgent>, object> Set, Func<View<TNum, TAgent>, TAgent, TNum> Key)> ListedOutsiders { get; } = [];

    internal List<Assertion<TNum, TAgent>.Keyed> Insiders { get; } = [];

    internal List<Counter> CountedInsiders { get; } = [];

    /// <summary>Accounts for at most <paramref name="count"/> other agents: those with a key from 1 to that, which no two of them share.</summary>
    public Crowd<TNum, TAgent> Besides(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, TNum> key)
    {
        Outsiders.Add(new(count, key));
        return this;
    }

    /// <summary>In a leg, accounts for the other agents that a count counts.</summary>
    public Crowd<TNum, TAgent> Besides(Counter count)
    {
        CountedOutsiders.Add(count);
        return this;
    }

    /// <summary>In a leg, accounts for the other agents whose key is in a set, and shared by no two of them.</summary>
    public Crowd<TNum, TAgent> BesidesIn<TSet>(Func<View<TNum, TAgent>, TSet> set, Func<View<TNum, TAgent>, TAgent, TNum> key)
        where TSet : struct, INameSet<TSet, TNum>
    {
        ListedOutsiders.Add((s => set(s), key));
        return this;
    }

    /// <summary>In a leg, the crowd is drawn from the agents that a count counts. That of a rare event may be drawn from several.</summary>
    public Crowd<TNum, TAgent> Among(Counter count)
    {
        CountedInsiders.Add(count);
        return this;
    }

    /// <summary>The crowd of a rare event is drawn, too, from the agents with a key from 1 to a count, which no two of them share.</summary>
    public Crowd<TNum, TAgent> Among(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, TNum> key)
    {
        Insiders.Add(new(count, key));
        return this;
    }
}
