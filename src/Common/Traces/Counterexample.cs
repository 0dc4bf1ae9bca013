using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>What a counterexample says about the end of its trace.</summary>
public enum Failure
{
    /// <summary>The last configuration does not meet the goal.</summary>
    GoalBroken,

    /// <summary>The last step changes an agent's output.</summary>
    OutputChanged,

    /// <summary>No run from the last configuration stabilizes or, for recurrence, meets the goal.</summary>
    Trapped,

    /// <summary>A property test failed on the run. A trace does not hold the property, so only its steps can be checked.</summary>
    PropertyFailed,

    /// <summary>Nothing but that the steps run, from any configuration. No engine returns this; the viewer saves such runs.</summary>
    None,
}

/// <summary>A run that shows a problem's answer to be no.</summary>
public abstract class Counterexample
{
    internal const string OtherStates =
        "The states differ from those of the recorded run, so the protocol here is not the one that ran, or the trace was edited.";

    private protected Counterexample(Failure failure) => Failure = failure;

    /// <summary>What is wrong at the end of the run.</summary>
    public Failure Failure { get; }

    /// <summary>The steps of the run.</summary>
    public abstract IReadOnlyList<TraceStep> Steps { get; }

    internal abstract Problem Subject { get; }

    /// <summary>It was read from a file, and its steps now give other states than when it was written.</summary>
    internal bool DiffersFromRecord { get; set; }

    /// <summary>What the run shows, as a sentence.</summary>
    internal string Conclusion => (Failure, Subject.Question) switch
    {
        (Failure.None, _) => "The trace claims neither a failure nor that it begins in the start.",
        (Failure.GoalBroken, _) => $"At the end it is false that {Subject.GoalDescription}.",
        (Failure.OutputChanged, _) => "The last step changes an agent's output.",
        (Failure.PropertyFailed, _) when DiffersFromRecord => "A property test failed on these steps, but with other states than those shown.",
        (Failure.PropertyFailed, _) => "A property test failed on this run. The trace does not hold the property, so only its steps were checked.",
        (_, Question.Recurrence) => $"From here it never comes about that {Subject.GoalDescription}.",
        _ => $"From here no run stabilizes so that {Subject.GoalDescription}.",
    };

    /// <summary>Which parts of the goal fail at the end, and at which agents.</summary>
    internal abstract Diagnosis Diagnosis { get; }

    /// <summary>The conclusion, and the reasons for it on lines of their own.</summary>
    internal string Ending => string.Join('\n', Diagnosis.Sentences.Prepend(Conclusion));

    /// <summary>The start, then for each step who met, which lines fired and what changed.</summary>
    public override string ToString() => $"{Narrate()}{Ending}";

    internal abstract Narration Narrate();

    /// <summary>The first configuration, as blocks of agents in one state.</summary>
    internal abstract IEnumerable<(JsonNode State, int Count)> WriteStart();
}

/// <inheritdoc/>
public sealed class Counterexample<TState> : Counterexample
    where TState : notnull
{
    private const int BytesPerStep = 96;
    private readonly ReplayedStep<TState>? last;

    /// <summary>Replays the trace, so that none is ever shown unchecked. Only a search can confirm <see cref="Failure.Trapped"/>.</summary>
    /// <exception cref="InputException">The trace does not run, or does not show the failure.</exception>
    internal Counterexample(Problem<TState> problem, Trace<TState> trace, Failure failure)
        : base(failure)
    {
        (Problem, Trace) = (problem, trace);
        var replay = new Replay<TState>(problem.Protocol, trace, failure == Failure.None ? null : problem.Start);
        (End, last) = (AgentList<TState>.Of(replay.End), replay.Last);
        if (Objection(replay) is { } objection)
            throw new InputException(objection);
    }

    /// <summary>The problem that is refuted.</summary>
    public Problem<TState> Problem { get; }

    /// <summary>The run.</summary>
    public Trace<TState> Trace { get; }

    /// <summary>The configuration that the run ends in.</summary>
    public IReadOnlyList<TState> End { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<TraceStep> Steps => Trace.Steps;

    internal override Problem Subject => Problem;

    internal override Diagnosis Diagnosis => field ??= Failure switch
    {
        Failure.None or Failure.PropertyFailed => Diagnosis.None,
        Failure.OutputChanged => Diagnosis.OfOutputs(Problem.Protocol, last!),
        _ => Diagnosis.OfGoal(Problem, AgentList<TState>.Of(End)) is { Sentences: [_, ..] } broken
            ? broken
            : Diagnosis.OfUnrest(Problem.Protocol, AgentList<TState>.Of(End)),
    };

    /// <summary>About how much memory it takes to hold a trace, replay it and show it.</summary>
    internal static long Bytes(long agents, long steps) => (agents * Unsafe.SizeOf<TState>() * (steps == 0 ? 1 : 2)) + (steps * BytesPerStep);

    internal override Narration Narrate() => Narration.Of(Problem.Protocol, Trace);

    internal override IEnumerable<(JsonNode State, int Count)> WriteStart()
    {
        var form = new StoredState<TState>(Problem.Protocol);
        return AgentList<TState>.Of(Trace.Start).Blocks.Select(block => (form.Write(block.State), block.Count));
    }

    private string? Objection(Replay<TState> replay) => (Failure, Problem.Question) switch
    {
        (Failure.GoalBroken, Question.Invariant or Question.Closure) =>
            Problem.Goal.Holds(replay.End) ? $"at the end it is still true that {Problem.Goal.Description}" : null,
        (Failure.OutputChanged, Question.Closure) => replay.LastStepChangesAnOutput ? null : "the last step changes no output",
        (Failure.Trapped, Question.Stabilization or Question.Recurrence) or (Failure.PropertyFailed or Failure.None, _) => null,
        _ => $"that kind of failure does not refute the goal '{Problem.Goal.Name}'",
    };
}
