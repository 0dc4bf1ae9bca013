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
    private readonly Dictionary<ClassCounts<TState>, CountRanges<TState>> ranges = [];
    private (TState State, long Count)[] lastStable = [];
    private StabilityTest<TState>? ofOutline;
    private bool hasTooManyOutcomes;

    public Protocol<TState> Protocol => protocol;

    public Goal<TState> Goal => goal;

    public CancellationToken Cancellation => cancellation;

    public Stability Decide(Run<TState> run)
    {
        if (!run.Meets(goal))
            return Stability.Unstable;
        if (run.IsSilent)
            return Stability.Stable;
        if (goal.StablePart is { } part)
            return part.Clauses == goal.Clauses || run.Meets(part) ? Stability.Stable : Stability.Unknown;
        var census = run.Census();
        if (census.SequenceEqual(lastStable))
            return Stability.Stable;
        var found = InOutline(census) ?? Examine(census);
        if (found == Stability.Stable)
            lastStable = census;
        return found;
    }

    public CountRanges<TState> RangesOf(ClassCounts<TState> clause) =>
        ranges.TryGetValue(clause, out var known) ? known : ranges[clause] = new(clause, cancellation);

    /// <summary>The ways in which a meeting can change its agents.</summary>
    public (TState Initiator, TState Responder)[] Changes(TState initiator, TState responder) =>
        probe.IsNull(initiator, responder) ? [] : ListChanges(initiator, responder);

    public bool KeepsOutputs((TState Initiator, TState Responder) before, (TState Initiator, TState Responder) after) =>
        protocol.Output(before.Initiator) == protocol.Output(after.Initiator)
            && protocol.Output(before.Responder) == protocol.Output(after.Responder);

    private (TState, TState)[] ListChanges(TState initiator, TState responder) =>
        [.. Outcomes.Of(protocol, initiator, responder).Select(one => (one.Initiator, one.Responder)).Except([(initiator, responder)])];

    /// <summary>Clocks and nonces that never rest can hide that a run is stable. An outline leaves them out. Null if that does not decide.</summary>
    private Stability? InOutline((TState State, long Count)[] census)
    {
        if (goal.Tree is not { } tree || (protocol as IHasOutline<TState>)?.OutlineFor(tree) is not { } outline)
            return null;
        ofOutline ??= new(outline.Protocol, goal, cancellation);
        var merged = census.AggregateBy(entry => outline.Project(entry.State), 0L, (sum, entry) => sum + entry.Count);
        try
        {
            var found = ofOutline.Examine([.. merged.Select(entry => (entry.Key, entry.Value))]);
            return outline.IsExact || found == Stability.Stable ? found : null;
        }
        catch (InputException error) when (UserCode.IsFault(error))
        {
            // An outline may take a step that fails where no run of the whole does.
            return null;
        }
    }

    private Stability Examine((TState State, long Count)[] census)
    {
        try
        {
            return hasTooManyOutcomes ? Stability.Unknown
                : IsClosed(census) ? Stability.Stable
                : FutureSearch.Decide(this, census);
        }
        catch (InputException error) when (!UserCode.IsFault(error))
        {
            // A coin with too many values to list is no obstacle to drawing it.
            hasTooManyOutcomes = true;
            return Stability.Unknown;
        }
    }

    private bool IsClosed((TState State, long Count)[] census)
    {
        try
        {
            return new ClosedSupport<TState>(this, census).KeepsTheGoal();
        }
        catch (InputException error) when (UserCode.IsFault(error))
        {
            // The support also pairs states that never meet. The search does not, so there the error counts.
            return false;
        }
    }
}
