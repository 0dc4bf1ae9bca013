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

/// <summary>What a schedule remembers, at one moment.</summary>
public sealed class View<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Func<int, TAgent> roles;
    private readonly IReadOnlyList<TNum> counters;
    private readonly TNum? round;

    internal View(Func<int, TAgent> roles, IReadOnlyList<TNum> counters, TNum? round = null) =>
        (this.roles, this.counters, this.round) = (roles, counters, round);

    /// <summary>The number of the present round, from 1. After the last one it is one more than their count.</summary>
    public TNum Round => round ?? throw new InputException("Only what is said of proof.Rounds(…) can speak of s.Round.");

    /// <summary>For the start and the goal, which are sets of configurations whatever a schedule does.</summary>
    internal static View<TNum, TAgent> OfNothing { get; } = new(_ => throw NotInASet(), []);

    /// <summary>The state of the agent that has a role.</summary>
    public TAgent this[Role role] => roles(role.Index);

    /// <summary>The value of a counter.</summary>
    public TNum this[Counter counter] => counter.Index < counters.Count ? counters[counter.Index] : throw NotInASet();

    internal View<TNum, TAgent> InRound(TNum other) => new(roles, counters, other);

    internal static InputException NotInASet() =>
        new("A start or a goal cannot speak of a role or a counter; only a stage can. Rounds have no counters.");
}
