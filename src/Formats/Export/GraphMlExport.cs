using System.Xml;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>The whole state graph for Gephi, yEd, NetworkX and their like.</summary>
internal static class GraphMlExport
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Owner, string Name, string Type)[] Keys =
    [
        ("graph", "problem", "string"), ("graph", "verdict", "string"),
        ("node", "label", "string"), ("node", "start", "boolean"), ("node", "goal", "boolean"), ("node", "stable", "boolean"),
        ("node", "bad", "boolean"), ("node", "component", "int"), ("node", "step", "int"),
        ("edge", "probability", "double"), ("edge", "exact", "string"), ("edge", "counterexample", "boolean"),
    ];

    public static void Write(StateGraph graph, TextWriter text, CancellationToken cancellation = default)
    {
        var (marks, path) = (graph.Marks(), graph.CounterexampleEdges());
        var steps = graph.CounterexamplePath.Index().DistinctBy(step => step.Item).ToDictionary(step => step.Item, step => step.Index);
        using var xml = XmlWriter.Create(text, new() { Indent = true, NewLineChars = "\n" });
        xml.WriteStartElement("graphml", Namespace);
        foreach (var (owner, name, type) in Keys)
        {
            Open("key", ("id", name), ("for", owner), ("attr.name", name), ("attr.type", type));
            xml.WriteEndElement();
        }

        Open("graph", ("id", "configurations"), ("edgedefault", "directed"));
        Data(("problem", GraphMarks.Printable(graph.Problem.ToString())), ("verdict", graph.Result.Verdict.Word()));
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            Open("node", ("id", $"n{vertex}"));
            Data(("label", GraphMarks.Printable(graph.OneLine(vertex))), ("start", graph.IsStart(vertex)), ("goal", graph.MeetsGoal(vertex)));
            Data(("stable", marks[vertex] == Mark.Stable), ("bad", marks[vertex] == Mark.Bad), ("component", graph.Components.Of[vertex]));
            if (steps.TryGetValue(vertex, out var step))
                Data(("step", step));
            xml.WriteEndElement();
        }

        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (index, (target, exact)) in graph.Arrows(vertex).Index())
            {
                Open("edge", ("source", $"n{vertex}"), ("target", $"n{target}"));
                if (exact is not null)
                    Data(("probability", graph.Probability(graph.Weights.Exact(graph.Edges.Offsets[vertex] + index))), ("exact", exact));
                Data(("counterexample", path.Contains((vertex, target))));
                xml.WriteEndElement();
            }
        }

        xml.WriteEndDocument();

        void Open(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
        {
            xml.WriteStartElement(element, Namespace);
            foreach (var (name, value) in attributes)
                xml.WriteAttributeString(name, value);
        }

        void Data(params ReadOnlySpan<(string Key, object Value)> values)
        {
            foreach (var (key, value) in values)
            {
                Open("data", ("key", key));
                xml.WriteValue(value);
                xml.WriteEndElement();
            }
        }
    }
}
