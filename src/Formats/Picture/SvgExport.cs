using System.Xml.Linq;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Draws a state graph. Each mark has a shape as well as a colour, so that it survives printing in grey.</summary>
internal static class SvgExport
{
    private const double Margin = 20, LeastWidth = 640, CaptionLine = 18, Swatch = 34, LegendLine = 26, Faintest = 0.2;
    private const double Column = DiagramLayout.Advance * DiagramLayout.FontSize;
    private const int LongestCaption = 800, WidestCaption = 130;
    private const string Ink = "#111827";
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Write(StateGraph graph, Diagram diagram, TextWriter text)
    {
        var layout = new DiagramLayout(diagram);
        var width = Math.Max(layout.Width, LeastWidth);
        var (page, y) = (new List<XElement>(), Margin);
        string?[] captions = [graph.Problem.ToString(), graph.Headline(), .. graph.Problem.Notices, diagram.Note];
        foreach (var (index, caption) in captions.OfType<string>().Index())
        {
            foreach (var line in Wrap(Place.Shorten(caption, LongestCaption), Math.Min(WidestCaption, (int)(width / Column))))
                page.Add(Text(Margin, (y += CaptionLine) - 9, line, ("font-weight", index == 0 ? "bold" : null)));
        }

        y += LegendLine;
        var path = graph.Result.Counterexample is { } run ? $"counterexample, {Wording.Counted(run.Steps.Count, "step")}" : null;
        page.Add(Legend(diagram, graph.Problem.Question, path, width, ref y));
        y += LegendLine + 4;
        page.Add(Figure(diagram, layout, Margin + ((width - layout.Width) / 2), y));
        var root = Page(width + (2 * Margin), y + layout.Height + Margin, $"{graph.Problem}: {graph.Headline()}", page);
        text.WriteLine(root.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>The boxes and arrows alone, for a web page.</summary>
    public static XElement Figure(Diagram diagram, string? title = null)
    {
        var layout = new DiagramLayout(diagram);
        return Page(layout.Width + Margin, layout.Height + Margin, title, [Figure(diagram, layout, Margin / 2, Margin / 2)]);
    }

    /// <summary>The legend alone, for a web page.</summary>
    public static XElement Legend(Diagram diagram, Question question, string pathMeaning, double width)
    {
        var y = LegendLine / 2;
        var legend = Legend(diagram, question, pathMeaning, width - (2 * Margin), ref y);
        return Page(width, y + (LegendLine / 2), null, [legend]);
    }

    private static XElement Page(double width, double height, string? title, List<XElement> content)
    {
        (width, height) = (Math.Ceiling(width), Math.Ceiling(height));
        return Element(
            "svg",
            [
                ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", title is null ? null : "img"), ("fill", Ink),
                ("font-family", "'DejaVu Sans Mono', Menlo, Consolas, monospace"), ("font-size", DiagramLayout.FontSize),
            ],
            title is null ? null : Title(title),
            Element("rect", [("width", width), ("height", height), ("fill", "#ffffff")]),
            content);
    }

    private static XElement Figure(Diagram diagram, DiagramLayout layout, double x, double y) =>
        Element(
            "g",
            [("transform", FormattableString.Invariant($"translate({x:0.#} {y:0.#})")), ("text-anchor", "middle")],
            diagram.Arrows.Zip(layout.Routes).OrderBy(pair => pair.First.IsOnPath).Select(pair => Draw(pair.First, pair.Second, diagram)),
            diagram.Boxes.Zip(layout.Boxes, Draw));

    private static XElement Legend(Diagram diagram, Question question, string? pathMeaning, double width, ref double y)
    {
        var sample = new Box([], "", Mark.Plain, false, false, 0);
        List<(string Meaning, Box Sample)> entries = [("start", sample with { IsStart = true })];
        entries.AddRange(diagram.Boxes.Select(box => box.Mark).Where(mark => mark != Mark.Plain).Distinct().OrderDescending()
            .Select(mark => (mark.Meaning(question), sample with { Mark = mark })));
        if (pathMeaning is not null)
            entries.Add((pathMeaning, sample with { IsOnPath = true }));
        var (legend, x) = (new List<XElement>(), Margin);
        foreach (var (meaning, box) in entries)
        {
            var needed = Swatch + 30 + (meaning.Length * Column);
            if (x + needed > width + (2 * Margin))
                (x, y) = (Margin, y + LegendLine);
            legend.AddRange([.. Shapes(box, new(x + (Swatch / 2) + 2, y, Swatch, 16)), Text(x + Swatch + 12, y, meaning)]);
            x += needed;
        }

        return Element("g", [("class", "legend")], legend);
    }

    private static XElement Draw(Arrow arrow, Route route, Diagram diagram)
    {
        // Against the mean, since a to and fro between two boxes would otherwise outshine all the rest.
        double? use = arrow is { Traffic: { } traffic, IsOnPath: false }
            ? Math.Min(1, traffic / Math.Max(1, diagram.Arrows.Average(one => one.Traffic ?? 0)))
            : null;
        var colour = arrow.IsOnPath ? GraphMarks.CounterexampleColour : use is null ? GraphMarks.EdgeColour : Ink;
        return Element(
            "g",
            [("class", arrow.IsOnPath ? "edge counterexample" : "edge"), ("fill", colour), ("opacity", Faintest + ((1 - Faintest) * use))],
            arrow.Label is null || arrow.IsDashed ? null : Title(arrow.Label),
            Element(
                "path",
                [
                    ("d", route.Line), ("fill", "none"), ("stroke", colour), ("stroke-width", arrow.IsOnPath ? 3 : 1 + (use ?? 0)),
                    ("stroke-dasharray", arrow.IsDashed ? "5 4" : null),
                ]),
            Element("path", [("d", route.Head), ("stroke", arrow.IsOnPath ? colour : null), ("stroke-width", arrow.IsOnPath ? 2 : null)]),
            route.Label is { } area ? Text(area.X, area.Y, arrow.Label!, ("font-size", DiagramLayout.LabelSize)) : null);
    }

    private static XElement Draw(Box box, Area area) =>
        Element(
            "g",
            [("class", $"node {box.Mark.Word()}{(box.IsStart ? " start" : "")}{(box.IsOnPath ? " counterexample" : "")}")],
            Title(box.Tooltip),
            Shapes(box, area),
            box.Lines.Select((line, i) => Text(area.X, area.Y + ((i - ((box.Lines.Count - 1) / 2.0)) * DiagramLayout.LineHeight), line)));

    private static IEnumerable<XElement> Shapes(Box box, Area area)
    {
        var (fill, stroke) = box.Mark.Colours();
        var radius = box.Mark == Mark.Bad ? 0 : 7;
        if (box.IsOnPath)
            yield return Rectangle(-4, ("fill", "none"), ("stroke", GraphMarks.CounterexampleColour), ("stroke-width", 2));
        yield return Rectangle(
            0, ("fill", fill), ("stroke", box.IsStart ? Ink : stroke), ("stroke-width", box.IsStart ? 3 : 1.2),
            ("stroke-dasharray", box is { Mark: Mark.Goal, IsStart: false } ? "4 2" : null));
        if (box.Mark == Mark.Stable)
            yield return Rectangle(3.5, ("fill", "none"), ("stroke", stroke));

        XElement Rectangle(double inset, params (string, object?)[] style) => Element(
            "rect",
            [
                ("x", area.X - (area.Width / 2) + inset), ("y", area.Y - (area.Height / 2) + inset), ("width", area.Width - (2 * inset)),
                ("height", area.Height - (2 * inset)), ("rx", Math.Max(0, radius - inset)), .. style,
            ]);
    }

    public static IEnumerable<string> Wrap(string text, int columns)
    {
        var line = "";
        foreach (var word in text.Split(' '))
        {
            if (line.Length > 0 && DiagramLayout.Columns(line + word) > columns)
            {
                yield return line.TrimEnd();
                line = "";
            }

            line += word + " ";
        }

        yield return line.TrimEnd();
    }

    private static XElement Title(string text) => new(Svg + "title", GraphMarks.Printable(text));

    /// <summary>A line of text whose middle is at the height <paramref name="y"/>.</summary>
    private static XElement Text(double x, double y, string text, params (string, object?)[] style) =>
        Element("text", [("x", x), ("y", y + 4), .. style], GraphMarks.Printable(text));

    private static XElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content) =>
        new(
            Svg + name,
            attributes.Where(one => one.Value is not null)
                .Select(one => new XAttribute(one.Name, one.Value is double number ? Math.Round(number, 1) : one.Value!)),
            content);
}
