using System.Numerics;

namespace Ssle.Explorer;

/// <summary>
/// Finds the probability of being done in time by squaring the chain's matrix, so that the work grows with the logarithm of
/// the horizon. Each squaring doubles the relative error, which is why the entries have twice a double's precision.
/// </summary>
internal sealed class Squaring(Chain chain, long steps)
{
    private const int RowsInChunk = 8;

    // The configurations that are under way, and last one that stands for all that are done.
    private readonly int size = Enumerable.Range(0, chain.Graph.Count).Count(chain.IsUnderWay) + 1;

    public double Bytes => 3.0 * size * PreciseVector.Bytes(size);

    public double Work => (Squarings + 1) * PreciseVector.Work(size) * size * size;

    /// <summary>After a run, the start with the least probability.</summary>
    public int Start { get; private set; }

    /// <summary>Once only about as many steps are left as there are rows, it is cheaper to take them.</summary>
    private int Squarings => Math.Max(0, (int)Math.Log2((double)steps / size));

    public Interval Run()
    {
        var places = new int[chain.Graph.Count];
        for (int vertex = 0, place = 0; vertex < places.Length; vertex++)
            places[vertex] = chain.IsUnderWay(vertex) ? place++ : size - 1;
        var (matrix, columns, square) = (OneStep(places), NewMatrix(), NewMatrix());
        var (done, next) = (new PreciseVector(size), new PreciseVector(size));
        done[size - 1] = Precise.Ratio(1, 1);
        for (var power = 0; ; power++, (matrix, square) = (square, matrix))
        {
            for (var left = power == Squarings ? steps >> power : (steps >> power) & 1; left > 0; left--, (done, next) = (next, done))
            {
                next.Clear();
                for (var row = 0; row < size; row++)
                    next[row] = matrix[row].Dot(done);
                chain.Effort.ObeyInterrupt();
            }

            if (power == Squarings)
                break;
            chain.Effort.Pulse("squaring the chain", power, Squarings);
            Square(matrix, columns, square);
        }

        Start = chain.Starts.MinBy(start => done[places[start]].ToWide());
        return Interval.Around(done[places[Start]].ToWide(), 2 + (3.0 * steps * PreciseVector.Roundings(size)));
    }

    private PreciseVector[] NewMatrix() => [.. Enumerable.Range(0, size).Select(_ => new PreciseVector(size))];

    private PreciseVector[] OneStep(int[] places)
    {
        var (graph, matrix) = (chain.Graph, NewMatrix());
        foreach (var vertex in Enumerable.Range(0, graph.Count).Where(chain.IsUnderWay))
        {
            foreach (var edges in graph.Row(vertex).Where(edge => chain.Fate(edge.Target) != Fate.Impossible).GroupBy(edge => places[edge.Target]))
                matrix[places[vertex]][edges.Key] = Precise.Ratio(edges.Select(edge => edge.Weight).Aggregate(BigInteger.Add), graph.Denominator);
        }

        matrix[^1][size - 1] = Precise.Ratio(1, 1);
        return matrix;
    }

    private void Square(PreciseVector[] matrix, PreciseVector[] columns, PreciseVector[] square)
    {
        chain.Effort.ForEach(size, 64, column =>
        {
            columns[column].Clear();
            square[column].Clear();
            for (var row = 0; row < size; row++)
                columns[column][row] = matrix[row][column];
        });
        chain.Effort.Workers.ForChunks(size, size > 64 ? RowsInChunk : size, (_, from, to) =>
        {
            for (var column = 0; column < size; column++)
            {
                for (var row = from; row < to; row++)
                    square[row][column] = matrix[row].Dot(columns[column]);
            }
        });
    }
}
