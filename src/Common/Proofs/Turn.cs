using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

internal enum Exit
{
    Stay,
    Next,
    Finish,
}

/// <summary>A case of a stage. In this order it may pick agents, set counters, let two agents meet, and leave the stage.</summary>
public sealed class Turn<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    internal Turn(Func<View<TNum, TAgent>, bool>? when) => When = when ?? (_ => true);

    internal Func<View<TNum, TAgent>, bool> When { get; }

    internal Choice Picks { get; private set; } = new([], (_, _) => true, []);

    internal List<(Counter Counter, Func<View<TNum, TAgent>, TNum> Value)> Updates { get; } = [];

    internal (Role Initiator, Role Responder)? Meeting { get; private set; }

    internal Exit Exit { get; private set; }

    /// <summary>Gives a role to any agent that passes a test and has none of the roles in <paramref name="except"/>.</summary>
    public Turn<TNum, TAgent> Pick(Role role, Func<View<TNum, TAgent>, TAgent, bool> test, Role[]? except = null) =>
        Picking(new([role], (s, agents) => test(s, agents[0]), except ?? []));

    /// <summary>Gives two roles to any two different agents that pass a test.</summary>
    public Turn<TNum, TAgent> PickPair(Role first, Role second, Func<View<TNum, TAgent>, TAgent, TAgent, bool> test) =>
        Picking(new([first, second], (s, agents) => test(s, agents[0], agents[1]), []));

    /// <summary>Sets a counter. The value is computed from the old counters, after the pick and before the meeting.</summary>
    public Turn<TNum, TAgent> Set(Counter counter, Func<View<TNum, TAgent>, TNum> value)
    {
        Updates.Add((counter, value));
        return this;
    }

    /// <summary>Lets two agents interact. The coins may show anything.</summary>
    public Turn<TNum, TAgent> Meet(Role initiator, Role responder)
    {
        Meeting = Meeting is null ? (initiator, responder) : throw new InputException("A case has one meeting at most. Use two cases.");
        return this;
    }

    /// <summary>Goes on to the next stage, or after the last one to the goal.</summary>
    public void Next() => Exit = Exit.Next;

    /// <summary>Ends the schedule: the goal holds.</summary>
    public void Finish() => Exit = Exit.Finish;

    private Turn<TNum, TAgent> Picking(Choice choice)
    {
        Picks = Picks.Roles.Length == 0 ? choice : throw new InputException("A case has one pick at most. Use PickPair, or two cases.");
        return this;
    }

    /// <summary>Different agents for none, one or two roles.</summary>
    internal sealed record Choice(Role[] Roles, Func<View<TNum, TAgent>, TAgent[], bool> Test, Role[] Except);
}
