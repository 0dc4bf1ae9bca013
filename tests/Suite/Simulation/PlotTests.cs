using System.Text;
using System.Xml;
using System.Xml.Linq;
using ChartForgeX.Raster;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

public class PlotTests
{
    private static readonly Chart Sample =
        new("Time", "n", "t", [new("one", [new(16, 100, 90, 130), new(256, 2000)])], LogX: true, LogY: true);

    [Fact]
    public void Text_stays_text_in_any_script()
    {
        const string Name = "<script>&\"名前\" ρ ⌈n⌉ q_{1}^{2} ‹0041›";
        var svg = XElement.Parse(ChartImage.Svg(Sample with { Title = "a\u0001b", Series = [Sample.Series[0] with { Name = Name }] }));
        Assert.Contains(Name, svg.Descendants().Where(one => one.Name.LocalName == "text").Select(text => text.Value));
        Assert.DoesNotContain(svg.Descendants(), one => one.Name.LocalName == "script");
    }

    [Fact]
    public void A_chart_is_drawn_the_same_each_time_and_has_no_id_to_clash_on_a_page()
    {
        Assert.Equal(ChartImage.Svg(Sample), ChartImage.Svg(Sample));
        Assert.Empty(XElement.Parse(ChartImage.Svg(Sample)).DescendantsAndSelf().Attributes("id"));
    }

    [Fact]
    public void A_point_stands_at_the_ticks_of_its_values()
    {
        var chart = Sample with { Series = [new("t", [new(16, 100), new(64, 1000), new(256, 10_000)])] };
        var shapes = XElement.Parse(ChartImage.Svg(chart)).Elements().ToList();
        var middle = shapes.Where(shape => shape.Name.LocalName == "ellipse").ElementAt(1);
        Assert.Equal(PlaceOf("64")[0], (double)middle.Attribute("cx")!);
        Assert.Equal(PlaceOf("1,000")[1], (double)middle.Attribute("cy")!, tolerance: 6);

        double[] PlaceOf(string label) =>
            [.. shapes.Single(shape => shape.Value == label).Attribute("transform")!.Value.Split('(', ',', ')')[1..3].Select(XmlConvert.ToDouble)];
    }

    [Fact]
    public void The_frames_of_panels_line_up()
    {
        var wide = Sample with { Title = "", Series = [new("a much longer name", [new(16, 1e8), new(256, 1e6)])] };
        var frames = Frames(XElement.Parse(ChartImage.Svg(Sample, wide)).Elements())
            .Select(frame => ((double)frame.Attribute("x")!, (double)frame.Attribute("width")!)).ToList();

        Assert.Equal(2, frames.Count);
        Assert.Equal(frames[0], frames[1]);
    }

    [Fact]
    public void A_png_has_its_title_and_its_curve_and_cuts_no_name_off()
    {
        var image = RasterImageDecoder.Decode(ChartImage.Png(Sample with { Series = [Sample.Series[0] with { Name = new('m', 20) }] }));
        var pixels = image.Pixels.Chunk(4);
        Assert.Equal((2460, 1320), (image.Width, image.Height));
        Assert.True(pixels.Take(image.Width * 80).Count(pixel => pixel is [< 100, _, _, 255]) > 300);
        Assert.True(pixels.Count(pixel => pixel is [0x00, 0x72, 0xB2, 255]) > 3000);
        Assert.DoesNotContain(pixels.Where((_, index) => index % image.Width >= image.Width - 12), pixel => pixel[0] < 255);
    }

    [Fact]
    public void A_png_spells_out_only_what_no_font_has()
    {
        Assert.All("ρ = √n, n²·lg ρ ≤ 2^−k".EnumerateRunes(), rune => Assert.True(Raster.CanDraw(rune)));
        Assert.False(Raster.CanDraw(new Rune(0x10FFF0)));
    }

