using System.Globalization;
using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace Ssle.Formats;

/// <summary>
/// What OxyPlot draws on. Its own SVG writer gives every figure the same ids, and measures Latin letters only.
/// Nothing is clipped, since the axes hold all the data.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    /// <summary>It has the widths of Arial and Helvetica, so a figure looks right in a viewer that has only those.</summary>
    public const string Font = "Liberation Sans";

    /// <summary>Stands for '{' during the layout, which would take q_{1} for a subscript.</summary>
    private const char Brace = '\u0001';

    /// <summary>Room for a viewer that falls back on DejaVu Sans, as many on Linux do.</summary>
    private const double WiderFont = 1.16;

    private const double LineHeight = 1.15, Descent = 0.22, PixelsPerPoint = 96.0 / 72;
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";
    private readonly PdfRenderContext helvetica = new(1, 1, OxyColors.White);

    public SvgCanvas(int width, int height, string title)
    {
        RendersToScreen = false;
        Svg = Element(
            "svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", "img"),
            ("font-family", $"{Font}, Arial, Helvetica, sans-serif"), ("stroke-linejoin", "round"));
        Svg.Add(new XElement(Namespace + "title", title.Replace(Brace, '{')));
        Svg.Add(Element("rect", ("width", width), ("height", height), ("fill", "white")));
    }

    public XElement Svg { get; }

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
        return new(helvetica.MeasureText(latin, "Arial", fontSize, FontWeights.Normal).Width * PixelsPerPoint * WiderFont, fontSize * LineHeight);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        var baseline = p.Y + (fontSize * ((LineHeight * (1 - (int)verticalAlignment) / 2) - Descent));
        var element = Element(
            "text", ("x", Number(p.X)), ("y", Number(baseline)), ("font-size", Number(fontSize)),
            ("text-anchor", horizontalAlignment switch { HorizontalAlignment.Center => "middle", HorizontalAlignment.Right => "end", _ => null }),
            ("transform", rotation == 0 ? null : $"rotate({Number(rotation)} {Number(p.X)} {Number(p.Y)})"));
        element.Value = text.Replace(Brace, '{');
        Svg.Add(element);
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Draw(Element("polyline", ("points", Points(points))), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) =>
        Draw(Element("polygon", ("points", Points(points))), fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Draw(Element("circle", ("cx", Number(rect.Center.X)), ("cy", Number(rect.Center.Y)), ("r", Number(rect.Width / 2))), fill, stroke, thickness);

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(Namespace + name, attributes.Where(one => one.Value is not null).Select(one => new XAttribute(one.Name, one.Value!)));

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Points(IList<ScreenPoint> points) => string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Paint(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}" : "none";

    private void Draw(XElement shape, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes = null)
    {
        var isStroked = stroke.IsVisible() && thickness > 0;
        shape.SetAttributeValue("fill", Paint(fill));
        if (isStroked)
        {
            shape.SetAttributeValue("stroke", Paint(stroke));
            shape.SetAttributeValue("stroke-width", Number(thickness));
            shape.SetAttributeValue("stroke-dasharray", dashes is null ? null : string.Join(' ', dashes.Select(dash => Number(dash * thickness))));
        }

        if (isStroked || fill.IsVisible())
            Svg.Add(shape);
    }
}
