using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>
/// The visited configurations, whole: a list in order of discovery, which is also the search's queue, and a table for
/// membership. The table is rebuilt from the list, so an old and a new one never exist together.
/// </summary>
internal sealed unsafe class ConfigurationSet : IDisposable
{
    /// <summary>Slots are numbered in 32 bits.</summary>
    public const long MostConfigurations = (long)(MostBuckets * KeyTable.BucketSlots * MostLoad) - (LargestBatch * Workers.MostThreads);

    private const int SmallestBatch = 128, LargestBatch = KeyTable.MostAtOnce, Ahead = KeyTable.Ahead;
    private const long MostBuckets = (1L << 29) - 1, FirstBuckets = 1 << 13, SmallBuckets = 1 << 19;
    private const double MostLoad = 0.8, ExpectedLoad = 0.7;

    private readonly MemoryBudget budget;
    private readonly NativeArray<ulong> slots;
    private readonly NativeArray<ulong> keys;
    private readonly ulong blank;
    private readonly long maxStates;
    private long comfortable;

    // The most keys that a thread adds between two looks at IsCrowded. Each look and each append touches a shared cache line.
    private int batchKeys = SmallestBatch;
    private PaddedCounter count;

    public ConfigurationSet(Packing packing, MemoryBudget budget, long? maxStates)
    {
        (Words, blank, this.budget, this.maxStates) = (packing.Words, packing.Blank, budget, maxStates ?? long.MaxValue);
        (slots, keys) = (new(budget), new(budget));
    }

    public int Words { get; }

    public long Count => Volatile.Read(ref count.Value);

    public long Slots => slots.Length;

    /// <summary>Whether <see cref="Grow"/> is due before another batch is added.</summary>
    public bool IsCrowded => Count > comfortable || Slots == 0;

    public SearchStoppedException OverBudget => new($"the budget of {Model.Wording.Counted(maxStates, "configuration")} ran out");

    public KeyTable Table => new(slots.Items, (ulong)Slots / KeyTable.BucketSlots, keys.Items, Words, blank);

    /// <summary>The key at a place in the list. It moves when the set grows.</summary>
    public ulong* this[long place] => keys.Items + (place * Words);

    /// <summary>Adds keys, the last ones first, safely beside other threads, and overwrites those that it took.</summary>
    /// <returns>How many are left because the set became crowded.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ulong* batch, int length)
    {
        var (table, words) = (Table, Words);
        for (var i = Math.Max(0, length - Ahead); i < length && words > 1; i++)
            table.Prefetch(KeyTable.Hash(batch + ((long)i * words), words));
        while (length > 0 && !IsCrowded)
        {
            var first = Math.Max(0, length - batchKeys);
            if (words == 1)
                AddWords(table, batch + first, length - first);
            else
                AddLongKeys(table, batch, first, length);
            length = first;
        }

        return length;
    }

    /// <param name="workers">The threads that rebuild the table.</param>
    /// <param name="expected">A number of configurations that is known to come, or 0.</param>
    public void Grow(Workers workers, long expected)
    {
        if (Count > maxStates)
            throw OverBudget;
        var buckets = NextBuckets(Math.Min(expected, maxStates));
        var capacity = (long)(buckets * KeyTable.BucketSlots * MostLoad);

        // Clearing pages is far cheaper than getting new ones from the kernel.
        workers.ForChunks(Slots, 1 << 18, (_, from, to) => new Span<ulong>(slots.Items + from, (int)(to - from)).Clear());
        keys.Grow(capacity * Words);
        slots.Grow(buckets * KeyTable.BucketSlots);
        batchKeys = (int)Math.Clamp(capacity / 16 / Workers.MostThreads, SmallestBatch, LargestBatch);

        // The room for batches in flight does not depend on the threads in use, so neither does the moment a budget runs out.
        comfortable = Math.Min(capacity - (batchKeys * Workers.MostThreads), maxStates);
        workers.ForChunks(Count, 1 << 14, (_, from, to) =>
        {
            if (Words == 1)
                RestoreWords(from, to);
            else
                RestoreLongKeys(from, to);
        });
    }

    public void Dispose()
    {
        slots.Dispose();
        keys.Dispose();
    }

    private void AddWords(KeyTable table, ulong* batch, int length)
    {
        if (table.AddWords(batch, length) is var added and > 0)
            new Span<ulong>(batch, added).CopyTo(new(this[Interlocked.Add(ref count.Value, added) - added], added));
    }

    /// <summary>A long key costs two misses, its slot and then its listed twin, so it is prefetched twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLongKeys(KeyTable table, ulong* batch, int first, int end)
    {
        long words = Words;
        for (var i = end - 1; i >= first; i--)
        {
            if (i >= Ahead)
                table.Prefetch(KeyTable.Hash(batch + ((i - Ahead) * words), Words));
            if (i >= Ahead / 2)
                table.PrefetchListed(KeyTable.Hash(batch + ((i - (Ahead / 2)) * words), Words));
            table.AddLong(batch + (i * words), KeyTable.Hash(batch + (i * words), Words), ref count.Value);
        }
    }

    private long NextBuckets(long expected)
    {
        var now = Slots / KeyTable.BucketSlots;
        if (now == MostBuckets)
            throw new SearchStoppedException($"the explorer holds at most {MostConfigurations:N0} configurations");
        var bucketBytes = KeyTable.BucketSlots * sizeof(ulong) * (1 + (MostLoad * Words));

        // Each growth enters every key again, so the steps are long while the table is small beside the budget.
        var isCheap = now < SmallBuckets || (now == SmallBuckets && now * bucketBytes * 32 < budget.Left);
        var usual = now == 0 ? FirstBuckets : now * (isCheap ? 4 : 2);
        var forExpected = (long)((expected + (SmallestBatch * Workers.MostThreads)) / (KeyTable.BucketSlots * ExpectedLoad));
        var wanted = Math.Min(Math.Max(usual, forExpected), MostBuckets);
        var affordable = now + (long)(budget.Left / bucketBytes) - 1;
        return affordable >= wanted ? wanted : affordable >= Math.Max(FirstBuckets, now + (now / 8)) ? affordable : throw budget.Exhausted;
    }

    private void RestoreWords(long from, long to)
    {
        // A copy, since adding reorders.
        var batch = stackalloc ulong[LargestBatch];
        for (; from < to; from += LargestBatch)
        {
            var length = (int)Math.Min(LargestBatch, to - from);
            new Span<ulong>(this[from], length).CopyTo(new(batch, length));
            Table.AddWords(batch, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestoreLongKeys(long from, long to)
    {
        var table = Table;
        for (var place = from; place < to; place++)
        {
            if (place + Ahead < to)
                table.Prefetch(KeyTable.Hash(this[place + Ahead], Words));
            table.Restore(place, KeyTable.Hash(this[place], Words));
        }
    }

    /// <summary>A cache line of its own, so that counting does not evict the fields that every thread reads.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 136)]
    private struct PaddedCounter
    {
        [FieldOffset(64)]
        public long Value;
    }
}
