namespace Ssle.Model;

/// <summary><paramref name="Count"/> agents, each in any of the <paramref name="States"/>.</summary>
public readonly record struct Group<TState>(int Count, IReadOnlyList<TState> States);

/// <summary>Puts each of some agents into one of some bins, uniformly at random, and counts them.</summary>
internal delegate long[] Scatter(long agents, int bins);

/// <summary>A set of initial configurations. The explorer takes all of them, the simulator one for each trial.</summary>
public sealed class Start<TState>
    where TState : notnull
{
    internal Start(string name, Func<Coin, TState[]> sample, Func<TState[], bool> contains) =>
        (Name, Sample, Contains) = (name, sample, contains);

    /// <summary>The name that <c>--start</c> takes.</summary>
    public string Name { get; }

    /// <summary>Draws one configuration, as a new array.</summary>
    internal Func<Coin, TState[]> Sample { get; }

    /// <summary>Draws as <see cref="Sample"/> does, but only the number of agents in each state. Null if that takes every agent.</summary>
    internal Func<Scatter, (TState State, long Count)[]>? DrawCensus { get; init; }

    internal Func<TState[], bool> Contains { get; }

    /// <summary>The set as a union of families, each a choice for every group. Null if there are too many to list.</summary>
    internal Func<IEnumerable<Group<TState>[]>>? Families { get; init; }

    /// <summary>Keeps only those members of the families that meet it.</summary>
    internal Goal<TState>? Filter { get; init; }

    /// <summary>The listed set is every configuration of the protocol's states, so no step may lead out of it.</summary>
    internal bool IsEverything { get; init; }

    /// <summary>Such a start fails only when it is chosen, so that it cannot hide a size from another start.</summary>
    internal bool HasNegativeCount { get; init; }
}

/// <summary>Builds starts.</summary>
public static class Starts
{
    /// <summary>The name of the start that every protocol has. A named start may take it, to say what a configuration is.</summary>
    public const string AnyName = "any";
    private const int MostDrawsForAFilter = 1_000_000;

    /// <summary>One configuration, agent by agent.</summary>
    public static Start<TState> Of<TState>(string name, IEnumerable<TState> agents)
        where TState : notnull => Counted(name, [.. agents.CountBy(agent => agent).Select(pair => (pair.Key, pair.Value))]);

    /// <summary>One configuration, as the number of agents in each state.</summary>
    public static Start<TState> Counted<TState>(string name, params (TState State, int Count)[] counts)
        where TState : notnull => Counted(name, Array.ConvertAll(counts, entry => (entry.State, (long)entry.Count)));

    /// <summary>The same for a population that may be past the range of an int.</summary>
    public static Start<TState> Counted<TState>(string name, params (TState State, long Count)[] counts)
        where TState : notnull
    {
        if (Array.Exists(counts, entry => entry.Count < 0))
            return new(name, _ => [], _ => false) { HasNegativeCount = true };
        var total = counts.Sum(entry => (decimal)entry.Count);
        if (total > int.MaxValue)
            return new(name, _ => throw new InputException($"The start '{name}' has {total:N0} agents."), _ => false) { DrawCensus = _ => counts };
        return Choosing<TState>(name,
            () => [.. counts.GroupBy(entry => entry.State).Select(same => new Group<TState>((int)same.Sum(entry => entry.Count), [same.Key]))]);
    }

    /// <summary>Every configuration of <paramref name="n"/> agents in the given states.</summary>
    public static Start<TState> Among<TState>(string name, int n, IEnumerable<TState> states)
        where TState : notnull => Choosing<TState>(name, () => [new(n, Limits.ListStates($"The start '{name}'", states))]);

    /// <summary>A set too large to list. It can be simulated, but not searched.</summary>
    /// <param name="name">The name that <c>--start</c> takes.</param>
    /// <param name="sample">Draws one configuration, as a new array.</param>
    /// <param name="contains">Whether a configuration is in the set.</param>
    public static Start<TState> Drawn<TState>(string name, Func<Coin, TState[]> sample, Func<TState[], bool> contains)
        where TState : notnull => new(name, sample, contains);

    /// <summary>Every configuration of the protocol's states. List it to make it the default.</summary>
    public static Start<TState> Any<TState>(Protocol<TState> protocol)
        where TState : notnull =>
        new(AnyName, coin => [.. Enumerable.Range(0, protocol.N).Select(_ => protocol.RandomState(coin))], agents => agents.All(protocol.IsState))
        {
            Families = () => [[new(protocol.N, protocol.ListedStates)]],
            IsEverything = true,
            DrawCensus = protocol is IHasDomain<TState>
                ? null
                : scatter => [.. protocol.ListedStates.Zip(scatter(protocol.LongN, protocol.ListedStates.Count))],
        };

    /// <summary>Every choice of states for groups that share no state, as far as it meets <paramref name="filter"/>.</summary>
    public static Start<TState> Choosing<TState>(string name, Func<Group<TState>[]> disjointGroups, Goal<TState>? filter = null)
        where TState : notnull
    {
        var groups = new Lazy<Group<TState>[]>(disjointGroups);
        return new(name, coin => Filtered(() => Draw(groups.Value, coin), agents => filter?.Holds(agents)), Contains)
        {
            Families = () => [groups.Value],
            Filter = filter,
            DrawCensus = filter?.Clauses.Any(clause => clause is WholePopulation<TState>) == true
                ? null
                : scatter => Filtered(() => Census(scatter), census => filter?.HoldsOf(census)),
        };

        (TState, long)[] Census(Scatter scatter) => [.. groups.Value.SelectMany(one => one.States.Zip(scatter(one.Count, one.States.Count)))];

        T Filtered<T>(Func<T> draw, Func<T, bool?> passes)
        {
            for (var draws = 0; draws < MostDrawsForAFilter; draws++)
            {
                var drawn = draw();
                if (passes(drawn) != false)
                    return drawn;
            }

            throw new InputException($"The start '{name}' is too rare to draw at random.");
        }

        bool Contains(TState[] agents)
        {
            var present = agents.CountBy(agent => agent).ToDictionary();
            return agents.Length == groups.Value.Sum(group => group.Count)
                && groups.Value.All(group => group.States.Sum(state => present.GetValueOrDefault(state)) == group.Count)
                && filter?.Holds(agents) != false;
        }
    }

    private static TState[] Draw<TState>(Group<TState>[] groups, Coin coin)
    {
        var agents = new TState[groups.Sum(group => group.Count)];
        var next = 0;
        foreach (var (count, states) in groups)
        {
            for (var i = 0; i < count; i++)
                agents[next++] = states[states.Count == 1 ? 0 : (int)coin.Below(states.Count)];
        }

        return agents;
    }
}
