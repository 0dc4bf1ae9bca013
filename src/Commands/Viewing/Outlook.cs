using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>How a configuration stands towards a goal. Unless all that it can reach was searched, only the goal itself was tested.</summary>
internal sealed record Outlook(Mark Mark, bool MeetsGoal, bool IsSearched = false, bool IsTrap = false)
{
    /// <summary>Each box of the graph has a search of its own, and the page waits for them all.</summary>
    public const int MostConfigurations = 2_000;
    private const int MostStates = 16;

    // A step with a large coin can make even a small search slow, and the page must not wait for it.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static Outlook Of<TState>(Problem<TState> problem, Visit<TState> visit)
        where TState : notnull
    {
        if (visit.Outlooks.TryGetValue(problem.Goal, out var known))
            return known;

        // What leads to too much to search is itself too much.
        var isLarge = visit.Ways.Keys.Any(next => next.Outlooks.GetValueOrDefault(problem.Goal) is { IsSearched: false })
            || visit.Agents.Blocks.DistinctBy(block => block.State).Skip(MostStates).Any();
        var (meetsGoal, isSafety) = (problem.Goal.Holds(visit.Agents.ToArray()), problem.Question is Question.Invariant or Question.Closure);
        return visit.Outlooks[problem.Goal] = !isLarge && Search(problem, visit.Agents) is { } graph
            ? new(graph.Marks()[0], meetsGoal, IsSearched: true, IsTrap: !isSafety && !Enumerable.Range(0, graph.Count).Any(graph.IsDone))
            : new(meetsGoal ? Mark.Goal : isSafety ? Mark.Bad : Mark.Plain, meetsGoal);
    }

    /// <summary>What is known beyond whether the goal holds, as a sentence.</summary>
    public string? Sentence(Question question) => (Mark, question) switch
    {
        (Mark.Bad, Question.Invariant or Question.Closure) => MeetsGoal ? "A step from here changes an output." : null,
        (Mark.Bad, _) => "No run from here succeeds, and every run comes back here.",
        (Mark.Stable, Question.Invariant) => "No run from here breaks the goal.",
        (Mark.Stable, not Question.Recurrence) => "No run from here breaks the goal or changes an output.",
        _ => IsTrap ? "No run from here succeeds." : null,
    };

    private static StateGraph? Search<TState>(Problem<TState> problem, AgentList<TState> agents)
        where TState : notnull
    {
        using var clock = new CancellationTokenSource(Patience);
        try
        {
            var options = new ExploreOptions { Threads = 1, MaxStates = MostConfigurations, Cancellation = clock.Token };
            return StateGraph.Build(Searches<TState>.From(agents, problem.Protocol, problem.Goal), out _, options);
        }
        catch (InputException)
        {
            // A step that fails is reported when the walk gets to it.
            return null;
        }
    }
}
