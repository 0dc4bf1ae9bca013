using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>Every agent's state in one word, ascending from the low bits. A step edits the word; nothing is sorted again.</summary>
internal readonly unsafe struct SortedWord(int n, int bits) : ILayout
{
    public int Words => 1;

    public int Capacity => 1 << bits;

    /// <summary>State 1 and then state 0 is not ascending.</summary>
    public ulong Blank => 1;

    public bool ListsAgents => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(in Census census, ulong* key)
    {
        census.SortIntoSpare();
        ulong word = 0;
        for (var agent = n - 1; agent >= 0; agent--)
            word = (word << bits) | (uint)census.Spare[agent];
        *key = word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unpack(ulong* key, ref Census census)
    {
        var word = *key;
        int length = 0, previous = -1, mask = Capacity - 1;
        for (var agent = 0; agent < n; agent++, word >>= bits)
        {
            var state = (int)word & mask;
            length = census.List(agent, state, previous, length);
            previous = state;
        }

        census.CountListed(n, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(ulong* key, in Census census, int i, int state, ulong* result) =>
        *result = Insert(Remove(*key, census.Firsts[i]), census.PlaceOf(state, n, i), state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result)
    {
        var rest = Remove(Remove(*key, census.Firsts[j]), census.Firsts[i]);
        var (placeI, placeJ) = census.PlacesOf(stateI, stateJ, n, i, j);
        *result = Insert(Insert(rest, placeI, stateI), placeJ, stateJ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Remove(ulong word, int place)
    {
        var low = (1UL << (place * bits)) - 1;
        return (word & low) | ((word >> bits) & ~low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Insert(ulong word, int place, int state)
    {
        var low = (1UL << (place * bits)) - 1;
        return (word & low) | ((ulong)(uint)state << (place * bits)) | ((word & ~low) << bits);
    }
}
