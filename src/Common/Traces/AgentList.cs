using System.Collections;

namespace Ssle.Model;

/// <summary>A configuration of named agents, held as blocks of neighbours in one state. Millions of agents take a few bytes.</summary>
internal sealed class AgentList<TState> : IReadOnlyList<TState>
{
    private readonly List<TState> states = [];
    private readonly List<int> ends = [];

    public AgentList(IEnumerable<(TState State, int Count)> blocks)
    {
        foreach (var (state, count) in blocks)
        {
            if (states.Count > 0 && EqualityComparer<TState>.Default.Equals(states[^1], state))
            {
                ends[^1] += count;
            }
            else if (count > 0)
            {
                ends.Add(Count + count);
                states.Add(state);
            }
        }
    }

    public int Count => ends.Count == 0 ? 0 : ends[^1];

    public IEnumerable<(TState State, int Count)> Blocks =>
        states.Select((state, block) => (state, ends[block] - (block == 0 ? 0 : ends[block - 1])));

    public TState this[int index] =>
        index >= 0 && index < Count
            ? states[ends.BinarySearch(index + 1) is var found && found >= 0 ? found : ~found]
            : throw new ArgumentOutOfRangeException(nameof(index));

    public static AgentList<TState> Of(IEnumerable<TState> agents) => agents as AgentList<TState> ?? new(agents.Select(agent => (agent, 1)));

    public TState[] ToArray()
    {
        var agents = new TState[Count];
        for (int block = 0, first = 0; block < ends.Count; first = ends[block++])
            agents.AsSpan(first..ends[block]).Fill(states[block]);
        return agents;
    }

    public IEnumerator<TState> GetEnumerator() => Blocks.SelectMany(block => Enumerable.Repeat(block.State, block.Count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
