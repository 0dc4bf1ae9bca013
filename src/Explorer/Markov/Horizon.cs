using System.Numerics;

namespace Ssle.Explorer;

/// <summary>The probability of being done within a number of interactions, for the worst start, by stepping the chain backwards.</summary>
internal static class Horizon
{
    private const string Stage = "stepping the chain";
    private const long MostWork = 50_000_000_000, MostExactWork = 5_000_000_000_000;

    /// <param name="chain">The chain.</param>
    /// <param name="steps">The interactions allowed.</param>
    /// <param name="ceiling">An upper bound on the probability of ever being done. Once it is reached, more steps add nothing.</param>
    public static Quantity Bounded(Chain chain, long steps, double ceiling)
    {
        var (graph, edges) = (chain.Graph, chain.Graph.Edges);
        var probabilities = Rounding.Probabilities(graph);
        var staying = Staying(graph);
        double[] now = [.. chain.Done.Select(done => done ? 1.0 : 0)], next = [.. now];
        var roundingsPerStep = Enumerable.Range(0, graph.Count).Max(vertex => edges.From(vertex).Length) + 3;
        var workPerStep = (long)edges.Targets.Length + graph.Count;
        for (long step = 0; ; step++, (now, next) = (next, now))
        {
            var worst = now.Take(chain.Starts).Min();
            var low = step == 0 ? worst : Rounding.Down(worst, step * roundingsPerStep);
            if (step == steps)
                return new(low, step == 0 ? worst : Math.Min(ceiling, Rounding.Up(worst, step * roundingsPerStep)));
            if (worst >= ceiling * (1 - 1e-10) || step * workPerStep > MostWork)
                return new(low, ceiling);
            if (step % Math.Max(1, (1 << 20) / workPerStep) == 0)
                chain.Pulse(Stage, step, steps);
            for (var vertex = 0; vertex < graph.Count; vertex++)
            {
                if (chain.Done[vertex])
                    continue;
                var sum = staying[vertex] * now[vertex];
                for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
                    sum += probabilities[graph.Weights.ValueOfEdge[edge]] * now[edges.Targets[edge]];
                next[vertex] = sum;
            }
        }
    }

    /// <summary>After k steps every probability is a whole number over the k-th power of the denominator.</summary>
    public static Quantity Exact(Chain chain, long steps)
    {
        var graph = chain.Graph;
        if ((double)steps * steps * graph.Denominator.GetBitLength() * (graph.Edges.Targets.Length + graph.Count) > MostExactWork)
            throw new SearchStoppedException($"{steps:N0} steps are too many for exact arithmetic on this chain");
        BigInteger whole = 1;
        BigInteger[] now = [.. chain.Done.Select(done => done ? BigInteger.One : 0)];
        for (long step = 0; step < steps; step++)
        {
            chain.Pulse(Stage, step, steps);
            whole *= graph.Denominator;
            now = [.. chain.Done.Select((done, vertex) => done ? whole : graph.Row(vertex)
                .Aggregate(BigInteger.Zero, (sum, to) => sum + (to.Weight * now[to.Target])))];
        }

        return Quantity.Of(Fraction.Of(now.Take(chain.Starts).Min(), whole));
    }

    /// <summary>The probability of each vertex's loop, from its exact weight: 1 minus the rest would cancel.</summary>
    private static double[] Staying(StateGraph graph)
    {
        var rounded = new Dictionary<BigInteger, double>();
        return [.. Enumerable.Range(0, graph.Count)
            .Select(vertex => graph.Row(vertex).Last() is var (target, weight) && target == vertex ? Round(weight) : 0)];

        double Round(BigInteger weight) =>
            rounded.TryGetValue(weight, out var known) ? known : rounded[weight] = Fraction.Of(weight, graph.Denominator).ToRational().ToDouble();
    }
}
