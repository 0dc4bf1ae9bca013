using System.Globalization;
using PeterO.Numbers;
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

    /// <summary>The text for a key that takes words, where the number 3.10 is not 3.1.</summary>
    public string Words { get; init; } = Text;
}

/// <summary>The keys under one header of a TOML file. The first section has no header. A table in a list has the list's key.</summary>
internal sealed record TomlSection(string[] Header, int Line, List<TomlEntry> Entries)
{
    private const int MostDepth = 8;
    private const string Quotes = "Text stands in quotes, as in time = \"O(n log n)\"";

    // For bytes that were no character, which the parser would refuse even in a comment.
    private const char StandIn = '\uFDD0';

    public static List<TomlSection> Read(TextFile file)
    {
        // The parser calls itself for each bracket.
        var depth = 0;
        if (TomlStrings.Without(file.Text).Any(c => (depth = Math.Max(0, depth + (c is '[' or '{' ? 1 : c is ']' or '}' ? -1 : 0))) > MostDepth))
            throw new Place(file.Name).Error("its lists and tables are nested too deeply for a claims file");
        var document = SyntaxParser.Parse(TomlStrings.Mended(file.Text).Replace(Place.Undecoded, StandIn), file.Name, validate: false);
        if (document.HasErrors)
            throw Explain(file, document.Diagnostics.First(one => one.Kind == DiagnosticMessageKind.Error));
        var listsTables = document.KeyValues.ToLookup(pair =>
            pair.Value is ArraySyntax list && list.Items.Any() && list.Items.All(item => item.Value is InlineTableSyntax));
        return
        [
            Section([], 1, listsTables[false]),
            .. from pair in listsTables[true]
               from item in ((ArraySyntax)pair.Value!).Items
               select Section(PathOf(pair.Key!), LineOf(item.Value!), ((InlineTableSyntax)item.Value!).Items.Select(one => one.KeyValue!)),
            .. document.Tables.Select(table => Section(PathOf(table.Name!), LineOf(table.Name!), table.Items)),
        ];

        TomlSection Section(string[] header, int line, IEnumerable<KeyValueSyntax> pairs) =>
            new(header, line, [.. pairs.SelectMany(pair => EntriesOf(pair, [], file))]);
    }

    private static InputException Explain(TextFile file, DiagnosticMessage error)
    {
        var lines = file.Text.Split('\n');
        var number = Math.Clamp(error.Span.Start.Line + 1, 1, lines.Length);
        var line = file.Line(number).RequireDecoded(lines[number - 1].Trim());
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
            FloatValueSyntax number => [new(path, TextOf(number), line) { Words = number.Token!.Text! }],
            IntegerValueSyntax number => [new(path, TextOf(number), line) { Words = number.Token!.Text! }],
            var value => [new(path, TextOf(value), line)],
        };

        string TextOf(ValueSyntax? value) => value switch
        {
            StringValueSyntax text => file.Line(line).RequireDecoded((text.Value ?? "").Replace(StandIn, Place.Undecoded)),
            IntegerValueSyntax whole => whole.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax number when double.IsFinite(number.Value) =>
                EDecimal.FromString(number.Value.ToString(CultureInfo.InvariantCulture)).ToPlainString(),
            BooleanValueSyntax truth => truth.Value ? "true" : "false",
            _ => throw file.Line(line).Error($"{Place.Quote(path[^1])} takes no such value. {Quotes}. A claim begins with the line [[claim]]"),
        };
    }

    private static string[] PathOf(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(part => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "")];

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
