using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>
/// One thread's keys on their way into the visited set, sorted into bins by the part of the table that they belong to. A
/// full bin is delivered at once, so a burst of lookups stays within a few pages instead of missing the TLB every time.
/// </summary>
internal sealed unsafe class Outbox : IDisposable
{
    // Not a power of two, or the ends of the bins would compete for the same cache sets.
    private const int BinWords = 2040;
    private const int MostBins = 512, MostBinsOfAllThreads = 4096;
    private const long SlotsPerBin = 1 << 16;

    private readonly ConfigurationSet visited;
    private readonly MemoryBudget budget;
    private readonly NativeArray<ulong> keys;
    private readonly int* lengths;
    private readonly int binKeys;
    private int bins = 1;

    public Outbox(ConfigurationSet visited, MemoryBudget budget, Scratch scratch)
    {
        (this.visited, this.budget, binKeys) = (visited, budget, Math.Max(1, BinWords / visited.Words));
        keys = new NativeArray<ulong>(budget).Reset((long)binKeys * visited.Words);
        lengths = scratch.Take<int>(MostBins);
    }

    /// <summary>Stale after <see cref="Widen"/>.</summary>
    public Inlet Open() => new(this);

    /// <summary>Takes more bins to match a larger table, if they are cheap. A key in the wrong bin is only slower.</summary>
    public void Widen(int threads)
    {
        var wanted = (int)Math.Min(visited.Slots / SlotsPerBin, Math.Min(MostBins, MostBinsOfAllThreads / threads));
        var words = (long)wanted * binKeys * visited.Words;
        if (wanted <= bins || words * sizeof(ulong) * threads > budget.Left / 4)
            return;
        keys.Grow(words);
        bins = wanted;
    }

    /// <returns>False if the set must grow before it can take the rest.</returns>
    public bool TryDeliverAll()
    {
        for (var bin = 0; bin < bins; bin++)
        {
            if (lengths[bin] > 0 && !TryDeliver(bin))
                return false;
        }

        return true;
    }

    public void Dispose() => keys.Dispose();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryDeliver(int bin) => (lengths[bin] = visited.Add(keys.Items + ((long)bin * binKeys * visited.Words), lengths[bin])) == 0;

    internal readonly struct Inlet(Outbox outbox)
    {
        private readonly ulong* keys = outbox.keys.Items;
        private readonly int* lengths = outbox.lengths;
        private readonly int binKeys = outbox.binKeys;
        private readonly ulong bins = (ulong)outbox.bins;

        /// <returns>False if the set must grow first.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryAdd(ulong* key, int words)
        {
            var bin = (int)(((KeyTable.Hash(key, words) >> 32) * bins) >> 32);
            if (lengths[bin] == binKeys && !outbox.TryDeliver(bin))
                return false;
            Keys.Copy(key, keys + ((((long)bin * binKeys) + lengths[bin]++) * words), words);
            return true;
        }
    }
}
