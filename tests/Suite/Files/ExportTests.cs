using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

public class ExportTests
{
    private const string Hostile = "\"]; <script>&amp;\\N\\";

    private static StateGraph OfHostileNames => Graph(Rules($"`{Hostile}`, B -> B, B\nstart: `{Hostile}`=1, B=1\ngoal: B = 0"));

    [SkippableTheory]
    [InlineData("approximate-majority.rules")]
    [InlineData("find-the-bug.json|n=4")]
    [InlineData("detect|n=2")]
    public void Graphviz_reads_every_configuration_and_edge(string problem)
    {
        var graph = Graph(Named(problem));
        var read = JsonNode.Parse(Graphviz(graph, "-Tjson"))!;
        Assert.Equal((graph.Count, graph.Edges.Targets.Length), (read["objects"]!.AsArray().Count, read["edges"]!.AsArray().Count));
    }

    [SkippableFact]
    public void A_hostile_name_stays_text_in_DOT() =>
        Assert.Contains($"[{Hostile}], B", Elements(XElement.Parse(Graphviz(OfHostileNames, "-Tsvg")), "text").Select(text => text.Value));

    [Fact]
    public void A_hostile_name_stays_text_in_SVG_and_GraphML()
    {
        Assert.Contains($"[{Hostile}], B", Elements(Svg(OfHostileNames), "text").Select(text => text.Value));
        Assert.Contains($"[{Hostile}], B", Elements(GraphMl(OfHostileNames), "data").Select(data => data.Value));
        Assert.Equal("a b \uFFFD", GraphMarks.Printable("a\u0001b\n\uD800"));
    }

    [Fact]
    public void GraphML_marks_the_trap_and_gives_exact_probabilities()
    {
        var xml = GraphMl(Graph(Named("find-the-bug.json|n=4")));
        Assert.Equal(14, Elements(xml, "node").Count());
        var trap = Assert.Single(Elements(xml, "node"), node => Data(node, "bad") == "true");
        Assert.Equal(("2×[0], 2×[2] (expect true)", "2"), (Data(trap, "label"), Data(trap, "step")));
        Assert.Equal(["1", "1/6"], Elements(xml, "edge").Where(edge => Data(edge, "counterexample") == "true").Select(edge => Data(edge, "exact")));

        static string Data(XElement owner, string key) => owner.Elements().Single(data => (string?)data.Attribute("key") == key).Value;
    }

    [Fact]
    public void The_PRISM_files_give_the_known_expected_time()
    {
        using var scratch = new TempFolder();
        PrismExport.Write(Graph(Named("ciw|n=5")), scratch["ciw.tra"]);
        var (rows, rewards) = (Numbers(scratch["ciw.tra"]), Numbers(scratch["ciw.srew"]));
        Assert.Equal([126, rows.Length - 1], rows[0]);
        Assert.Equal([126, 125], rewards[0]);
        Assert.Equal(rows[1..].Select(row => row[0]).Order(), rows[1..].Select(row => row[0]));
        Assert.All(rows[1..].GroupBy(row => row[0]), row => Assert.Equal(1, row.Sum(edge => edge[2]), 1e-14));
        var labels = File.ReadAllLines(scratch["ciw.lab"]);
        Assert.Equal(("0=\"init\" 1=\"deadlock\" 2=\"goal\"", 127), (labels[0], labels.Length));
        Assert.Single(labels, line => line.EndsWith(": 0 2", StringComparison.Ordinal));

        var time = new double[126];
        for (var round = 0; round < 2_000; round++)
        {
            var next = new double[126];
            Array.ForEach(rewards[1..], reward => next[(int)reward[0]] = reward[1]);
            Array.ForEach(rows[1..], edge => next[(int)edge[0]] += edge[2] * time[(int)edge[1]]);
            time = next;
        }

        Assert.Equal(9527.0 / 192, time.Max(), 1e-9);

        static double[][] Numbers(string path) =>
            [.. File.ReadLines(path).Select(line => line.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray())];
    }

    [Fact]
    public void The_picture_marks_starts_goals_traps_and_the_counterexample()
    {
        var svg = Svg(Graph(Named("find-the-bug.json|n=4")));
        Assert.Equal((14, 5, 5, 1), (Count("node"), Count("node", "start"), Count("node", "stable"), Count("node", "bad")));
        Assert.Equal((3, 2), (Count("node", "counterexample"), Count("edge", "counterexample")));
        Assert.Contains("a run that gets here fails for ever", svg.Value);
        Assert.DoesNotContain("Condensed", svg.Value);
        Assert.Equal(svg.ToString(), Svg(Graph(Named("find-the-bug.json|n=4"))).ToString());

        int Count(params string[] classes) => Elements(svg, "g").Count(g => classes.All((((string?)g.Attribute("class")) ?? "").Split(' ').Contains));
    }

