using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>The one JSON object that a command prints under <c>--json</c>.</summary>
internal static class JsonOutput
{
    private const int Format = 1;

    public static bool HasPrinted { get; set; }

    public static JsonObject Begin() => new() { ["format"] = Format };

    /// <summary>An object that already states the protocol, the parameters in force and any notices.</summary>
    public static JsonObject Begin(Problem problem)
    {
        var json = Begin();
        json["protocol"] = problem.ProtocolName;
        json["parameters"] = Parameters(problem.Parameters);
        json["notices"] = Strings(problem.Notices);
        return json;
    }

    public static void AddRefutation(JsonObject json, Counterexample? counterexample, Counterexample? otherRun)
    {
        json["why"] = counterexample?.Diagnosis.ToJson();
        json["counterexample"] = counterexample is null ? null : TraceFile.ToJson(counterexample);
        if (otherRun is not null)
            json["otherRun"] = TraceFile.ToJson(otherRun);
    }

    public static JsonObject Parameters(IEnumerable<Parameter> parameters) =>
        new(parameters.Select(one => KeyValuePair.Create(one.Name, (JsonNode?)(
            one.Name is not ("start" or "goal") && long.TryParse(one.Value, CultureInfo.InvariantCulture, out var number) ? number : one.Value))));

    public static JsonArray Strings(IEnumerable<string> items) => new([.. items.Select(item => (JsonNode)item)]);

    /// <summary>JSON has no infinity and no NaN; they become null.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static void Print(JsonObject json)
    {
        HasPrinted = true;
        using var output = Console.OpenStandardOutput();
        using (var writer = new Utf8JsonWriter(
            output, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            json.WriteTo(writer);
        output.Write("\n"u8);
    }
}
