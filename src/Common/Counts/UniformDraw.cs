namespace Ssle.Model;

/// <summary>Draws from a start that is made of groups: all its configurations equally often, as far as its filter allows.</summary>
internal sealed class UniformDraw<TState>
    where TState : notnull
{
    private const int MostAgentsTested = 4_000_000, LeastTests = 20, PassesInThePilot = 4, MostTries = 1_000_000, MostAgentsTried = 300_000_000;
    private readonly (long Count, IReadOnlyList<TState> States)[] groups;

    // What is left to try on each configuration.
    private readonly Goal<TState>? test;
    private readonly StartCells<TState>? cells;
    private readonly CountDraw? counts;

    // The states of each key, if all that is asked is distinct keys, and no key has more states than another.
    private readonly TState[][]? keys;

    private UniformDraw(Start<TState> start, (long Count, IReadOnlyList<TState> States)[] family, CancellationToken cancellation)
    {
        var clauses = (start.Filter?.Clauses ?? []).ToLookup(clause => clause is EveryAgent<TState>);
        groups = clauses[true].Cast<EveryAgent<TState>>()
            .Aggregate(family, (all, every) => Array.ConvertAll(all, group => group with { States = [.. group.States.Where(every.Test)] }));
        if (Array.Exists(groups, group => group.States.Count == 0))
            throw Empty(start);
        if (clauses[false].ToList() is [DistinctKeys<TState> distinct] && groups is [var (agents, states)]
            && states.GroupBy(distinct.Key, (_, alike) => alike.ToArray()).ToArray() is var byKey && byKey.All(key => key.Length == byKey[0].Length))
        {
            keys = byKey.Length >= agents ? byKey : throw Empty(start);
            return;
        }

        cells = clauses.Contains(false) ? new(groups, start.Filter, cancellation) : null;
        test = cells?.HasOtherTests == true ? start.Filter : null;
        counts = cells is null or { Counts.Condition: Junction { All: true, Parts: [] } } ? null : new(cells.Counts, cancellation);
        if (counts?.CanDraw == false)
            throw counts.IsEmpty
                ? Empty(start)
                : new InputException($"No configuration of the start '{start.Name}' was found, though there may be one. Give its counts.");
    }

    /// <exception cref="InputException">The start is empty.</exception>
    public static StartSampler<TState> Of(Start<TState> start, CancellationToken cancellation)
    {
        var family = Array.FindAll(start.Groups!(), group => group.Count > 0);
        var hasCensus = start.Filter?.Clauses.Any(clause => clause is WholePopulation<TState>) != true;
        if (Array.TrueForAll(family, group => group.States.Count == 1))
        {
            var only = Array.ConvertAll(family, group => (group.States[0], group.Count));
            return start.Filter?.HoldsOf(only) == false ? throw Empty(start) : Sampler(StartDistribution.Fixed, (_, _) => only);
        }

        var draw = new UniformDraw<TState>(start, family, cancellation);
        if (draw.OftenPasses(cancellation))
            return Sampler(draw.counts?.IsExact == false ? StartDistribution.Walk : StartDistribution.Uniform, draw.Census);

        // A C# test that few configurations pass may still be common among those near the mean.
        return new(
            StartDistribution.AgentByAgent,
            (coin, stop) => Tried(start, () => EachAlone(coin), agents => start.Filter!.Holds(agents), stop),
            hasCensus ? (_, scatter, stop) => Tried(start, () => Scattered(scatter), start.Filter!.HoldsOf, stop) : null);

        StartSampler<TState> Sampler(StartDistribution distribution, Func<Coin, CancellationToken, (TState, long)[]> census) =>
            new(distribution, (coin, stop) => Agents(census(coin, stop)), hasCensus ? (coin, _, stop) => census(coin, stop) : null);

        TState[] EachAlone(Coin coin) => [.. family.SelectMany(group => Enumerable.Repeat(group.States, (int)group.Count))
            .Select(states => states[states.Count == 1 ? 0 : (int)coin.Below(states.Count)])];

        (TState, long)[] Scattered(Scatter scatter) => [.. family.SelectMany(group => group.States.Zip(scatter(group.Count, group.States.Count)))];
    }

    private static InputException Empty(Start<TState> start) =>
        new($"The start '{start.Name}' has no configuration of {start.Groups!().Sum(group => group.Count)} agents.", new UndefinedStart());

    private static T[] Tried<T>(Start<TState> start, Func<T[]> draw, Func<T[], bool> passes, CancellationToken cancellation)
    {
        for (long tries = 0, work = 0; tries < MostTries && work < MostAgentsTried; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            var drawn = draw();
            if (passes(drawn))
                return drawn;
            work += drawn.Length;
        }

        throw new InputException(
            $"The start '{start.Name}' is too rare to draw at random, and its C# test can only be tried. Give it a sampler with .DrawnBy(…), or a "
            + "way to walk into it with .ReachedFrom(…). A start made of Goals.Every, Goals.Count and Goals.Distinct needs neither.");
    }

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
