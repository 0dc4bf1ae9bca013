namespace Ssle.Explorer;

/// <summary>Numbers the configurations of a complete search, and stores their edges with exact probabilities.</summary>
internal sealed unsafe class GraphBuilder(StateSpace space, int n, ExploreOptions options)
{
    // What the component search will add for each vertex.
    private const int LaterBytesPerVertex = 48;
    private const int Chunk = 1 << 10, ChunksPerThread = 8, LeastShared = 1 << 17;

    private readonly ConfigurationSet visited = space.Search.Visited;
    private readonly MemoryBudget budget = space.Budget;
    private readonly Workers workers = new(options);

    public GraphData Build()
    {
        budget.Take(visited.Count * LaterBytesPerVertex);
        var keys = SortedKeys();
        using var vertexOfSlot = new NativeArray<uint>(budget).Reset(visited.Slots);
        fixed (ulong* pinned = keys)
        {
            var first = pinned;
            workers.ForChunks(visited.Count, 16 * Chunk, (_, from, to) =>
            {
                for (var vertex = from; vertex < to; vertex++)
                    vertexOfSlot.Items[SlotOf(first + (vertex * visited.Words))] = (uint)vertex;
            });
            GraphData? data;
            var weights = new WeightTable(space.Table, budget);
            while ((data = TryBuild(keys, first, vertexOfSlot.Items, weights)) is null)
                weights.Forget();
            return data;
        }
    }

    /// <summary>Within a level of the search the order of discovery varies with the threads, so each level is sorted by key.</summary>
    private ulong[] SortedKeys()
    {
        var (search, words) = (space.Search, visited.Words);
        var keys = budget.Array<ulong>(visited.Count * words);
        workers.ForChunks(search.Levels, visited.Count < LeastShared ? search.Levels : 1, (_, firstLevel, endLevel) =>
        {
            for (var level = (int)firstLevel; level < endLevel; level++)
            {
                var (from, to) = search.Level(level);
                var sorted = keys.AsSpan((int)from * words, (int)(to - from) * words);
                if (words == 1)
                {
                    new ReadOnlySpan<ulong>(visited[from], sorted.Length).CopyTo(sorted);
                    sorted.Sort();
                    continue;
                }

                int[] places = [.. Enumerable.Range((int)from, (int)(to - from))];
                Array.Sort(places, (a, b) => Keys.Compare(visited[a], visited[b], words));
                for (var i = 0; i < places.Length; i++)
                    new ReadOnlySpan<ulong>(visited[places[i]], words).CopyTo(sorted[(i * words)..]);
            }
        });
        return keys;
    }

    private long SlotOf(ulong* key) => visited.Table.SlotOf(key, KeyTable.Hash(key, visited.Words));

    /// <returns>Null if the common denominator had to grow, which spoils the weights stored so far.</returns>
    private GraphData? TryBuild(ulong[] keys, ulong* firstKey, uint* vertexOfSlot, WeightTable weights)
    {
        var (count, denominatorAtFirst) = ((int)visited.Count, weights.CoinDenominator);
        using NativeList<int> offsets = new(budget), targets = new(budget), valueOfEdge = new(budget);
        using NativeList<Traits> traits = new(budget);
        var finders = new RowFinder?[workers.Count];
        Rows[] chunks = [.. Enumerable.Range(0, workers.Count * ChunksPerThread).Select(_ => new Rows())];
        offsets.Add(0);
        try
        {
            for (long round = 0; round < count; round += chunks.Length * Chunk)
            {
                options.Progress?.Invoke(new("storing the graph", round, count));
                var length = Math.Min(chunks.Length * Chunk, count - round);
                workers.ForChunks(length, Chunk, (worker, from, to) =>
                    (finders[worker] ??= new(space, worker, vertexOfSlot, weights, options.Cancellation))
                        .Find(firstKey + ((round + from) * visited.Words), (int)(to - from), chunks[from / Chunk]));

                // Most protocols show all their coins in the first round, and starting again then costs little.
                if (round == 0 && weights.CoinDenominator != denominatorAtFirst)
                    return null;
                foreach (var rows in chunks.Take((int)((length + Chunk - 1) / Chunk)))
                {
                    if (targets.Count + rows.Targets.Count > Array.MaxLength)
                        throw new SearchStoppedException("the graph has too many edges to store");
                    foreach (var end in rows.Ends)
                        offsets.Add((int)targets.Count + end);
                    Append(targets, rows.Targets);
                    Append(valueOfEdge, rows.Weights);
                    Append(traits, rows.Traits);
                }
            }
        }
        finally
        {
            foreach (var finder in finders)
                finder?.Dispose();
        }

        if (weights.CoinDenominator != denominatorAtFirst)
            return null;
        return new(
            new(Move(offsets), Move(targets)),
            space.HasAdversary ? null : new(weights.CoinDenominator * n * (n - 1), weights.Values(), Move(valueOfEdge)),
            Move(traits),
            (int)space.Search.Level(0).To,
            [.. space.Path.Select(place => (int)vertexOfSlot[SlotOf(visited[place])])],
            Unpacker(keys, visited.Words, space.Search.Expanders[0]),
            space.Table);
    }

    private static void Append<T>(NativeList<T> list, List<T> items)
        where T : unmanaged => items.CopyTo(new Span<T>(list.Extend(items.Count), items.Count));

    private T[] Move<T>(NativeList<T> list)
        where T : unmanaged
    {
        options.Cancellation.ThrowIfCancellationRequested();
        using (list)
            return list.ToArray();
    }

    /// <summary>It outlives the search, and uses only the managed parts of the expander.</summary>
    private static Func<int, (int, int)[]> Unpacker(ulong[] keys, int words, Expander expander) => vertex =>
    {
        lock (keys)
        {
            fixed (ulong* key = &keys[vertex * words])
                return expander.Unpack(key);
        }
    };
}
