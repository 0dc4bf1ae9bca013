using Ssle.Explorer;

namespace Ssle.Formats;

/// <summary>The whole state graph, or a quotient of it, for Graphviz.</summary>
internal static class DotExport
{
    private const int NoteColumns = 100;

    public static void Write(StateGraph graph, Diagram? quotient, TextWriter text, CancellationToken cancellation = default)
    {
        string[] captions = [graph.Problem.ToString(), graph.Headline(), .. quotient?.Note is { } note ? SvgExport.Wrap(note, NoteColumns) : []];
        var nodes = quotient?.Boxes.Select(box => (box.Lines, box.Mark, box.IsStart))
            ?? graph.Marks().Select((mark, vertex) => (CensusLabel.Lines(graph.Census(vertex)), mark, graph.IsStart(vertex)));
        text.WriteLine("digraph configurations {");
        text.WriteLine($"  graph [labelloc=t, fontname=Helvetica, label={Quote(captions)}];");
        text.WriteLine("  node [shape=box, style=\"rounded,filled\", fontname=Helvetica];");
        text.WriteLine($"  edge [color=\"{GraphMarks.EdgeColour}\", fontname=Helvetica, fontsize=10];");
        foreach (var (vertex, (lines, mark, isStart)) in nodes.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var (fill, stroke) = mark.Colours();
            var shape = mark switch { Mark.Stable => ", peripheries=2", Mark.Bad => ", shape=octagon, style=filled", _ => "" };
            var bold = isStart ? ", penwidth=3" : "";
            text.WriteLine($"  {vertex} [label={Quote(lines)}, fillcolor=\"{fill}\", color=\"{stroke}\"{shape}{bold}];");
        }

        foreach (var arrow in quotient?.Arrows ?? graph.Arrows())
        {
            cancellation.ThrowIfCancellationRequested();
            var highlight = arrow.IsOnPath ? $", color=\"{GraphMarks.CounterexampleColour}\", penwidth=3" : "";
            text.WriteLine($"  {arrow.Source} -> {arrow.Target} [label=\"{arrow.Label}\"{highlight}];");
        }

        text.WriteLine("}");
    }

    private static string Quote(params IEnumerable<string> lines) => $"\"{string.Join("\\n", lines.Select(Escape))}\"";

    // Graphviz expands both backslash escapes and HTML entities in a label.
    private static string Escape(string line) => GraphMarks.Printable(line).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
