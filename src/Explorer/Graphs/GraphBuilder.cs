using System.Numerics;

namespace Ssle.Explorer;

/// <summary>Numbers the configurations of a complete search, and stores their edges with exact probabilities.</summary>
internal sealed unsafe class GraphBuilder(StateSpace space, int n, ExploreOptions options)
{
    // What the component search and the Markov analysis will add for each vertex.
    private const int LaterBytesPerVertex = 80;
    private const int ReportEvery = 1 << 14;

    private readonly ConfigurationSet visited = space.Search.Visited;
    private readonly Expander expander = space.Search.Expanders[0];
    private readonly MemoryBudget budget = space.Budget;
    private readonly Dictionary<(int, int), BigInteger[]> outcomeWeights = [];

    // A common denominator of the coins seen so far. It only ever grows by a whole factor.
    private BigInteger coinDenominator = 1;

    public GraphData Build()
    {
        budget.Take(visited.Count * LaterBytesPerVertex);
        var keys = SortedKeys();
        using var vertexOfSlot = new NativeArray<uint>(budget).Reset(visited.Slots);
        fixed (ulong* first = keys)
        {
            for (var vertex = 0; vertex < visited.Count; vertex++)
                vertexOfSlot.Items[SlotOf(first + ((long)vertex * visited.Words))] = (uint)vertex;
            GraphData? data;
            while ((data = TryBuild(keys, first, vertexOfSlot.Items)) is null)
                outcomeWeights.Clear();
            return data;
        }
    }

    private long SlotOf(ulong* key) => visited.Table.SlotOf(key, KeyTable.Hash(key, visited.Words));

    /// <summary>Within a level the order of discovery varies with the threads, so sort each by key.</summary>
    private ulong[] SortedKeys()
    {
        var words = visited.Words;
        var keys = budget.Array<ulong>(visited.Count * words);
        for (var level = 0; level < space.Search.Levels; level++)
        {
            var (from, to) = space.Search.Level(level);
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

        return keys;
    }

    /// <returns>Null if the common denominator had to grow, which spoils the weights stored so far.</returns>
    private GraphData? TryBuild(ulong[] keys, ulong* firstKey, uint* vertexOfSlot)
    {
        var count = (int)visited.Count;
        using var successors = new SuccessorList(expander, visited, budget) { BySlot = vertexOfSlot };
        using NativeList<int> offsets = new(budget), targets = new(budget), valueOfEdge = new(budget);
        using NativeList<Traits> traits = new(budget);
        var values = new Dictionary<BigInteger, int>();
        var row = new List<(int Target, BigInteger Weight)>();
        var denominatorAtFirst = coinDenominator;
        offsets.Add(0);
        for (var vertex = 0; vertex < count; vertex++)
        {
            if (vertex % ReportEvery == 0)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                options.Progress?.Invoke(new("storing the graph", vertex, count));
            }

            row.Clear();
            successors.Expand(firstKey + ((long)vertex * visited.Words));
            foreach (var successor in successors.Locate(successors.Count))
                row.Add(((int)vertexOfSlot[successor.Slot], space.HasAdversary ? 0 : WeightOf(successor)));
            row.Sort(static (a, b) => a.Target.CompareTo(b.Target));
            for (var i = 0; i < row.Count;)
            {
                var (target, weight) = row[i++];
                while (i < row.Count && row[i].Target == target)
                    weight += row[i++].Weight;
                values.TryAdd(weight, values.Count);
                targets.Add(target);
                valueOfEdge.Add(values[weight]);
            }

            traits.Add(successors.Traits);
            if (targets.Count > Array.MaxLength)
                throw new SearchStoppedException("the graph has too many edges to store");
            offsets.Add((int)targets.Count);
        }

        if (coinDenominator != denominatorAtFirst)
            return null;
        return new(
            new(offsets.ToArray(), targets.ToArray()),
            space.HasAdversary
                ? null
                : new(coinDenominator * n * (n - 1), [.. values.OrderBy(value => value.Value).Select(value => value.Key)], valueOfEdge.ToArray()),
            traits.ToArray(),
            (int)space.Search.Level(0).To,
            [.. space.Path.Select(place => (int)vertexOfSlot[SlotOf(visited[place])])],
            Describer(keys, visited.Words, expander, space.Table));
    }

    /// <summary>The ordered pairs of agents in these two states, times the chance of the outcome: c(c − 1) pairs for equal states.</summary>
    private BigInteger WeightOf(in Successor successor)
    {
        var census = expander.Census;
        var pair = (census.States[successor.I], census.States[successor.J]);
        if (!outcomeWeights.TryGetValue(pair, out var weights))
        {
            var chances = space.Table.Chances(pair.Item1, pair.Item2);
            weights = outcomeWeights[pair] = new BigInteger[chances.Max(chance => chance.Outcome) + 1];
            budget.Take(128 + (16L * weights.Length));
            foreach (var chance in chances)
            {
                coinDenominator *= chance.Denominator / BigInteger.GreatestCommonDivisor(coinDenominator, chance.Denominator);
                weights[chance.Outcome] += coinDenominator / chance.Denominator * chance.Numerator;
            }
        }

        long partners = successor.I == successor.J ? census.Counts[successor.J] - 1 : census.Counts[successor.J];
        return weights[successor.Outcome] * (census.Counts[successor.I] * partners);
    }

    /// <summary>It outlives the search, and uses only the managed parts of the expander and the table.</summary>
    private static Func<int, IReadOnlyList<(string, int)>> Describer(ulong[] keys, int words, Expander expander, TransitionTable table)
    {
        var labels = new string?[table.States];
        return vertex =>
        {
            lock (labels)
            {
                fixed (ulong* key = &keys[vertex * words])
                    return [.. expander.Unpack(key).Select(entry => (labels[entry.State] ??= table.Label(entry.State), entry.Count))];
            }
        };
    }
}
