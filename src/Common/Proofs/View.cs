using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>A name by which a schedule remembers an agent. Two roles may name one agent. Until it is picked, a role is any agent.</summary>
public sealed class Role
{
    internal Role(string name, int index) => (Name, Index) = (name, index);

    internal string Name { get; }

    internal int Index { get; }
}

/// <summary>A whole number that a schedule remembers. Until it is set, it is any number.</summary>
public sealed class Counter
{
    internal Counter(string name, int index) => (Name, Index) = (name, index);

    internal string Name { get; }

    internal int Index { get; }
}

/// <summary>A variable of each agent that only an argument has. The protocol cannot read it.</summary>
public sealed class Ghost
{
    internal Ghost(string name) => Name = name;

    internal string Name { get; }
}

/// <summary>What the legs of a lemma remember.</summary>
internal interface IMemory<TNum, TAgent>
{
    TAgent Partner { get; }

    TAgent Of(Role role);

    TNum Of(Counter counter);

    TNum Of(Ghost ghost, TAgent agent);

    bool Is(TAgent agent, Role role);
}

/// <summary>What an argument remembers, at one moment.</summary>
public sealed class View<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Func<int, TAgent> roles;
    private readonly IReadOnlyList<TNum> counters;
    private readonly TNum? round;
    private readonly IMemory<TNum, TAgent>? memory;

    internal View(Func<int, TAgent> roles, IReadOnlyList<TNum> counters, TNum? round = null) =>
        (this.roles, this.counters, this.round) = (roles, counters, round);

    internal View(IMemory<TNum, TAgent> memory)
        : this(_ => throw NotInASet(), []) => this.memory = memory;

    /// <summary>In the test of a leg's initiators or responders, the agent that they are to meet.</summary>
    public TAgent Partner => Memory.Partner;

    /// <summary>The number of the present round, from 1. After the last one it is one more than their count.</summary>
    public TNum Round => round ?? throw new InputException("Only what is said of proof.Rounds(…) can speak of s.Round.");

    /// <summary>For the start and the goal, which are sets of configurations whatever a schedule does.</summary>
    internal static View<TNum, TAgent> OfNothing { get; } = new(_ => throw NotInASet(), []);

    private IMemory<TNum, TAgent> Memory =>
        memory ?? throw new InputException("Only a leg of a lemma can speak of a ghost, of s.Partner or s.Is, or of what a leg declares.");

    /// <summary>The state of the agent that has a role.</summary>
    public TAgent this[Role role] => memory is null && role.Index >= 0 ? roles(role.Index) : Memory.Of(role);

    /// <summary>The value of a counter.</summary>
    public TNum this[Counter counter] =>
        memory is not null || counter.Index < 0 ? Memory.Of(counter) : counter.Index < counters.Count ? counters[counter.Index] : throw NotInASet();

    /// <summary>The value of a ghost, for an agent that the lambda was handed or that has a role.</summary>
    public TNum this[Ghost ghost, TAgent agent] => Memory.Of(ghost, agent);

    /// <summary>In a leg, whether such an agent is the one with a role.</summary>
    public bool Is(TAgent agent, Role role) => Memory.Is(agent, role);

    internal View<TNum, TAgent> InRound(TNum other) => new(roles, counters, other);

    internal static InputException NotInASet() =>
        new("A start or a goal cannot speak of a role or a counter; only a stage can. Rounds have no counters.");
}
