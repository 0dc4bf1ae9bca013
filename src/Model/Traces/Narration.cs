using System.Text;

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

/// <summary>A replayed trace as text, free of the state type: what the terminal and the report show.</summary>
internal sealed record Narration(IReadOnlyList<IReadOnlyList<Variable>> Start, IReadOnlyList<NarratedStep> Steps)
{
    private const int MostStartLines = 24;

    public static string NameOf(int agent) => $"a{agent + 1}";

    public static Narration Of<TState>(Protocol<TState> protocol, Trace<TState> trace)
        where TState : notnull =>
        new(
            [.. trace.Start.Select(protocol.Describe)],
            [
                .. new Replay<TState>(protocol, trace).Steps.Select(step => new NarratedStep(
                    step.Step,
                    step.Lines,
                    [.. step.Updates.SelectMany(update => Changes(protocol, update))],
                    [.. step.Updates.Select(update => (update.Agent, protocol.Describe(update.After)))])),
            ]);

    public override string ToString() => Text(int.MaxValue);

    /// <summary>The trace as lines. Of more than <paramref name="mostSteps"/> steps, the middle is left out.</summary>
    public string Text(int mostSteps)
    {
        var text = new StringBuilder("start\n");
        foreach (var line in StartLines())
            text.Append("    ").Append(line).Append('\n');
        var (head, tail) = Steps.Count <= mostSteps ? (Steps.Count, Steps.Count) : (mostSteps / 2, Steps.Count - (mostSteps / 2));
        for (var index = 0; index < head; index++)
            AppendStep(text, index);
        if (head < tail)
            text.Append(FormattableString.Invariant($"… steps {head + 1} to {tail} …\n"));
        for (var index = tail; index < Steps.Count; index++)
            AppendStep(text, index);
        return text.ToString();
    }

    private static IEnumerable<Change> Changes<TState>(Protocol<TState> protocol, Update<TState> update)
        where TState : notnull
    {
        // Describe may hide variables that do not matter in the present state, so compare the written states, which hide none.
        var before = StateJson.Variables(protocol.Write(update.Before));
        var after = StateJson.Variables(protocol.Write(update.After));
        return before.Select(one => one.Name).SequenceEqual(after.Select(one => one.Name))
            ? before.Zip(after).Where(pair => pair.First != pair.Second)
                .Select(pair => new Change(update.Agent, pair.First.Name, pair.First.Value, pair.Second.Value))
            : [new Change(update.Agent, Variable.WholeState, Variable.Join(before), Variable.Join(after))];
    }

    private IEnumerable<string> StartLines()
    {
        var labels = Start.Select(Variable.Join).ToList();
        for (var first = 0; first < labels.Count;)
        {
            var last = first;
            while (labels.Count > MostStartLines && last + 1 < labels.Count && labels[last + 1] == labels[first])
                last++;
            yield return $"{NameOf(first)}{(last > first ? ".." + NameOf(last) : "")}: {labels[first]}";
            first = last + 1;
        }
    }

    private void AppendStep(StringBuilder text, int index)
    {
        var step = Steps[index];
        text.Append(index + 1).Append(". ").Append(step.Heading);
        if (step.Lines.Count > 0)
            text.Append(step.Lines.Count == 1 ? "  [line " : "  [lines ").AppendJoin(", ", step.Lines).Append(']');
        text.Append('\n');
        foreach (var changes in step.Changes.GroupBy(change => change.Agent))
        {
            text.Append("    ").Append(NameOf(changes.Key)).Append(": ")
                .AppendJoin(", ", changes.Select(one =>
                    $"{(one.Variable == Variable.WholeState ? "" : one.Variable + " ")}{one.Before} → {one.After}"))
                .Append('\n');
        }
    }
}
