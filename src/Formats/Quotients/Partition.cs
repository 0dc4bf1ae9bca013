using Ssle.Explorer;

namespace Ssle.Formats;

/// <summary>The configurations that have one key.</summary>
internal sealed class VertexClass<TKey>(TKey key, int first)
{
    public TKey Key => key;

    /// <summary>The one that is nearest to the starts.</summary>
    public int First => first;

    public int Size { get; set; }

    public int Starts { get; set; }

    public Mark Worst { get; set; } = Mark.Stable;

    public bool IsOnPath { get; set; }
}

/// <summary>A state graph with a vertex for each class, and an arrow wherever some member of one has a step into another.</summary>
internal sealed class Partition<TKey>
    where TKey : notnull
{
    public Partition(StateGraph graph, Mark[] marks, Func<int, TKey> keyOf, CancellationToken cancellation = default)
    {
        var (classOf, numbers) = (ClassOf = new int[graph.Count], new Dictionary<TKey, int>());
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            var key = keyOf(vertex);
            if (!numbers.TryGetValue(key, out classOf[vertex]))
            {
                numbers[key] = classOf[vertex] = Classes.Count;
                Classes.Add(new(key, vertex));
            }

            var own = Classes[classOf[vertex]];
            own.Size++;
            own.Starts += graph.IsStart(vertex) ? 1 : 0;
            own.Worst = own.Worst.Worse(marks[vertex]);
        }

        var edges = new HashSet<(int Source, int Target)>();
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var target in graph.Edges.From(vertex))
            {
                if (classOf[vertex] != classOf[target])
                    edges.Add((classOf[vertex], classOf[target]));
            }
        }

        foreach (var vertex in graph.CounterexamplePath)
            Classes[classOf[vertex]].IsOnPath = true;
        var path = graph.CounterexampleEdges().Select(edge => (classOf[edge.Source], classOf[edge.Target])).ToHashSet();
        Arrows = [.. edges.Order().Select(edge => new Arrow(edge.Source, edge.Target, null, path.Contains(edge)))];
    }

    /// <summary>By distance from the starts.</summary>
    public List<VertexClass<TKey>> Classes { get; } = [];

    public int[] ClassOf { get; }

    public IReadOnlyList<Arrow> Arrows { get; }
}
