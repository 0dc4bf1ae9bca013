using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Follows a goal that has held so far. After a step it tests only what the step's two agents can have broken.</summary>
internal sealed class InvariantWatch<TState>(Protocol<TState> protocol, Goal<TState> goal, TState[] agents)
    where TState : notnull
{
    private const int ChangesGuarded = 128;

    private readonly Scenario<TState>.StepTest[] tests = [.. goal.Clauses.Select(clause => Following(clause, agents))];
    private ulong changes;

    public bool HoldsAtFirst()
    {
        OrderGuard.Require(protocol, goal, agents, changes);
        return goal.Holds(agents);
    }

    /// <summary>The agents have already taken the step.</summary>
    public bool StillHolds(in Update<TState> u, in Update<TState> v)
    {
        if (!Scenario<TState>.Changes(u) && !Scenario<TState>.Changes(v))
            return true;

        // The guard tries many orders of the agents, which is too slow for every step of a long run.
        if (++changes < ChangesGuarded || changes % ChangesGuarded == 0)
            OrderGuard.Require(protocol, goal, agents, changes);
        foreach (var test in tests)
        {
            if (!test(u, v))
                return false;
        }

        return true;
    }

    private static Scenario<TState>.StepTest Following(Clause<TState> clause, TState[] agents) => clause switch
    {
        EveryAgent<TState> every => (in u, in v) => every.Test(u.After) && every.Test(v.After),
        DistinctKeys<TState> keys =>
            (in u, in v) => (keys.Key(u.Before) == keys.Key(u.After) && keys.Key(v.Before) == keys.Key(v.After)) || keys.Holds(agents),
        ClassCounts<TState> counted => Counting(counted, agents),
        EveryPair<TState> pairs => Pairing(pairs, agents),
        _ => (in _, in _) => clause.Holds(agents),
    };

    private static Scenario<TState>.StepTest Counting(ClassCounts<TState> clause, TState[] agents)
    {
        var counts = new int[clause.Classes];
        Array.ForEach(agents, agent => counts[clause.ClassOf(agent)]++);
        return (in u, in v) =>
        {
            counts[clause.ClassOf(u.Before)]--;
            counts[clause.ClassOf(v.Before)]--;
            counts[clause.ClassOf(u.After)]++;
            counts[clause.ClassOf(v.After)]++;
            return clause.Test(counts);
        };
    }

    /// <summary>It keeps the agents that the clause concerns, which are often few.</summary>
    private static Scenario<TState>.StepTest Pairing(EveryPair<TState> clause, TState[] agents)
    {
        HashSet<int> concerned = [.. Enumerable.Range(0, agents.Length).Where(IsConcerned)];
        return (in u, in v) =>
        {
            concerned.Remove(u.Agent);
            concerned.Remove(v.Agent);
            return Fits(u.Agent) && Fits(v.Agent);
        };

        bool IsConcerned(int agent) => clause.Concerns?.Invoke(agents[agent]) != false;

        // If the other agent of the step is concerned, it tests this one in its own turn.
        bool Fits(int one)
        {
            foreach (var other in concerned)
            {
                if (!clause.Test(agents[other], agents[one]))
                    return false;
            }

            if (!IsConcerned(one))
                return true;
            concerned.Add(one);
            for (var other = 0; other < agents.Length; other++)
            {
                if (other != one && !clause.Test(agents[one], agents[other]))
                    return false;
            }

            return true;
        }
    }
}
