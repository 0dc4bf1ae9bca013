using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace Ssle.Formats;

/// <summary>Draws charts. Several charts become the panels of one figure, from top to bottom, with one horizontal scale.</summary>
internal static class ChartImage
{
    private const int Width = 820, SingleHeight = 440, PanelHeight = 220, LegendLine = 18, Margins = 120, PngScale = 3;

    /// <summary>An svg element with no XML declaration and no ids, so that a page can hold several.</summary>
    public static string Svg(params IReadOnlyList<Chart> panels) => Draw(panels, SvgCanvas.CanHold).ToString().ReplaceLineEndings("\n");

    /// <summary>Sharp enough for print at the width of a page.</summary>
    public static byte[] Png(params IReadOnlyList<Chart> panels) =>
        Raster.Png(Draw(panels, rune => SvgCanvas.CanHold(rune) && Raster.CanDraw(rune)), Width * PngScale, Height(panels) * PngScale);

    /// <summary>Writes a PNG if the path ends in .png, and otherwise an SVG.</summary>
    public static void Save(string path, params IReadOnlyList<Chart> panels)
    {
        if (path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            WholeFile.Write(path, stream => stream.Write(Png(panels)));
        else
            WholeFile.WriteText(path, Svg(panels) + "\n");
    }

    private static int Height(IReadOnlyList<Chart> panels) =>
        Math.Max(SingleHeight, panels.Count * Math.Max(PanelHeight, Margins + (LegendLine * panels.Max(Panel.LegendLines))))
        + (panels.Count * LegendLine * panels.Max(chart => Panel.HasLegendBelow(chart) ? Panel.LegendLines(chart) : 0));

    private static XElement Draw(IReadOnlyList<Chart> panels, Func<Rune, bool> canShow)
    {
        var x = new Scale(panels[0].LogX, panels.SelectMany(Panel.Drawable).SelectMany(series => series.Points).Select(point => point.X));
        PlotModel[] plots = [.. panels.Select(chart => Panel.Of(chart, x, canShow))];
        var title = $"{plots[0].Title} {plots[0].Subtitle}".TrimEnd();

        // The frames must line up. A first drawing shows how much room each needs.
        if (plots.Length > 1)
            Render();
        var (left, right) = (plots.Max(plot => plot.PlotArea.Left), plots.Min(plot => plot.PlotArea.Right));
        foreach (var plot in plots)
        {
            var (padding, frame) = (plot.Padding, plot.PlotArea);
            plot.Padding = new(padding.Left + left - frame.Left, padding.Top, padding.Right + frame.Right - right, padding.Bottom);
        }

        return Render();

        XElement Render() => SvgCanvas.Draw(Width, Height(panels), title, canvas =>
        {
            var height = Height(panels) / plots.Length;
            foreach (var (index, plot) in plots.Index<IPlotModel>())
            {
                plot.Update(updateData: true);
                plot.Render(canvas, new(0, index * height, Width, height));

                // OxyPlot would draw the message in place of the chart.
                if (plots[index].GetLastPlotException() is { } failure)
                    throw new InvalidOperationException($"Drawing failed: {failure.Message}", failure);
            }
        });
    }
}
