using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>Turns a path of reduced multisets into a run of named, unreduced agents, by finding a real step for each edge.</summary>
internal sealed class TraceLifter<TState>
    where TState : notnull
{
    private static readonly Comparer<AgentRange> ByFirstAgent = Comparer<AgentRange>.Create((a, b) => a.First.CompareTo(b.First));

    private readonly Protocol<TState> protocol;
    private readonly TransitionTable<TState> table;
    private readonly AgentList<TState> start;
    private readonly SortedDictionary<int, SortedSet<AgentRange>> holders = [];
    private readonly Dictionary<int, int> counts = [];
    private readonly List<TraceStep> steps = [];

    public TraceLifter(Protocol<TState> protocol, TransitionTable<TState> table, AgentList<TState> start)
    {
        (this.protocol, this.table, this.start) = (protocol, table, start);
        var first = 0;
        foreach (var (state, count) in start.Blocks)
        {
            Enrol(new(first, count, state));
            first += count;
        }
    }

    public Trace<TState> Trace => new(start, steps);

    public void StepTo((int State, int Count)[] census)
    {
        var change = census.ToDictionary(entry => entry.State, entry => entry.Count);
        foreach (var (state, count) in counts)
            change[state] = change.GetValueOrDefault(state) - count;
        KeyValuePair<int, int>[] changed = [.. change.Where(entry => entry.Value != 0)];
        Take([.. changed.Where(entry => entry.Value < 0).Select(entry => entry.Key)], updates =>
        {
            var left = changed.ToDictionary();
            foreach (var update in updates)
            {
                var (before, after) = (table.Number(update.Before), table.Number(update.After));
                left[before] = left.GetValueOrDefault(before) + 1;
                left[after] = left.GetValueOrDefault(after) - 1;
            }

            return left.Values.All(count => count == 0);
        });
    }

    public void ChangeAnOutput() => Take([], updates => updates.Any(update => protocol.Output(update.Before) != protocol.Output(update.After)));

    private void Take(int[] involved, Func<Update<TState>[], bool> wanted)
    {
        var (step, updates) = PossibleSteps(involved).FirstOrDefault(candidate => wanted(candidate.Updates));
        steps.Add(step ?? throw UserCode.Fault(
            $"A step that the search saw does not happen again. Is the step of {protocol.Name} pure"
            + $"{(protocol.Reduction is null ? "" : ", and does Reduce drop only what no step reads")}?"));

        // Each is the first of its state by the time its turn comes.
        foreach (var update in updates)
            RemoveFirst(table.Number(update.Before));
        foreach (var update in updates)
            Enrol(new(update.Agent, 1, update.After));
    }

    private void RemoveFirst(int state)
    {
        var (blocks, first) = (holders[state], holders[state].Min);
        blocks.Remove(first);
        if (first.Count > 1)
            blocks.Add(new(first.First + 1, first.Count - 1, first.State));
        if (--counts[state] > 0)
            return;
        counts.Remove(state);
        holders.Remove(state);
    }

    private void Enrol(AgentRange block)
    {
        var state = table.Number(block.State);
        counts[state] = counts.GetValueOrDefault(state) + block.Count;
        if (!holders.TryGetValue(state, out var blocks))
            blocks = holders[state] = new(ByFirstAgent);
        if (blocks.Count > 0 && blocks.Max is var last && last.First + last.Count == block.First && last.State.Equals(block.State))
        {
            blocks.Remove(last);
            block = last with { Count = last.Count + block.Count };
        }

        blocks.Add(block);
    }

    /// <summary>The steps in which all these states take part. The first two agents of a state stand for them all.</summary>
    private IEnumerable<(TraceStep Step, Update<TState>[] Updates)> PossibleSteps(int[] involved)
    {
        foreach (var (a, (i, _, u)) in holders.Select(entry => (entry.Key, entry.Value.Min)))
        {
            foreach (var (choice, after) in protocol.Guard.Moves(u).Index())
                yield return (new Move(i, choice), [new(i, u, after)]);
            int[] partners = [.. involved.Where(state => state != a)];
            foreach (var b in partners.Length == 0 ? holders.Keys : partners.Take(partners.Length == 1 ? 1 : 0))
            {
                if (b == a && counts[a] == 1)
                    continue;
                var (j, _, v) = b != a ? holders[b].Min : holders[a].Min.Count > 1 ? new(i + 1, 1, u) : holders[a].ElementAt(1);
                foreach (var outcome in Outcomes.Of(protocol, u, v))
                    yield return (new Meeting(i, j, outcome.Coin), [new(i, u, outcome.Initiator), new(j, v, outcome.Responder)]);
            }
        }
    }

    /// <summary>Neighbouring agents in one unreduced state.</summary>
    private readonly record struct AgentRange(int First, int Count, TState State);
}
