using System.Runtime.CompilerServices;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>How many agents began a run in one state, how many were there at its end, and a time at which that number was still another.</summary>
internal readonly record struct StateHistory(long Began, long Left, double LastChange);

/// <summary>Times the runs of one problem, in interactions, and counts their work.</summary>
internal abstract class RunTimer
{
    /// <summary>With so few, a run on counts is the faster one at every size.</summary>
    private const int FewStates = 12;

    /// <summary>What it takes to set the runs up.</summary>
    public abstract double Preparation { get; }

    public abstract long N { get; }

    /// <summary>The one configuration that the runs begin in, if it is not the problem's whole start.</summary>
    public StartShape? Start { get; private init; }

    public static Launcher<TState> LauncherOf<TState>(Problem<TState> problem, CheckContext context)
        where TState : notnull
    {
        problem.Vet();
        var hasFewStates = problem.Protocol is not IHasDomain<TState> && !problem.Protocol.States.Skip(FewStates).Any();
        return new(problem, new() { Seed = context.Seed, Threads = context.Threads, OnCounts = hasFewStates ? true : null });
    }

    public static RunTimer Of(Problem problem, TimeMeasure measure, CheckContext context) => problem.Accept(new Maker(measure, context));

    /// <summary>The timer for another start of the same protocol.</summary>
    public abstract RunTimer From(StartShape start);

    /// <param name="trial">Its coin picks the run.</param>
    /// <param name="mostWork">Where the run is cut off.</param>
    /// <param name="mostInteractions">Where it is cut off at the latest.</param>
    public abstract TimedRun Time(TrialContext trial, double mostWork, double mostInteractions = double.PositiveInfinity);

    /// <summary>Follows the commonest states, by their labels, through one run until it first meets the goal.</summary>
    public abstract Dictionary<string, StateHistory> History(TrialContext trial, double mostWork);

    private sealed class Maker(TimeMeasure measure, CheckContext context) : IProblemVisitor<RunTimer>
    {
        public RunTimer Visit<TState>(Problem<TState> problem)
            where TState : notnull => new OfState<TState>(problem, LauncherOf(problem, context), measure, context.Cancellation);
    }

