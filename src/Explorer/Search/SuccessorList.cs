using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>One successor: its slot in the visited set, and the census entries and the outcome that lead to it.</summary>
internal record struct Successor(long Slot, ulong Hash, int I, int J, int Outcome);

/// <summary>Finds again the successors of a configuration, once the search is complete. Edges are never stored for a verdict.</summary>
internal sealed unsafe class SuccessorList(Expander expander, ConfigurationSet visited, MemoryBudget budget) : IDisposable
{
    private readonly NativeList<ulong> keys = new(budget);
    private readonly NativeList<Successor> successors = new(budget);
    private readonly KeyTable table = visited.Table;

    public Traits Traits { get; private set; }

    /// <summary>Memory with four bytes for each slot, which the caller is about to read for every successor.</summary>
    public uint* BySlot { get; init; }

    /// <summary>Valid until the next call. It may name a configuration more than once, but never the one given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Successor> Of(ulong* key)
    {
        keys.Count = successors.Count = 0;
        var sink = new Sink(this);
        expander.Expand(key, 0, 1, ref sink);
        var found = new Span<Successor>(successors.Items, (int)successors.Count);
        for (var i = 0; i < found.Length; i++)
            found[i].Slot = table.SlotOf(keys.Items + ((long)i * visited.Words), found[i].Hash);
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
        public void Written(int words, int i, int j, int outcome)
        {
            var hash = KeyTable.Hash(list.keys.Items + list.keys.Count - words, words);
            list.table.Prefetch(hash);
            KeyTable.Prefetch(list.BySlot + list.table.Home(hash));
            list.successors.Add(new(0, hash, i, j, outcome));
        }

        public void Missing(int a, int b) => throw new InvalidOperationException("A visited configuration has a pair that was never learned.");

        public void Expanded(long index, Traits traits) => list.Traits = traits;
    }
}
