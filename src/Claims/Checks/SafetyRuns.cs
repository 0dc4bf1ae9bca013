using Ssle.Generators;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Tests an invariant or a closure on random runs, at sizes that grow for as long as the budget pays for a few runs.</summary>
internal sealed class SafetyRuns(ClaimSubject subject, CheckContext context, ClaimBudget budget)
{
    private const int MostRuns = 100, FewestRuns = 4, CostOfAStep = 20, LargestAtQuickDepth = 1 << 12;

    private long changes;

    public int Count { get; private set; }

    public long Largest { get; private set; }

    /// <returns>A shrunk run to a failure, or null.</returns>
    public Counterexample? From(Problem first)
    {
        var largest = Math.Max(2L * first.N, LargestAtQuickDepth * (long)Math.Max(Math.Sqrt(budget.Share), 1));
        var top = Math.Min(Math.Min(subject.Sizes.Most, Limits.MostAgents), largest);
        var (changesOfAStep, looksAtAll) = (1.0, first.Accept(new LooksAtAllAgents()));
        for (var least = first; least is not null && least.N <= top; least = subject.Near(Largest + 1))
        {
            var most = (int)Math.Min(top, 2L * least.N);
            var drawing = subject.CostOfDrawing(subject.Near(most) ?? least);
            var (steps, checking) = (Schedulers.FullLength(most), looksAtAll ? changesOfAStep * most : 0);
            var runs = Math.Min(MostRuns * Math.Max(budget.Share, 1), budget.Work / 6 / (drawing + (steps * (CostOfAStep + checking))));
            if (runs < FewestRuns && (Count > 0 || drawing > budget.Work / 6))
                break;
            (runs, changes) = (Math.Max(Math.Floor(runs), FewestRuns), 0);
            if (least.Accept(new RunsUpTo(this, subject.At, most, (int)runs, context)) is { } found)
                return found;
            (Count, Largest, changesOfAStep) = (Count + (int)runs, most, changes / runs / steps);
        }

        return null;
    }

    /// <summary>Whether one run refutes another problem.</summary>
    public bool Break(Problem problem) => problem.Accept(new RunsUpTo(this, _ => problem, problem.N, 1, context)) is not null;

    /// <summary>Whether a change of one agent may cost a look at all the others.</summary>
    private sealed class LooksAtAllAgents : IProblemVisitor<bool>
    {
        public bool Visit<TState>(Problem<TState> problem)
            where TState : notnull => problem.Goal.Clauses.Any(clause => clause is not (EveryAgent<TState> or ClassCounts<TState>));
    }

    private sealed class RunsUpTo(SafetyRuns owner, Func<long, Problem?> problemAt, int most, int runs, CheckContext context)
        : IProblemVisitor<Counterexample?>
    {
        public Counterexample? Visit<TState>(Problem<TState> least)
            where TState : notnull
        {
            return Falsification.OfSafety(n => Counting(At(n)), least.N, most, runs, context.Seed, context.Cancellation) is { } found
                ? new Counterexample<TState>(At(found.Problem.N), found.Trace, found.Failure)
                : null;

            Problem<TState> At(int n) => (Problem<TState>?)problemAt(n) ?? throw new InputException("There is no such start.", new UndefinedStart());

            // A test of every agent is run on each agent that changes.
            Problem<TState> Counting(Problem<TState> problem) => new(problem.Protocol, problem.Start, problem.Goal.And(Goals.Every<TState>(_ =>
            {
                context.Cancellation.ThrowIfCancellationRequested();
                return ++owner.changes > 0;
            })));
        }
    }
}
