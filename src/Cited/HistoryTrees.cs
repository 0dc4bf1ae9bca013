using System.Numerics;

namespace Ssle.Cited;

/// <summary>
/// Sublinear-Time-SSR, after Burman et al. (2021). Agents draw names, collect them all, and rank themselves by name. Each remembers
/// chains of up to ρ meetings, so that two agents of one name are caught without having to meet.
/// </summary>
internal sealed class HistoryTrees
    : Protocol<HistoryAgent>, IHasParameters, IHasNotices, IHasDomain<HistoryAgent>, IHasObservables<HistoryAgent>, IHasDisplay<HistoryAgent>
{
    private const long NoName = 1;
    private const int MostBitsCounted = 1 << 22;

    // For each ρ. The trees of a population have up to n^(ρ + 1) edges.
    private static readonly int[] MostAgents = [8192, 1024, 64, 16];

    private readonly int depth, maxCount, maxDelay, lifetime, tokens;
    private readonly long firstFullName;

    public HistoryTrees(int n, int? rho = null)
        : base(n)
    {
        depth = rho ?? 2;
        if (depth < 1 || depth > MostAgents.Length || N > MostAgents[depth - 1])
            throw new InputException(
                $"history-trees takes --rho 1 to {MostAgents.Length}, with at most {string.Join(", ", MostAgents)} agents in turn, "
                + $"so that its trees fit in memory. This is --rho {depth} with -n {N}.");
        var lg = ExactLog.Ceiling(N);
        var root = Enumerable.Range(1, N).First(x => BigInteger.Pow(x, depth + 1) >= N);
        (firstFullName, maxCount, maxDelay, lifetime, tokens) = (1L << (3 * lg), 4 * lg, 8 * lg, 4 * depth * root, N * N);
    }

    public static IReadOnlyList<ProtocolOption> Options { get; } = [new("rho", "R", "history-trees: ρ, the depth of the trees (default 2).")];

    public override string Name => "history-trees";

    public override IEnumerable<HistoryAgent> States =>
        throw new InputException("history-trees has too many states to list. Simulate it, or choose another --start.");

    public override Goal<HistoryAgent> Goal =>
        Goals.Every<HistoryAgent>(agent => agent.Rank > 0)
            .And(Goals.Distinct<HistoryAgent>(Output))
            .Named("distinct", "all agents have distinct ranks")
            .Stable(Safe);

    public override IEnumerable<Goal<HistoryAgent>> OtherGoals =>
    [
        Safe.Named("closure", "all agents are ranked by name, and every remembered meeting is confirmed").Asking(Question.Closure),
        Goals.Count<HistoryAgent>(IsResetting, count => count > 0).Named("alarm", "some agent is resetting").Asking(Question.Recurrence),
    ];

    public override IEnumerable<Start<HistoryAgent>> NamedStarts =>
        [Starts.Any(this), Ranking("one-collision", largestRank: N - 1), Ranking("ranked", largestRank: N)];

    public IEnumerable<Parameter> Parameters => [new("rho", depth)];

    public IEnumerable<string> Notices =>
        ["history-trees is a language model's recollection of Burman et al. (2021), not checked against their paper, so a failure is not theirs."];

    /// <summary>Too large by less than one bit: a short roster is counted with all the trees of a full one.</summary>
    public BigInteger StateCount
    {
        get
        {
            BigInteger names = (2 * firstFullName) - 1, rosters = 0, ofSize = 1, trees = 1;
            for (var size = 1; size <= N; size++)
                rosters += size * (ofSize = ofSize * (names - size + 1) / size);
            for (var children = Math.Max(N - depth, 0); children < N; children++)
            {
                var edges = 1 + (trees * tokens * (lifetime + 1));
                trees = edges.GetBitLength() * children <= MostBitsCounted
                    ? BigInteger.Pow(edges, children)
                    : throw new InputException("history-trees has too many states to count.");
            }

            return (rosters * (N + 1) * trees) + (names * (maxCount + 1) * (maxDelay + 1));
        }
    }

    public double? TimeLimit => 50.0 * (maxCount + maxDelay + lifetime);

    public IReadOnlyList<Observable<HistoryAgent>> Observables =>
    [
        Observable.Census<HistoryAgent>("agents", ["ranked", "collecting", "resetting"], agent => agent.Rank > 0 ? 0 : IsResetting(agent) ? 2 : 1),
        Observable.CollidingPairs<HistoryAgent>(Output),
    ];

    /// <summary>No step leaves it: when two agents meet, each takes over from the other what confirms the paths through both.</summary>
    private Goal<HistoryAgent> Safe =>
        Goals.Every<HistoryAgent>(agent => agent.Roster.Length == N && agent.Rank == Place(agent.Name, agent.Roster))
            .And(Goals.EveryPair<HistoryAgent>((a, b) => a.Name != b.Name && Place(b.Name, a.Roster) > 0 && !Accuses(a, b)));

    public override void Step(ref HistoryAgent u, ref HistoryAgent v, Coin coin)
    {
        if (IsResetting(u) || IsResetting(v))
        {
            var count = Math.Max(u.Count, v.Count);
            var (uResets, vResets) = (count > 0 || IsResetting(u), count > 0 || IsResetting(v));
            (u, v) = (uResets ? Reset(u, count, !vResets, coin) : u, vResets ? Reset(v, count, !uResets, coin) : v);
            return;
        }

        var roster = Union(u.Roster, v.Roster);
        if (u.Name == v.Name || roster.Length > N || Accuses(u, v) || Accuses(v, u))
        {
            u = v = Resetting(NoName, maxCount, maxDelay);
            return;
        }

        var token = 1 + (int)coin.Below(tokens);
        (u, v) = (Collect(u, v, roster, token), Collect(v, u, roster, token));
    }

    public override long Output(HistoryAgent state) => state.Rank;

    public bool IsState(HistoryAgent state) =>
        state is { Roster: { } roster, Tree: { } tree } && IsName(state.Name)
        && (IsResetting(state)
            ? state is { Rank: 0, Tree: [], Count: >= 0, Delay: >= 0 } && state.Count <= maxCount && state.Delay <= maxDelay
            : state is { Rank: >= 0, Count: 0, Delay: 0 } && state.Rank <= N && roster.Length <= N && Ascends(roster) && roster.All(IsName)
                && Place(state.Name, roster) > 0 && IsTree(tree, [state.Name], roster));

    /// <summary>Not uniform: half are resetting, and a tree has at most two branches at a node.</summary>
    public HistoryAgent RandomState(Coin coin)
    {
        var name = AnyName();
        if (coin.Flip())
            return Resetting(name, (int)coin.Below(maxCount + 1), (int)coin.Below(maxDelay + 1));
        long[] roster = [.. Enumerable.Range(0, (int)coin.Below(N)).Select(_ => AnyName()).Append(name).Distinct().Order()];
        return new(name, roster, AnyTree([name]), (int)coin.Below(N + 1));

        long AnyName() => NoName + coin.Below((2 * firstFullName) - 1);

        History[] AnyTree(long[] above) => above.Length > depth ? [] :
        [
            .. new[] { roster[coin.Below(roster.Length)], roster[coin.Below(roster.Length)] }.Except(above).Order()
                .Select(child => new History(child, 1 + (int)coin.Below(tokens), (int)coin.Below(lifetime + 1), AnyTree([.. above, child]))),
        ];
    }

    public IReadOnlyList<Variable> Describe(HistoryAgent state) => state.Variables();

    private static bool IsResetting(HistoryAgent agent) => agent.Roster.Length == 0;

    private static HistoryAgent Resetting(long name, int count, int delay) => new(name, [], [], Count: count, Delay: delay);

    /// <summary>From 1, or at most 0 for a name that is not there.</summary>
    private static int Place(long name, long[] roster) => Array.BinarySearch(roster, name) + 1;

    private static long[] Union(long[] first, long[] second)
    {
        if (first.AsSpan().SequenceEqual(second))
            return first;
        var (all, i, j, count) = (new long[first.Length + second.Length], 0, 0, 0);
        while (i < first.Length || j < second.Length)
        {
            var (a, b) = (i < first.Length ? first[i] : long.MaxValue, j < second.Length ? second[j] : long.MaxValue);
            (all[count++], i, j) = (Math.Min(a, b), a <= b ? i + 1 : i, b <= a ? j + 1 : j);
        }

        return all[..count];
    }

    private static bool Ascends(long[] names) => names.Zip(names.Skip(1)).All(pair => pair.First < pair.Second);

    private bool IsName(long name) => name >= NoName && name < 2 * firstFullName;

    private bool IsTree(History[]? tree, long[] above, long[] roster) =>
        tree is [] || (tree is not null && above.Length <= depth && Ascends([.. tree.Select(edge => edge.Name)]) && tree.All(edge =>
            edge is { Token: >= 1, Age: >= 0 } && edge.Token <= tokens && edge.Age <= lifetime
            && Place(edge.Name, roster) > 0 && !above.Contains(edge.Name) && IsTree(edge.Below, [.. above, edge.Name], roster)));

    /// <summary>Full rosters and no history. Agents above the largest rank share its name.</summary>
    private Start<HistoryAgent> Ranking(string start, int largestRank)
    {
        long[] roster = [.. Enumerable.Range(0, N).Select(i => firstFullName + i)];
        var ranks = Enumerable.Range(1, N).Select(rank => Math.Min(rank, largestRank));
        return Starts.Of(start, ranks.Select(rank => new HistoryAgent(roster[rank - 1], roster, [], rank)));
    }

    private bool Accuses(HistoryAgent agent, HistoryAgent partner) =>
        History.Contradicts(agent.Name, agent.Tree, partner.Name, partner.Tree, lifetime);

    private HistoryAgent Collect(HistoryAgent agent, HistoryAgent partner, long[] roster, int token) =>
        new(
            agent.Name,
            roster,
            new History(partner.Name, token, 0, History.Cut(partner.Tree, depth - 1, agent.Name)).GraftedOn(agent.Tree, lifetime),
            roster.Length == N ? Place(agent.Name, roster) : agent.Rank);

    /// <summary>A reset spreads as the larger count less 1. At 0 an agent draws its name, until its delay ends or it meets a collector.</summary>
    private HistoryAgent Reset(HistoryAgent agent, int largerCount, bool meetsCollector, Coin coin)
    {
        if (largerCount > 0)
            return Resetting(NoName, largerCount - 1, maxDelay);
        var name = agent.Name < firstFullName ? (2 * agent.Name) + coin.Below(2) : agent.Name;
        return agent.Delay <= 1 || meetsCollector ? new(name, [name], []) : Resetting(name, 0, agent.Delay - 1);
    }
}
