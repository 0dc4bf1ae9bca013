namespace Ssle.Cited;

/// <summary>
/// Ranking with O(log n) extra states, after Gąsieniec, Grodzicki and Stachowiak (2025). Ranks number a balanced tree in preorder.
/// Agents that share a rank move down the tree, and two at a leaf send everyone back to the root through the states X_1 to X_2k.
/// A state is a rank from 1 to n, or −i for X_i.
/// </summary>
internal sealed class RankTree(int n, int? resetLength = null)
    : Protocol<int>(n), IHasParameters, IHasNotices, IHasObservables<int>, IHasDisplay<int>
{
    private const int Root = 1, LongestReset = 1000;
    private readonly int k = Limits.Option("--reset-length", resetLength ?? ExactLog.Ceiling(n), LongestReset);

    public static IReadOnlyList<ProtocolOption> Options { get; } =
        [new("reset-length", "K", "rank-tree: k, half the number of extra states (default ⌈lg n⌉).")];

    public override string Name => "rank-tree";

    public override IEnumerable<int> States => Enumerable.Range(1, N).Concat(Enumerable.Range(1, 2 * k).Select(X));

    public override Goal<int> Goal =>
        Goals.Every<int>(state => state > 0).And(Goals.Distinct<int>(rank => rank)).Named("distinct", "all agents have distinct ranks");

    public override IEnumerable<Start<int>> NamedStarts =>
        [Starts.Any(this), Starts.Of("one-collision", Enumerable.Range(1, N - 1).Append(N - 1))];

    public IEnumerable<Parameter> Parameters => [new("reset-length", k)];

    public IEnumerable<string> Notices =>
        ["rank-tree is a language model's recollection of Gąsieniec et al. (2025), not checked against their paper, so a failure is not theirs."];

    public double? TimeLimit => (100.0 * N * Math.Log2(N)) + 1e4;

    public IReadOnlyList<Observable<int>> Observables =>
        [Observable.Census<int>("agents", ["ranked", "resetting"], state => state > 0 ? 0 : 1), Observable.CollidingPairs<int>(Output)];

    public override void Step(ref int u, ref int v, Coin coin)
    {
        if (u > 0 && v > 0)
        {
            if (u == v)
                (u, v) = Split(u);
        }
        else if (u < 0 && v < 0)
        {
            var i = Math.Min(-u, -v);
            u = v = i < 2 * k ? X(i + 1) : Root;
        }
        else if (-Math.Min(u, v) <= k)
        {
            u = v = X(1);
        }
        else
        {
            (u, v) = (Math.Max(u, Root), Math.Max(v, Root));
        }
    }

    public override long Output(int state) => Math.Max(state, 0);

    public IReadOnlyList<Variable> Describe(int state) => [new(Variable.WholeState, state > 0 ? $"{state}" : $"X{-state}")];

    private static int X(int i) => -i;

    /// <summary>Where two agents at one node go. A subtree of even size has one child, and one of odd size has two that are alike.</summary>
    private (int, int) Split(int node)
    {
        var size = SubtreeSize(node);
        return size == 1 ? (X(1), X(1))
            : size % 2 == 0 ? (node, node + 1)
            : (node + 1, node + 1 + (size / 2));
    }

    private int SubtreeSize(int node)
    {
        var (root, size) = (Root, N);
        while (root != node)
        {
            size = size % 2 == 0 ? size - 1 : size / 2;
            root += node > root + size ? size + 1 : 1;
        }

        return size;
    }
}
