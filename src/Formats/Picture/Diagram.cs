using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>One configuration, or several drawn as one. Boxes of a lower <paramref name="Order"/> go further up.</summary>
internal sealed record Box(IReadOnlyList<string> Lines, string Tooltip, Mark Mark, bool IsStart, bool IsOnPath, long Order);

/// <summary><paramref name="Traffic"/> is how often sampled runs took it, if any were sampled.</summary>
internal sealed record Arrow(int Source, int Target, string? Label, bool IsOnPath, bool IsDashed = false, int? Traffic = null);

/// <summary>A state graph cut down to what a page can show: whole, by component, or by layers of components.</summary>
internal sealed record Diagram(IReadOnlyList<Box> Boxes, IReadOnlyList<Arrow> Arrows, string? Note)
{
    /// <summary>Past these the layout takes long, and no reader can follow an arrow.</summary>
    public const int MostBoxes = 130, MostArrows = 450;
    private const int MostBands = 10, MostLines = 9, LongestLine = 72, LongestTooltip = 2_000;

    public bool Fits => Boxes.Count <= MostBoxes && Arrows.Count <= MostArrows;

    public static Diagram Of(StateGraph graph)
    {
        var marks = graph.Marks();
        return graph.Count <= MostBoxes && graph.Edges.Targets.Length <= MostArrows ? Whole(graph, marks) : Condensed(graph, marks);
    }

    /// <summary>As much of a label as a box has room for.</summary>
    public static string[] Clip(IReadOnlyList<string> lines) =>
        [.. (lines.Count <= MostLines ? lines : lines.Take(MostLines - 1).Append("…")).Select(line => Place.Shorten(line, LongestLine))];

    private static Diagram Whole(StateGraph graph, Mark[] marks) =>
        new([.. Enumerable.Range(0, graph.Count).Select(vertex => Single(graph, vertex, marks[vertex]))], [.. graph.Arrows()], null);

    private static Diagram Condensed(StateGraph graph, Mark[] marks)
    {
        var components = graph.Components;
        var worst = new Mark[components.Count];
        Array.Fill(worst, Mark.Stable);
        for (var vertex = 0; vertex < graph.Count; vertex++)
            worst[components.Of[vertex]] = worst[components.Of[vertex]].Worse(marks[vertex]);
        const string ByComponent =
            "Condensed by component: configurations that can all reach each other share a box, which takes the colour of the worst.";
        if (components.Count <= MostBoxes && Grouped(graph, marks, component => component, ByComponent) is { Fits: true } diagram)
            return diagram;

        // Components are numbered against the direction of the edges, so one pass finds the longest path to each.
        var layers = new int[components.Count];
        for (var component = components.Count - 1; component >= 0; component--)
        {
            foreach (var vertex in components.Members(component))
            {
                foreach (var target in graph.Edges.From(vertex))
                {
                    if (components.Of[target] != component)
                        layers[components.Of[target]] = Math.Max(layers[components.Of[target]], layers[component] + 1);
                }
            }
        }

        var (depth, bands) = (layers.Max() + 1L, MostBands / worst.Distinct().Count());
        return Grouped(
            graph,
            marks,
            component => (layers[component] * (long)bands / depth, worst[component]),
            $"Condensed by component. There are {components.Count:N0}, so components of one colour and of similar depth share a box.");
    }

    private static Diagram Grouped<TKey>(StateGraph graph, Mark[] marks, Func<int, TKey> keyOfComponent, string note)
        where TKey : notnull
    {
        var partition = new Partition<TKey>(graph, marks, vertex => keyOfComponent(graph.Components.Of[vertex]));
        var components = Enumerable.Range(0, graph.Components.Count).CountBy(keyOfComponent).ToDictionary();
        return new([.. partition.Classes.Select(Summary)], partition.Arrows, $"{note} The formats dot and graphml keep every configuration.");

        Box Summary(VertexClass<TKey> group)
        {
            var example = Single(graph, group.First, group.Worst);
            List<string> lines = [Wording.Counted(group.Size, "configuration")];
            if (components[group.Key] > 1)
                lines.Add($"in {Wording.Counted(components[group.Key], "component")}");
            if (group.Starts > 0 && group.Starts < group.Size)
                lines.Add(Wording.Counted(group.Starts, "start"));
            if (example.Lines.Count <= 2)
                lines.AddRange([$"such as {example.Lines[0]}", .. example.Lines.Skip(1)]);
            return group.Size == 1 ? example : example with { Lines = lines, Tooltip = $"such as {example.Tooltip}", IsOnPath = group.IsOnPath };
        }
    }

    private static Box Single(StateGraph graph, int vertex, Mark mark)
    {
        var census = graph.Census(vertex);
        return new(
            Clip(CensusLabel.Lines(census)),
            Place.Shorten(CensusLabel.OneLine(census), LongestTooltip),
            mark,
            graph.IsStart(vertex),
            graph.CounterexamplePath.Contains(vertex),
            vertex - ((long)graph.Components.Of[vertex] << 32));
    }
}
