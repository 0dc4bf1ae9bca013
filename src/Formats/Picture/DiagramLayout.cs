using System.Text;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using Point = Microsoft.Msagl.Core.Geometry.Point;

namespace Ssle.Formats;

/// <summary>A rectangle by its centre, in SVG's coordinates.</summary>
internal readonly record struct Area(double X, double Y, double Width, double Height);

/// <summary>SVG path data for an arrow's line and its head, and where its label goes.</summary>
internal sealed record Route(string Line, string Head, Area? Label);

/// <summary>Places the boxes in layers and routes the arrows, with Msagl.</summary>
internal sealed class DiagramLayout
{
    /// <summary>The advance of a monospaced font, in units of its size. Such a font makes widths known without measuring.</summary>
    public const double Advance = 0.61;
    public const double FontSize = 12, LabelSize = 10, LineHeight = 15;
    private const int MostLabels = 90, PointsOnAnArc = 8;
    private const double HeadLength = 9;
    private readonly GeometryGraph graph = new();

    public DiagramLayout(Diagram diagram)
    {
        foreach (var box in diagram.Boxes)
        {
            var (width, height) = ((box.Lines.Max(Columns) * Advance * FontSize) + 24, (box.Lines.Count * LineHeight) + 16);
            graph.Nodes.Add(new(CurveFactory.CreateRectangle(width, height, default)));
        }

        // Arrows that point upwards are laid out in reverse, so that the starts stay on top.
        var edges = diagram.Arrows.Select(arrow => Connect(
            arrow, diagram.Boxes[arrow.Source].Order > diagram.Boxes[arrow.Target].Order, diagram.Arrows.Count <= MostLabels)).ToList();
        new LayeredLayout(graph, new SugiyamaLayoutSettings { NodeSeparation = 22, LayerSeparation = 34 }).Run();
        graph.UpdateBoundingBox();
        Boxes = [.. graph.Nodes.Select(node => AreaOf(node.Center, node.Width, node.Height))];
        Routes = [.. edges.Select(RouteOf)];
    }

    public double Width => graph.Width;

    public double Height => graph.Height;

    public IReadOnlyList<Area> Boxes { get; }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The characters of East Asian scripts, and emoji, take two columns.</summary>
    public static int Columns(string text) => text.EnumerateRunes().Sum(rune => rune.Value is >= 0x2E80 or (>= 0x1100 and < 0x1160) ? 2 : 1);

    private Edge Connect(Arrow arrow, bool isReversed, bool isLabelled)
    {
        var (source, target) = (graph.Nodes[arrow.Source], graph.Nodes[arrow.Target]);
        var edge = isReversed ? new Edge(target, source) : new Edge(source, target);
        var head = new Arrowhead { Length = HeadLength };
        (edge.EdgeGeometry.SourceArrowhead, edge.EdgeGeometry.TargetArrowhead) = isReversed ? (head, null) : ((Arrowhead?)null, head);
        if (isLabelled && arrow.Label is { } label)
            edge.Label = new((label.Length * Advance * LabelSize) + 4, LabelSize + 2, edge);
        graph.Edges.Add(edge);
        return edge;
    }

    private Area AreaOf(Point centre, double width, double height) => new(centre.X - graph.Left, graph.Top - centre.Y, width, height);

    private string Text(Point point) => FormattableString.Invariant($"{point.X - graph.Left:0.#},{graph.Top - point.Y:0.#}");

    private Route RouteOf(Edge edge)
    {
        var line = new StringBuilder("M").Append(Text(edge.Curve.Start));
        Append(line, edge.Curve);
        var (foot, tip) = edge.EdgeGeometry.TargetArrowhead is { } head
            ? (edge.Curve.End, head.TipPosition)
            : (edge.Curve.Start, edge.EdgeGeometry.SourceArrowhead.TipPosition);
        var side = (tip - foot).Rotate90Ccw() * 0.4;
        return new(
            line.ToString(),
            $"M{Text(tip)}L{Text(foot + side)}L{Text(foot - side)}Z",
            edge.Label is { } label ? AreaOf(label.Center, label.Width, label.Height) : null);
    }

    private void Append(StringBuilder line, ICurve curve)
    {
        switch (curve)
        {
            case Curve parts:
                foreach (var part in parts.Segments)
                    Append(line, part);
                break;
            case CubicBezierSegment bezier:
                line.Append('C').AppendJoin(' ', Text(bezier.B(1)), Text(bezier.B(2)), Text(bezier.B(3)));
                break;
            default:
                var points = curve is LineSegment ? 1 : PointsOnAnArc;
                for (var i = 1; i <= points; i++)
                    line.Append('L').Append(Text(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * i / points)]));
                break;
        }
    }
}
