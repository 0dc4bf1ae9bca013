namespace Ssle.Model;

/// <summary>A family of a start, with as much of its filter as can be said about counts. Listing and drawing both begin here.</summary>
internal sealed class StartCells<TState>
    where TState : notnull
{
    private const int MostRanges = 64, MostKeys = 4096;

    /// <param name="groups">Each has an agent and a state. Tests of single agents are the caller's to apply.</param>
    /// <param name="filter">What the configurations must meet.</param>
    /// <param name="cancellation">A C# test of a count is called for every count.</param>
    public StartCells(IReadOnlyList<(long Count, IReadOnlyList<TState> States)> groups, Goal<TState>? filter, CancellationToken cancellation)
    {
        List<(Func<TState, int> ClassOf, Formula Formula)> parts = [];
        foreach (var clause in filter?.Clauses ?? [])
        {
            if (clause is ClassCounts<TState> { Formula: { } formula } stated)
                parts.Add((stated.ClassOf, formula));
            else if (clause is ClassCounts<TState> { CountTest: not null } tested)
                parts.Add((tested.ClassOf, Tabulate(tested, groups, cancellation)));
            else if (clause is DistinctKeys<TState> distinct && Keys(distinct, groups) is { Count: <= MostKeys } keys)
                parts.Add((state => keys[distinct.Key(state)], new Junction(true, [.. keys.Values.Select(key => Comparison.AtMost([key], 1))])));
            else if (clause is not EveryAgent<TState>)
                HasOtherTests = true;
        }

        List<(int Group, IReadOnlyList<TState> States)> cells = [.. groups.Select((group, index) => (index, group.States))];
        foreach (var (classOf, _) in parts)
            cells = [.. cells.SelectMany(cell => cell.States.GroupBy(classOf, (_, alike) => (cell.Group, (IReadOnlyList<TState>)[.. alike])))];
        States = [.. cells.Select(cell => cell.States)];
        var conditions = parts.Select(part =>
            CountSet.OverCells(part.Formula, Enumerable.Range(0, States.Length).ToLookup(cell => part.ClassOf(States[cell][0]))));
        Counts = new(
            [.. groups.Select(group => group.Count)],
            [.. cells.Select(cell => new CountCell(cell.Group, cell.States.Count))],
            new Junction(true, [.. conditions]));
    }

    /// <summary>The states of each cell.</summary>
    public IReadOnlyList<TState>[] States { get; }

    public CountSet Counts { get; }

    /// <summary>Whether the filter asks more than <see cref="Counts"/> does, so that each configuration has to be tried.</summary>
    public bool HasOtherTests { get; private set; }

    private static Dictionary<long, int> Keys(DistinctKeys<TState> clause, IEnumerable<(long Count, IReadOnlyList<TState> States)> groups) =>
        groups.SelectMany(group => group.States).Select(clause.Key).Distinct().Take(MostKeys + 1).Index()
            .ToDictionary(key => key.Item, key => key.Index);

    private static Junction Between(long first, long last) =>
        new(true, [new Comparison([(1, -1)], first, Relation.AtMost), new Comparison([(1, 1)], -last, Relation.AtMost)]);

    /// <summary>The counts that pass, as ranges. If those are many, their span and their common step.</summary>
    private Junction Tabulate(
        ClassCounts<TState> clause, IReadOnlyList<(long Count, IReadOnlyList<TState> States)> groups, CancellationToken cancellation)
    {
        List<(long First, long Last)> ranges = [];
        var (step, passed) = (0L, 0L);
        var most = groups.Where(group => group.States.Any(IsCounted)).Sum(group => group.Count);
        for (var count = groups.Where(group => group.States.All(IsCounted)).Sum(group => group.Count); count <= most; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!clause.Passes([0, count]))
                continue;
            for (var gap = passed++ == 0 ? 0 : count - ranges[^1].Last; gap != 0 && step != 1;)
                (step, gap) = (gap, step % gap);
            if (ranges.Count > MostRanges || (ranges is [.., var latest] && latest.Last == count - 1))
                ranges[^1] = (ranges[^1].First, count);
            else
                ranges.Add((count, count));
        }

        if (ranges.Count <= MostRanges)
            return new(false, [.. ranges.Select(range => Between(range.First, range.Last))]);
        var (first, last) = (ranges[0].First, ranges[^1].Last);
        HasOtherTests |= passed <= (last - first) / step;
        return new(true, [Between(first, last), new Comparison([(1, 1)], -first, Relation.Equal, step)]);

        bool IsCounted(TState state) => clause.ClassOf(state) == 1;
    }
}
