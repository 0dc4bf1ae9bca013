using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>The steps to take, the counterexample that they come from if any, and what to tell the user.</summary>
internal sealed record Way(IReadOnlyList<TraceStep> Steps, Counterexample? Shown, string Finding);

/// <summary>A run to save, and what to tell the user of it.</summary>
internal sealed record Saved(Counterexample Trace, string Finding);

/// <summary>The explorer's searches from where a walk stands. Each visits at most a budget of configurations.</summary>
internal sealed class Searches<TState>(Problem<TState> problem, ExploreOptions options)
    where TState : notnull
{
    public static Problem<TState> From(IEnumerable<TState> agents, Protocol<TState> protocol, Goal<TState> goal) =>
        new(protocol, Starts.Of("here", agents), goal);

    public Way ToGoal(Walk<TState> walk, long budget)
    {
        // A goal on counts stays one, so that the search need not list the agents of each configuration.
        var avoided = problem.Goal.Clauses switch
        {
            [EveryAgent<TState> every] => Goals.Count<TState>(agent => !every.Test(agent), others => others > 0),
            [ClassCounts<TState> own] => new([new ClassCounts<TState>(own.Classes, own.ClassOf, counts => !own.Test(counts))]),
            _ => Goals.Where<TState>(agents => !problem.Goal.Holds(agents)),
        };
        return Search(walk, avoided.Asking(Question.Invariant), budget, "the goal", "No run from here meets the goal") with { Shown = null };
    }

    public Way ToViolation(Walk<TState> walk, long budget) =>
        Search(walk, problem.Goal, budget, "a violation", "No violation can be reached from here");

    /// <summary>The run so far, with the failure that <c>replay</c> will confirm, or with none and the reason.</summary>
    public Saved Claim(Walk<TState> walk, long budget)
    {
        var (run, limits) = (walk.SoFar, Within(budget));
        if (!problem.Start.Contains([.. run.Start]))
            return Plain($"it does not begin in the start '{problem.Start.Name}'");
        if (problem.Question is Question.Invariant or Question.Closure)
        {
            return !problem.Goal.Holds(walk.Agents) ? Shown(new(problem, run, Failure.GoalBroken))
                : problem.Question == Question.Closure && new Replay<TState>(problem.Protocol, run).LastStepChangesAnOutput
                    ? Shown(new(problem, run, Failure.OutputChanged))
                : Plain("its last step breaks nothing. To save an earlier violation, go back to it");
        }

        try
        {
            var trap = new Counterexample<TState>(problem, run, Failure.Trapped);
            return Exploration.Confirm(trap, limits) switch
            {
                (Verdict.Holds, _) => Shown(trap),
                (Verdict.Refuted, _) => Plain("some run from its end still succeeds"),
                var (_, search) => Plain($"the search for a run that succeeds from its end stopped: {search?.StopReason}"),
            };
        }
        catch (InputException error)
        {
            // A step that fails further on must not cost the run.
            return Plain($"the search from its end failed: {error.Message.TrimEnd('.')}");
        }

        static Saved Shown(Counterexample<TState> found) => new(found, found.Conclusion);

        Saved Plain(string reason) => new(new Counterexample<TState>(problem, run, Failure.None), $"The trace claims no failure, since {reason}.");
    }

    /// <summary>The explorer lists the agents of its start in an order of its own.</summary>
    private static TraceStep[] Renamed(Trace<TState> found, TState[] agents)
    {
        var holders = agents.Index().GroupBy(agent => agent.Item, agent => agent.Index).ToDictionary(same => same.Key, same => new Queue<int>(same));
        int[] names = [.. found.Start.Select(state => holders[state].Dequeue())];
        return [.. found.Steps.Select(TraceStep (step) => step is Meeting meeting
            ? meeting with { Initiator = names[meeting.Initiator], Responder = names[meeting.Responder] }
            : (Move)step with { Agent = names[((Move)step).Agent] })];
    }

    private Way Search(Walk<TState> walk, Goal<TState> goal, long budget, string target, string absence)
    {
        var result = Exploration.Run(From(walk.Agents, problem.Protocol, goal), Within(budget));
        var scope = $"{Wording.Counted(result.Configurations, "configuration")} searched; reductions: {string.Join(", ", result.Reductions)}";
        return result.Counterexample switch
        {
            Counterexample<TState> { Steps.Count: 0 } found => new([], found, $"This is {target} already."),
            Counterexample<TState> found => new(
                Renamed(found.Trace, walk.Agents),
                found,
                $"Took a shortest way to {target}: {Wording.Counted(found.Steps.Count, "step")} ({scope})."),
            _ when result.Verdict == Verdict.Holds => new([], null, $"{absence} ({scope})."),
            _ => new([], null,
                $"Inconclusive: {result.StopReason} ({scope}). {SearchAdvice.For(problem, "a random run until the goal holds or fails")}"),
        };
    }

    private ExploreOptions Within(long budget) =>
        budget >= 1 ? options with { MaxStates = budget } : throw new InputException("A search needs a budget of at least 1 configuration.");
}
