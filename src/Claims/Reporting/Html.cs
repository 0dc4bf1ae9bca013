using System.Globalization;

namespace Ssle.Claims;

/// <summary>A piece of markup. Whatever is interpolated into it is escaped, unless it is markup itself.</summary>
public readonly record struct Html
{
    internal Html(string? markup) => Markup = markup;

    internal string? Markup { get; }

    /// <summary>Takes the template as markup, and its holes as text.</summary>
    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Encode)));

    internal static Html If(bool condition, FormattableString template) => condition ? Of(template) : default;

    private static object? Encode(object? value) => value switch
    {
        Html html => html.Markup,
        IEnumerable<Html> parts => string.Join('\n', parts.Select(part => part.Markup)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)
            ?.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;"),
    };
}
