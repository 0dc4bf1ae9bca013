namespace Ssle.Model;

/// <summary>Notices the first step after which a goal fails. It held before that step, so only the two agents that met are to blame.</summary>
internal sealed class FailureWatch<TState>
    where TState : notnull
{
    private readonly TState[] agents, before;
    private readonly ClassTally<TState>[] tallies;
    private readonly Func<int, int, bool>[] others;
    private readonly CancellationToken cancellation;

    public FailureWatch(Goal<TState> goal, TState[] agents, CancellationToken cancellation = default)
    {
        (this.agents, before, tallies, this.cancellation) = (agents, [.. agents], ClassTally<TState>.Of(goal, agents), cancellation);
        others = [.. goal.Clauses.Where(clause => clause is not ClassCounts<TState>).Select(StillHolding)];
    }

    /// <summary>The two agents have already taken the step.</summary>
    public bool FailsAfter(int initiator, int responder)
    {
        foreach (var tally in tallies)
        {
            if (!tally.HoldsAfter(initiator, responder))
                return true;
        }

        if (others.Length == 0 || (IsUnchanged(initiator) && IsUnchanged(responder)))
            return false;
        cancellation.ThrowIfCancellationRequested();
        foreach (var stillHolds in others)
        {
            if (!stillHolds(initiator, responder))
                return true;
        }

        (before[initiator], before[responder]) = (agents[initiator], agents[responder]);
        return false;
    }

    private bool IsUnchanged(int agent) => EqualityComparer<TState>.Default.Equals(before[agent], agents[agent]);

    private Func<int, int, bool> StillHolding(Clause<TState> clause) => clause switch
    {
        EveryAgent<TState> every => (u, v) => every.Test(agents[u]) && every.Test(agents[v]),
        EveryPair<TState> pairs when Concerned(pairs) is var concerned => (u, v) => Fits(pairs, concerned, u) && Fits(pairs, concerned, v),
        DistinctKeys<TState> { Key: var key } when agents.Select(key).ToHashSet() is var keys =>
            (u, v) => keys.Remove(key(before[u])) && keys.Remove(key(before[v])) && keys.Add(key(agents[u])) && keys.Add(key(agents[v])),
        _ => (_, _) => clause.Holds(agents),
    };

    /// <summary>The agents that the clause concerns, which are often few; null if it concerns all.</summary>
    private HashSet<int>? Concerned(EveryPair<TState> pairs) =>
        pairs.Concerns is { } concerns ? [.. Enumerable.Range(0, agents.Length).Where(agent => concerns(agents[agent]))] : null;

    private bool Fits(EveryPair<TState> pairs, HashSet<int>? concerned, int agent)
    {
        if (pairs.Concerns?.Invoke(agents[agent]) == false)
        {
            concerned!.Remove(agent);
            foreach (var other in concerned)
            {
                if (!pairs.Allows(agents[other], agents[agent]))
                    return false;
            }

            return true;
        }

        concerned?.Add(agent);
        for (var other = IsUnchanged(agent) ? agents.Length : 0; other < agents.Length; other++)
        {
            if (other != agent && !(pairs.Test(agents[agent], agents[other]) && pairs.Allows(agents[other], agents[agent])))
                return false;
        }

        return true;
    }
}