    private sealed class OfState<TState>(Problem<TState> problem, Launcher<TState> launcher, TimeMeasure measure, CancellationToken cancellation)
        : RunTimer
        where TState : notnull
    {
        /// <summary>In plain steps: one that skips null meetings, beginning a run, and a look at the future that finds no answer.</summary>
        private const double CostOfASkip = 8, CostOfARun = 1500, CostOfDoubt = 1e7;

        /// <summary>A step on large states, or through the guards of a user's code, takes longer.</summary>
        private readonly double costOfAStep = Unsafe.SizeOf<TState>() > 32 || problem.Protocol.Guard.IsOn ? 6 : 2;

        private readonly Func<IReadOnlyList<(TState, long)>, double>? read = measure.Observed?.ReaderOf(problem);
        private readonly double? readAt = measure.Observed?.InteractionsOf(problem);

        public override double Preparation =>
            problem.Protocol is IHasDomain<TState> ? 0 : costOfAStep * Math.Min(Math.Pow(problem.Protocol.ListedStates.Count, 2), 1 << 24);

        public override long N => problem.LongN;

        public override RunTimer From(StartShape start)
        {
            Problem<TState> alone = new(problem.Protocol, Starts.Counted(problem.Start.Name, start.Census<TState>()), problem.Goal);
            return new OfState<TState>(alone, launcher.For(alone, cancellation), measure, cancellation) { Start = start };
        }

        public override Dictionary<string, StateHistory> History(TrialContext trial, double mostWork)
        {
            const int MostStates = 32, LooksInADoubling = 8, Doublings = 24;
            var number = (int)trial.Coin.Below(int.MaxValue);
            var (run, again) = (launcher.Begin(number, trial.Cancellation), launcher.Begin(number, trial.Cancellation));
            run.Reach(problem.Goal, new(long.MaxValue, run.MostInteractions, (long)(mostWork / costOfAStep)));
            var (began, left) = (again.Census().ToDictionary(), run.Census().ToDictionary());
            var changes = began.OrderByDescending(one => one.Value).Take(MostStates).ToDictionary(one => one.Key, _ => 0.0);

            // A look at a list of agents costs as much as n steps.
            for (var look = LooksInADoubling * Doublings; look > 0 && run is CountRun<TState>; look--)
            {
                var time = Math.Floor((double)run.Interactions * Math.Pow(2, -(double)look / LooksInADoubling));
                again.Advance(new(long.MaxValue, (Int128)time));
                foreach (var (state, count) in again.Census().Where(one => one.Count != left.GetValueOrDefault(one.State)))
                    changes[state] = time;
            }

            return changes.DistinctBy(one => problem.Protocol.Label(one.Key)).ToDictionary(
                one => problem.Protocol.Label(one.Key),
                    one => new StateHistory(began.GetValueOrDefault(one.Key), left.GetValueOrDefault(one.Key), one.Value));
        }

        public override TimedRun Time(TrialContext trial, double mostWork, double mostInteractions)
        {
            var (number, stop) = ((int)trial.Coin.Below(int.MaxValue), trial.Cancellation);
            var run = launcher.Begin(number, stop);
            var isCounted = run is CountRun<TState>;
            var last = Int128.Min(run.MostInteractions, Int128.CreateSaturating(Math.Ceiling(readAt ?? mostInteractions)));
            var limit = new RunLimit(long.MaxValue, last, (long)(mostWork / (isCounted ? CostOfASkip : costOfAStep)));
            var end = readAt is not null ? Advance() : Finish();
            var time = Math.Max((double)end.LongInteractions, 1);
            var work = CostOfARun + (isCounted ? CostOfASkip * run.Effort
                : Math.Min(costOfAStep * (double)run.Interactions, 2 * CostOfASkip * run.Effort) + (CostOfASkip * problem.LongN));
            if (read is not null)
                return end.IsFinished || end.End == TrialEnd.Stuck ? Observe() : new(double.NegativeInfinity, double.PositiveInfinity, work);
            return end.End switch
            {
                TrialEnd.Finished => new(time, time, work),
                TrialEnd.Stuck => new(double.PositiveInfinity, double.PositiveInfinity, work),
                TrialEnd.OutOfTime => new(time, double.PositiveInfinity, work),
                _ => new(FirstHit(), end.IsFinished ? time : double.PositiveInfinity, (2 * work) + CostOfDoubt, IsUnsure: true),
            };

            Trial Finish() => !measure.IsHolding && problem.Question == Question.Stabilization
                ? StabilizationTimer.Time(run, new(problem.Protocol, problem.Goal, stop), limit)
                : (measure.IsHolding ? run.Leave(problem.Goal, limit) : run.Reach(problem.Goal, limit))
                    ? Trial.After(TrialEnd.Finished, run.Interactions)
                : StabilizationTimer.GiveUp(run, limit, mayBeStable: false);

            Trial Advance()
            {
                run.Advance(limit);
                return new(run.IsSilent || run.Interactions >= last || (run.Effort < limit.Effort && last < run.MostInteractions) ? TrialEnd.Finished
                    : TrialEnd.OutOfTime, 0);
            }

            // The search for the first stable step leaves the run somewhere near it.
            TimedRun Observe()
            {
                var seen = readAt is null && end.IsFinished ? launcher.Begin(number, stop) : run;
                if (seen != run)
                    seen.Advance(new(long.MaxValue, end.LongInteractions));
                var value = read(seen.Census());
                return new(value, value, (seen == run ? work : 2 * work) + (end.End == TrialEnd.FinishedBy ? CostOfDoubt : 0));
            }

            // Where it is not known when a run became stable, it was at least not before it met the goal.
            double FirstHit()
            {
                var again = launcher.Begin(number, stop);
                again.Reach(problem.Goal, limit);
                return Math.Clamp((double)again.Interactions, 1, time);
            }
        }
    }
}
