using System.Text;
using System.Xml.Linq;
using ChartForgeX.SvgRaster;
using ChartForgeX.Typography;
using OxyPlot;

namespace Ssle.Formats;

/// <summary>Turns a figure into pixels. Its font is carried in the assembly, since a machine may have none.</summary>
internal static class Raster
{
    private static readonly Rune InNoFont = new(0x10FFFD);

    static Raster()
    {
        using var font = typeof(Raster).Assembly.GetManifestResourceStream("font.ttf")!;
        FontRegistry.Register(SvgCanvas.Font, font);
    }

    public static byte[] Png(XElement svg, int width, int height) => SvgRasterizer.ToPng(svg.ToString(), width, height);

    /// <summary>Whether our font or one of this machine has a character. All that they lack look alike.</summary>
    public static bool CanDraw(Rune rune) => rune.IsAscii || Rune.IsWhiteSpace(rune) || !Pixels(rune).SequenceEqual(Pixels(InNoFont));

    private static byte[] Pixels(Rune rune)
    {
        const int Size = 16;
        var svg = SvgCanvas.Draw(Size, Size, "", canvas =>
            canvas.DrawText(default, $"{rune}", OxyColors.Black, null, Size, 0, 0, HorizontalAlignment.Left, VerticalAlignment.Top, null));
        return SvgRasterizer.ToImage(svg.ToString()).Pixels;
    }
}
