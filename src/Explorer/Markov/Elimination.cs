using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>Arithmetic on numbers that are never negative.</summary>
internal interface IField<T>
{
    T Zero { get; }

    T Add(T a, T b);

    T Multiply(T a, T b);

    T Divide(T a, T b);

    T Sum(IEnumerable<T> terms);
}

/// <summary>
/// Solves one component by removing its vertices one at a time, cheapest first, and rerouting the paths through each
/// (Grassmann, Taksar and Heyman's form of Gaussian elimination). Nothing is ever subtracted, so nothing cancels, however
/// slowly the chain mixes.
/// </summary>
internal sealed class Elimination<T, TField>
    where TField : IField<T>
{
    private readonly TField field;
    private readonly Chain chain;
    private readonly Dictionary<int, T>[] rows;
    private readonly HashSet<int>[] predecessors;

    // For each vertex: the weight of leaving the component, then a constant term for each of the systems being solved.
    private readonly T[][] sides;

    /// <param name="field">The arithmetic.</param>
    /// <param name="equations">The equations.</param>
    /// <param name="component">The component to solve.</param>
    /// <param name="probability">The probability of an edge.</param>
    /// <param name="reward">The equations' reward.</param>
    /// <param name="systems">For each system, the values of the vertices that are already solved.</param>
    public Elimination(TField field, Equations equations, int component, Func<int, T> probability, T reward, params T[][] systems)
    {
        (this.field, chain) = (field, equations.Chain);
        Members = chain.Components.Members(component).ToArray();
        var local = Members.Index().ToDictionary(member => member.Item, member => member.Index);
        rows = [.. Members.Select(_ => new Dictionary<int, T>())];
        predecessors = [.. Members.Select(_ => new HashSet<int>())];
        sides = [.. Members.Select(_ => (T[])[field.Zero, .. systems.Select(_ => reward)])];
        var edges = chain.Graph.Edges;
        foreach (var (i, vertex) in Members.Index())
        {
            for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
            {
                if (local.TryGetValue(edges.Targets[edge], out var j))
                {
                    rows[i][j] = probability(edge);
                    predecessors[j].Add(i);
                    continue;
                }

                sides[i][0] = field.Add(sides[i][0], probability(edge));
                for (var system = 0; system < systems.Length; system++)
                    sides[i][system + 1] = field.Add(sides[i][system + 1], field.Multiply(probability(edge), systems[system][edges.Targets[edge]]));
            }

            Roundings += 2 * (edges.From(vertex).Length + 2);
        }
    }

    public int[] Members { get; }

    /// <summary>
    /// A bound on the relative error of the solution, in units of one rounding. By the matrix-tree theorem each value is a
    /// ratio of sums of products with one factor from each row, so changing a row by a relative e changes it by at most 2e.
    /// </summary>
    public double Roundings { get; private set; }

    /// <returns>For each member, its value in each system; or null if that takes more than <paramref name="mostWork"/> multiplications.</returns>
    public T[][]? Solve(long mostWork, int pulseEvery)
    {
        var queue = new PriorityQueue<int, (long Cost, int Vertex)>(Enumerable.Range(0, rows.Length).Select(i => (i, (Cost(i), i))));
        var removed = new bool[rows.Length];
        var order = new Stack<(int Vertex, T Total)>();
        long work = 0, workAtPulse = 0;
        while (queue.TryDequeue(out var k, out var priority))
        {
            if (removed[k] || priority.Cost != Cost(k))
                continue;
            if ((work += priority.Cost + 1) > mostWork)
                return null;
            if (work - workAtPulse >= pulseEvery)
            {
                chain.Pulse("solving a component", order.Count, rows.Length);
                workAtPulse = work;
            }

            removed[k] = true;
            order.Push((k, Remove(k)));
            foreach (var neighbour in predecessors[k].Concat(rows[k].Keys))
                queue.Enqueue(neighbour, (Cost(neighbour), neighbour));
        }

        var values = new T[rows.Length][];
        foreach (var (k, total) in order)
        {
            values[k] = [.. Enumerable.Range(0, sides[k].Length - 1).Select(system => field.Divide(
                field.Sum(rows[k].Select(entry => field.Multiply(entry.Value, values[entry.Key][system])).Append(sides[k][system + 1])), total))];
            Roundings += 8;
        }

        return values;
    }

    private long Cost(int vertex) => (long)predecessors[vertex].Count * rows[vertex].Count;

    private T Remove(int k)
    {
        var total = field.Sum(rows[k].Values.Append(sides[k][0]));
        foreach (var j in rows[k].Keys)
            predecessors[j].Remove(k);
        foreach (var i in predecessors[k])
        {
            rows[i].Remove(k, out var toK);
            var share = field.Divide(toK!, total);
            for (var side = 0; side < sides[i].Length; side++)
                sides[i][side] = field.Add(sides[i][side], field.Multiply(share, sides[k][side]));
            foreach (var (j, weight) in rows[k])
            {
                // A path back to i is a loop, and loops do not appear in the equations.
                if (j == i)
                    continue;
                ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(rows[i], j, out var exists);
                entry = exists ? field.Add(entry!, field.Multiply(share, weight)) : field.Multiply(share, weight);
                if (!exists)
                    predecessors[j].Add(i);
            }

            Roundings += 2 * 6;
        }

        return total;
    }
}
