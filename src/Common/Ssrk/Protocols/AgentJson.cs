using System.Text.Json.Nodes;

namespace Ssle.Model.Ssrk;

/// <summary>An agent as a trace file holds it: the paper's variable names, with null for ⊥ and a letter for the mode.</summary>
internal static class AgentJson
{
    private const string List = "list";
    private static readonly string?[] ModeLetters = [null, "F", "D", "R"];

    public static JsonObject Write(IEnumerable<Domain<Whole, NameSet>> domains, SsrkAgent agent)
    {
        var json = new JsonObject();
        foreach (var domain in domains)
        {
            var value = domain.Get(agent).Value;
            json[domain.Name] = domain.Name switch
            {
                "mode" => ModeLetters[value],
                "rank" when value == 0 => null,
                _ => value,
            };
        }

        json[List] = new JsonArray([.. agent.List.Names.Select(name => (JsonNode)name)]);
        return json;
    }

    public static SsrkAgent Read(IEnumerable<Domain<Whole, NameSet>> domains, long largestName, JsonNode node)
    {
        var json = (node as JsonObject ?? throw new InputException("an agent must be an object of variables"))
            .Aggregate(new Dictionary<string, JsonNode?>(StringComparer.OrdinalIgnoreCase), AddOnce);
        var agent = default(SsrkAgent);
        foreach (var domain in domains)
        {
            var value = Take(json, domain.Name);
            domain.Of(ref agent) = domain.Name == "mode" ? ReadMode(value)
                : domain.Name == "rank" && value is null ? 0
                : Number(domain.Name, value, domain.Min.Value, domain.Max.Value);
        }

        var names = Take(json, List) as JsonArray ?? throw new InputException("list must be an array of ranks");
        agent.List = NameSet.Of(names.Select(name => Number("a name in list", name, 1, largestName)));
        return json.Count == 0 ? agent : throw new InputException($"an agent has no variable '{json.Keys.First()}'");
    }

    private static Dictionary<string, JsonNode?> AddOnce(Dictionary<string, JsonNode?> json, KeyValuePair<string, JsonNode?> variable) =>
        json.TryAdd(variable.Key, variable.Value) ? json : throw new InputException($"the variable '{variable.Key}' is given twice");

    private static JsonNode? Take(Dictionary<string, JsonNode?> json, string name) =>
        json.Remove(name, out var value) ? value : throw new InputException($"the variable '{name}' is missing");

    private static long ReadMode(JsonNode? value)
    {
        var mode = Array.IndexOf(ModeLetters, value?.ToString().Trim().ToUpperInvariant());
        return mode >= 0 ? mode : throw new InputException($"mode must be null, F, D or R, not {value?.ToJsonString()}");
    }

    private static long Number(string name, JsonNode? value, long min, long max) =>
        value is JsonValue plain && plain.TryGetValue(out long number) && number >= min && number <= max
            ? number
            : throw new InputException($"{name} must be a whole number from {min} to {max}, not {value?.ToJsonString() ?? "null"}");
}
