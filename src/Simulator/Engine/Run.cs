using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>How far a run may go: to a step, through an interaction, and until its effort is spent.</summary>
internal readonly record struct RunLimit(long Step, Int128 Interaction, long Effort = long.MaxValue);

/// <summary>One run under the uniform scheduler, on agents or on counts. It is the same however it is cut, so a copy replays it.</summary>
internal abstract class Run<TState>
    where TState : notnull
{
    /// <summary>The meetings that were not skipped.</summary>
    public long Steps { get; protected set; }

    /// <summary>The work so far, in steps taken alone.</summary>
    public virtual long Effort => Steps;

    /// <summary>The effort beside which a look at the configuration costs little.</summary>
    public abstract long EffortBetweenLooks { get; }

    /// <summary>The meetings up to the latest step, skipped ones included.</summary>
    public Int128 Interactions { get; protected set; }

    /// <summary>Past this the run is out of time whatever its limit.</summary>
    public abstract Int128 MostInteractions { get; }

    /// <summary>Whether it is known that no meeting can change anything.</summary>
    public abstract bool IsSilent { get; }

    /// <summary>Only for a population that fits in an array.</summary>
    public abstract TState[] Agents { get; }

    /// <summary>The states that agents have, with their numbers.</summary>
    public abstract (TState State, long Count)[] Census();

    public abstract bool Meets(Goal<TState> goal);

    /// <summary>Runs to the limit or to silence.</summary>
    public abstract void Advance(RunLimit limit);

    /// <summary>Advances to the first configuration in the goal, which may be the present one, and says whether it came.</summary>
    public abstract bool Reach(Goal<TState> goal, RunLimit limit);

    /// <summary>The same for the first configuration outside the goal.</summary>
    public abstract bool Leave(Goal<TState> goal, RunLimit limit);

    public abstract Run<TState> Clone();

    public abstract void CopyFrom(Run<TState> other);
}
