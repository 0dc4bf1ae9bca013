using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>One variable of an agent, as text.</summary>
public readonly record struct Variable(string Name, string Value)
{
    /// <summary>The name given to a state that is one plain value.</summary>
    public const string WholeState = "state";

    /// <summary>The variables of a state in its file form.</summary>
    public static IReadOnlyList<Variable> Of(JsonNode state) =>
        state is JsonObject variables ? [.. variables.Select(pair => new Variable(pair.Key, Text(pair.Value)))] : [new(WholeState, Text(state))];

    internal static string Join(IReadOnlyList<Variable> variables) =>
        variables is [{ Name: WholeState } only] ? only.Value : string.Join(' ', variables.Select(one => $"{one.Name}={one.Value}"));

    private static string Text(JsonNode? node) => node switch
    {
        null => "⊥",
        JsonArray items => $"{{{string.Join(',', items.Select(Text))}}}",
        JsonValue value => value.ToString(),
        _ => node.ToJsonString(),
    };
}
