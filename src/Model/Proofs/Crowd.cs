using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>The initiators or the responders of a round. A proof counts them by counting the agents that are not among them.</summary>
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

    /// <summary>Accounts for at most <paramref name="count"/> other agents: those with a key from 1 to that, which no two of them share.</summary>
    public Crowd<TNum, TAgent> Besides(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, TNum> key)
    {
        Outsiders.Add(new(count, key));
        return this;
    }
}
