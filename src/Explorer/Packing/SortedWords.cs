using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>Every agent's state, ascending, over several words.</summary>
internal readonly unsafe struct SortedWords(int n, int bits) : ILayout
{
    private readonly int perWord = 64 / bits;

    public int Words { get; } = Packing.WordsFor(n, bits);

    public int Capacity => 1 << bits;

    public ulong Blank => 0;

    public bool ListsAgents => true;

    /// <summary>Lists the agents of a census in its spare room, ascending. An insertion sort, since they nearly are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ListSorted(in Census census)
    {
        var listed = 0;
        for (var i = 0; i < census.Length; i++)
        {
            for (var left = census.Counts[i]; left > 0; left--)
                Settle(census.Spare, listed++, listed, census.States[i]);
        }
    }

    public void Pack(in Census census, ulong* key)
    {
        ListSorted(census);
        Write(census.Spare, key);
    }

    public void Unpack(ulong* key, ref Census census)
    {
        int length = 0, previous = -1;
        for (var agent = 0; agent < n; key++)
        {
            var word = *key;
            for (var end = Math.Min(n, agent + perWord); agent < end; agent++, word >>= bits)
            {
                var state = (int)word & (Capacity - 1);
                length = census.List(agent, state, previous, length);
                previous = state;
            }
        }

        census.CountListed(n, length);
    }

    public void Replace(ulong* key, in Census census, int i, int state, ulong* result)
    {
        Buffer.MemoryCopy(census.Agents, census.Spare, n * sizeof(int), n * sizeof(int));
        Settle(census.Spare, census.Firsts[i], n, state);
        Write(census.Spare, result);
    }

    public void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result)
    {
        Buffer.MemoryCopy(census.Agents, census.Spare, n * sizeof(int), n * sizeof(int));
        Settle(census.Spare, census.Firsts[i], n, stateI);
        Settle(census.Spare, new ReadOnlySpan<int>(census.Spare, n).IndexOf(census.States[j]), n, stateJ);
        Write(census.Spare, result);
    }

    /// <summary>Replaces the agent at <paramref name="hole"/> by <paramref name="state"/>, and keeps the list ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Settle(int* agents, int hole, int length, int state)
    {
        for (; hole > 0 && agents[hole - 1] > state; hole--)
            agents[hole] = agents[hole - 1];
        for (; hole + 1 < length && agents[hole + 1] < state; hole++)
            agents[hole] = agents[hole + 1];
        agents[hole] = state;
    }

    private void Write(int* agents, ulong* key)
    {
        for (var first = 0; first < n; first += perWord)
        {
            ulong word = 0;
            for (var agent = Math.Min(n, first + perWord) - 1; agent >= first; agent--)
                word = (word << bits) | (uint)agents[agent];
            *key++ = word;
        }
    }
}
