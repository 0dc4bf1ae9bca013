using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace Ssle.Formats;

/// <summary>OxyPlot's SVG, with the widths of all scripts. Nothing is clipped, since the axes hold all the data and a clip needs an id.</summary>
internal sealed class SvgCanvas(MemoryStream stream, int width, int height)
    : SvgRenderContext(stream, width, height, isDocument: false, new PdfRenderContext(1, 1, OxyColors.White), OxyColors.White, true)
{
    /// <summary>It has the widths of Arial and Helvetica, so a figure looks right in a viewer that has only those.</summary>
    public const string Font = "Liberation Sans";

    /// <summary>Stands for '{' during the layout, which would take q_{1} for a subscript.</summary>
    private const char Brace = '\u0001';

    /// <summary>Room for a viewer that falls back on DejaVu Sans, as many on Linux do.</summary>
    private const double WiderFont = 1.16;

    private const double LineHeight = 1.15, Descent = 0.22, PixelsPerPoint = 96.0 / 72;

    public static XElement Draw(int width, int height, string title, Action<SvgCanvas> draw)
    {
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, height) { RendersToScreen = false };
        draw(canvas);
        canvas.Complete();
        canvas.Flush();
        var svg = XElement.Load(new MemoryStream(stream.ToArray()));
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("font-family", $"{Font}, Arial, Helvetica, sans-serif");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", title.Replace(Brace, '{')));
        return svg;
    }

    /// <summary>XML has no way to write the others.</summary>
    public static bool CanHold(Rune rune) => rune.Value is not (< 32 or 0xFFFE or 0xFFFF);

    /// <summary>Text that will be drawn as it stands, with the code point of each character that cannot be shown.</summary>
    public static string Literal(string text, Func<Rune, bool> canShow) =>
        string.Concat(text.EnumerateRunes().Select(rune => canShow(rune) ? $"{rune}" : $"‹{rune.Value:X4}›")).Replace('{', Brace);

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;

        // Other scripts count as a letter of average width or, from the East Asian ones on, as a square.
        var latin = string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
        {
            >= ' ' and <= '~' => (char)rune.Value,
            < 0x2190 => 'S',
            _ => '@',
        }));
        var points = TextMeasurer.MeasureText(latin, "Arial", fontSize, FontWeights.Normal).Width;
        return new(points * PixelsPerPoint * WiderFont, fontSize * LineHeight);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor c, string? fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        // OxyPlot would put the baseline where the letters' tails end.
        var (sine, cosine) = double.SinCosPi(rotate / 180);
        var raised = p + (new ScreenVector(sine, -cosine) * (Descent * fontSize));
        base.DrawText(raised, text.Replace(Brace, '{'), c, null, fontSize, FontWeights.Normal, rotate, halign, valign, maxSize);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }
}
