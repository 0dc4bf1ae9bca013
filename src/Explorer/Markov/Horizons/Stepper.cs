using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>Takes a value for each configuration one interaction back: each that is not done gets the mean over its successors.</summary>
internal sealed class Stepper<T, TField>
    where T : unmanaged
    where TField : struct, IField<T>
{
    private const int Chunk = 1 << 13;
    private readonly Chain chain;
    private readonly T[] probabilities, staying;

    public Stepper(Chain chain, Func<Wide, T> convert)
    {
        var graph = chain.Graph;
        chain.Effort.RequireMemory(8.0 * graph.Count * Unsafe.SizeOf<T>(), Stepping.Activity);
        (this.chain, probabilities, staying) = (chain, [.. chain.Probabilities.Select(one => convert(Wide.Of(one)))], new T[graph.Count]);

        // The loop's probability comes from its exact weight: 1 minus the rest would cancel.
        chain.Effort.ForEach(
            graph.Count, Chunk, vertex => staying[vertex] = convert(Wide.Ratio(graph.Denominator - graph.LeavingWeight(vertex), graph.Denominator)));
        Roundings = Enumerable.Range(0, graph.Count).Max(vertex => graph.Edges.From(vertex).Length) + Rounding.OfRatio + 1;
    }

    /// <summary>The roundings of one step.</summary>
    public double Roundings { get; }

    /// <summary>The values after some more steps. The array that is given is used up.</summary>
    public T[] Advance(T[] now, long steps)
    {
        T[] next = [.. now];
        Workers.ChunkAction step = (_, from, to) => Step(now, next, (int)from, (int)to);
        for (long done = 0; done < steps; done++, (now, next) = (next, now))
            chain.Effort.Workers.ForChunks(now.Length, Chunk, step);
        return now;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(T[] now, T[] next, int from, int to)
    {
        var (field, graph, done) = (default(TField), chain.Graph, chain.Done);
        var (offsets, targets, weights) = (graph.Edges.Offsets, graph.Edges.Targets, graph.Weights.ValueOfEdge);
        for (var vertex = from; vertex < to; vertex++)
        {
            if (done[vertex])
                continue;
            var sum = field.Multiply(staying[vertex], now[vertex]);
            for (int edge = offsets[vertex], end = offsets[vertex + 1]; edge < end; edge++)
                sum = field.Add(sum, field.Multiply(probabilities[weights[edge]], now[targets[edge]]));
            next[vertex] = field.Trim(sum);
        }
    }
}
