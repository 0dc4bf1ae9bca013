using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>
/// Removes a block's vertices front by front, and reroutes the paths through each: Grassmann, Taksar and Heyman's form of
/// Gaussian elimination. A pivot is the sum of its row, so nothing is subtracted and nothing cancels, however slowly the chain
/// mixes. Each entry gets its terms in a fixed order, whichever thread adds them.
/// </summary>
internal sealed unsafe class Eliminator<T, TField>(TField field, Block block, Plan plan, T[] weights, T* factors)
    where T : unmanaged
    where TField : struct, IField<T>
{
    private const int Panel = 32, RowsInChunk = 32;
    private const string Activity = "eliminating a component";

    // The matrix of each front, until its parent has taken in what is left of it.
    private readonly T*[] matrices = new T*[plan.Fronts.Length];
    private long workDone;

    public void Run()
    {
        try
        {
            block.Effort.ForEach(plan.Subtrees, 1, subtree =>
            {
                foreach (var front in plan.Subtree(subtree))
                    Eliminate(front, isShared: false);
            });
            foreach (var front in plan.Top)
            {
                block.Effort.Pulse(Activity, workDone, (long)plan.Work);
                Eliminate(front, isShared: true);
            }
        }
        finally
        {
            foreach (var matrix in matrices)
                NativeMemory.Free(matrix);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Front front, bool isShared)
    {
        var matrix = matrices[front.Index] = (T*)NativeMemory.AllocZeroed((nuint)front.Room, (nuint)sizeof(T));
        var (size, stride) = (front.Size, front.Size + 1L);
        AddEdges(front, matrix, stride);
        for (var child = front.LastChild; child is not null; child = child.PreviousSibling)
            AddRemainder(front, matrix, stride, child);
        for (var from = 0; from < front.Pivots; from += Panel)
        {
            var to = Math.Min(from + Panel, front.Pivots);
            for (var pivot = from; pivot < to; pivot++)
            {
                Reroute(matrix, stride, from, pivot, pivot, pivot + 1);
                Normalize(matrix + (pivot * stride) + pivot, size - pivot);
            }

            if (isShared)
                RerouteOnAllThreads(matrix, size, from, to);
            for (var row = to; !isShared && row < size; row += RowsInChunk)
                Reroute(matrix, stride, from, to, row, Math.Min(row + RowsInChunk, size));
        }

        var kept = factors + front.Offset;
        for (var row = 0; row < size; row++)
        {
            var length = row < front.Pivots ? size : front.Pivots;
            new ReadOnlySpan<T>(matrix + (row * stride), length).CopyTo(new(kept, length));
            kept += length;
        }

        Interlocked.Add(ref workDone, (long)front.Work);
    }

    /// <summary>Enters the pivots' own edges, but for those that an earlier front has had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges(Front front, T* matrix, long stride)
    {
        var (chain, entering) = (block.Chain, block.In);
        var (edges, weightOfEdge) = (chain.Graph.Edges, chain.Graph.Weights.ValueOfEdge);
        for (var pivot = 0; pivot < front.Pivots; pivot++)
        {
            var member = plan.Order[front.From + pivot];
            var vertex = block.Members[member];
            var row = matrix + (pivot * stride);
            for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
            {
                if (!block.Has(edges.Targets[edge]))
                    row[front.Size] = field.Add(row[front.Size], weights[weightOfEdge[edge]]);
                else if (plan.Positions[chain.PlaceInComponent[edges.Targets[edge]]] is var position && position >= front.From)
                    row[front.PlaceOf(position)] = weights[weightOfEdge[edge]];
            }

            for (var edge = entering.Offsets[member]; edge < entering.Offsets[member + 1]; edge++)
            {
                if (plan.Positions[entering.Ends[edge]] is var position && position >= front.To)
                    matrix[(front.PlaceOf(position) * stride) + pivot] = weights[entering.Weights[edge]];
            }
        }
    }

    /// <summary>Adds the paths that a child's elimination left among its border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRemainder(Front front, T* matrix, long stride, Front child)
    {
        var border = child.Border;
        var places = border.Length < 1024 ? stackalloc int[border.Length + 1] : new int[border.Length + 1];
        for (int i = 0, next = 0; i < border.Length; i++)
        {
            while (border[i] >= front.To && front.Border[next] != border[i])
                next++;
            places[i] = border[i] < front.To ? border[i] - front.From : front.Pivots + next;
        }

        places[^1] = front.Size;
        for (var i = 0; i < border.Length; i++)
        {
            block.Effort.ObeyInterrupt();
            T* source = matrices[child.Index] + ((child.Pivots + i) * (child.Size + 1L)) + child.Pivots, row = matrix + (places[i] * stride);
            for (var j = 0; j < places.Length; j++)
                row[places[j]] = field.Add(row[places[j]], source[j]);
        }

        NativeMemory.Free(matrices[child.Index]);
        matrices[child.Index] = null;
    }

    /// <summary>Scales the entries after the diagonal to a sum of 1. Loops do not appear in the equations, so the diagonal keeps the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalize(T* diagonal, int after)
    {
        var scale = *diagonal = field.Reciprocal(field.Sum(new(diagonal + 1, after)));
        for (var i = 1; i <= after; i++)
            diagonal[i] = field.Trim(field.Multiply(diagonal[i], scale));
    }

    private void RerouteOnAllThreads(T* matrix, int size, int from, int to) =>
        block.Effort.Workers.ForChunks(
            size - to, RowsInChunk, (_, first, end) => Reroute(matrix, size + 1L, from, to, to + (int)first, to + (int)end));

    /// <summary>Sends the rows' edges to the pivots <paramref name="from"/> up to <paramref name="to"/> on to where those lead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reroute(T* matrix, long stride, int from, int to, int firstRow, int endRow)
    {
        block.Effort.ObeyInterrupt();
        var rows = matrix + (firstRow * stride);
        for (var pivot = from; pivot < to; pivot++)
        {
            for (var entry = rows + pivot; entry < matrix + (endRow * stride); entry += stride)
                Dense<T, TField>.AddScaled(field, entry + 1, *entry = field.Trim(*entry), matrix + (pivot * stride) + pivot + 1, to - pivot - 1);
        }

        var pivots = matrix + (from * stride);
        Dense<T, TField>.AddProduct(field, rows + to, rows + from, pivots + to, endRow - firstRow, to - from, (int)stride - to, stride);
    }
}
