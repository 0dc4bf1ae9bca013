using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>
/// The visited configurations, whole: a list in order of discovery, which is also the search's queue, and a table for
/// membership. The table is rebuilt from the list, so an old and a new one never exist together.
/// </summary>
internal sealed unsafe class ConfigurationSet : IDisposable
{
    /// <summary>The most keys that a thread adds between two looks at <see cref="IsCrowded"/>.</summary>
    public const int Batch = 128;

    /// <summary>Slots are numbered in 32 bits.</summary>
    public const long MostConfigurations = (long)(MostBuckets * KeyTable.BucketSlots * MostLoad) - Slack;

    private const long MostBuckets = (1L << 29) - 1, FirstBuckets = 1 << 13, SmallBuckets = 1 << 19;
    private const double MostLoad = 0.8, ExpectedLoad = 0.7;

    // Room for the batches in flight. It does not depend on the threads in use, so neither does the moment a budget runs out.
    private const long Slack = Batch * Workers.MostThreads;

    private readonly MemoryBudget budget;
    private readonly NativeArray<ulong> slots;
    private readonly NativeArray<ulong> keys;
    private readonly ulong blank;
    private readonly long maxStates;
    private long comfortable;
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

    public KeyTable Table => new(slots.Items, (ulong)Slots / KeyTable.BucketSlots, keys.Items, Words, blank);

    /// <summary>The key at a place in the list. It moves when the set grows.</summary>
    public ulong* this[long place] => keys.Items + (place * Words);

    /// <summary>Adds up to <see cref="Batch"/> keys, safely beside other threads, and overwrites <paramref name="batch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong* batch, ulong* hashes, int length)
    {
        var table = Table;
        if (Words > 1)
        {
            for (var i = 0; i < length; i++)
                table.AddLong(batch + (i * Words), hashes[i], ref count.Value);
            return;
        }

        var added = 0;
        for (var i = 0; i < length; i++)
        {
            if (table.AddWord(batch[i], hashes[i]))
                batch[added++] = batch[i];
        }

        if (added > 0)
            Keys.Copy(batch, this[Interlocked.Add(ref count.Value, added) - added], added);
    }

    /// <param name="workers">The threads that rebuild the table.</param>
    /// <param name="expected">A number of configurations that is known to come, or 0.</param>
    public void Grow(Workers workers, long expected)
    {
        if (Count > maxStates)
            throw new SearchStoppedException($"the budget of {Model.Wording.Counted(maxStates, "configuration")} ran out");
        var buckets = NextBuckets(Math.Min(expected, maxStates));
        var capacity = (long)(buckets * KeyTable.BucketSlots * MostLoad);
        slots.Dispose();
        keys.Grow(capacity * Words);
        slots.Grow(buckets * KeyTable.BucketSlots);
        comfortable = Math.Min(capacity - Slack, maxStates);
        workers.ForChunks(Count, 1 << 14, (_, from, to) => Restore(from, to));
    }

    public void Dispose()
    {
        slots.Dispose();
        keys.Dispose();
    }

    private long NextBuckets(long expected)
    {
        var now = Slots / KeyTable.BucketSlots;
        if (now == MostBuckets)
            throw new SearchStoppedException($"the explorer holds at most {MostConfigurations:N0} configurations");
        var usual = now == 0 ? FirstBuckets : now * (now < SmallBuckets ? 4 : 2);
        var wanted = Math.Min(Math.Max(usual, (long)((expected + Slack) / (KeyTable.BucketSlots * ExpectedLoad))), MostBuckets);
        var bucketBytes = KeyTable.BucketSlots * sizeof(ulong) * (1 + (MostLoad * Words));
        var affordable = now + (long)(budget.Left / bucketBytes) - 1;
        return affordable >= wanted ? wanted : affordable >= Math.Max(FirstBuckets, now + (now / 8)) ? affordable : throw budget.Exhausted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restore(long from, long to)
    {
        const int Ahead = 32;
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
