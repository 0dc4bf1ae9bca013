namespace Ssle.Model;

internal sealed record Change(int Agent, string Variable, string Before, string After);

/// <summary>One step for a reader. <paramref name="Agents"/> holds the state after it of each agent that took part.</summary>
internal sealed record NarratedStep(
    TraceStep Step, IReadOnlyList<int> Lines, IReadOnlyList<Change> Changes, IReadOnlyList<(int Agent, IReadOnlyList<Variable> After)> Agents)
{
    public string Heading => Step switch
    {
        Meeting { Coin.Count: 0 } meeting => $"{Narration.NameOf(meeting.Initiator)} → {Narration.NameOf(meeting.Responder)}",
        Meeting meeting => $"{Narration.NameOf(meeting.Initiator)} → {Narration.NameOf(meeting.Responder)}, coin {string.Join(' ', meeting.Coin)}",
        _ => $"the adversary moves {Narration.NameOf(((Move)Step).Agent)}",
    };
}

/// <summary>A replayed trace as text, free of the state type: what the terminal and the report show. Only what is read is built.</summary>
internal sealed class Narration
{
    private const int MostAgentsOneByOne = 24;
    private readonly AgentList<IReadOnlyList<Variable>> start;
    private readonly int stepCount;
    private readonly IEnumerable<Func<NarratedStep>> tellers;

    private Narration(AgentList<IReadOnlyList<Variable>> start, int stepCount, IEnumerable<Func<NarratedStep>> tellers) =>
        (this.start, this.stepCount, this.tellers) = (start, stepCount, tellers);

    public IReadOnlyList<IReadOnlyList<Variable>> Start => start;

    public IReadOnlyList<NarratedStep> Steps => field ??= [.. tellers.Select(tell => tell())];

    public static string NameOf(int agent) => $"a{agent + 1}";

    public static Narration Of<TState>(Protocol<TState> protocol, Trace<TState> trace)
        where TState : notnull =>
        new(
            new(AgentList<TState>.Of(trace.Start).Blocks.Select(block => (protocol.Describe(block.State), block.Count))),
            trace.Steps.Count,
            Replay<TState>.StepsOf(protocol, trace).Select(step => (Func<NarratedStep>)(() => new(
                step.Step,
                step.Lines,
                [.. step.Updates.SelectMany(update => Changes(protocol, update))],
                [.. step.Updates.Select(update => (update.Agent, protocol.Describe(update.After)))]))));

    public override string ToString() => Text(int.MaxValue);

    public string Text(int mostSteps) => string.Concat(Lines(mostSteps).Select(line => line + '\n'));

    /// <summary>Of more than <paramref name="mostSteps"/> steps, the middle is left out.</summary>
    public IEnumerable<string> Lines(int mostSteps)
    {
        var (head, tail) = stepCount <= mostSteps ? (stepCount, stepCount) : (mostSteps / 2, stepCount - (mostSteps / 2));
        return StartLines().Prepend("start").Concat(tellers.SelectMany((tell, index) =>
            index < head || index >= tail ? StepLines(tell(), index)
            : index == head ? [FormattableString.Invariant($"… steps {head + 1} to {tail} …")]
            : []));
    }

    private static IEnumerable<Change> Changes<TState>(Protocol<TState> protocol, Update<TState> update)
        where TState : notnull
    {
        // Describe may hide variables that do not matter in the present state, so compare the written states, which hide none.
        var before = Variable.Of(protocol.Write(update.Before));
        var after = Variable.Of(protocol.Write(update.After));
        return before.Select(one => one.Name).SequenceEqual(after.Select(one => one.Name))
            ? before.Zip(after).Where(pair => pair.First != pair.Second)
                .Select(pair => new Change(update.Agent, pair.First.Name, pair.First.Value, pair.Second.Value))
            : [new Change(update.Agent, Variable.WholeState, Variable.Join(before), Variable.Join(after))];
    }

    private static IEnumerable<string> StepLines(NarratedStep step, int index)
    {
        var lines = step.Lines.Count == 0 ? "" : $"  [{(step.Lines.Count == 1 ? "line" : "lines")} {string.Join(", ", step.Lines)}]";
        yield return $"{index + 1}. {step.Heading}{lines}";
        foreach (var changes in step.Changes.GroupBy(change => change.Agent))
        {
            var told = changes.Select(one => $"{(one.Variable == Variable.WholeState ? "" : one.Variable + " ")}{one.Before} → {one.After}");
            yield return $"    {NameOf(changes.Key)}: {string.Join(", ", told)}";
        }
    }

    private IEnumerable<string> StartLines()
    {
        var labels = new AgentList<string>(start.Blocks.Select(block => (Variable.Join(block.State), block.Count)));
        var first = 0;
        foreach (var (label, count) in labels.Count > MostAgentsOneByOne ? labels.Blocks : labels.Select(label => (label, 1)))
        {
            yield return $"    {NameOf(first)}{(count > 1 ? ".." + NameOf(first + count - 1) : "")}: {label}";
            first += count;
        }
    }
}
