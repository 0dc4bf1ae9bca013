using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>sweep.json: all that the trials of a folder depend on.</summary>
internal sealed class Manifest
{
    public const string FileName = "sweep.json";
    private const int Format = 1, MostBytes = 1 << 24;

    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string folder, path;
    private readonly JsonObject json;

    public Manifest(string folder, IReadOnlyList<Experiment> cells, CancellationToken cancellation)
    {
        (this.folder, path) = (folder, Path.Combine(folder, FileName));
        var (problem, options) = (cells[0].Problem, cells[0].Options);
        json = new()
        {
            ["format"] = Format,
            ["simulator"] = Simulator.Number,
            ["protocol"] = problem.ProtocolName,
            ["source"] = problem.Source is { } source ? DigestOf(source.Text.ReplaceLineEndings("\n")) : null,
            ["trials"] = options.Trials,

            // As text, because many readers of JSON round numbers past 2^53.
            ["seed"] = $"{options.Seed}",
            ["firstHit"] = cells[0].IsFirstHit,
            ["cells"] = new JsonArray([.. cells.Select(cell => new JsonObject
            {
                ["parameters"] = new JsonObject(cell.Problem.Parameters.Select(one => KeyValuePair.Create(one.Name, (JsonNode?)one.Value))),
                ["maxTime"] = cell.Limit.Time,
                ["maxSteps"] = cell.Limit.Steps,
                ["behaviour"] = DigestOf(cell.Glimpse(cancellation)),
            })]),
        };
        if (File.Exists(path))
            Inherit(Read(path), cells);
        Digest = DigestOf(json.ToJsonString());
    }

    public string Digest { get; }

    /// <summary>The one that began the sweep.</summary>
    public SimulatorVersion Simulator { get; private set; } = SimulatorVersion.Today;

    /// <summary>Whether nothing shows that the protocol is still the one with which the sweep began.</summary>
    public bool MayBeOtherProtocol { get; private set; }

    public static string DigestOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);

    /// <summary>Whether the folder holds a sweep whose first cell has this very value of an option.</summary>
    public static bool Has(string folder, Parameter option) =>
        Path.Combine(folder, FileName) is var path && File.Exists(path) && Read(path)["cells"] is JsonArray and [JsonObject cell, ..]
        && cell["parameters"] is JsonObject stored && JsonNode.DeepEquals(stored[option.Name], option.Value);

    /// <summary>Makes the folder this sweep's, or finds that it is already, or refuses.</summary>
    public void Claim(IEnumerable<string> outputs)
    {
        // Outputs are looked for first: another rank writes them only after the manifest.
        var stranger = outputs.FirstOrDefault(name => Path.Exists(Path.Combine(folder, name)));
        if (!File.Exists(path))
        {
            if (stranger is not null)
                throw new InputException(
                    $"{folder} holds {stranger} but no {FileName}, so it is not a sweep's folder. Choose another --out.");
            WholeFile.WriteText(path, json.ToJsonString(Layout) + "\n");
        }

        if (Difference("", Read(path), json) is { } difference)
            throw new InputException(
                $"{folder} holds a different sweep: {difference}. Repeat the earlier command, or choose another --out.");
    }

    private static JsonObject Read(string path)
    {
        try
        {
            var stored = JsonNode.Parse(TextFile.Read(path, MostBytes).Untidied, null, new() { AllowDuplicateProperties = false });
            return stored is JsonObject manifest && manifest.ContainsKey("format") ? manifest : throw new JsonException();
        }
        catch (JsonException error)
        {
            var place = error.LineNumber is { } line ? $", line {line + 1}," : "";
            throw new InputException($"{path}{place} is damaged, or is not a sweep's. Restore it, or choose another --out.", error);
        }
    }

    private static string? Difference(string name, JsonNode? stored, JsonNode? wanted) => (stored, wanted) switch
    {
        (JsonObject old, JsonObject now) =>
            now.Select(one => one.Key).Union(old.Select(one => one.Key))
                .Select(key => Difference(key, old[key], now[key])).FirstOrDefault(found => found is not null),
        (JsonArray old, JsonArray now) when old.Count != now.Count => $"it has {Wording.Counted(old.Count, "cell")}, not {now.Count}",
        (JsonArray old, JsonArray now) => old.Zip(now, (a, b) => Difference(name, a, b)).FirstOrDefault(found => found is not null),
        _ when JsonNode.DeepEquals(stored, wanted) => null,
        _ when name is "source" or "behaviour" => "the protocol has changed since",
        _ when $"{stored}" == $"{wanted}" => $"its {name} has another JSON type",
        _ => $"its {name} is {stored?.ToString() ?? "not set"}, and this one's is {wanted?.ToString() ?? "not set"}",
    };

    /// <summary>Takes over what an earlier simulator stored and today's cannot compute. Any other number is left for Claim to refuse.</summary>
    private void Inherit(JsonObject stored, IReadOnlyList<Experiment> cells)
    {
        if (stored["simulator"] is not JsonValue value || !value.TryGetValue(out int number) || !new SimulatorVersion(number).IsEarlier)
            return;
        (Simulator, json["simulator"]) = (new(number), number);
        foreach (var (cell, today, earlier) in cells.Zip(json["cells"]!.AsArray(), stored["cells"] as JsonArray ?? []))
        {
            var behaviour = (earlier as JsonObject)?["behaviour"];
            if (!Simulator.DrewOtherTrials(cell) || JsonNode.DeepEquals(behaviour, today!["behaviour"]))
                continue;
            today["behaviour"] = behaviour?.DeepClone();
            MayBeOtherProtocol |= cell.IsUnseenCode;
        }
    }
}