    [Theory]
    [InlineData("approximate-majority.rules|n=20|start=any", 231, "reach each other")]
    [InlineData("ciw|n=7", 1716, "similar depth")]
    [InlineData("elimination|n=400|start=any", 401, "similar depth")]
    public void A_large_graph_is_condensed_and_loses_no_configuration(string problem, int configurations, string note)
    {
        var graph = Graph(Named(problem));
        var diagram = Diagram.Of(graph);
        Assert.Contains(note, diagram.Note);
        Assert.Contains("Condensed by component", Svg(graph).Value);
        Assert.Equal(graph.Result.Verdict == Verdict.Refuted, diagram.Boxes.Any(box => box is { Mark: Mark.Bad, IsOnPath: true }));
        Assert.Equal(configurations, diagram.Boxes.Sum(box => box.Lines[0].Split(' ') is [var size, "configurations"]
            ? int.Parse(size, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            : 1));
    }

    [Fact]
    public void A_graph_of_one_configuration_is_drawn() => Assert.Contains("5×A", Svg(Graph(Rules(Majority, "start=A=5"))).Value);

    [Theory]
    [InlineData("A", 4, "4×A")]
    [InlineData("4", 4, "4×[4]")]
    [InlineData("4×A", 1, "[4×A]")]
    [InlineData("A, B", 1, "[A, B]")]
    [InlineData("rank=1", 2, "2×[rank=1]")]
    public void A_count_cannot_be_taken_for_a_state(string state, int count, string label) =>
        Assert.Equal(label, CensusLabel.OneLine([(state, count)]));

    [Fact]
    public void A_quotient_has_the_classes_and_arrows_of_the_labels()
    {
        var graph = Graph(Named("find-the-bug.json|n=4"));
        var quotient = Quotient(graph, " STATE ");
        string[] keys = [.. Enumerable.Range(0, graph.Count).Select(vertex => Sorted(CensusLabel.Lines(graph.Census(vertex))[0]))];
        string[] labels = [.. quotient.Classes.Select(one => Sorted(Assert.Single(quotient.Projection.Lines(one.Key))))];
        Assert.Equal(keys.CountBy(key => key).ToDictionary(), labels.Zip(quotient.Classes.Select(one => one.Size)).ToDictionary());
        Assert.Equal(
            graph.Arrows().Select(arrow => (keys[arrow.Source], keys[arrow.Target])).ToHashSet(),
            quotient.Arrows.Select(arrow => (labels[arrow.Source], labels[arrow.Target])).ToHashSet());

        static string Sorted(string label) => string.Join(' ', label.Split(", ").Order());
    }

    [Fact]
    public void A_class_is_marked_as_its_worst_member_and_every_format_warns_of_paths()
    {
        var graph = Graph(Named("find-the-bug.json|n=4"));
        var quotient = Quotient(graph, "expected");
        Assert.Equal([Mark.Stable, Mark.Bad], quotient.Classes.OrderBy(one => one.Key.Agents[0].Row[0]).Select(one => one.Worst));
        Assert.Empty(quotient.Arrows);
        string[] files =
        [
            XElement.Parse(Text(text => SvgExport.Write(graph, QuotientPicture.Of(quotient), text))).Value,
            XElement.Parse(Text(text => GraphMlExport.Write(graph, quotient, text))).Value,
            Text(text => DotExport.Write(graph, quotient.Whole(), text)).Replace("\\n", ""),
        ];
        Assert.All(files, file => Assert.Contains("neednotbearun", file.Replace(" ", "")));
    }

    [Fact]
    public void A_large_quotient_is_merged_and_loses_no_configuration()
    {
        var graph = Graph(Named("ciw|n=7"));
        var diagram = QuotientPicture.Of(Quotient(graph, "state"));
        Assert.Contains("1,716 classes are merged", diagram.Note);
        Assert.InRange(diagram.Boxes.Count, 2, 30);
        var sizes = diagram.Boxes.Select(box => box.Lines[^1].Split(' ')[0]);
        Assert.Equal(1716, sizes.Sum(size => int.Parse(size, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void The_traffic_of_an_arrow_follows_its_probability()
    {
        var quotient = Quotient(Graph(Rules("A, A -> B, B @ 9/10\nA, A -> C, C @ 1/10\nstart: A=2\ngoal: A = 0")), "state");
        var traffic = quotient.Arrows.ToDictionary(arrow => quotient.Classes[arrow.Target].Key.Agents[0].Row[0], arrow => arrow.Traffic!.Value);
        Assert.Equal(Traffic.Runs, traffic["B"] + traffic["C"]);
        Assert.InRange(traffic["C"], 5, 40);
    }

    [Fact]
    public void An_interrupted_export_leaves_the_older_files_alone()
    {
        using var scratch = new TempFolder();
        File.WriteAllText(scratch["m.tra"], "older");
        Assert.Throws<OperationCanceledException>(() => PrismExport.Write(Graph(Named("ciw|n=3")), scratch["m"], new(canceled: true)));
        Assert.Equal("older", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    private static IEnumerable<XElement> Elements(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static StateGraph Graph(Problem problem) => StateGraph.Build(problem, out _)!;

    private static Quotient Quotient(StateGraph graph, string names) => new(graph, Projection.Of(graph.Problem, names));

    private static XElement Svg(StateGraph graph) => XElement.Parse(Text(text => SvgExport.Write(graph, Diagram.Of(graph), text)));

    private static XElement GraphMl(StateGraph graph) => XElement.Parse(Text(text => GraphMlExport.Write(graph, text)));

    private static string Graphviz(StateGraph graph, string format)
    {
        using var scratch = new TempFolder();
        WholeFile.WriteText(scratch["g.dot"], text => DotExport.Write(graph, null, text));
        return OutsideProgram.Succeed(OutsideProgram.Find("dot"), format, scratch["g.dot"]);
    }

    private static string Text(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
