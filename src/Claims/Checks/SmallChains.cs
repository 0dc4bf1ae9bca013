using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Solves the chains of the small sizes: one by one, and then at powers of two, until a budget is spent.</summary>
internal sealed class SmallChains(ClaimSubject subject, TimeMeasure measure, ClaimBudget budget)
{
    public const string Method = "exact chains";

    private const int MostInARow = 63, Largest = 1 << 12;

    /// <summary>Up to here, every size has been solved.</summary>
    public long InARow { get; private set; }

    /// <summary>Null if an engine refuses the work, as a search does a start that it cannot list. A fault of the protocol is thrown.</summary>
    public static T? IfPossible<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException error) when (!UserCode.IsFault(error))
        {
            return null;
        }
    }

    /// <summary>The mean from the worst start, in interactions.</summary>
    public List<ExactValue> Means() => Solve(Mean);

    /// <summary>The least chance, over the starts, to be done within a number of interactions.</summary>
    public List<ExactValue> Chances(Func<Problem, double> within) => Solve(graph =>
    {
        if (within(graph.Problem) is not (< 1e15 and var interactions))
            return null;
        return interactions < 0 ? new(graph.Problem, 0, 0)
            : MarkovAnalysis.Run(graph, within: (long)interactions, options: budget.Search) is { DoneWithin: { } done, StopReason: null } timing
                ? new(graph.Problem, done.Low, done.High) { Start = StartShape.Labelled(graph, timing.DoneWithinStart) }
            : null;
    });

    public string Scope(IEnumerable<ExactValue> values) => $"n = {Wording.Ranges(values.Select(one => one.N))}; {subject.Description}; every start";

    private ExactValue? Mean(StateGraph graph)
    {
        if (measure.IsHolding)
        {
            var holding = MarkovAnalysis.Holding(graph, options: budget.Search);
            return holding.StopReason is null ? Of(holding.ExpectedInteractions, holding.Start) : null;
        }

        var timing = MarkovAnalysis.Run(graph, options: budget.Search);
        return timing.StopReason is null ? Of(timing.ExpectedInteractions, timing.WorstStart) : null;

        ExactValue Of(Quantity? mean, string? start) =>
            new(graph.Problem, mean is null ? double.PositiveInfinity : Math.Min(mean.Low, double.MaxValue), mean?.High ?? double.PositiveInfinity)
            {
                Start = StartShape.Labelled(graph, start),
                Trap = mean is null && !measure.IsHolding ? graph.Result.Counterexample : null,
            };
    }

    private List<ExactValue> Solve(Func<StateGraph, ExactValue?> solve)
    {
        List<ExactValue> values = [];
        var whole = subject.Sizes.IsFinite ? 4 * budget.Configurations : budget.Configurations / 4;
        Add(subject.Row().Take(subject.Sizes.IsFinite ? int.MaxValue : MostInARow), whole);
        InARow = values is not [.., { N: var last }] ? 0
            : subject.Sizes.Most - last < 100 && subject.Near(last + 1) is null ? subject.Sizes.Most : last;
        if (InARow > 0)
            Add(subject.Ladder(Largest).Where(problem => problem.LongN > InARow), budget.Configurations / 8);
        budget.Context.Cancellation.ThrowIfCancellationRequested();
        return values;

        void Add(IEnumerable<Problem> problems, long left)
        {
            foreach (var problem in problems.TakeWhile(_ => left > 0))
            {
                var options = budget.Search with { MaxStates = budget.Context.MaxStates ?? Math.Max(left, whole) };
                if (IfPossible(() => StateGraph.Build(problem, out _, options)) is not { } graph || solve(graph) is not { } value)
                    return;
                left -= graph.Count + (ClaimBudget.CostOfASize / 10);
                values.Add(value);
            }
        }
    }
}
