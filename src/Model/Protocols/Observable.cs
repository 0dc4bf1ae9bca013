namespace Ssle.Model;

/// <summary>One panel in the plot of a run: its curves, and how to read their values off a configuration.</summary>
/// <remarks>Past 10^7 agents there is no array to measure. Those that <see cref="Observable"/> builds need none.</remarks>
public sealed record Observable<TState>(string Name, IReadOnlyList<string> Curves, Func<TState[], double[]> Measure, bool Logarithmic = false)
{
    /// <summary>The same measure on the number of agents in each state, if it has that form.</summary>
    internal Func<IEnumerable<(TState State, long Count)>, double[]>? MeasureCounts => (Measure.Target as CountMeasure<TState>)?.OfCounts;
}

/// <summary>Builds panels that can be drawn at any n.</summary>
public static class Observable
{
    /// <summary>The number of agents of each kind; <paramref name="kindOf"/> indexes <paramref name="kinds"/>.</summary>
    public static Observable<TState> Census<TState>(string name, IReadOnlyList<string> kinds, Func<TState, int> kindOf) =>
        Counting<TState>(name, kinds, false, census =>
        {
            var counts = new double[kinds.Count];
            foreach (var (state, count) in census)
                counts[kindOf(state)] += count;
            return counts;
        });

    /// <summary>The unordered pairs of agents that share a rank. Rank 0 stands for none.</summary>
    public static Observable<TState> CollidingPairs<TState>(Func<TState, long> rank) =>
        Counting<TState>("colliding pairs", ["colliding pairs"], true, census =>
            [Totals(census, rank).Where(same => same.Key != 0).Sum(same => same.Value * (same.Value - 1.0) / 2)]);

    /// <summary>Any curves that are read off the number of agents in each state. A state that no agent has is left out.</summary>
    public static Observable<TState> OfCounts<TState>(
        string name, IReadOnlyList<string> curves, Func<IReadOnlyDictionary<TState, long>, double[]> measure, bool logarithmic = false)
        where TState : notnull => Counting<TState>(name, curves, logarithmic, census => measure(Totals(census, state => state).ToDictionary()));

    private static Observable<TState> Counting<TState>(
        string name, IReadOnlyList<string> curves, bool logarithmic, Func<IEnumerable<(TState State, long Count)>, double[]> measure) =>
        new(name, curves, new CountMeasure<TState>(measure).OfAgents, logarithmic);

    private static IEnumerable<KeyValuePair<TKey, long>> Totals<TState, TKey>(IEnumerable<(TState State, long Count)> census, Func<TState, TKey> key)
        where TKey : notnull => census.AggregateBy(entry => key(entry.State), 0L, (sum, entry) => sum + entry.Count);
}

/// <summary>A measure of counts, in which a state may come more than once. It goes with the delegate, so <c>with</c> cannot part the two.</summary>
internal sealed record CountMeasure<TState>(Func<IEnumerable<(TState State, long Count)>, double[]> OfCounts)
{
    public double[] OfAgents(TState[] agents) => OfCounts(agents.Select(agent => (agent, 1L)));
}
