namespace Ssle.Model;

/// <summary>A search lets one state stand for all that Reduce, or Equals, makes the same. This checks that nothing tells them apart.</summary>
internal sealed class MergeGuard<TState>(Problem<TState> problem)
    where TState : notnull
{
    private const int MostOutcomes = 64;
    private const double Rounding = 1e-12;
    private readonly Protocol<TState> protocol = problem.Protocol;
    private readonly Clause<TState>[] clauses = [.. problem.Goal.Clauses, .. problem.Start.Filter?.Clauses ?? []];

    /// <summary>What can be seen of one state alone. A user's goal may read what a built-in reduction drops, so this is never off.</summary>
    public void RequireAlike(TState state, TState standIn)
    {
        if (!protocol.Guard.IsOn && (protocol is not IHasReduction<TState> || StateGuard<TState>.Same(state, standIn)))
            return;
        if (protocol.Output(state) != protocol.Output(standIn))
            throw Apart(state, standIn, "Output");
        if (GoalTellsApart(state, standIn))
            throw Apart(state, standIn, $"the goal '{problem.Goal.Name}'");
    }

    public void RequireReduced(TState state, TState reduced)
    {
        if (!protocol.Guard.IsOn || protocol is not IHasReduction<TState>)
            return;
        var states = protocol.Guard.States;
        if (!states.Allows(reduced))
            throw states.Outside(reduced, $"Reduce of {protocol.Name} turns {states.Quote(state)} into");
        if (!states.AreEqualValues(reduced, protocol.Reduce(reduced)))
            throw UserCode.Fault(
                $"Reduce of {protocol.Name} changes {states.Quote(reduced)}, which it gave itself. Let it reduce all the way at once.");
    }

    public void RequireSameGoal(TState[] agents, TState[] standIns)
    {
        var odd = Enumerable.Range(0, agents.Length).FirstOrDefault(agent => !Anatomy.LookAlike(agents[agent], standIns[agent]));
        if (problem.Goal.Holds(agents) != problem.Goal.Holds(standIns))
            throw Apart(agents[odd], standIns[odd], $"the goal '{problem.Goal.Name}'");
    }

    /// <summary>Compares what the two states do with a partner, in both roles, and what an adversary can do to them.</summary>
    public void RequireSameSteps(TState state, TState standIn, TState partner)
    {
        if (Differ(Distribution(state, partner), Distribution(standIn, partner))
            || Differ(Distribution(partner, state), Distribution(partner, standIn)))
            throw Apart(state, standIn, $"a step with {protocol.Guard.States.Quote(partner)}");
        if (!Reachable(state).SetEquals(Reachable(standIn)))
            throw Apart(state, standIn, "Moves");

        HashSet<TState> Reachable(TState from) => [.. protocol.Guard.Moves(from).Append(from).Select(protocol.Reduce)];
    }

    private static bool Differ(Dictionary<(TState, TState), double>? first, Dictionary<(TState, TState), double>? second) =>
        first is not null && second is not null
        && (first.Count != second.Count || first.Any(one => !second.TryGetValue(one.Key, out var chance) || Math.Abs(chance - one.Value) > Rounding));

    private bool GoalTellsApart(TState state, TState standIn)
    {
        bool passes = true, standInPasses = true, differs = false;
        foreach (var clause in clauses)
        {
            if (clause is EveryAgent<TState> every)
                (passes, standInPasses) = (passes && every.Test(state), standInPasses && every.Test(standIn));
            differs |= (clause is DistinctKeys<TState> distinct && distinct.Key(state) != distinct.Key(standIn))
                || (clause is ClassCounts<TState> counts && counts.ClassOf(state) != counts.ClassOf(standIn));
        }

        return passes != standInPasses || (passes && differs);
    }

    /// <summary>Null if the coin has too many values to try them all.</summary>
    private Dictionary<(TState, TState), double>? Distribution(TState initiator, TState responder)
    {
        try
        {
            return Outcomes.Of(protocol, initiator, responder, MostOutcomes)
                .GroupBy(one => (protocol.Reduce(one.Initiator), protocol.Reduce(one.Responder)))
                .ToDictionary(same => same.Key, same => same.Sum(one => (double)one.Numerator / one.Denominator));
        }
        catch (InputException error) when (!UserCode.IsFault(error))
        {
            return null;
        }
    }

    private InputException Apart(TState state, TState standIn, string witness)
    {
        var (first, second) = (protocol.Guard.States.Quote(state), protocol.Guard.States.Quote(standIn));
        return UserCode.Fault(
            Anatomy.LookAlike(state, standIn)
                ? $"In {protocol.Name}, {witness} is not pure: it gave two answers for {first}. Let it read the state alone."
            : StateGuard<TState>.Same(state, standIn)
                ? $"In {protocol.Name}, Equals takes {first} for {second}, but {witness} tells them apart. Let Equals compare every field."
            : $"Reduce of {protocol.Name} merges {first} with {second}, but {witness} tells them apart. It may drop only what nothing reads.");
    }
}
