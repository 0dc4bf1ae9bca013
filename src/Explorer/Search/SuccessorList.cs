using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>One successor: its slot in the visited set, and the census entries and the outcome that lead to it.</summary>
internal record struct Successor(long Slot, int I, int J, int Outcome);

/// <summary>Finds again the successors of a configuration, once the search is complete. Edges are never stored for a verdict.</summary>
internal sealed unsafe class SuccessorList(Expander expander, ConfigurationSet visited, MemoryBudget budget) : IDisposable
{
    private readonly NativeList<ulong> keys = new(budget);
    private readonly NativeList<Successor> successors = new(budget);
    private readonly KeyTable table = visited.Table;

    public Traits Traits { get; private set; }

    /// <summary>Memory with four bytes for each slot, which the caller is about to read for every successor.</summary>
    public uint* BySlot { get; init; }

    public int Count => (int)successors.Count;

    /// <summary>Finds the successors of a key. They may name a configuration more than once, but never the one given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(ulong* key)
    {
        keys.Count = successors.Count = 0;
        var sink = new Sink(this);
        expander.Expand(key, 0, 1, ref sink);
    }

    /// <summary>Looks up the first <paramref name="count"/> of them. Valid until the next expansion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Successor> Locate(int count)
    {
        var found = new Span<Successor>(successors.Items, count);
        long words = visited.Words;
        for (var i = 0; i < count; i++)
        {
            var hash = KeyTable.Hash(keys.Items + (i * words), visited.Words);
            table.Prefetch(hash);
            KeyTable.Prefetch(BySlot + table.Home(hash));
        }

        for (var i = 0; i < count; i++)
            found[i].Slot = table.SlotOf(keys.Items + (i * words), KeyTable.Hash(keys.Items + (i * words), visited.Words));
        return found;
    }

    public void Dispose()
    {
        keys.Dispose();
        successors.Dispose();
    }

    private readonly struct Sink(SuccessorList list) : ISuccessorSink
    {
        public ulong* Room(int words) => list.keys.Extend(words);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Written(int words, int i, int j, int outcome) => list.successors.Add(new(0, i, j, outcome));

        public void Missing(int a, int b) => throw new InvalidOperationException("A visited configuration has a pair that was never learned.");

        public void Expanded(long index, Traits traits) => list.Traits = traits;
    }
}
