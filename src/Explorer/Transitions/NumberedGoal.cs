using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>The clauses of a goal that no state or pair decides alone. Each thread has its own.</summary>
internal unsafe interface IRestOfGoal
{
    bool Holds(int* states, int* counts, int length);
}

/// <summary>A goal on numbered states, split into what can be cached by state, what by pair, and the rest.</summary>
internal sealed class NumberedGoal<TState>(Goal<TState> goal, List<TState> states, int n)
    where TState : notnull
{
    private readonly EveryAgent<TState>[] agentClauses = [.. goal.Clauses.OfType<EveryAgent<TState>>()];
    private readonly EveryPair<TState>[] pairClauses = [.. goal.Clauses.OfType<EveryPair<TState>>()];
    private readonly DistinctKeys<TState>[] distinctClauses = [.. goal.Clauses.OfType<DistinctKeys<TState>>()];

    public bool Allows(int state)
    {
        foreach (var clause in agentClauses)
        {
            if (!clause.Test(states[state]))
                return false;
        }

        return true;
    }

    /// <summary>Whether two different agents may have these states.</summary>
    public bool Allows(int a, int b)
    {
        foreach (var clause in distinctClauses)
        {
            if (clause.Key(states[a]) == clause.Key(states[b]))
                return false;
        }

        foreach (var clause in pairClauses)
        {
            if (!clause.Allows(states[a], states[b]) || !clause.Allows(states[b], states[a]))
                return false;
        }

        return true;
    }

    public IRestOfGoal? NewRest() =>
        agentClauses.Length + pairClauses.Length + distinctClauses.Length == goal.Clauses.Count ? null : new Rest(goal, states, n);

    private sealed unsafe class Rest(Goal<TState> goal, List<TState> numbered, int n) : IRestOfGoal
    {
        private readonly (ClassCounts<TState> Clause, int[] Counts)[] countClauses =
            [.. goal.Clauses.OfType<ClassCounts<TState>>().Select(clause => (clause, new int[clause.Classes]))];

        private readonly WholePopulation<TState>[] wholeClauses = [.. goal.Clauses.OfType<WholePopulation<TState>>()];
        private TState[]? agents;

        public bool Holds(int* states, int* counts, int length)
        {
            foreach (var (clause, classCounts) in countClauses)
            {
                Array.Clear(classCounts);
                for (var i = 0; i < length; i++)
                    classCounts[clause.ClassOf(numbered[states[i]])] += counts[i];
                if (!clause.Test(classCounts))
                    return false;
            }

            if (wholeClauses.Length == 0)
                return true;
            agents ??= new TState[n];
            for (int i = 0, next = 0; i < length; next += counts[i++])
                agents.AsSpan(next, counts[i]).Fill(numbered[states[i]]);
            foreach (var clause in wholeClauses)
            {
                if (!clause.Test(agents))
                    return false;
            }

            return true;
        }
    }
}
