using Ssle.Explorer;

namespace Ssle.Formats;

/// <summary>The whole state graph for Graphviz.</summary>
internal static class DotExport
{
    public static void Write(StateGraph graph, TextWriter text, CancellationToken cancellation = default)
    {
        var (marks, path) = (graph.Marks(), graph.CounterexampleEdges());
        text.WriteLine("digraph configurations {");
        text.WriteLine($"  graph [labelloc=t, fontname=Helvetica, label={Quote(graph.Problem.ToString(), graph.Headline())}];");
        text.WriteLine("  node [shape=box, style=\"rounded,filled\", fontname=Helvetica];");
        text.WriteLine($"  edge [color=\"{GraphMarks.EdgeColour}\", fontname=Helvetica, fontsize=10];");
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (fill, stroke) = marks[vertex].Colours();
            var shape = marks[vertex] switch { Mark.Stable => ", peripheries=2", Mark.Bad => ", shape=octagon, style=filled", _ => "" };
            var bold = graph.IsStart(vertex) ? ", penwidth=3" : "";
            text.WriteLine($"  {vertex} [label={Quote(graph.Lines(vertex))}, fillcolor=\"{fill}\", color=\"{stroke}\"{shape}{bold}];");
        }

        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (target, probability) in graph.Arrows(vertex))
            {
                var highlight = path.Contains((vertex, target)) ? $", color=\"{GraphMarks.CounterexampleColour}\", penwidth=3" : "";
                text.WriteLine($"  {vertex} -> {target} [label=\"{probability}\"{highlight}];");
            }
        }

        text.WriteLine("}");
    }

    private static string Quote(params IEnumerable<string> lines) => $"\"{string.Join("\\n", lines.Select(Escape))}\"";

    // Graphviz expands both backslash escapes and HTML entities in a label.
    private static string Escape(string line) => GraphMarks.Printable(line).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
