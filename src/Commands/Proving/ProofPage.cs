using System.Xml.Linq;
using Ssle.Formats;
using Ssle.Prover;

namespace Ssle.Commands;

/// <summary>The result of <c>prove</c> as one HTML page that fetches nothing. It is built as XML, so that all text is escaped.</summary>
internal static class ProofPage
{
    private const int Columns = 52;
    private const double LeastScale = 0.75;
    private const string Style =
        "body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #111827; background: #fff } "
        + "h1 { font-size: 1.3rem } h2 { font-size: 1.1rem } th { text-align: left; vertical-align: top; padding-right: 1rem } "
        + "body { overflow-wrap: anywhere } th { overflow-wrap: normal } figure > svg { max-width: 100%; min-width: 32rem; height: auto } "
        + "@media (max-width: 40rem) { body { margin: 1rem auto } h1 { font-size: 1.1rem } th, td { display: block } } "
        + "figure, pre { margin: 1rem 0; overflow-x: auto }";

    public static string Render(ProveReport report, Chart? times)
    {
        var viewport = Meta(("name", "viewport"), ("content", "width=device-width, initial-scale=1"));
        var head = new XElement("head", Meta(("charset", "utf-8")), viewport, Text("title", report.Headline), Text("style", Style));
        var body = new XElement(
            "body",
            Text("h1", report.Headline),
            new XElement("table", report.Facts.Select(fact => new XElement("tr", Text("th", fact.Label), Text("td", fact.Text)))),
            times is null ? null : new XElement("figure", XElement.Parse(ChartImage.Svg(times))),
            report.Cases.Count > 0 ? Text("p", report.Preface) : null,
            report.Cases.Select(one => Case(one.Name, one.Stages)),
            report.TimedCases.Count > 0 ? Text("p", Reasons.TimePreface) : null,
            report.TimedCases.Select(one => Case(one.Name ?? "The stages of the time", one.Stages)),
            report.OwnReasons.Count > 0 ? Case("The argument", InARow(report.OwnReasons)) : null,
            report.Runs.Select(run => new XElement("pre", string.Join('\n', run.Split('\n').Select(GraphMarks.Printable)))));
        return $"<!DOCTYPE html>\n{new XElement("html", new XAttribute("lang", "en"), head, body)}\n";
    }

    private static List<StageReason> InARow(IEnumerable<string> reasons) =>
        [.. reasons.Select((text, index) => new StageReason(index + 1, index == 0 ? null : index, null, new("stage", text), []))];

    private static XElement Case(string? name, List<StageReason> stages) =>
        new("section", Text("h2", name ?? "The stages"), new XElement("figure", Drawing(stages)), new XElement("ol", stages.Select(Item)));

    private static XElement Item(StageReason stage) =>
        new("li", Text("span", stage.Sentence), stage.Details.Any() ? new XElement("ul", stage.Details.Select(one => Text("li", one))) : null);

    private static XElement Drawing(List<StageReason> stages)
    {
        var boxes = stages.Select(stage => new Box(
            [$"{stage.Number}. {stage.Argument.Kind}", .. SvgExport.Wrap(stage.Argument.Text, Columns)],
            stage.Sentence,
            stages.Exists(later => later.After == stage.Number) ? Mark.Plain : Mark.Stable,
            IsStart: false,
            IsOnPath: false,
            stage.Number));
        var arrows = stages.Where(stage => stage.After is not null)
            .Select(stage => new Arrow(stage.After!.Value - 1, stage.Number - 1, stage.Condition, false));
        var svg = SvgExport.Figure(new([.. boxes], [.. arrows], null), "The stages of the proof, as listed below");
        svg.SetAttributeValue("style", $"min-width: {Math.Ceiling(LeastScale * (double)svg.Attribute("width")!)}px");
        return svg;
    }

    private static XElement Text(string name, string text) => new(name, GraphMarks.Printable(text));

    private static XElement Meta(params (string Name, string Value)[] attributes) =>
        new("meta", attributes.Select(one => new XAttribute(one.Name, one.Value)));
}
