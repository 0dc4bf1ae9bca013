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

    private int LastField => (perWord - 1) * bits;

    public void Pack(in Census census, ulong* key)
    {
        census.SortIntoSpare();
        for (var first = 0; first < n; first += perWord)
        {
            ulong word = 0;
            for (var agent = Math.Min(n, first + perWord) - 1; agent >= first; agent--)
                word = (word << bits) | (uint)census.Spare[agent];
            *key++ = word;
        }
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
        Keys.Copy(key, result, Words);
        Remove(result, census.Firsts[i]);
        Insert(result, census.PlaceOf(state, n, i), state);
    }

    public void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result)
    {
        // Most steps change one agent only.
        int a = census.States[i], b = census.States[j];
        if (stateI == a || stateJ == a || stateI == b || stateJ == b)
        {
            var kept = stateI == a || stateJ == a ? a : b;
            Replace(key, census, kept == a ? j : i, stateI + stateJ - kept, result);
            return;
        }

        Keys.Copy(key, result, Words);
        Remove(result, census.Firsts[j]);
        Remove(result, census.Firsts[i]);
        var (placeI, placeJ) = census.PlacesOf(stateI, stateJ, n, i, j);
        Insert(result, placeI, stateI);
        Insert(result, placeJ, stateJ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(ulong* key, int place)
    {
        var (word, field) = Math.DivRem(place, perWord);
        var low = (1UL << (field * bits)) - 1;
        key[word] = (key[word] & low) | ((key[word] >> bits) & ~low);
        for (word++; word < Words; word++)
        {
            key[word - 1] |= (key[word] & (ulong)(Capacity - 1)) << LastField;
            key[word] >>= bits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(ulong* key, int place, int state)
    {
        var (word, field) = Math.DivRem(place, perWord);
        ulong low = (1UL << (field * bits)) - 1, carried = (ulong)state << (field * bits);
        for (; word < Words; word++, low = 0)
        {
            var old = key[word];
            key[word] = (old & low) | carried | ((old & ~low & ((1UL << LastField) - 1)) << bits);
            carried = old >> LastField;
        }
    }
}
