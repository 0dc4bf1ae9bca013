namespace Ssle.Model;

/// <summary>Draws the configurations of one family of a start, all equally often as far as its filter allows.</summary>
internal sealed class UniformDraw<TState>
    where TState : notnull
{
    private const int MostAgentsTested = 4_000_000, LeastTests = 20, PassesInThePilot = 4;
    private readonly (long Count, IReadOnlyList<TState> States)[] groups;

    // What is left to try on each configuration.
    private readonly Goal<TState>? test;
    private readonly StartCells<TState>? cells;
    private readonly CountDraw? counts;

    // The states of each key, if all that is asked is distinct keys, and no key has more states than another.
    private readonly TState[][]? keys;

    private UniformDraw(string name, (long Count, IReadOnlyList<TState> States)[] family, Goal<TState>? filter, CancellationToken cancellation)
    {
        var ofAgents = filter?.Clauses.OfType<EveryAgent<TState>>().ToList() ?? [];
        groups = ofAgents is []
            ? family
            : Array.ConvertAll(family, group => group with { States = [.. group.States.Where(state => ofAgents.All(one => one.Test(state)))] });
        if (Array.Exists(groups, group => group.States.Count == 0))
            throw Empty(name, family);
        var others = filter?.Clauses.Where(clause => clause is not EveryAgent<TState>).ToList() ?? [];
        if (others is [DistinctKeys<TState> distinct] && groups is [var (agents, states)]
            && states.GroupBy(distinct.Key, (_, alike) => alike.ToArray()).ToArray() is var byKey && byKey.All(key => key.Length == byKey[0].Length))
        {
            keys = byKey.Length >= agents ? byKey : throw Empty(name, family);
            return;
        }

        cells = others is [] ? null : new(groups, filter, cancellation);
        test = cells?.HasOtherTests == true ? filter : null;
        if (cells is null || cells.Counts.Condition is Junction { All: true, Parts: [] })
            return;
        counts = new(cells.Counts, cancellation);
        if (!counts.CanDraw)
            throw counts.IsEmpty
                ? Empty(name, family)
                : new InputException($"No configuration of the start '{name}' was found, though there may be one. Give its counts.");
    }

    /// <summary>Null if the filter has a C# test that too few configurations pass.</summary>
    /// <param name="name">The start's name.</param>
    /// <param name="family">Groups of agents, each with the states that they may have.</param>
    /// <param name="filter">What the configurations must meet.</param>
    /// <param name="plain">The start's plain sampler, which serves where there is no choice.</param>
    /// <param name="cancellation">Stops the preparation.</param>
    /// <exception cref="InputException">The start is empty.</exception>
    public static StartSampler<TState>? Of(
        string name, (long Count, IReadOnlyList<TState> States)[] family, Goal<TState>? filter, StartSampler<TState> plain,
        CancellationToken cancellation)
    {
        family = Array.FindAll(family, group => group.Count > 0);
        if (Array.TrueForAll(family, group => group.States.Count == 1))
            return filter?.HoldsOf(Array.ConvertAll(family, group => (group.States[0], group.Count))) == false
                ? throw Empty(name, family)
                : plain with { Distribution = StartDistribution.Fixed };
        var draw = new UniformDraw<TState>(name, family, filter, cancellation);
        return draw.OftenPasses(cancellation)
            ? new(
                draw.counts?.IsExact == false ? StartDistribution.Walk : StartDistribution.Uniform,
                (coin, stop) => Agents(draw.Census(coin, stop)),
                plain.Census is null ? null : (coin, _, stop) => draw.Census(coin, stop))
            : null;
    }

    private static InputException Empty(string name, IEnumerable<(long Count, IReadOnlyList<TState> States)> family) =>
        new($"The start '{name}' has no configuration of {family.Sum(group => group.Count)} agents.", new UndefinedStart());

    private static TState[] Agents((TState State, long Count)[] census)
    {
        var (agents, next) = (new TState[Limits.Narrow(census.Sum(entry => entry.Count))], 0);
        foreach (var (state, count) in census)
            agents.AsSpan(next..(next += (int)count)).Fill(state);
        return agents;
    }

    /// <summary>A uniform multiset. It takes time for the agents or for the states, whichever are fewer.</summary>
    private static IEnumerable<(TState State, long Count)> Spread(long agents, IReadOnlyList<TState> states, Coin coin)
    {
        // Stars and bars: a configuration is a choice of places for its agents, or for the borders between its states.
        var places = agents + states.Count - 1;
        if (agents < states.Count)
            return Choose(agents, places, coin).Select((place, agent) => place - agent).CountBy(state => state)
                .Select(same => (states[(int)same.Key], (long)same.Value));
        long[] borders = [-1, .. Choose(states.Count - 1, places, coin), places];
        return states.Select((state, index) => (state, Count: borders[index + 1] - borders[index] - 1)).Where(entry => entry.Count > 0);
    }

    /// <summary>Floyd's uniform subset, ascending.</summary>
    private static long[] Choose(long some, long all, Coin coin)
    {
        HashSet<long> chosen = new((int)some);
        for (var last = all - some; last < all; last++)
        {
            if (!chosen.Add(coin.Below(last + 1)))
                chosen.Add(last);
        }

        long[] sorted = [.. chosen];
        Array.Sort(sorted);
        return sorted;
    }

    private bool OftenPasses(CancellationToken cancellation)
    {
        if (test is null)
            return true;
        var (coin, tries) = (new SeededCoin(0, 0), Math.Max(MostAgentsTested / (groups.Sum(group => group.Count) + 50), LeastTests));
        tries = counts?.IsExact == false ? LeastTests : tries;
        return Enumerable.Range(0, (int)tries).Where(_ => test.HoldsOf(Propose(coin, cancellation))).Skip(PassesInThePilot - 1).Any();
    }

    private (TState State, long Count)[] Census(Coin coin, CancellationToken cancellation)
    {
        while (true)
        {
            if (Propose(coin, cancellation) is var census && test?.HoldsOf(census) != false)
                return census;
        }
    }

    private (TState State, long Count)[] Propose(Coin coin, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (keys is not null)
            return [.. Choose(groups[0].Count, keys.Length, coin).Select(key => (keys[key][coin.Below(keys[key].Length)], 1L))];
        IEnumerable<(long Count, IReadOnlyList<TState> States)> parts = counts is null ? groups : counts.Draw(coin, cancellation).Zip(cells!.States);
        return [.. parts.Where(part => part.Count > 0).SelectMany(part => Spread(part.Count, part.States, coin))];
    }
}
