using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Follows a goal that has held so far. After a step it tests only what the step's two agents can have broken.</summary>
internal sealed class InvariantWatch<TState>(Protocol<TState> protocol, Goal<TState> goal, TState[] agents)
    where TState : notnull
{
    private const int ChangesGuarded = 128;

    /// <summary>For each clause that counts, the number of agents in each of its classes.</summary>
    private readonly int[][] counts = [.. goal.Clauses.Select(clause => clause is ClassCounts<TState> counted ? Count(counted, agents) : [])];

    private ulong changes;

    public bool HoldsAtFirst()
    {
        OrderGuard.Require(protocol, goal, agents, changes);
        return goal.Holds(agents);
    }

    /// <summary>The agents have already taken the step.</summary>
    public bool StillHolds(in Update<TState> u, in Update<TState> v)
    {
        var (uChanges, vChanges) = (Scenario<TState>.Changes(u), Scenario<TState>.Changes(v));
        if (!uChanges && !vChanges)
            return true;

        // The guard tries many orders of the agents, which is too slow for every step of a long run.
        if (++changes < ChangesGuarded || changes % ChangesGuarded == 0)
            OrderGuard.Require(protocol, goal, agents, changes);
        for (var i = 0; i < counts.Length; i++)
        {
            var holds = goal.Clauses[i] switch
            {
                EveryAgent<TState> every => (!uChanges || every.Test(u.After)) && (!vChanges || every.Test(v.After)),
                EveryPair<TState> pairs => (!uChanges || FitsAll(pairs, u.Agent)) && (!vChanges || FitsAll(pairs, v.Agent)),
                DistinctKeys<TState> keys when keys.Key(u.Before) == keys.Key(u.After) && keys.Key(v.Before) == keys.Key(v.After) => true,
                ClassCounts<TState> counted => Recount(counted, counts[i], u, v),
                var clause => clause.Holds(agents),
            };
            if (!holds)
                return false;
        }

        return true;
    }

    private static int[] Count(ClassCounts<TState> clause, TState[] agents)
    {
        var counts = new int[clause.Classes];
        Array.ForEach(agents, agent => counts[clause.ClassOf(agent)]++);
        return counts;
    }

    private static bool Recount(ClassCounts<TState> clause, int[] counts, in Update<TState> u, in Update<TState> v)
    {
        counts[clause.ClassOf(u.Before)]--;
        counts[clause.ClassOf(v.Before)]--;
        counts[clause.ClassOf(u.After)]++;
        counts[clause.ClassOf(v.After)]++;
        return clause.Test(counts);
    }

    private bool FitsAll(EveryPair<TState> pairs, int one)
    {
        var isConcerned = pairs.Concerns?.Invoke(agents[one]) != false;
        for (var other = 0; other < agents.Length; other++)
        {
            if (other != one && (!pairs.Allows(agents[other], agents[one]) || (isConcerned && !pairs.Test(agents[one], agents[other]))))
                return false;
        }

        return true;
    }
}
