using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// A stage of a bound on time, with the conditions that hold throughout its rounds, whoever meets. A round raises something by a
/// stated amount. Until then there are so many initiators and so many responders, and any two of them raise it when they meet.
/// In each lambda <c>s.Round</c> is the number of the round, from 1. An amount or a count of agents may read it, but no role.
/// </summary>
public sealed class Rounds<TNum, TAgent> : Assertion<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private Rise? rise;
    private Crowd<TNum, TAgent>? initiators, responders;

    internal Rounds(string name, string description, TNum count)
        : base(name, description, hasRoles: true) => Count = count;

    internal TNum Count { get; }

    internal Rise Progress => rise ?? throw Lacks("Raises(…)");

    internal Crowd<TNum, TAgent> First => initiators ?? throw Lacks("Initiators(…), Initiator(…) or Pairs(…)");

    internal Crowd<TNum, TAgent> Second => responders ?? throw Lacks("Responders(…) or Responder(…)");

    /// <summary>If there is one, it stands in the place of the two crowds.</summary>
    internal OfPairCount? PairCount { get; private set; }

    /// <summary>In a round, the number of agents that pass a test is at least <paramref name="from"/>. It ends at from + by.</summary>
    public void Raises(Func<View<TNum, TAgent>, TAgent, bool> test, Func<View<TNum, TAgent>, TNum> from, Func<View<TNum, TAgent>, TNum> by) =>
        rise = Once(rise, new Rise(test, null, from, by));

    /// <summary>The same of a number, such as a variable of a role.</summary>
    public void Raises(Func<View<TNum, TAgent>, TNum> number, Func<View<TNum, TAgent>, TNum> from, Func<View<TNum, TAgent>, TNum> by) =>
        rise = Once(rise, new Rise(null, number, from, by));

    /// <summary>The initiators are the agents that pass a test. There are at least <paramref name="count"/>.</summary>
    public Crowd<TNum, TAgent> Initiators(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test) =>
        initiators = Once(initiators ?? (object?)PairCount, new Crowd<TNum, TAgent>(count, test));

    /// <summary>The responders are the agents that pass a test. Beside any initiator, there are at least <paramref name="count"/>.</summary>
    public Crowd<TNum, TAgent> Responders(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test) =>
        responders = Once(responders ?? (object?)PairCount, new Crowd<TNum, TAgent>(count, test));

    /// <summary>The one initiator.</summary>
    public void Initiator(Role role) => Initiators(_ => 1, (_, _) => true).Role = role;

    /// <summary>The one responder.</summary>
    public void Responder(Role role) => Responders(_ => 1, (_, _) => true).Role = role;

    /// <summary>In the place of initiators and responders: the ordered pairs that pass a test, of which there are at least so many.</summary>
    public void Pairs(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, TAgent, bool> test) =>
        PairCount = Once(initiators ?? responders ?? (object?)PairCount, new OfPairCount(count, test, "its pairs"));

    private T Once<T>(object? earlier, T given) =>
        earlier is null ? given : throw new InputException($"The rounds '{Name}' say twice what they raise, or who meets. Say each once.");

    private InputException Lacks(string call) => new($"The rounds '{Name}' are incomplete. Call {call} on them.");

    /// <summary>What a round raises: how many agents pass a test, or else a number.</summary>
    internal sealed record Rise(
        Func<View<TNum, TAgent>, TAgent, bool>? Test,
        Func<View<TNum, TAgent>, TNum>? Number,
        Func<View<TNum, TAgent>, TNum> From,
        Func<View<TNum, TAgent>, TNum> By);
}
