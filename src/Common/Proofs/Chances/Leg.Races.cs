using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

// What is unlikely to happen before a leg ends. The leg's conditions and its progress may take for granted that it does not.
public sealed partial class Leg<TNum, TAgent>
{
    internal List<Race> Races { get; } = [];

    internal List<Grant> Grants { get; } = [];

    /// <summary>
    /// Heights that begin at <paramref name="from"/> or lower stay below <paramref name="below"/>, since no meeting puts an agent above the larger
    /// height plus 1. With a <paramref name="leader"/>, only responders rise, and only the leader above the larger height, which is far slower.
    /// </summary>
    public void Outruns(
        string name, Func<View<TNum, TAgent>, TAgent, TNum> height, Func<View<TNum, TAgent>, TNum> from, Func<View<TNum, TAgent>, TNum> below,
        Role? leader = null) => Races.Add(new Climbing(name, height, from, below, leader));

    /// <summary>
    /// A counter that begins at 0 stays below <paramref name="below"/>, except once in <paramref name="odds"/> runs. A meeting raises it by 1 at
    /// most, and only one of few initiators and few responders does.
    /// </summary>
    public RareEvent<TNum, TAgent> Rarely(Counter counter, TNum below, int odds)
    {
        var pairs = new RareEvent<TNum, TAgent>();
        Races.Add(new RareMeeting(counter, below, odds, pairs));
        return pairs;
    }

    /// <summary>
    /// A counter that begins at 0 stays below a limit. A meeting raises it by 1 at most, and only if its first draw hits one value.
    /// </summary>
    /// <param name="counter">The counter.</param>
    /// <param name="below">The limit, at least 4η.</param>
    /// <param name="hit">The one value.</param>
    /// <param name="among">The draw has at least so many values.</param>
    /// <param name="drawsLeft">A number for each agent that never rises. A meeting with such a draw lowers it for one of its agents.</param>
    /// <param name="most">Each of those numbers is from 0 to this.</param>
    /// <param name="margin">At least the fourth root of n. The limit is 3·margin times the mean number of hits, or more.</param>
    public void RarelyDrawn(
        Counter counter, TNum below, Func<View<TNum, TAgent>, TNum> hit, TNum among, Func<View<TNum, TAgent>, TAgent, TNum> drawsLeft, TNum most,
        TNum margin) => Races.Add(new RareDraw(counter, below, hit, among, drawsLeft, most, margin));

    /// <summary>
    /// Takes as given, from a claim that is not proved here, that these conditions hold when the leg ends, except once in so many runs.
    /// </summary>
    public Assertion<TNum, TAgent> Granted(string claim, int odds)
    {
        Grants.Add(new(claim, odds, new(claim, "", hasRoles: true)));
        return Grants[^1].Conditions;
    }

    /// <summary>The same of conditions that hold as the leg begins, and are granted to go on holding throughout it.</summary>
    public Assertion<TNum, TAgent> GrantedToLast(string claim, int odds)
    {
        var lasting = new Lasting(new(claim, odds, new(claim, "", hasRoles: true)));
        Races.Add(lasting);
        return lasting.Grant.Conditions;
    }

    internal abstract record Race(string Name);

    internal sealed record Climbing(
        string Name, Func<View<TNum, TAgent>, TAgent, TNum> Height, Func<View<TNum, TAgent>, TNum> From, Func<View<TNum, TAgent>, TNum> Below,
        Role? Leader) : Race(Name);

    internal sealed record RareMeeting(Counter Counter, TNum Below, int Odds, RareEvent<TNum, TAgent> Pairs) : Race(Counter.Name);

    internal sealed record RareDraw(
        Counter Counter, TNum Below, Func<View<TNum, TAgent>, TNum> Hit, TNum Among, Func<View<TNum, TAgent>, TAgent, TNum> DrawsLeft, TNum Most,
        TNum Margin) : Race(Counter.Name);

    internal sealed record Lasting(Grant Grant) : Race(Grant.Claim);

    internal sealed record Grant(string Claim, int Odds, Assertion<TNum, TAgent> Conditions);
}

/// <summary>Who must meet for a rare counter to rise. A side that is not named may be any agent.</summary>
public sealed class RareEvent<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    internal RareEvent()
    {
    }

    internal Crowd<TNum, TAgent>? First { get; private set; }

    internal Crowd<TNum, TAgent>? Second { get; private set; }

    /// <summary>The initiator is one of at most so many agents. Say which by <c>Among</c>.</summary>
    public Crowd<TNum, TAgent> Initiators(TNum most) => First = new(_ => most, (_, _) => true);

    /// <summary>The same of the responder.</summary>
    public Crowd<TNum, TAgent> Responders(TNum most) => Second = new(_ => most, (_, _) => true);

    /// <summary>The one initiator.</summary>
    public void Initiator(Role role) => Initiators(1).Role = role;

    /// <summary>The one responder.</summary>
    public void Responder(Role role) => Responders(1).Role = role;
}
