namespace Ssle.Model;

/// <summary><paramref name="Count"/> agents, each in any of the <paramref name="States"/>.</summary>
public readonly record struct Group<TState>(int Count, IReadOnlyList<TState> States);

/// <summary>A set of initial configurations. The explorer takes all of them, the simulator one for each trial.</summary>
public sealed class Start<TState>
    where TState : notnull
{
    private readonly Lock preparing = new();
    private StartSampler<TState>? prepared;

    internal Start(string name, Func<TState[], bool> contains) => (Name, Contains) = (name, contains);

    /// <summary>The name that <c>--start</c> takes.</summary>
    public string Name { get; }

    // The first of the next three that is given says how the set is drawn.

    /// <summary>A sampler that was given with the set.</summary>
    internal StartSampler<TState>? Plain { get; set; }

    /// <summary>Makes a sampler from that of another set.</summary>
    internal Func<CancellationToken, StartSampler<TState>>? Derived { get; init; }

    /// <summary>The set as one family of any size, to be drawn uniformly.</summary>
    internal Func<(long Count, IReadOnlyList<TState> States)[]>? Groups { get; init; }

    internal Func<TState[], bool> Contains { get; }

    /// <summary>The set as a union of families, each a choice for every group. Null if there are too many to list.</summary>
    internal Func<IEnumerable<Group<TState>[]>>? Families { get; init; }

    /// <summary>Keeps only those members of the families that meet it.</summary>
    internal Goal<TState>? Filter { get; init; }

    /// <summary>The listed set is every configuration of the protocol's states, so no step may lead out of it.</summary>
    internal bool IsEverything { get; init; }

    /// <summary>Such a start fails only when it is chosen, so that it cannot hide a size from another start.</summary>
    internal bool HasNegativeCount { get; init; }

    internal Origin? Origin { get; set; }

    /// <summary>The sampler that is made on first use.</summary>
    internal StartSampler<TState> Prepared(Func<StartSampler<TState>> prepare)
    {
        lock (preparing)
            return prepared ??= prepare();
    }

    internal Start<TState> With(StartSampler<TState> sampler)
    {
        var copy = (Start<TState>)MemberwiseClone();
        (copy.Plain, copy.prepared) = (sampler, null);
        return copy;
    }
}

/// <summary>Builds starts.</summary>
public static class Starts
{
    /// <summary>The name of the start that every protocol has. A named start may take it, to say what a configuration is.</summary>
    public const string AnyName = "any";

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
            return new(name, _ => false) { HasNegativeCount = true };
        var total = counts.Sum(entry => (decimal)entry.Count);
        if (total > int.MaxValue)
            return new(name, _ => false) { Plain = new(StartDistribution.Fixed, TooMany, (_, _, _) => counts) };
        return Choosing<TState>(name,
            () => [.. counts.GroupBy(entry => entry.State).Select(same => new Group<TState>((int)same.Sum(entry => entry.Count), [same.Key]))]);

        TState[] TooMany(Coin coin, CancellationToken cancellation) => throw new InputException($"The start '{name}' has {total:N0} agents.");
    }

    /// <summary>Every configuration of <paramref name="n"/> agents in the given states.</summary>
    public static Start<TState> Among<TState>(string name, int n, IEnumerable<TState> states)
        where TState : notnull => Choosing<TState>(name, () => [new(n, Limits.ListStates($"The start '{name}'", states))]);

    /// <summary>A set too large to list. It can be simulated, but not searched.</summary>
    /// <param name="name">The name that <c>--start</c> takes.</param>
    /// <param name="sample">Draws one configuration, as a new array.</param>
    /// <param name="contains">Whether a configuration is in the set.</param>
    public static Start<TState> Drawn<TState>(string name, Func<Coin, TState[]> sample, Func<TState[], bool> contains)
        where TState : notnull => new(name, contains) { Plain = new(StartDistribution.Custom, (coin, _) => sample(coin)) };

    /// <summary>Every configuration of the protocol's states. List it to make it the default.</summary>
    public static Start<TState> Any<TState>(Protocol<TState> protocol)
        where TState : notnull => new(AnyName, agents => agents.All(protocol.IsState))
        {
            Families = () => [[new(protocol.N, protocol.ListedStates)]],
            IsEverything = true,
            Groups = () => [(protocol.LongN, protocol.ListedStates)],
            Plain = protocol is IHasDomain<TState> domain
                ? new(StartDistribution.AgentByAgent, (coin, _) => [.. Enumerable.Range(0, protocol.N).Select(_ => domain.RandomState(coin))])
                : null,
        };

    /// <summary>Every choice of states for groups that share no state, as far as it meets <paramref name="filter"/>.</summary>
    public static Start<TState> Choosing<TState>(string name, Func<Group<TState>[]> disjointGroups, Goal<TState>? filter = null)
        where TState : notnull
    {
        var groups = new Lazy<Group<TState>[]>(disjointGroups);
        return new(name, Contains)
        {
            Families = () => [groups.Value],
            Filter = filter,
            Groups = () => [.. groups.Value.Select(one => ((long)one.Count, one.States))],
        };

        bool Contains(TState[] agents)
        {
            var present = agents.CountBy(agent => agent).ToDictionary();
            return agents.Length == groups.Value.Sum(group => group.Count)
                && groups.Value.All(group => group.States.Sum(state => present.GetValueOrDefault(state)) == group.Count)
                && filter?.Holds(agents) != false;
        }
    }
}
