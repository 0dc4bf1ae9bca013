using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace Ssle.Plots;

/// <summary>
/// The font of a figure. Liberation Sans is carried in the assembly, since on a machine with no fonts text would vanish
/// without an error. It has the widths of Arial and Helvetica, so an SVG looks right in a viewer that has only those.
/// </summary>
internal sealed partial class Lettering(string fontName, SKTypeface typeface) : IFontResolver
{
    public const string SvgFamilies = "Liberation Sans, Arial, Helvetica, sans-serif";

    public static Lettering Bundled { get; } = Load();

    public string FontName => fontName;

    /// <summary>The bundled font, unless it lacks some of the text and a font of this machine has it all.</summary>
    public static Lettering For(string text)
    {
        if (Bundled.Spell(text) == text)
            return Bundled;
        var name = Fonts.Detect(text);
        return SKTypeface.FromFamilyName(name) is { } found && found.ContainsGlyphs(text) ? new(name, found) : Bundled;
    }

    /// <summary>Undoes <see cref="Spell"/>, for a viewer that has fonts of its own.</summary>
    public static string Restore(string text) =>
        CodePoint().Replace(text, found =>
            Rune.TryCreate(
                int.Parse(found.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture), out var rune) && IsPrintable(rune)
                ? rune.ToString()
                : found.Value);

    /// <summary>Writes each character that the font lacks as its code point; Skia would drop it.</summary>
    public string Spell(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune =>
            IsPrintable(rune) && typeface.ContainsGlyph(rune.Value) ? $"{rune}" : $"‹{rune.Value:X4}›"));

    public SKTypeface? CreateTypeface(string name, FontWeight weight, FontSlant slant, FontSpacing width) =>
        CreateTypeface(name, false, false);

    public SKTypeface? CreateTypeface(string name, bool bold, bool italic) => name == fontName ? typeface : null;

    /// <summary>XML has no way to write the others.</summary>
    private static bool IsPrintable(Rune rune) => rune.Value is not (< 32 or 0xFFFE or 0xFFFF);

    [GeneratedRegex("‹([0-9A-F]{4,6})›")]
    private static partial Regex CodePoint();

    private static Lettering Load()
    {
        using var stream = typeof(Lettering).Assembly.GetManifestResourceStream("font.ttf")!;
        var bundled = new Lettering("Liberation Sans", SKTypeface.FromData(SKData.Create(stream)));
        Fonts.FontResolvers.Insert(0, bundled);
        return bundled;
    }
}
