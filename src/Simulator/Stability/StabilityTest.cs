using Ssle.Model;

namespace Ssle.Simulator;

internal enum Stability
{
    Unknown,
    Stable,
    Unstable,
}

/// <summary>
/// Decides whether the goal holds, and no output changes, in every future of a configuration. It never guesses: an answer
/// other than Unknown is certain.
/// </summary>
internal sealed class StabilityTest<TState>(Protocol<TState> protocol, Goal<TState> goal, CancellationToken cancellation)
    where TState : notnull
{
    private readonly Probe<TState> probe = new(protocol);
    private TState[]? lastStable;
    private bool hasTooManyOutcomes;

    public Protocol<TState> Protocol => protocol;

    public Goal<TState> Goal => goal;

    public CancellationToken Cancellation => cancellation;

    public Stability Decide(TState[] agents, bool isSilent = false)
    {
        if (!goal.Holds(agents))
            return Stability.Unstable;
        if (isSilent || (lastStable is not null && agents.AsSpan().SequenceEqual(lastStable)))
            return Stability.Stable;
        if (goal.StablePart is { } part)
            return part.Clauses == goal.Clauses || part.Holds(agents) ? Stability.Stable : Stability.Unknown;
        var found = Examine(agents);
        if (found == Stability.Stable)
            lastStable = [.. agents];
        return found;
    }

    /// <summary>The ways in which a meeting can change its agents.</summary>
    public (TState Initiator, TState Responder)[] Changes(TState initiator, TState responder) =>
        probe.IsNull(initiator, responder) ? [] : ListChanges(initiator, responder);

    public bool KeepsOutputs((TState Initiator, TState Responder) before, (TState Initiator, TState Responder) after) =>
        protocol.Output(before.Initiator) == protocol.Output(after.Initiator)
            && protocol.Output(before.Responder) == protocol.Output(after.Responder);

    private (TState, TState)[] ListChanges(TState initiator, TState responder) =>
        [.. Outcomes.Of(protocol, initiator, responder).Select(one => (one.Initiator, one.Responder)).Except([(initiator, responder)])];

    private Stability Examine(TState[] agents)
    {
        try
        {
            return hasTooManyOutcomes ? Stability.Unknown
                : new ClosedSupport<TState>(this, agents).KeepsTheGoal() ? Stability.Stable
                : FutureSearch.Decide(this, agents);
        }
        catch (InputException)
        {
            // A coin with too many values to list is no obstacle to drawing it.
            hasTooManyOutcomes = true;
            return Stability.Unknown;
        }
    }
}
