using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A value in a JSON file. It knows its line and its path, so that every error can name them.</summary>
internal sealed class JsonPart
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = FileLimits.Nesting };

    private readonly TextFile file;
    private readonly byte[] utf8;
    private readonly JsonElement element;
    private readonly string path;

    private JsonPart(TextFile file, byte[] utf8, JsonElement element, string path) =>
        (this.file, this.utf8, this.element, this.path) = (file, utf8, element, path);

    public JsonValueKind Kind => element.ValueKind;

    public Place Place
    {
        get
        {
            _ = utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
            var line = file.Line(1 + utf8.AsSpan(0, offset).Count((byte)'\n'));
            return path.Length == 0 ? line : line with { Name = $"{line.Name} ({path})" };
        }
    }

    public IEnumerable<JsonPart> Items =>
        Expect(JsonValueKind.Array, "an array").EnumerateArray().Select((item, index) => new JsonPart(file, utf8, item, $"{path}[{index}]"));

    public IEnumerable<(string Key, JsonPart Value)> Members =>
        from member in Expect(JsonValueKind.Object, "an object").EnumerateObject()
        let key = Unescaped(() => member.Name).Trim()
        let value = new JsonPart(file, utf8, member.Value, $"{path}{(path.Length == 0 ? "" : ".")}{Place.Shorten(key, 30)}")
        select (key.Contains(Place.Undecoded) ? throw value.Place.Error(Place.NotDecoded(key)) : key, value);

    /// <summary>A string, or a number or truth value as it is spelled.</summary>
    public string Text => Kind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
        ? element.GetRawText()
        : Unescaped(() => Expect(JsonValueKind.String, "text").GetString()!);

    /// <summary>Like <see cref="Text"/>, but 4.0 is spelled 4.</summary>
    public string Spelling =>
        Kind == JsonValueKind.Number && element.TryGetDecimal(out var number) && decimal.IsInteger(number) ? $"{number:0}" : Text;

    public JsonPart this[string key] => Find(key) ?? throw Place.Error($"\"{key}\" is missing");

    public static JsonPart Parse(TextFile file)
    {
        var utf8 = Encoding.UTF8.GetBytes(file.Text);
        try
        {
            return new(file, utf8, JsonDocument.Parse(utf8.AsMemory(), Lenient).RootElement, "");
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            var line = (int)(error.LineNumber ?? 0);
            file.Line(line + 1).RequireDecoded(file.Text.Split('\n')[line]);
            throw file.Line(line + 1).Error($"this is not valid JSON. {Place.Shorten(cause, 160)}");
        }
    }

    /// <summary>The value of a key in any letter case; null if it is absent or null.</summary>
    public JsonPart? Find(string key) =>
        Members.Where(member => member.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(member => member.Value).ToList() switch
        {
            [] or [{ Kind: JsonValueKind.Null }] => null,
            [var only] => only,
            var several => throw several[1].Place.Error($"\"{key}\" is given twice"),
        };

    /// <summary>A whole number, which other programs may have saved as 3.0 or "3".</summary>
    public long Whole(long least, long most) =>
        Kind is JsonValueKind.Number or JsonValueKind.String
        && decimal.TryParse(Text, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out var number)
        && decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Unexpected(most == long.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}");

    /// <summary>Hands the value to a reader that knows nothing of files, and adds the place to its complaints.</summary>
    public T Read<T>(Func<JsonNode, T> read) => Blame(() =>
        read(JsonNode.Parse(element.GetRawText(), null, Lenient with { AllowDuplicateProperties = false })
            ?? throw new InputException("it is null")));

    public T Blame<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is InputException or JsonException or InvalidOperationException)
        {
            throw Place.Error(Place.Shorten(error.Message, 400));
        }
    }

    private JsonElement Expect(JsonValueKind kind, string what) => Kind == kind ? element : throw Unexpected(what);

    private InputException Unexpected(string what) => Place.Error($"expected {what}, not {Place.Quote(element.GetRawText())}");

    private T Unescaped<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Place.Error("a \\u escape here is half of a character");
        }
    }
}
