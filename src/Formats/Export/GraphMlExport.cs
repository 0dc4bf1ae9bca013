using System.Xml;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>The whole state graph, or a quotient of it, for Gephi, yEd, NetworkX and their like.</summary>
internal sealed class GraphMlExport : IDisposable
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Owner, string Name, string Type)[] SharedKeys =
    [
        ("graph", "problem", "string"), ("graph", "verdict", "string"),
        ("node", "label", "string"), ("node", "start", "boolean"), ("node", "stable", "boolean"), ("node", "bad", "boolean"),
        ("edge", "counterexample", "boolean"),
    ];

    private readonly XmlWriter xml;
    private readonly CancellationToken cancellation;

    private GraphMlExport(StateGraph graph, (string, string, string)[] ownKeys, TextWriter text, CancellationToken cancellation)
    {
        (xml, this.cancellation) = (XmlWriter.Create(text, new() { Indent = true, NewLineChars = "\n" }), cancellation);
        xml.WriteStartElement("graphml", Namespace);
        foreach (var (owner, name, type) in SharedKeys.Concat(ownKeys))
        {
            Open("key", ("id", name), ("for", owner), ("attr.name", name), ("attr.type", type));
            xml.WriteEndElement();
        }

        Open("graph", ("id", "configurations"), ("edgedefault", "directed"));
        Data(("problem", graph.Problem.ToString()), ("verdict", graph.Result.Verdict.Word()));
    }

    public static void Write(StateGraph graph, TextWriter text, CancellationToken cancellation = default)
    {
        var (marks, path) = (graph.Marks(), graph.CounterexampleEdges());
        var steps = graph.CounterexamplePath.Index().DistinctBy(step => step.Item).ToDictionary(step => step.Item, step => (int?)step.Index);
        (string, string, string)[] keys =
        [
            ("node", "goal", "boolean"), ("node", "component", "int"), ("node", "step", "int"),
            ("edge", "probability", "double"), ("edge", "exact", "string"),
        ];
        using var file = new GraphMlExport(graph, keys, text, cancellation);
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            file.Node(
                vertex, CensusLabel.OneLine(graph.Census(vertex)), graph.IsStart(vertex), marks[vertex],
                ("goal", graph.MeetsGoal(vertex)), ("component", graph.Components.Of[vertex]), ("step", steps.GetValueOrDefault(vertex)));
        }

        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            foreach (var (index, (target, exact)) in graph.Arrows(vertex).Index())
            {
                double? probability = exact is null ? null : graph.Probability(graph.Weights.Exact(graph.Edges.Offsets[vertex] + index));
                file.Edge(vertex, target, path.Contains((vertex, target)), ("probability", probability), ("exact", exact));
            }
        }
    }

    public static void Write(StateGraph graph, Quotient quotient, TextWriter text, CancellationToken cancellation = default)
    {
        (string, string, string)[] keys = [("graph", "note", "string"), ("node", "goal", "boolean"), ("node", "configurations", "int")];
        using var file = new GraphMlExport(graph, keys, text, cancellation);
        file.Data(("note", quotient.Note));
        foreach (var (index, one) in quotient.Classes.Index())
        {
            var label = string.Join("; ", quotient.Projection.Lines(one.Key));
            file.Node(index, label, one.Starts > 0, one.Worst, ("goal", one.Worst >= Mark.Goal), ("configurations", one.Size));
        }

        foreach (var arrow in quotient.Arrows)
            file.Edge(arrow.Source, arrow.Target, arrow.IsOnPath);
    }

    /// <summary>Closes the elements that are still open.</summary>
    public void Dispose() => xml.Dispose();

    private void Node(int number, string label, bool isStart, Mark mark, params ReadOnlySpan<(string, object?)> more)
    {
        Open("node", ("id", $"n{number}"));
        Data([("label", label), ("start", isStart), ("stable", mark == Mark.Stable), ("bad", mark == Mark.Bad), .. more]);
        xml.WriteEndElement();
    }

    private void Edge(int source, int target, bool isOnPath, params ReadOnlySpan<(string, object?)> more)
    {
        Open("edge", ("source", $"n{source}"), ("target", $"n{target}"));
        Data([.. more, ("counterexample", isOnPath)]);
        xml.WriteEndElement();
    }

    private void Open(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        cancellation.ThrowIfCancellationRequested();
        xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
            xml.WriteAttributeString(name, value);
    }

    private void Data(params ReadOnlySpan<(string Key, object? Value)> values)
    {
        foreach (var (key, value) in values)
        {
            if (value is null)
                continue;
            Open("data", ("key", key));
            xml.WriteValue(value is string text ? GraphMarks.Printable(text) : value);
            xml.WriteEndElement();
        }
    }
}
