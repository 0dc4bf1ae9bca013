using System.Globalization;
using System.Text.RegularExpressions;
using Ssle.Formats;
using Ssle.Model;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Ssle.Claims;

/// <summary>A key of a TOML file with its value as text. The keys of an inner table stand beside the others, as "options.rho".</summary>
/// <param name="Path">The key, in its parts.</param>
/// <param name="Text">A string, number or truth value; or several, with commas between them.</param>
/// <param name="Line">Counted from 1.</param>
internal sealed record TomlEntry(string[] Path, string Text, int Line)
{
    public bool IsList { get; init; }
}

/// <summary>The keys under one header of a TOML file. The first section has no header.</summary>
internal sealed partial record TomlSection(string[] Header, int Line, List<TomlEntry> Entries)
{
    private const string Quotes = "Text stands in quotes, as in time = \"O(n log n)\"";

    public static List<TomlSection> Read(TextFile file)
    {
        // The parser calls itself for each bracket.
        if (DeepNesting().Match(Strings().Replace(file.Text, "")) is { Success: true })
            throw new Place(file.Name).Error("its lists and tables are nested too deeply for a claims file");
        var document = SyntaxParser.Parse(file.Text, file.Name, validate: false);
        if (document.HasErrors && SyntaxParser.Parse(Mended(file.Text), file.Name, validate: false) is var mended)
            document = !mended.HasErrors ? mended : throw Explain(file, mended.Diagnostics.First(one => one.Kind == DiagnosticMessageKind.Error));
        return
        [
            new([], 1, [.. document.KeyValues.SelectMany(pair => EntriesOf(pair, [], file))]),
            .. document.Tables.Select(table =>
                new TomlSection(PathOf(table.Name!), LineOf(table.Name!), [.. table.Items.SelectMany(pair => EntriesOf(pair, [], file))])),
        ];
    }

    /// <summary>Undoes what a word processor does to quotes, and lets LaTeX keep its backslashes. No line changes its number.</summary>
    private static string Mended(string text) => Strings().Replace(
        CurlyQuotes().Replace(text, quoted => $"{quoted.Groups[1]}\"{quoted.Groups[2].Value.Replace("\"", "\\\"")}\""),
        one => one.Value[0] == '"' ? Escape().Replace(one.Value, escape => escape.Groups[1].Success ? escape.Value : @"\\") : one.Value);

    private static InputException Explain(TextFile file, DiagnosticMessage error)
    {
        var lines = file.Text.Split('\n');
        var number = Math.Clamp(error.Span.Start.Line + 1, 1, lines.Length);
        var line = lines[number - 1].Trim();
        var fix = line.StartsWith('[') ? "A claim begins with the line [[claim]]"
            : !line.Contains('=') || line.Split('=')[0].Trim().Contains(' ')
                ? "A line is key = \"value\", with no space in the key, or a comment that begins with #"
            : line.Count(c => c == '"') % 2 == 1 ? "A closing quote is missing. Text of several lines stands between \"\"\" and \"\"\""
            : Quotes;
        return file.Line(number).Error($"{Place.Quote(line)} is not TOML ({Place.Shorten(error.Message.TrimEnd('.'), 100)}). {fix}");
    }

    private static IEnumerable<TomlEntry> EntriesOf(KeyValueSyntax pair, string[] outer, TextFile file)
    {
        string[] path = [.. outer, .. PathOf(pair.Key!)];
        var line = LineOf(pair.Key!);
        return pair.Value switch
        {
            InlineTableSyntax table => table.Items.SelectMany(item => EntriesOf(item.KeyValue!, path, file)),
            ArraySyntax list => [new(path, string.Join(',', list.Items.Select(item => TextOf(item.Value))), line) { IsList = true }],
            var value => [new(path, TextOf(value), line)],
        };

        string TextOf(ValueSyntax? value) => value switch
        {
            StringValueSyntax { Token.Text: ['"', ..] typed } when Latex().IsMatch(typed) => typed.Trim('"').Replace(@"\\", @"\").Replace("\\\"", "\""),
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
            BooleanValueSyntax truth => truth.Value ? "true" : "false",
            _ => throw file.Line(line).Error($"{Place.Quote(path[^1])} takes no such value. {Quotes}. A claim begins with the line [[claim]]"),
        };
    }

    private static string[] PathOf(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(part => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "")];

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    [GeneratedRegex(""""
        """[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*
        """", RegexOptions.NonBacktracking)]
    private static partial Regex Strings();

    [GeneratedRegex(@"([\[{][^\]}]*){9}", RegexOptions.NonBacktracking)]
    private static partial Regex DeepNesting();

    [GeneratedRegex(@"(?<=^[^""'#\n]{0,200})(=[ \t]*)[“”„‘’«]([^\n]*?)[“”‘’»""](?=[ \t]*(?:$|#|\}|,[ \t]*[\w-]+[ \t]*=))", RegexOptions.Multiline)]
    private static partial Regex CurlyQuotes();

    [GeneratedRegex(@"\\([""\\\n]|u[0-9a-fA-F]{4})|\\")]
    private static partial Regex Escape();

    /// <summary>Commands that TOML would take for a tab, a line end or another control character, and some letters.</summary>
    [GeneratedRegex(@"(?<!\\)\\(?:theta|times|tau|text|tfrac|tilde|to\b|rho|right|rfloor|rceil|frac|forall|beta|big|binom|neq|ne\b|nu\b|epsilon|eta|ell|exp)")]
    private static partial Regex Latex();
}
