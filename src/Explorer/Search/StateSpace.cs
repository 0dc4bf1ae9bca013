using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>One problem's search, from its starts to its verdict. It holds the visited configurations until it is disposed.</summary>
internal abstract unsafe class StateSpace(Problem problem, ExploreOptions options, MemoryBudget budget) : IDisposable
{
    private BreadthFirstSearch? search;

    public MemoryBudget Budget => budget;

    public BreadthFirstSearch Search => search ?? throw new InvalidOperationException("The search has not run.");

    public abstract TransitionTable Table { get; }

    public bool HasAdversary => problem.HasAdversary;

    /// <summary>The places in the visited list of the counterexample's configurations.</summary>
    public long[] Path { get; private set; } = [];

    protected CancellationToken Cancellation => options.Cancellation;

    protected long? MaxStates => options.MaxStates;

    protected abstract string? Reduction { get; }

    public static StateSpace Of(Problem problem, ExploreOptions options) => problem.Accept(new Opener(options));

    public ExplorationResult Decide(bool stopAtViolation)
    {
        try
        {
            problem.Vet();
            var forbidden = problem.Question switch
            {
                Question.Invariant => Traits.BreaksGoal,
                Question.Closure => Traits.BreaksGoal | Traits.ChangesOutput,
                _ => Traits.None,
            };
            Visit(forbidden, stopAtViolation);
            if (Search.Violation is not { } violation)
                return forbidden == Traits.None && Search.Seen != Traits.None
                    ? JudgeBottomComponents()
                    : Result(Verdict.Holds) with { CanSucceed = true };
            Path = ShortestPath.To(Search, violation.Place, violation.Level);
            return Refuted(violation.Traits == Traits.BreaksGoal ? Failure.GoalBroken : Failure.OutputChanged);
        }
        catch (Exception error) when (SearchStoppedException.ReasonOf(error) is { } reason)
        {
            return Result(Verdict.Inconclusive) with { StopReason = reason };
        }
        catch (Exception error) when (UserCode.Blame(error) is { } fault)
        {
            throw fault;
        }
    }

    public void Dispose()
    {
        search?.Dispose();
        Table.Dispose();
    }

    /// <summary>Numbers the states of the starts, and returns the way to add the starts to a search.</summary>
    protected abstract Action<BreadthFirstSearch> PrepareStarts();

    protected abstract Counterexample Lift(IEnumerable<(int State, int Count)[]> path, Failure failure);

    private void Visit(Traits forbidden, bool stopAtViolation)
    {
        var addStarts = PrepareStarts();
        for (var states = Table.States; ; states = Table.States + (Table.States / 2))
        {
            search?.Dispose();
            search = new(Packing.For(problem.N, states), Table, budget, options);
            try
            {
                addStarts(search);
                search.Run(forbidden, stopAtViolation);
                if (search.Counted == 0)
                    throw new InputException("The start has no configurations, so there is nothing to check.", new UndefinedStart());
                return;
            }
            catch (LayoutOutgrownException)
            {
                // The table keeps what it has learned, so the second time through is quick.
            }
        }
    }

    private ExplorationResult JudgeBottomComponents()
    {
        using var bottoms = new BottomComponents(Search, goalMayLapse: problem.Question == Question.Recurrence, budget, options);
        bottoms.Run();
        if (!bottoms.FoundBad)
            return Result(Verdict.Holds) with { CanSucceed = true };
        Path = ShortestPath.ToNearest(Search, bottoms.IsCulprit);
        return Refuted(Failure.Trapped) with { CanSucceed = bottoms.FoundGood };
    }

    private ExplorationResult Refuted(Failure failure) =>
        Result(Verdict.Refuted) with { Counterexample = Lift(Path.Select(place => Search.Expanders[0].Unpack(Search.Visited[place])), failure) };

    private ExplorationResult Result(Verdict verdict) => new()
    {
        Verdict = verdict,
        Configurations = search?.Counted ?? 0,
        Depth = Math.Max((search?.Levels ?? 0) - 1, 0),
        IsComplete = search?.IsComplete ?? false,
        Reductions = ["symmetry", .. Reduction?.Split(", ") ?? []],
    };

    private sealed class Opener(ExploreOptions options) : IProblemVisitor<StateSpace>
    {
        public StateSpace Visit<TState>(Problem<TState> problem)
            where TState : notnull => new StateSpace<TState>(problem, options, new(options.MaxMemory));
    }
}

internal sealed class StateSpace<TState> : StateSpace
    where TState : notnull
{
    private readonly Problem<TState> problem;
    private readonly TransitionTable<TState> table;
    private StartLister<TState> starts = null!;

    public StateSpace(Problem<TState> problem, ExploreOptions options, MemoryBudget budget)
        : base(problem, options, budget) => (this.problem, table) = (problem, new(problem, budget));

    public override TransitionTable Table => table;

    protected override string? Reduction => problem.Protocol.Reduction;

    protected override Action<BreadthFirstSearch> PrepareStarts()
    {
        starts = new(problem, table, Budget, Cancellation) { MaxStates = MaxStates };
        return search =>
        {
            (search.ExpectedStarts, search.StartsAreEverything) = (starts.Expected, problem.Start.IsEverything);
            starts.List(search.Expanders[0].Census, search.Expanders[0].Scratch, search.AddStart);
        };
    }

    protected override Counterexample Lift(IEnumerable<(int State, int Count)[]> path, Failure failure)
    {
        Budget.Take(Counterexample<TState>.Bytes(problem.N, Path.Length - 1));
        var lifter = new TraceLifter<TState>(problem.Protocol, table, starts.Unreduce(path.First()));
        foreach (var census in path.Skip(1))
        {
            Cancellation.ThrowIfCancellationRequested();
            lifter.StepTo(census);
        }

        if (failure == Failure.OutputChanged)
            lifter.ChangeAnOutput();
        return new Counterexample<TState>(problem, lifter.Trace, failure);
    }
}
