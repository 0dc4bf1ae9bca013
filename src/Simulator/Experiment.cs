using System.Numerics;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Where a trial is given up: at a parallel time, or else after a number of computed steps.</summary>
internal readonly record struct TrialLimit(double? Time, long? Steps)
{
    /// <summary>The default's bound on the work of a population that runs on counts, in steps taken alone.</summary>
    private const long MostEffort = 5_000_000_000;

    public bool BoundsEffort => Steps > MostEffort;

    public static TrialLimit For(long n, double? time) =>
        time is null
            ? new(null, (long)Math.Clamp(50.0 * n * n, 1e6, Math.Clamp(200.0 * n * ExactLog.Ceiling(n), 1e8, 1L << 62)))
            : new(time, null);

    // 0.29 × 100 is a little under 29 in floating point.
    public RunLimit At(long n, Int128 mostInteractions) =>
        Time is { } time
            ? new(long.MaxValue, Int128.Min(Int128.CreateSaturating((time * n) + 1e-6), mostInteractions))
            : new(Steps!.Value, mostInteractions, MostEffort);

    public override string ToString() =>
        Time is { } time ? $"parallel time {time:#,0.#########}"
        : BoundsEffort ? $"{Steps:N0} computed steps, or as much work as {MostEffort:N0} single steps"
        : $"{Steps:N0} computed steps";
}

/// <summary>A problem made ready for trials. Trial k depends on the problem, the options and k, and on nothing else.</summary>
internal abstract class Experiment(Problem problem, SimulationOptions options)
{
    public Problem Problem { get; } = problem;

    public SimulationOptions Options { get; } = options;

    public bool IsFirstHit => !Options.Holding && (Options.FirstHit || Problem.Question == Question.Recurrence);

    public TrialLimit Limit { get; protected init; }

    public IReadOnlyList<string> Notices =>
        Problem.HasAdversary ? [.. Problem.Notices, "The adversary's choices are drawn at random here, so this is no worst case."] : Problem.Notices;

    /// <summary>Whether trials end on the protocol's own declaration that a set is stable.</summary>
    public abstract bool ReliesOnDeclaration { get; }

    /// <summary>The start in words.</summary>
    public string Start { get; protected init; } = "";

    /// <summary>Where the starts came from; null until a trial has begun.</summary>
    public abstract StartDistribution? Distribution { get; }

    /// <inheritdoc cref="Launcher{TState}.RunsOnCounts"/>
    public abstract bool RunsOnCounts { get; }

    /// <inheritdoc cref="Launcher{TState}.SkipsIdleOutcomes"/>
    public abstract bool SkipsIdleOutcomes { get; }

    /// <summary>Whether the protocol is a user's code, which may have been edited, and no text of it is at hand to tell.</summary>
    public bool IsUnseenCode { get; protected init; }

    /// <summary>The number of states of an agent; null if there are too many to list and the protocol does not count them.</summary>
    public abstract BigInteger? StateCount { get; }

    /// <summary>The names of the observables that a timeline must leave out at this n.</summary>
    public abstract IEnumerable<string> Unobservable { get; }

    public static Experiment Of(Problem problem, SimulationOptions options)
    {
        options.Validate();
        problem.Vet();
        return problem.Accept(new Preparation(options));
    }

    public abstract Trial RunTrial(int number, CancellationToken cancellation);

    /// <summary>Runs a trial again, up to the given interaction, and charts it.</summary>
    public abstract IReadOnlyList<Chart> Timeline(int number, Int128 interactions, int mostStates, bool logTime, CancellationToken cancellation);

    /// <summary>Text that changes with the rules: some agents early in the first trial, or on counts its start and the table.</summary>
    public abstract string Glimpse(CancellationToken cancellation);

    private sealed class Preparation(SimulationOptions options) : IProblemVisitor<Experiment>
    {
        public Experiment Visit<TState>(Problem<TState> problem)
            where TState : notnull => new Experiment<TState>(problem, options);
    }
}
