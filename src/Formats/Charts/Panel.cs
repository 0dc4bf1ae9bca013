using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Ssle.Formats;

/// <summary>Lays one chart out as a plot.</summary>
internal static class Panel
{
    /// <summary>A longer series is a trace over time, and markers would hide it.</summary>
    private const int MostMarkers = 40;

    private const int LongestName = 44, LongestTitle = 140;

    // Okabe and Ito's colours stay apart for colour-blind readers, and the shapes stay apart in grey print.
    private static readonly OxyColor[] Colours =
        [.. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #8C6D31".Split(' ').Select(OxyColor.Parse)];

    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond, MarkerType.Custom];
    private static readonly ScreenPoint[] TriangleDown = [new(0, 1.2), new(-1.1, -0.7), new(1.1, -0.7)];
    private static readonly double[][] ReferenceDashes = [[7, 5], [1.5, 3], [4, 2]];

    public static PlotModel Of(Chart chart, Scale x, Func<Rune, bool> canShow)
    {
        var all = Drawable(chart);
        var points = all.SelectMany(series => series.Points);
        var y = new Scale(chart.LogY, points.SelectMany(point => new[] { point.Y, Low(point, chart.LogY), High(point) })).FromZero();
        var plot = new PlotModel
        {
            Title = Text(chart.Title, LongestTitle),
            TitleFontSize = chart.Title.Length > 90 ? 12 : 15,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            Axes = { new ScaleAxis(x, AxisPosition.Bottom, Text(chart.XLabel)), new ScaleAxis(y, AxisPosition.Left, Text(chart.YLabel)) },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendSymbolLength = 24, LegendLineSpacing = 4, LegendPadding = 2 } },
            IsLegendVisible = LegendLines(chart) > 0,
        };

        var (measured, references) = (0, 0);
        foreach (var series in all)
        {
            var curve = series.IsReference ? Reference(references++) : Measured(measured++, series.Points.Count);
            curve.Title = Text(series.Name, LongestName);
            curve.Points.AddRange(series.Points.Select(point => At(point.X, point.Y)));
            var intervals = new LineSeries { Color = curve.Color, StrokeThickness = 1 };
            foreach (var point in series.Points.Where(point => point.Low is not null || point.High is not null))
                intervals.Points.AddRange(At(point.X, Low(point, chart.LogY)), At(point.X, High(point)), DataPoint.Undefined);
            plot.Series.Add(intervals);
            plot.Series.Add(curve);
        }

        return plot;

        DataPoint At(double across, double up) => new(x.Place(across), y.Place(up));

        string Text(string text, int longest = LongestTitle) =>
            SvgCanvas.Literal(text.Length > longest ? $"{string.Concat(text.EnumerateRunes().Take(longest - 1))}…" : text, canShow);
    }

    /// <summary>None if the axis names the only curve, or if there are more curves than pairs of a colour and a shape.</summary>
    public static int LegendLines(Chart chart) =>
        (chart.Series is [var only] && only.Name == chart.YLabel) || chart.Series.Count > Colours.Length * Shapes.Length ? 0 : chart.Series.Count;

    public static ChartSeries[] Drawable(Chart chart) =>
        [.. chart.Series.Select(one => one with { Points = [.. one.Points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))] })];

    private static LineSeries Reference(int index) =>
        new() { Color = OxyColor.Parse("#555555"), StrokeThickness = 1.2, Dashes = ReferenceDashes[index % ReferenceDashes.Length] };

    private static LineSeries Measured(int index, int points) => new()
    {
        Color = Colours[index % Colours.Length],
        StrokeThickness = 1.6,
        MarkerType = points > MostMarkers ? MarkerType.None : Shapes[index % Shapes.Length],
        MarkerOutline = TriangleDown,
        MarkerFill = Colours[index % Colours.Length],
        MarkerSize = 3.5,
    };

    private static double Low(ChartPoint point, bool logarithmic) =>
        point.Low is { } low && double.IsFinite(low) ? (logarithmic && low <= 0 ? point.Y / 10 : low) : point.Y;

    private static double High(ChartPoint point) => point.High is { } high && double.IsFinite(high) ? high : point.Y;

    /// <summary>An axis whose places and ticks are those of a scale.</summary>
    private sealed class ScaleAxis : LinearAxis
    {
        private readonly Scale scale;

        public ScaleAxis(Scale scale, AxisPosition position, string title)
        {
            (this.scale, Position, Title, (Minimum, Maximum)) = (scale, position, title, scale.Limits);
            (TitleFontSize, AxisTitleDistance, MajorTickSize, MinorTickSize) = (14, 8, 4, 2);
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#E8E8E8"));
            (IntervalLength, MinimumMajorStep) = (position == AxisPosition.Left ? 40 : 90, scale.IsWhole ? 1 : 0);
            LabelFormatter = scale.Label;
        }

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            base.GetTickValues(out _, out var even, out _);
            (majorTickValues, minorTickValues) = scale.LogarithmicTicks() ?? ([.. even], []);
            majorLabelValues = majorTickValues;
        }
    }
}
