namespace Ssle.Model;

/// <summary>Keeps a test of counts up to date as agents meet.</summary>
internal sealed class ClassTally<TState>
    where TState : notnull
{
    private readonly ClassCounts<TState> clause;
    private readonly TState[] agents;
    private readonly int[] classes, counts;
    private readonly FormulaWatch? watch;
    private long changes;
    private bool holds;

    private ClassTally(ClassCounts<TState> clause, TState[] agents)
    {
        (this.clause, this.agents, classes, counts) = (clause, agents, [.. agents.Select(clause.ClassOf)], new int[clause.Classes]);
        Array.ForEach(classes, one => counts[one]++);
        (holds, watch) = (clause.Test(counts), clause.Formula is { } formula ? new(formula) : null);
    }

    public static ClassTally<TState>[] Of(Goal<TState> goal, TState[] agents) =>
        [.. goal.Clauses.OfType<ClassCounts<TState>>().Select(clause => new ClassTally<TState>(clause, agents))];

    public bool HoldsAfter(int initiator, int responder)
    {
        var (first, second) = (classes[initiator], classes[responder]);
        var (newFirst, newSecond) = (clause.ClassOf(agents[initiator]), clause.ClassOf(agents[responder]));
        if (first == newFirst && second == newSecond)
            return holds;
        (classes[initiator], classes[responder]) = (newFirst, newSecond);
        if (first == newSecond && second == newFirst)
            return holds;
        counts[first]--;
        counts[second]--;
        counts[newFirst]++;
        counts[newSecond]++;
        return holds = watch?.Holds<int>(counts, changes += 4) ?? clause.Test(counts);
    }
}