    [Fact]
    public void Awkward_data_draws()
    {
        ChartPoint[][] awkward =
        [
            [],
            [new(1, 0)],
            [new(0, 0), new(1, 1e18)],
            [new(1, double.NaN), new(2, 3, 0, double.PositiveInfinity)],
            [new(1, 1e-300), new(2, 1)],
        ];
        var charts = awkward.Select(points => Sample with { Series = [new("s", points)] }).Append(Sample with { Series = [] });
        foreach (var chart in charts.SelectMany(chart => new[] { chart, chart with { LogX = false, LogY = false } }))
        {
            var svg = ChartImage.Svg(chart);
            Assert.Contains(">Time</text>", svg, StringComparison.Ordinal);
            Assert.DoesNotContain("NaN", svg, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_timeline_of_ssrk_shows_the_trial_that_was_timed()
    {
        var result = Problems.Run("ssrk n=32 rho=4", new() { Trials = 1 });
        var panels = result.Experiment.Timeline(0, result.Trials[0].Interactions * 26 / 25, 8, false, default);
        Assert.Equal(["agents by mode", "phase", "colliding pairs", "leaders"], panels.Select(panel => panel.YLabel));
        var lastInRank = panels[0].Series[3].Points.Last(point => point.Y > 0).X;
        Assert.InRange(result.Trials[0].Interactions / 32.0 / lastInRank, 1, 1.005);
        Assert.Equal(
            (true, 0, 1), (panels[2].Series[0].Points[0].Y > 0, panels[2].Series[0].Points[^1].Y, panels[3].Series[0].Points[^1].Y));
    }

    [Fact]
    public void The_timeline_of_a_rule_file_counts_its_states()
    {
        var panel = Experiment.Of(Problems.Of(Problems.Majority + "start: A=90, B=10\ngoal: A = n"), new())
            .Timeline(0, 5000, 8, false, default).Single();
        Assert.Equal(
            [("A", 90, 100), ("B", 10, 0), ("U", 0, 0)],
            panel.Series.Select(curve => (curve.Name, (int)curve.Points[0].Y, (int)curve.Points[^1].Y)));
    }

    [Fact]
    public void An_interval_that_reaches_zero_on_a_logarithmic_axis_is_open_down_to_the_frame()
    {
        var shapes = Shapes(Sample with { Series = [new("t", [new(16, 100, 0, 300), new(256, 2000, 1000, 3000)])] });
        var frame = Frames(shapes).Single();

        var bottom = (double)frame.Attribute("y")! + (double)frame.Attribute("height")!;
        Assert.Equal(bottom, Heights(shapes.Single(shape => Style(shape).Contains("dasharray", StringComparison.Ordinal))).Max(), 0.6);
        Assert.DoesNotContain(shapes, shape => shape.Value is "10" or "0");

        static IEnumerable<double> Heights(XElement shape) =>
            shape.Attribute("points")!.Value.Split(' ').Select(point => XmlConvert.ToDouble(point.Split(',')[1]));
    }

    [Fact]
    public void No_two_curves_share_a_colour_and_a_long_title_is_whole()
    {
        var title = string.Join(", ", Enumerable.Range(0, 16).Select(i => $"option{i} = {i}"));
        var shapes = Shapes(new(title, "x", "y", [.. Enumerable.Range(0, 30).Select(i => new ChartSeries($"{i}", [new(0, 0), new(1, i)]))]));
        var curves = shapes.Where(shape => Style(shape).Contains("stroke-width:1.6", StringComparison.Ordinal));
        Assert.Equal(30, curves.DistinctBy(curve => Style(curve).Split(';')[1]).Count());
        var lines = shapes.Where(shape => shape.Name.LocalName == "text" && shape.Value.Contains('=', StringComparison.Ordinal));
        Assert.Equal(title, string.Join(' ', lines.Select(line => line.Value)));
    }

    [Fact]
    public void Logarithmic_time_shows_what_happens_between_the_first_two_even_rows()
    {
        var result = Problems.Run("L, L -> L, F\nstart: L=1000000\ngoal: L = 1", new() { Trials = 1 });
        var (even, logarithmic) = (Leaders(logTime: false), Leaders(logTime: true));
        Assert.DoesNotContain(even, point => point.Y is > 1e4 and < 1e6);
        Assert.InRange(logarithmic.Count(point => point.Y is > 1e4 and < 1e6), 200, 400);
        Assert.All(logarithmic.Where(point => point.X < 100), point => Assert.Equal(1, point.Y * (1 + point.X) / 1e6, 0.03));
        Assert.Equal((even[0], even[^1]), (logarithmic[0], logarithmic[^1]));

        IReadOnlyList<ChartPoint> Leaders(bool logTime) =>
            result.Experiment.Timeline(0, result.Trials[0].Interactions, 8, logTime, default).Single().Series[0].Points;
    }

    [Theory, InlineData(100, 4), InlineData(100_000, 4), InlineData(1_000_000_000_000, 3)]
    public void Observables_are_measured_on_agents_and_on_counts(long n, int shown)
    {
        var experiment = Experiment.Of(new Rumour(n).Problem(), new());
        var panels = experiment.Timeline(0, n / 10_000, 8, false, default);
        Assert.Equal([n - 3, 3.0 / n, 3, n], panels.Select(panel => panel.Series[0].Points[0].Y).Concat(shown < 4 ? [n] : []));
        Assert.Equal(shown < 4 ? ["array"] : [], experiment.Unobservable);
    }

    private static string Style(XElement shape) => (string?)shape.Attribute("style") ?? "";

    private static IEnumerable<XElement> Frames(IEnumerable<XElement> shapes) =>
        shapes.Where(shape => shape.Name.LocalName == "rect" && Style(shape).Contains("stroke:black", StringComparison.Ordinal));

    private static List<XElement> Shapes(Chart chart) => [.. XElement.Parse(ChartImage.Svg(chart)).Elements()];

    private sealed class Rumour(long n) : Protocol<int>(n), IHasObservables<int>
    {
        public override IEnumerable<int> States => [0, 1];

        public override Goal<int> Goal => Goals.Every<int>(state => state == 1);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("three", (1, 3), (0, LongN - 3))];

        public IReadOnlyList<Observable<int>> Observables =>
        [
            Observable.Census<int>("agents", ["unaware", "aware"], state => state),
            Observable.OfCounts<int>("share", ["share"], counts => [(double)counts[1] / LongN]),
            Observable.CollidingPairs<int>(state => state),
            Observable.CollidingPairs<int>(state => state) with { Name = "array", Measure = agents => [agents.Length] },
        ];

        public override void Step(ref int u, ref int v, Coin coin) => v |= u;
    }
}
