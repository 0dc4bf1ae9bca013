using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>
/// Orders a block by nested dissection (George and Liu): one level of a breadth-first search cuts it in pieces, each piece is
/// cut in turn, and a cut is eliminated after its pieces. The configurations of a protocol with few states form a lattice,
/// where such cuts are short.
/// </summary>
internal sealed class Dissection
{
    private const int LargestUncut = 12;

    // A mark is a level of the latest search, Unseen, or Placed less the vertex's final position.
    private const int Unseen = -1, Placed = -2;

    private readonly Block block;
    private readonly int[] offsets, neighbours, marks, order, queue;
    private long work;

    public Dissection(Block block)
    {
        var size = block.Size;
        (this.block, offsets, marks, order, queue) = (block, new int[size + 1], new int[size], new int[size], new int[size]);
        neighbours = GC.AllocateUninitializedArray<int>((int)Math.Min(2L * block.EdgeCount, Array.MaxLength));
        for (int vertex = 0, count = 0; vertex < size; offsets[++vertex] = count)
        {
            block.Effort.ObeyInterrupt();
            count = AddNeighbours(block.In, vertex, AddNeighbours(block.Out, vertex, count));
        }

        Array.Fill(marks, Unseen);
        Depth = marks[queue[Search(0, 0, null) - 1]];
    }

    /// <summary>At least half the distance between the farthest two members.</summary>
    public int Depth { get; }

    /// <returns>Null, and soon, if the elimination would take more than <paramref name="mostWork"/> multiplications.</returns>
    public Plan? TryPlan(double mostWork)
    {
        work = 0;
        for (var vertex = 0; vertex < order.Length; vertex++)
            order[vertex] = vertex;
        List<Front> fronts = [];
        for (Uncut[] wave = [new(0, order.Length, null)]; wave.Length > 0 && work <= mostWork;)
        {
            var (parts, found) = (wave, new List<Front>[wave.Length]);
            block.Effort.Workers.ForChunks(parts.Length, 1, (_, part, _) => found[part] = Dissect(parts[part], mostWork));
            fronts.AddRange(found.SelectMany(some => some));
            wave = [.. parts.Index().Where(part => IsShared(part.Item)).SelectMany(part => found[part.Index]).Select(Below)];
        }

        return work > mostWork ? null : new([.. order], Array.ConvertAll(marks, mark => Placed - mark), [.. fronts]);
    }

    private static Uncut Below(Front front) => new(front.First, front.From, front);

    private bool IsShared(Uncut part) => part.To - part.From > Plan.Share(order.Length);

    private int AddNeighbours(WeightedEdges edges, int vertex, int count)
    {
        for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
        {
            if (marks[edges.Ends[edge]] != vertex + 1)
                (neighbours[count++], marks[edges.Ends[edge]]) = (edges.Ends[edge], vertex + 1);
        }

        return count;
    }

    /// <summary>Cuts a large part once, so that threads can share its pieces, and a small one to the end.</summary>
    private List<Front> Dissect(Uncut part, double mostWork)
    {
        var (fronts, border) = (new List<Front>(), new List<int>());
        var pending = new Stack<Uncut>([part]);
        while (Volatile.Read(ref work) <= mostWork && pending.TryPop(out var next))
        {
            var known = fronts.Count;
            CutEachPiece(next, fronts, border);
            for (var i = known; i < fronts.Count && !IsShared(part); i++)
                pending.Push(Below(fronts[i]));
        }

        return fronts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutEachPiece(Uncut part, List<Front> fronts, List<int> border)
    {
        Forget(order.AsSpan(part.From..part.To));
        for (int i = part.From, first = part.From; first < part.To; i++)
        {
            if (marks[order[i]] != Unseen)
                continue;
            border.Clear();
            var to = Search(order[i], first, border);
            var from = to - first <= LargestUncut ? first : Cut(first, to);
            for (var position = from; position < to; position++)
                marks[queue[position]] = Placed - position;
            fronts.Add(new(first, from, to, Distinct(CollectionsMarshal.AsSpan(border)), part.Parent));
            Interlocked.Add(ref work, (long)Math.Min(fronts[^1].Work, 1e15));
            first = to;
        }

        queue.AsSpan(part.From..part.To).CopyTo(order.AsSpan(part.From));

        static int[] Distinct(Span<int> positions)
        {
            positions.Sort();
            var count = 0;
            foreach (var position in positions)
            {
                if (count == 0 || positions[count - 1] != position)
                    positions[count++] = position;
            }

            return [.. positions[..count]];
        }
    }

    /// <summary>Searches a piece from its far end, and moves the level that is shortest for its balance to the end of the queue.</summary>
    /// <returns>Where the cut begins.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cut(int first, int to)
    {
        Forget(queue.AsSpan(first..to));
        Search(queue[to - 1], first, null);
        var (best, bestFrom, bestTo) = (double.PositiveInfinity, first, first);
        for (int from = first + 1, end = from; end < to; end++)
        {
            if (marks[queue[end]] == marks[queue[from]])
                continue;
            if ((end - from) / ((double)(from - first) * (to - end)) is var cost && cost < best)
                (best, bestFrom, bestTo) = (cost, from, end);
            from = end;
        }

        var cut = bestFrom == first ? first : to;
        for (var i = bestTo - 1; i >= bestFrom; i--)
        {
            // A vertex with no neighbour on the next level separates nothing.
            var (vertex, separates) = (queue[i], false);
            for (var edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++)
                separates |= marks[neighbours[edge]] > marks[vertex];
            if (separates)
                (queue[i], queue[cut - 1], cut) = (queue[cut - 1], vertex, cut - 1);
        }

        return cut;
    }

    private void Forget(ReadOnlySpan<int> vertices)
    {
        foreach (var vertex in vertices)
            marks[vertex] = Unseen;
    }

    /// <summary>Queues the unseen vertices that the root can reach, from <paramref name="first"/> on, and returns where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int root, int first, List<int>? border)
    {
        var (end, cancellation) = (first + 1, block.Effort.Cancellation);
        (queue[first], marks[root]) = (root, 0);
        for (var next = first; next < end; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            var vertex = queue[next];
            foreach (var neighbour in neighbours.AsSpan(offsets[vertex]..offsets[vertex + 1]))
            {
                if (marks[neighbour] == Unseen)
                    (marks[neighbour], queue[end++]) = (marks[vertex] + 1, neighbour);
                else if (marks[neighbour] <= Placed)
                    border?.Add(Placed - marks[neighbour]);
            }
        }

        return end;
    }

    /// <summary>A range of the order that is still to be cut. It touches only itself and what is placed.</summary>
    private readonly record struct Uncut(int From, int To, Front? Parent);
}
