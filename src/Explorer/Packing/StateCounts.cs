namespace Ssle.Explorer;

/// <summary>A count for each state: the short form when agents are many and states are few.</summary>
internal readonly unsafe struct StateCounts(int words, int bits) : ILayout
{
    private readonly int perWord = 64 / bits;

    public int Words => words;

    public int Capacity => words * perWord;

    /// <summary>A population is never empty.</summary>
    public ulong Blank => 0;

    public bool ListsAgents => false;

    public void Pack(in Census census, ulong* key)
    {
        new Span<ulong>(key, words).Clear();
        for (var i = 0; i < census.Length; i++)
            Add(key, census.States[i], census.Counts[i]);
    }

    public void Unpack(ulong* key, ref Census census)
    {
        var length = 0;
        for (var index = 0; index < words; index++)
        {
            var state = index * perWord;
            for (var word = key[index]; word != 0; word >>= bits, state++)
            {
                var count = (int)word & ((1 << bits) - 1);
                census.States[length] = state;
                census.Counts[length] = count;
                length += count != 0 ? 1 : 0;
            }
        }

        census.Length = length;
    }

    public void Replace(ulong* key, in Census census, int i, int state, ulong* result)
    {
        Keys.Copy(key, result, words);
        Add(result, census.States[i], -1);
        Add(result, state, 1);
    }

    public void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result)
    {
        Replace(key, census, i, stateI, result);
        Add(result, census.States[j], -1);
        Add(result, stateJ, 1);
    }

    private void Add(ulong* key, int state, long agents)
    {
        var (word, field) = Math.DivRem(state, perWord);
        key[word] += (ulong)(agents << (field * bits));
    }
}
