using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// Notices the first step after which a goal holds, without a scan at each step. It keeps a witness, an agent or a pair that
/// breaks the goal, and looks for another only when a step has mended that one. Counts are kept up to date instead.
/// </summary>
internal sealed class GoalWatch<TState>(Goal<TState> goal, TState[] agents, CancellationToken cancellation)
    where TState : notnull
{
    private readonly ClassTally<TState>[] tallies = ClassTally<TState>.Of(goal, agents);
    private readonly Clause<TState>[] others = [.. goal.Clauses.Where(clause => clause is not ClassCounts<TState>)];
    private readonly Dictionary<long, int> holders = [];

    // A test of the whole population names no witness, so any change may mend it. A null meeting is told by this copy.
    private readonly TState[]? lastSeen = goal.Clauses.Any(clause => clause is WholePopulation<TState>) ? [.. agents] : null;
    private Clause<TState>? broken;
    private int first, second;
    private bool inDoubt = true;

    public bool HoldsAfter(int initiator, int responder)
    {
        inDoubt |= initiator == first || responder == first || initiator == second || responder == second;
        if (lastSeen is not null)
            inDoubt |= (HasChanged(initiator) | HasChanged(responder)) && broken is WholePopulation<TState>;
        var countsHold = true;
        foreach (var tally in tallies)
            countsHold &= tally.HoldsAfter(initiator, responder);
        return countsHold && inDoubt && !WitnessStands() && !FindWitness();
    }

    private bool HasChanged(int agent)
    {
        var isSame = EqualityComparer<TState>.Default.Equals(lastSeen![agent], agents[agent]);
        lastSeen[agent] = agents[agent];
        return !isSame;
    }

    private bool WitnessStands()
    {
        inDoubt = broken switch
        {
            EveryAgent<TState> every => every.Test(agents[first]),
            EveryPair<TState> pair => pair.Allows(agents[first], agents[second]),
            DistinctKeys<TState> distinct => distinct.Key(agents[first]) != distinct.Key(agents[second]),
            _ => true,
        };
        return !inDoubt;
    }

    private bool FindWitness()
    {
        cancellation.ThrowIfCancellationRequested();
        (broken, inDoubt) = (Array.Find(others, IsBroken), false);
        return broken is not null;
    }

    private bool IsBroken(Clause<TState> clause)
    {
        if (clause is WholePopulation<TState>)
            return !clause.Holds(agents);
        if (clause is EveryPair<TState> pair)
        {
            var offenders = pair.Offenders(agents, first);
            (first, second) = offenders ?? (first, second);
            return offenders is not null;
        }

        holders.Clear();
        for (var seen = 0; seen < agents.Length; seen++)
        {
            first = first + 1 == agents.Length ? 0 : first + 1;
            if (clause is DistinctKeys<TState> distinct)
                second = holders.TryAdd(distinct.Key(agents[first]), first) ? -1 : holders[distinct.Key(agents[first])];
            else
                second = ((EveryAgent<TState>)clause).Test(agents[first]) ? -1 : first;
            if (second >= 0)
                return true;
        }

        return false;
    }
}
