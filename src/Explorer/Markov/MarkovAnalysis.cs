using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>How likely a problem's population is to stabilize, and how long it takes, each for the worst start.</summary>
public sealed record Timing
{
    internal Timing()
    {
    }

    /// <summary>The least probability of stabilizing, over the starts. Null if the analysis was stopped.</summary>
    public Quantity? Probability { get; internal init; }

    /// <summary>The most expected interactions, over the starts. Null if the probability is below 1 or the analysis was stopped.</summary>
    public Quantity? ExpectedInteractions { get; internal init; }

    /// <summary>The least probability, over the starts, of being done within the interactions asked for.</summary>
    public Quantity? DoneWithin { get; internal init; }

    /// <summary>A start with the least probability or, if that is 1, with the most expected interactions.</summary>
    public string? WorstStart { get; internal init; }

    /// <summary>Why the answer is inconclusive, if it is. Any bounds that it has are still guaranteed.</summary>
    public string? StopReason { get; internal init; }
}

/// <summary>The Markov chain of a state graph under the uniform scheduler.</summary>
public static class MarkovAnalysis
{
    /// <summary>Decides probabilities 0 and 1 on the graph, and then solves for the rest, component by component.</summary>
    /// <param name="graph">The chain.</param>
    /// <param name="exact">Whether to use rationals. The solution is then substituted back before it is returned.</param>
    /// <param name="within">A number of interactions for <see cref="Timing.DoneWithin"/>.</param>
    /// <param name="options">The budgets.</param>
    public static Timing Run(StateGraph graph, bool exact = false, long? within = null, ExploreOptions? options = null)
    {
        RequireChain(graph.Problem);
        var timing = new Timing();
        try
        {
            var chain = new Chain(graph, options ?? new());
            var isCertain = Enumerable.Range(0, chain.Starts).All(start => chain.Fate(start) == Fate.Certain);
            var equations = new Equations(chain, forTime: isCertain);
            var (worst, value) = exact ? new ExactSolver(equations).Worst() : new BoundedSolver(equations).Worst();
            timing = new()
            {
                Probability = !isCertain ? value : exact ? Quantity.Of(1) : new(1, 1),
                ExpectedInteractions = isCertain ? value : null,
                WorstStart = graph.Label(worst),
            };
            if (within is { } steps)
                timing = timing with { DoneWithin = exact ? Horizon.Exact(chain, steps) : Horizon.Bounded(chain, steps, timing.Probability.High) };
            return value.IsTight && timing.DoneWithin?.IsTight != false
                ? timing
                : timing with { StopReason = "floating point could not bring the bounds together on this chain; exact arithmetic may" };
        }
        catch (Exception error) when (SearchStoppedException.ReasonOf(error) is { } reason)
        {
            return timing with { StopReason = reason };
        }
    }

    /// <summary>Refuses a problem that has no times, before any work is spent on it.</summary>
    internal static void RequireChain(Problem problem)
    {
        if (problem.HasAdversary)
            throw new InputException(
                $"An adversary makes some choices in this instance of {problem.ProtocolName}, so it has no probabilities or times.");
        if (problem.Question is Question.Invariant or Question.Closure)
            throw new InputException($"The goal '{problem.GoalDescription}' must hold from the start on, so there is no time to wait for.");
    }
}
