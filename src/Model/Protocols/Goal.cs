using System.Runtime.CompilerServices;

namespace Ssle.Model;

/// <summary>What is asked of a goal.</summary>
public enum Question
{
    /// <summary>With probability 1, the population gets to where the goal always holds and no output changes.</summary>
    Stabilization,

    /// <summary>The goal holds in every reachable configuration.</summary>
    Invariant,

    /// <summary>The goal holds in every reachable configuration, and no step changes an output.</summary>
    Closure,

    /// <summary>From every reachable configuration, the goal comes to hold with probability 1, if only for a moment.</summary>
    Recurrence,
}

/// <summary>The formula from which a goal or a start was made, for the engines that can read one.</summary>
internal abstract record Origin;

/// <summary>A set of configurations, and the question asked about it. <see cref="Goals"/> builds one.</summary>
public sealed class Goal<TState>
    where TState : notnull
{
    internal Goal(IReadOnlyList<Clause<TState>> clauses, string name = "goal", string description = "the goal holds",
        Question question = Question.Stabilization) =>
        (Clauses, Unexplained, Name, Description, Question) = (clauses, clauses, name, description, question);

    /// <summary>The name that <c>--goal</c> takes.</summary>
    public string Name { get; private set; }

    /// <summary>The condition in words, such as "all ranks are distinct".</summary>
    public string Description { get; private set; }

    /// <summary>What is asked; stabilization unless <see cref="Asking"/> says otherwise.</summary>
    public Question Question { get; private set; }

    /// <summary>All must hold. They are kept apart so that each engine can evaluate them in its cheapest way.</summary>
    internal IReadOnlyList<Clause<TState>> Clauses { get; }

    /// <summary>A part of the goal that, as the protocol declares, no step leaves and in which no output changes.</summary>
    internal Goal<TState>? StablePart { get; private set; }

    internal Origin? Origin { get; init; }

    /// <summary>They name the parts that fail, where the clauses do not match the parts that a reader knows.</summary>
    internal IReadOnlyList<Explainer<TState>> Explainers { get; private set; } = [];

    /// <summary>The clauses that no explainer speaks for.</summary>
    internal IReadOnlyList<Clause<TState>> Unexplained { get; private set; }

    /// <summary>This goal and <paramref name="other"/> at once.</summary>
    public Goal<TState> And(Goal<TState> other) => new([.. Clauses, .. other.Clauses], Name, Description, Question)
    {
        Explainers = [.. Explainers, .. other.Explainers],
        Unexplained = [.. Unexplained, .. other.Unexplained],
    };

    /// <summary>This goal under a name.</summary>
    public Goal<TState> Named(string name, string description) =>
        With(goal => (goal.Name, goal.Description, goal.StablePart) = (name, description, null));

    /// <summary>The same set of configurations with another question.</summary>
    public Goal<TState> Asking(Question question) => With(goal => (goal.Question, goal.StablePart) = (question, null));

    /// <summary>Whether a configuration is in the set.</summary>
    public bool Holds(ReadOnlySpan<TState> agents)
    {
        foreach (var clause in Clauses)
        {
            if (!clause.Holds(agents))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Declares that no step leaves the goal, or this part of it, and that no output changes there. A simulation then ends on
    /// entering it, and says that it relied on this; searches and proofs do not. Call it last.
    /// </summary>
    public Goal<TState> Stable(Goal<TState>? part = null) => With(goal => goal.StablePart = part ?? this);

    /// <summary>This goal with your own account of where it fails. That is shown with a counterexample, and changes no verdict.</summary>
    public Goal<TState> ExplainedBy(Explainer<TState> explainer) => With(goal => (goal.Explainers, goal.Unexplained) = ([explainer], []));

    /// <summary>Whether a configuration, given as the number of agents in each state, is in the set.</summary>
    internal bool HoldsOf(IReadOnlyList<(TState State, long Count)> census) => Clauses.All(clause => clause.HoldsOf(census));

    private Goal<TState> With(Action<Goal<TState>> change)
    {
        var copy = (Goal<TState>)MemberwiseClone();
        change(copy);
        return copy;
    }
}

/// <summary>Builds goals. Agents are anonymous, so no goal may depend on their order.</summary>
/// <remarks>A counterexample quotes the <c>text</c> of each part that fails. The compiler fills in its code, unless you give words.</remarks>
public static class Goals
{
    /// <summary>Every agent passes a test.</summary>
    public static Goal<TState> Every<TState>(Func<TState, bool> test, [CallerArgumentExpression(nameof(test))] string text = "")
        where TState : notnull => new([new EveryAgent<TState>(test) { Text = text }]);

#pragma warning disable RS0026 // The two differ in their number of tests, so no call fits both.
    /// <summary>Every ordered pair of two different agents passes a test.</summary>
    public static Goal<TState> EveryPair<TState>(Func<TState, TState, bool> test, [CallerArgumentExpression(nameof(test))] string text = "")
        where TState : notnull => new([new EveryPair<TState>(test) { Text = text }]);

    /// <summary>Every agent that passes <paramref name="first"/> passes a test with each other agent. Fast if there are few such.</summary>
    public static Goal<TState> EveryPair<TState>(
        Func<TState, bool> first, Func<TState, TState, bool> test, [CallerArgumentExpression(nameof(test))] string text = "")
        where TState : notnull => new([new EveryPair<TState>(test, first) { Text = text }]);
#pragma warning restore RS0026

    /// <summary>No two agents have the same key.</summary>
    public static Goal<TState> Distinct<TState>(Func<TState, long> key, [CallerArgumentExpression(nameof(key))] string text = "")
        where TState : notnull => new([new DistinctKeys<TState>(key) { Text = text }]);

    /// <summary>The number of agents that are <paramref name="counted"/> passes a test.</summary>
    public static Goal<TState> Count<TState>(
        Func<TState, bool> counted,
        Func<int, bool> test,
        [CallerArgumentExpression(nameof(test))] string text = "",
        [CallerArgumentExpression(nameof(counted))] string countedText = "")
        where TState : notnull => Counting(counted, test, counts => test(counts[1]), text, countedText);

    /// <summary>The same for a population past the range of an int.</summary>
    public static Goal<TState> LongCount<TState>(
        Func<TState, bool> counted,
        Func<long, bool> test,
        [CallerArgumentExpression(nameof(test))] string text = "",
        [CallerArgumentExpression(nameof(counted))] string countedText = "")
        where TState : notnull => Counting(counted, test, counts => test(counts[1]), text, countedText);

    /// <summary>Any test of the whole population. The other forms are faster to check, and say better why they fail.</summary>
    public static Goal<TState> Where<TState>(Func<ReadOnlySpan<TState>, bool> test, [CallerArgumentExpression(nameof(test))] string text = "")
        where TState : notnull => new([new WholePopulation<TState>(test) { Text = text }]);

    private static Goal<TState> Counting<TState>(
        Func<TState, bool> counted, Delegate given, Func<ReadOnlySpan<int>, bool> test, string text, string countedText)
        where TState : notnull =>
        new([new ClassCounts<TState>(2, state => counted(state) ? 1 : 0, test) { CountTest = given, Text = text, CountedText = countedText }]);
}
