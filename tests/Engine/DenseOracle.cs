using System.Numerics;
using PeterO.Numbers;
using Ssle.Explorer;

namespace Ssle.Tests.Engine;

/// <summary>Textbook answers for a small chain: Gauss-Jordan on the whole matrix in a library's rationals, with no components.</summary>
internal sealed class DenseOracle(StateGraph graph)
{
    private readonly int[] vertices = [.. Enumerable.Range(0, graph.Count)];

    public static ERational Ratio(BigInteger numerator, BigInteger denominator) =>
        ERational.Create(EInteger.FromString($"{numerator}"), EInteger.FromString($"{denominator}")).ToLowestTerms();

    /// <summary>For each vertex, the probability of meeting the set. Where the clock stops for recurrence, so does the run.</summary>
    public ERational[] Hitting(Func<int, bool> isTarget) => Solve(isTarget, atTarget: 1, reward: 0);

    /// <summary>Right where the probability of getting done is 1.</summary>
    public ERational[] Times() => Solve(graph.IsDone, atTarget: 0, reward: 1);

    public HashSet<int> Reachable(int from)
    {
        HashSet<int> seen = [from];
        for (var pending = new Stack<int>(seen); pending.TryPop(out var vertex);)
        {
            foreach (var (target, _) in Row(vertex).Where(edge => seen.Add(edge.Target)))
                pending.Push(target);
        }

        return seen;
    }

    private IEnumerable<(int Target, BigInteger Weight)> Row(int vertex) =>
        graph.Problem.Question == Model.Question.Recurrence && graph.IsDone(vertex) ? [] : graph.Row(vertex);

    private ERational[] Solve(Func<int, bool> isTarget, int atTarget, int reward)
    {
        var rows = Array.ConvertAll(vertices, vertex =>
        {
            var row = Enumerable.Repeat(ERational.Zero, vertices.Length + 1).ToArray();
            var isUnknown = !isTarget(vertex) && Reachable(vertex).Any(isTarget);
            (row[vertex], row[^1]) = (1, isUnknown ? reward : isTarget(vertex) ? atTarget : 0);
            foreach (var (target, weight) in isUnknown ? Row(vertex) : [])
                row[target] -= Ratio(weight, graph.Denominator);
            return row;
        });
        foreach (var k in vertices)
        {
            rows[k] = [.. rows[k].Select(entry => (entry / rows[k][k]).ToLowestTerms())];
            foreach (var i in vertices.Where(i => i != k && !rows[i][k].IsZero))
                rows[i] = [.. rows[i].Zip(rows[k], (entry, pivot) => pivot.IsZero ? entry : (entry - (rows[i][k] * pivot)).ToLowestTerms())];
        }

        return Array.ConvertAll(rows, row => row[^1]);
    }
}
