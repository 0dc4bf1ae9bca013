using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>How far a run may go: to a step, through an interaction, and until its effort is spent.</summary>
internal readonly record struct RunLimit(long Step, Int128 Interaction, long Effort = long.MaxValue);

/// <summary>A run as a trial sees it, whether it holds every agent or only counts. It is the same however it is cut, so a copy replays it.</summary>
internal abstract class Trajectory<TState>
    where TState : notnull
{
    /// <summary>The meetings that were not skipped.</summary>
    public abstract long Steps { get; }

    /// <summary>The work so far, in steps taken alone.</summary>
    public abstract long Effort { get; }

    /// <summary>The effort beside which a look at the configuration costs little.</summary>
    public abstract long EffortBetweenLooks { get; }

    /// <summary>The meetings up to the latest step, skipped ones included.</summary>
    public abstract Int128 Interactions { get; }

    /// <summary>Past this the run is out of time whatever its limit.</summary>
    public abstract Int128 MostInteractions { get; }

    /// <summary>Whether it is known that no meeting can change anything.</summary>
    public abstract bool IsSilent { get; }

    /// <summary>Only for a population that fits in an array.</summary>
    public abstract TState[] Agents { get; }

    /// <summary>The states that agents have, with their numbers.</summary>
    public abstract (TState State, long Count)[] Census();

    public abstract bool Meets(Goal<TState> goal);

    /// <summary>Runs to the horizon or to silence.</summary>
    public abstract void Advance(RunLimit horizon);

    /// <summary>Advances to the first configuration in the goal, which may be the present one, and says whether it came.</summary>
    public abstract bool Reach(Goal<TState> goal, RunLimit horizon);

    /// <summary>The same for the first configuration outside the goal.</summary>
    public abstract bool Leave(Goal<TState> goal, RunLimit horizon);

    public abstract Trajectory<TState> Clone();

    public abstract void CopyFrom(Trajectory<TState> other);
}

internal sealed class AgentTrajectory<TState>(Run<TState> run) : Trajectory<TState>
    where TState : notnull
{
    private readonly Run<TState> run = run;

    public override long Steps => run.Steps;

    public override long Effort => run.Steps;

    public override long EffortBetweenLooks => 16L * Agents.Length;

    public override Int128 Interactions => run.Interactions;

    public override Int128 MostInteractions => Run<TState>.MostInteractions;

    public override bool IsSilent => run.IsSilent;

    public override TState[] Agents => run.Agents;

    public override (TState State, long Count)[] Census() => [.. Agents.CountBy(agent => agent).Select(same => (same.Key, (long)same.Value))];

    public override bool Meets(Goal<TState> goal) => goal.Holds(Agents);

    public override void Advance(RunLimit horizon) => run.Advance(Math.Min(horizon.Step, horizon.Effort), (long)horizon.Interaction);

    public override bool Reach(Goal<TState> goal, RunLimit horizon) =>
        GoalWatch<TState>.Reach(run, goal, (long)horizon.Interaction, Math.Min(horizon.Step, horizon.Effort));

    public override bool Leave(Goal<TState> goal, RunLimit horizon) =>
        !goal.Holds(run.Agents)
        || run.Advance(new UntilFailure(new(goal, run.Agents, run.Cancellation)), Math.Min(horizon.Step, horizon.Effort), (long)horizon.Interaction);

    public override Trajectory<TState> Clone() => new AgentTrajectory<TState>(run.Clone());

    public override void CopyFrom(Trajectory<TState> other) => run.CopyFrom(((AgentTrajectory<TState>)other).run);

    private readonly struct UntilFailure(FailureWatch<TState> goal) : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => goal.FailsAfter(initiator, responder);
    }
}

internal sealed class CountTrajectory<TState>(CountRun run, TState[] states, CancellationToken cancellation) : Trajectory<TState>
    where TState : notnull
{
    private readonly CountRun run = run;

    public override long Steps => run.Steps;

    public override long Effort => run.Effort;

    public override long EffortBetweenLooks => Math.Min(16 * run.Counts.Sum(), 1 << 14);

    public override Int128 Interactions => run.Interactions;

    public override Int128 MostInteractions => CountRun.MostInteractions;

    public override bool IsSilent => run.IsSilent;

    public override TState[] Agents
    {
        get
        {
            var agents = new TState[run.Counts.Sum()];
            for (int state = 0, next = 0; state < states.Length; next += (int)run.Counts[state++])
                agents.AsSpan(next, (int)run.Counts[state]).Fill(states[state]);
            return agents;
        }
    }

    public override (TState State, long Count)[] Census() => [.. states.Zip(run.Counts).Where(entry => entry.Second > 0)];

    public override bool Meets(Goal<TState> goal) => goal.HoldsOf(Census());

    public override void Advance(RunLimit horizon) => run.Advance(horizon.Step, horizon.Interaction, horizon.Effort);

    public override bool Reach(Goal<TState> goal, RunLimit horizon) => AdvanceUntil(goal, true, horizon);

    public override bool Leave(Goal<TState> goal, RunLimit horizon) => AdvanceUntil(goal, false, horizon);

    public override Trajectory<TState> Clone() => new CountTrajectory<TState>(run.Clone(), states, cancellation);

    public override void CopyFrom(Trajectory<TState> other) => run.CopyFrom(((CountTrajectory<TState>)other).run);

    private bool AdvanceUntil(Goal<TState> goal, bool value, RunLimit horizon) =>
        Meets(goal) == value
        || run.Advance(horizon.Step, horizon.Interaction, horizon.Effort, new CountedGoal<TState>(goal, value, states, cancellation));
}
