namespace Ssle.Model;

/// <summary><paramref name="Count"/> agents, each in any of the <paramref name="States"/>.</summary>
public readonly record struct Group<TState>(int Count, IReadOnlyList<TState> States);

/// <summary>A set of initial configurations. The explorer takes all of them, the simulator one for each trial.</summary>
public sealed class Start<TState>
    where TState : notnull
{
    private readonly Lock preparing = new();
    private StartSampler<TState>? prepared;

    internal Start(string name, Func<Coin, TState[]> sample, Func<TState[], bool> contains)
        : this(name, new StartSampler<TState>(StartDistribution.Custom, (coin, _) => sample(coin)), contains)
    {
    }

    internal Start(string name, StartSampler<TState> plain, Func<TState[], bool> contains) => (Name, Plain, Contains) = (name, plain, contains);

    /// <summary>The name that <c>--start</c> takes.</summary>
    public string Name { get; }

    /// <summary>The sampler that needs no preparation.</summary>
    internal StartSampler<TState> Plain { get; private set; }

    /// <summary>Prepares a sampler that is better than the plain one.</summary>
    internal Func<CancellationToken, StartSampler<TState>>? Uniform { get; init; }

    /// <summary>The set as one family of any size, if it is that. It can then be drawn uniformly.</summary>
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
        (copy.Plain, copy.prepared) = (sampler, sampler);
        return copy;
    }
}

/// <summary>Builds starts.</summary>
public static class Starts
{
    /// <summary>The name of the start that every protocol has. A named start may take it, to say what a configuration is.</summary>
    public const string AnyName = "any";
    private const int MostDrawsForAFilter = 1_000_000, MostAgentsForAFilter = 300_000_000;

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
            return new(name, new StartSampler<TState>(StartDistribution.Fixed, TooMany, (_, _, _) => counts), _ => false);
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
        where TState : notnull => new(name, sample, contains);

    /// <summary>Every configuration of the protocol's states. List it to make it the default.</summary>
    public static Start<TState> Any<TState>(Protocol<TState> protocol)
        where TState : notnull
    {
        var isListed = protocol is not IHasDomain<TState>;
        StartSampler<TState> plain = new(
            StartDistribution.AgentByAgent,
            (coin, _) => [.. Enumerable.Range(0, protocol.N).Select(_ => protocol.RandomState(coin))],
            isListed ? (_, scatter, _) => [.. protocol.ListedStates.Zip(scatter(protocol.LongN, protocol.ListedStates.Count))] : null);
        return new(AnyName, plain, agents => agents.All(protocol.IsState))
        {
            Families = () => [[new(protocol.N, protocol.ListedStates)]],
            IsEverything = true,
            Groups = isListed ? () => [(protocol.LongN, protocol.ListedStates)] : null,
        };
    }

    /// <summary>Every choice of states for groups that share no state, as far as it meets <paramref name="filter"/>.</summary>
    public static Start<TState> Choosing<TState>(string name, Func<Group<TState>[]> disjointGroups, Goal<TState>? filter = null)
        where TState : notnull
    {
        var groups = new Lazy<Group<TState>[]>(disjointGroups);
        var needsAgents = filter?.Clauses.Any(clause => clause is WholePopulation<TState>) == true;
        StartSampler<TState> plain = new(StartDistribution.AgentByAgent, Agents, needsAgents ? null : Census);
        return new(name, plain, Contains)
        {
            Families = () => [groups.Value],
            Filter = filter,
            Groups = () => [.. groups.Value.Select(one => ((long)one.Count, one.States))],
        };

        TState[] Agents(Coin coin, CancellationToken stop) =>
            Filtered(() => Draw(groups.Value, coin), agents => filter?.Holds(agents), stop);

        (TState, long)[] Census(Coin coin, Scatter scatter, CancellationToken stop) => Filtered<(TState, long)>(
            () => [.. groups.Value.SelectMany(one => one.States.Zip(scatter(one.Count, one.States.Count)))], census => filter?.HoldsOf(census), stop);

        T[] Filtered<T>(Func<T[]> draw, Func<T[], bool?> passes, CancellationToken stop)
        {
            for (long draws = 0, work = 0; draws < MostDrawsForAFilter && work < MostAgentsForAFilter; draws++)
            {
                stop.ThrowIfCancellationRequested();
                var drawn = draw();
                if (passes(drawn) != false)
                    return drawn;
                work += drawn.Length;
            }

            throw new InputException(
                $"The start '{name}' is too rare to draw at random, and its C# test can only be tried. Give it a sampler with .DrawnBy(…), or a "
                + "way to walk into it with .ReachedFrom(…). A start made of Goals.Every, Goals.Count and Goals.Distinct needs neither.");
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
