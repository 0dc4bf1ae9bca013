using Ssle.Model;

namespace Ssle.Generators;

/// <summary>
/// Draws the configurations that chance alone hardly ever gives: one state takes nearly all agents, states are absent, an agent is
/// alone in its state, two states tie, values are at the ends of their ranges.
/// </summary>
internal static class Corners
{
    /// <summary>Each try costs one test of the whole population.</summary>
    private const int MostTries = 256;

    private const int MostStatesPaired = 5, CornersDrawn = 16;

    /// <summary>
    /// Different corners of the problem's start, among which to look for its worst member. First come those nearest to: all agents in one
    /// state, two states in a tie, and a lone agent, for up to five states. Drawn ones follow. Each takes about n lg n steps to find.
    /// </summary>
    public static IEnumerable<TState[]> Of<TState>(Problem<TState> problem, ulong seed)
        where TState : notnull
    {
        var (coin, n, protocol) = (new SeededCoin(seed, 0), problem.N, problem.Protocol);
        var sample = Sample(problem, coin);
        if (IsOneConfiguration(problem.Start))
            return [sample];
        var ends = ((protocol as IDrawsVariables<TState>)?.Extremes ?? [])
            .Concat(Enumerable.Range(0, 8 * MostStatesPaired).Select(_ => protocol.RandomState(new BoundaryCoin(coin))));
        TState[] present = [.. sample.Distinct()];
        TState[] states = [.. (present.Length <= MostStatesPaired ? present : []).Union(ends).Take(MostStatesPaired)];
        var pairs = states.SelectMany((one, place) => states[(place + 1)..].Select(other => (One: one, Other: other))).ToList();
        (TState Few, int Count, TState Common)[] shapes =
        [
            .. states.Select(state => (state, 0, state)),
            .. pairs.Select(pair => (pair.One, n / 2, pair.Other)),
            .. pairs.SelectMany(pair => new[] { (pair.One, 1, pair.Other), (pair.Other, 1, pair.One) }),
        ];
        return shapes
            .Select(shape => Toward(sample, Shares(n, coin, (shape.Few, shape.Count), (shape.Common, n)), problem.Start))
            .Concat(Enumerable.Range(1, CornersDrawn).Select(stream => Draw(problem, new SeededCoin(seed, stream))))
            .DistinctBy(
                agents => agents.CountBy(agent => agent).Select(same => (same.Key, same.Value)).ToHashSet(),
                HashSet<(TState, int)>.CreateSetComparer());
    }

    /// <summary>A configuration of the problem's start, as near to a drawn corner as the start allows. The coin alone decides which.</summary>
    public static TState[] Draw<TState>(Problem<TState> problem, Coin coin)
        where TState : notnull
    {
        var agents = Sample(problem, coin);

        // In a start of several groups, a corner often suits just one of them.
        for (var corners = coin.Between(1, 2); corners > 0; corners--)
            agents = Toward(agents, OfAll(problem.Protocol, agents, coin), problem.Start);
        return agents;
    }

    /// <summary>A corner of all configurations. It takes its states from the ends of their ranges, and from these agents.</summary>
    public static TState[] OfAll<TState>(Protocol<TState> protocol, TState[] agents, Coin coin)
        where TState : notnull
    {
        var (n, common, other) = (agents.Length, State(), State());
        return coin.Below(7) switch
        {
            0 => Shares(n, coin, (common, n)),
            1 => Shares(n, coin, (other, 1), (common, n)),
            2 => Shares(n, coin, [.. Enumerable.Range(0, coin.Between(2, 2 + (n / 20))).Select(_ => (State(), 1)), (common, n)]),
            3 => Shares(n, coin, (other, (n / 2) + coin.Between(-1, 1)), (common, n)),
            4 => Shares(n, coin, (other, coin.Between(0, n)), (State(), coin.OneOf(0, 1, coin.Between(0, n))), (common, n)),
            5 => [.. agents.Select(_ => protocol.RandomState(new BoundaryCoin(coin)))],
            _ => Thinned(agents, other, left: coin.Between(0, 1), coin),
        };

        TState State() => coin.Flip() ? coin.OneOf(agents) : protocol.RandomState(new BoundaryCoin(coin));
    }

    /// <summary>A configuration as the start itself draws it.</summary>
    public static TState[] Sample<TState>(Problem<TState> problem, Coin coin)
        where TState : notnull
    {
        var agents = problem.Start.Sample(coin);
        problem.RequireStartOf(agents.Length);
        return agents;
    }

    /// <summary>The last share takes the agents that are left.</summary>
    private static TState[] Shares<TState>(int n, Coin coin, params (TState State, int Count)[] shares) =>
        coin.Shuffled(shares.SelectMany(share => Enumerable.Repeat(share.State, share.Count)).Take(n));

    public static bool IsOneConfiguration<TState>(Start<TState> start)
        where TState : notnull =>
        !start.IsEverything && start.Families?.Invoke().Take(2).ToList() is [var only] && only.All(one => one.Count == 0 || one.States.Count == 1);

    /// <summary>The agents, with only so many left in one state. Its others take the states of the rest.</summary>
    private static TState[] Thinned<TState>(TState[] agents, TState rare, int left, Coin coin)
        where TState : notnull
    {
        var rest = Array.FindAll(agents, agent => !agent.Equals(rare));
        var lone = left == 0 ? -1 : Math.Max(0, Array.IndexOf(agents, rare));
        return rest.Length == 0 ? agents : [.. agents.Select((agent, i) => i == lone ? rare : agent.Equals(rare) ? coin.OneOf(rest) : agent)];
    }

    /// <summary>Moves all agents at once if that stays in the start, and else each half by itself. So it stops at the start's edge.</summary>
    private static TState[] Toward<TState>(TState[] from, TState[] corner, Start<TState> start)
        where TState : notnull
    {
        // Halving goes no further for a move that one agent alone was refused. A later try may find room for it.
        HashSet<(TState From, TState To)> refused = [];
        var (agents, tries) = (from, 0);
        for (TState[]? before = null; before != agents; refused.Clear())
        {
            before = agents;
            Move([.. Enumerable.Range(0, agents.Length).Where(i => !agents[i].Equals(corner[i]))]);
        }

        return [.. agents];

        void Move(int[] movers)
        {
            if (movers.Length == 0 || ++tries > MostTries)
                return;
            TState[] moved = [.. agents];
            Array.ForEach(movers, i => moved[i] = corner[i]);
            if (start.Contains(moved))
            {
                agents = moved;
            }
            else if (movers is [var only])
            {
                refused.Add((agents[only], corner[only]));
            }
            else
            {
                var open = Array.FindAll(movers, i => !refused.Contains((agents[i], corner[i])));
                Move(open[..(open.Length / 2)]);
                Move(open[(open.Length / 2)..]);
            }
        }
    }
}
