using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>The Markov chain of a state graph under the uniform scheduler.</summary>
public static class MarkovAnalysis
{
    private const int MostOutcomes = 1000;
    private const string BoundsApart = "rounding leaves its lower and upper bound far apart; --exact may help";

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
            using var bounded = new BoundedSolver(chain);
            ISolver solver = exact ? new ExactSolver(chain) : bounded;
            (timing, var worst) = OfWorstStart(chain, solver, exact);
            if (within is { } steps)
                timing = WithHorizon(timing, new(chain, steps), bounded, exact);
            return WithOutcomes(timing, chain, solver, worst);
        }
        catch (Exception error) when (SearchStoppedException.ReasonOf(error) is { } reason)
        {
            return timing with { StopReason = reason };
        }
    }

    /// <summary>The expected interactions until the goal first fails, from the start where that is least.</summary>
    /// <param name="graph">The chain. Its goal may ask any question.</param>
    /// <param name="exact">Whether to use rationals.</param>
    /// <param name="options">The budgets.</param>
    public static HoldingTime Holding(StateGraph graph, bool exact = false, ExploreOptions? options = null)
    {
        RequireProbabilities(graph.Problem);
        try
        {
            // From any other start the goal may hold for ever, so the mean is infinite.
            var chain = new Chain(graph, options ?? new(), isHolding: true);
            var starts = chain.Starts.Where(start => chain.Fate(start) == Fate.Certain);
            if (!starts.Any())
                return new();
            using var bounded = new BoundedSolver(chain);
            var (quickest, value) = starts.FirstOrDefault(start => chain.Done[start], -1) is >= 0 and var failed
                ? (failed, Whole(0, exact))
                : (exact ? new ExactSolver(chain) : (ISolver)bounded).Worst(new(chain, ForTime: true), starts);
            return new() { ExpectedInteractions = value, Start = graph.Label(quickest), StopReason = value.IsTight ? null : BoundsApart };
        }
        catch (Exception error) when (SearchStoppedException.ReasonOf(error) is { } reason)
        {
            return new() { StopReason = reason };
        }
    }

    internal static void RequireProbabilities(Problem problem)
    {
        if (problem.HasAdversary)
            throw new InputException(
                $"An adversary makes some choices in this instance of {problem.ProtocolName}, so it has no probabilities or times.");
    }

    /// <summary>Refuses a problem that has no times, before any work is spent on it.</summary>
    internal static void RequireChain(Problem problem)
    {
        RequireProbabilities(problem);
        if (problem.Question is Question.Invariant or Question.Closure)
            throw new InputException($"The goal '{problem.GoalDescription}' must hold from the start on, so there is no time to wait for.");
    }

    private static (Timing, int Start) OfWorstStart(Chain chain, ISolver solver, bool exact)
    {
        var fate = chain.Starts.Min(chain.Fate);
        var starts = chain.Starts.Where(start => chain.Fate(start) == fate);
        var (worst, value) = fate == Fate.Impossible
            ? (starts.First(), Whole(0, exact))
            : solver.Worst(new(chain, ForTime: fate == Fate.Certain), starts);
        var timing = new Timing
        {
            Probability = fate == Fate.Certain ? Whole(1, exact) : value,
            ExpectedInteractions = fate == Fate.Certain ? value : null,
            WorstStart = chain.Graph.Label(worst),
            StopReason = value.IsTight ? null : BoundsApart,
        };
        return (timing, worst);
    }

    private static Quantity Whole(int number, bool exact) =>
        exact ? Quantity.Of(number) : Quantity.Of(new Interval(Wide.Of(number), Wide.Of(number)));

    private static Timing WithHorizon(Timing timing, Horizon horizon, BoundedSolver solver, bool exact)
    {
        if (exact && horizon.Exact() is { } fraction)
            return timing with { DoneWithin = Quantity.Of(fraction), DoneWithinStart = horizon.Start ?? timing.WorstStart };
        var bounds = Quantity.Of(horizon.Bounded(timing.Probability!.Bounds!.Value.AtMost(Wide.One), solver));
        var reason = exact ? "exact arithmetic" : bounds.IsTight ? null : "an accurate answer";
        return timing with
        {
            DoneWithin = bounds,
            DoneWithinStart = horizon.Start ?? timing.WorstStart,
            StopReason = timing.StopReason ?? (reason is null ? null : $"{horizon.Steps:N0} interactions are too many for {reason} on this chain"),
        };
    }

    private static Timing WithOutcomes(Timing timing, Chain chain, ISolver solver, int start)
    {
        try
        {
            var (likeliest, count) = solver.Ends(start, MostOutcomes);
            return timing with { Outcomes = [.. likeliest.Select(end => Describe(end.Component, end.Probability))], OutcomeCount = count };
        }
        catch (SearchStoppedException stop)
        {
            return timing with { WhyNoOutcomes = stop.Message };
        }

        RunOutcome Describe(int component, Quantity probability)
        {
            chain.Effort.ObeyInterrupt();
            var members = chain.Components.Members(component);
            var nearest = members[0];
            foreach (var vertex in members)
                nearest = Math.Min(nearest, vertex);
            return new(chain.Graph.Label(nearest), members.Length, chain.Done[nearest], probability);
        }
    }
}
