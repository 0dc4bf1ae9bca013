using System.Collections.Concurrent;

namespace Ssle.Prover;

/// <summary>What one path through a part of the step leaves behind.</summary>
internal sealed record PathEnd(SymbolicAgent U, SymbolicAgent V, List<int> Lines, UnknownCoin Coin);

/// <summary>The step as a term for each variable: the paths through line 8 and those through the lines after it, merged and composed.</summary>
internal sealed class SymbolicStep(PathTree<PathEnd> election, PathTree<PathEnd> afterElection)
{
    public const string Coin = "coin", LeaderCoin = "leader-coin";

    private readonly (SymbolicAgent U, SymbolicAgent V) elected = Merge(election), ended = Merge(afterElection);
    private readonly ConcurrentDictionary<int, Term> firing = new();
    private readonly Term coinValues = afterElection.Merge(end => end.Coin.Values);
    private readonly int mostDraws = afterElection.Results.Max(end => end.Coin.Draws);

    /// <summary>The initiator of both trees.</summary>
    public static SymbolicAgent U { get; } = Agents.Unknown("u");

    /// <summary>The responder of both trees.</summary>
    public static SymbolicAgent V { get; } = Agents.Unknown("v");

    public int Paths => election.Results.Count + afterElection.Results.Count;

    /// <summary>The condition under which a step of <see cref="U"/> and <see cref="V"/> stays on explored paths.</summary>
    public Term Covered => election.Covered & new Substitution(Binding(elected.U, elected.V)).Apply(afterElection.Covered);

    /// <summary>Why nothing may be proved from these terms, if anything stands in the way. They may still lead to a counterexample.</summary>
    public string? Doubt { get; set; }

    public Interaction<Number, Names> Apply(SymbolicAgent u, SymbolicAgent v, string coin)
    {
        var first = new Substitution(Binding(u, v));
        var second = new Substitution([
            .. Binding(first.Apply(elected.U), first.Apply(elected.V)),
            .. Enumerable.Range(0, mostDraws).Select(draw => (UnknownCoin.Variable(Coin, draw), UnknownCoin.Variable(coin, draw))),
        ]);
        return new(
            second.Apply(ended.U),
            second.Apply(ended.V),
            line => PathOracle.Decide(second.Apply(firing.GetOrAdd(line, _ => afterElection.Where(end => end.Lines.Contains(line))))),
            () => new(second.Apply(coinValues)));
    }

    private static (SymbolicAgent, SymbolicAgent) Merge(PathTree<PathEnd> tree) => (tree.Merge(end => end.U), tree.Merge(end => end.V));

    private static IEnumerable<(Term, Term)> Binding(SymbolicAgent u, SymbolicAgent v) => U.Terms().Zip(u.Terms()).Concat(V.Terms().Zip(v.Terms()));
}
