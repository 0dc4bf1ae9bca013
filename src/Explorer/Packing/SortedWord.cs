using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
        SortedWords.ListSorted(census);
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
        *result = Insert(Remove(*key, census.Firsts[i]), AgentsBelow(census, state) - (census.States[i] < state ? 1 : 0), state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result)
    {
        int a = census.States[i], b = census.States[j];
        var rest = Remove(Remove(*key, census.Firsts[j]), census.Firsts[i]);
        var placeI = AgentsBelow(census, stateI) - (a < stateI ? 1 : 0) - (b < stateI ? 1 : 0);
        var placeJ = AgentsBelow(census, stateJ) - (a < stateJ ? 1 : 0) - (b < stateJ ? 1 : 0) + (stateI < stateJ ? 1 : 0);
        *result = Insert(Insert(rest, placeI, stateI), placeJ, stateJ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AgentsBelow(in Census census, int state)
    {
        var below = Below(census.Agents, state);
        for (var agent = Vector256<int>.Count; agent < n; agent += Vector256<int>.Count)
            below += Below(census.Agents + agent, state);
        return below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Below(int* agents, int state) =>
        BitOperations.PopCount(Vector256.LessThan(Vector256.Load(agents), Vector256.Create(state)).ExtractMostSignificantBits());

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
