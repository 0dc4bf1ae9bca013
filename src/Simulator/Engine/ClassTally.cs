using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Keeps a test of counts up to date as agents meet.</summary>
internal sealed class ClassTally<TState>
    where TState : notnull
{
    private readonly ClassCounts<TState> clause;
    private readonly TState[] agents;
    private readonly int[] classes, counts;
    private bool holds;

    private ClassTally(ClassCounts<TState> clause, TState[] agents)
    {
        (this.clause, this.agents, classes, counts) = (clause, agents, [.. agents.Select(clause.ClassOf)], new int[clause.Classes]);
        Array.ForEach(classes, one => counts[one]++);
        holds = clause.Test(counts);
    }

    public static ClassTally<TState>[] Of(Goal<TState> goal, TState[] agents) =>
        [.. goal.Clauses.OfType<ClassCounts<TState>>().Select(clause => new ClassTally<TState>(clause, agents))];

    public bool HoldsAfter(int initiator, int responder) => Moved(initiator) | Moved(responder) ? holds = clause.Test(counts) : holds;

    private bool Moved(int agent)
    {
        var (was, now) = (classes[agent], clause.ClassOf(agents[agent]));
        if (was == now)
            return false;
        counts[was]--;
        counts[classes[agent] = now]++;
        return true;
    }
}
