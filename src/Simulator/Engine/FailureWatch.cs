using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Notices the first step after which a goal fails. It held before that step, so only the two agents that met are to blame.</summary>
internal sealed class FailureWatch<TState>(Goal<TState> goal, TState[] agents, CancellationToken cancellation)
    where TState : notnull
{
    private readonly ClassTally<TState>[] tallies = ClassTally<TState>.Of(goal, agents);

    private readonly (Clause<TState> Clause, HashSet<long>? Keys)[] others =
    [
        .. goal.Clauses.Where(clause => clause is not ClassCounts<TState>)
            .Select(clause => (clause, clause is DistinctKeys<TState> distinct ? agents.Select(distinct.Key).ToHashSet() : null)),
    ];

    private readonly TState[] before = [.. agents];

    /// <summary>Advances to the first configuration outside the goal, which may be the present one.</summary>
    /// <returns>Whether it came within the limits.</returns>
    public static bool Leave(Run<TState> run, Goal<TState> goal, long lastInteraction, long lastStep = long.MaxValue) =>
        !goal.Holds(run.Agents) || run.Advance(new Watch(new(goal, run.Agents, run.Cancellation)), lastStep, lastInteraction);

    private bool FailsAfter(int initiator, int responder)
    {
        foreach (var tally in tallies)
        {
            if (!tally.HoldsAfter(initiator, responder))
                return true;
        }

        if (others.Length == 0 || (IsUnchanged(initiator) && IsUnchanged(responder)))
            return false;
        cancellation.ThrowIfCancellationRequested();
        foreach (var (clause, keys) in others)
        {
            if (!StillHolds(clause, keys, initiator, responder))
                return true;
        }

        (before[initiator], before[responder]) = (agents[initiator], agents[responder]);
        return false;
    }

    private bool IsUnchanged(int agent) => EqualityComparer<TState>.Default.Equals(before[agent], agents[agent]);

    private bool StillHolds(Clause<TState> clause, HashSet<long>? keys, int first, int second) => clause switch
    {
        EveryAgent<TState> every => every.Test(agents[first]) && every.Test(agents[second]),
        EveryPair<TState> pair => IsAllowedWithAll(pair, first) && IsAllowedWithAll(pair, second),
        DistinctKeys<TState> { Key: var key } =>
            keys!.Remove(key(before[first])) && keys.Remove(key(before[second])) && keys.Add(key(agents[first])) && keys.Add(key(agents[second])),
        _ => clause.Holds(agents),
    };

    private bool IsAllowedWithAll(EveryPair<TState> pair, int agent)
    {
        for (var other = IsUnchanged(agent) ? agents.Length : 0; other < agents.Length; other++)
        {
            if (other != agent && !(pair.Allows(agents[agent], agents[other]) && pair.Allows(agents[other], agents[agent])))
                return false;
        }

        return true;
    }

    private readonly struct Watch(FailureWatch<TState> goal) : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => goal.FailsAfter(initiator, responder);
    }
}
