using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>Turns a path of reduced multisets into a run of named, unreduced agents, by finding a real step for each edge.</summary>
internal sealed class TraceLifter<TState>
    where TState : notnull
{
    private readonly Protocol<TState> protocol;
    private readonly TransitionTable<TState> table;
    private readonly TState[] start;
    private readonly TState[] agents;
    private readonly SortedDictionary<int, SortedSet<int>> agentsByState = [];
    private readonly List<TraceStep> steps = [];

    public TraceLifter(Protocol<TState> protocol, TransitionTable<TState> table, TState[] start)
    {
        (this.protocol, this.table, this.start, agents) = (protocol, table, start, [.. start]);
        for (var agent = 0; agent < agents.Length; agent++)
            Enrol(agent);
    }

    public Trace<TState> Trace => new(start, steps);

    public void StepTo((int State, int Count)[] census)
    {
        var change = census.ToDictionary(entry => entry.State, entry => entry.Count);
        foreach (var (state, holders) in agentsByState)
            change[state] = change.GetValueOrDefault(state) - holders.Count;
        Take(updates =>
        {
            var left = new Dictionary<int, int>(change);
            foreach (var update in updates)
            {
                left[table.Number(update.Before)]++;
                left[table.Number(update.After)] = left.GetValueOrDefault(table.Number(update.After)) - 1;
            }

            return left.Values.All(count => count == 0);
        });
    }

    public void ChangeAnOutput() => Take(updates => updates.Any(update => protocol.Output(update.Before) != protocol.Output(update.After)));

    private void Take(Func<Update<TState>[], bool> wanted)
    {
        var (step, updates) = PossibleSteps().FirstOrDefault(candidate => wanted(candidate.Updates));
        steps.Add(step ?? throw new InputException($"A step that the search saw does not happen again. Is the step of {protocol.Name} pure?"));
        foreach (var update in updates)
        {
            var before = table.Number(update.Before);
            agentsByState[before].Remove(update.Agent);
            if (agentsByState[before].Count == 0)
                agentsByState.Remove(before);
            agents[update.Agent] = update.After;
            Enrol(update.Agent);
        }
    }

    private void Enrol(int agent)
    {
        var state = table.Number(agents[agent]);
        agentsByState.TryAdd(state, []);
        agentsByState[state].Add(agent);
    }

    /// <summary>Agents in one state are interchangeable, so the first two stand for them all.</summary>
    private IEnumerable<(TraceStep Step, Update<TState>[] Updates)> PossibleSteps()
    {
        foreach (var i in agentsByState.Values.Select(holders => holders.Min))
        {
            foreach (var (choice, after) in protocol.Moves(agents[i]).Index())
                yield return (new Move(i, choice), [new(i, agents[i], after)]);
            foreach (var j in agentsByState.Values.SelectMany(holders => holders.Where(agent => agent != i).Take(1)))
            {
                foreach (var outcome in Outcomes.Of(protocol, agents[i], agents[j]))
                    yield return (new Meeting(i, j, outcome.Coin), [new(i, agents[i], outcome.Initiator), new(j, agents[j], outcome.Responder)]);
            }
        }
    }
}
