using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Ssle.Model;

/// <summary>Writes and reads any state type by reflection, so that a protocol's author does not have to.</summary>
internal static class StateJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        PropertyNameCaseInsensitive = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter() },

        // Named outright because `dotnet run file.cs` switches the default resolver off.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    /// <summary>A state with no public variables, or with some that JSON cannot hold, is written as text that tells it from others.</summary>
    public static JsonNode Write<TState>(TState state)
    {
        try
        {
            var node = JsonSerializer.SerializeToNode(state, Options) ?? throw new InputException("An agent's state cannot be null.");
            return node is JsonObject { Count: 0 } ? AsText(state!) : node;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException or ArgumentException)
        {
            return AsText(state!);
        }
    }

    public static TState Read<TState>(JsonNode node)
    {
        try
        {
            return node.Deserialize<TState>(Options) ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new InputException($"{node.ToJsonString()} is not a state of this protocol.", error);
        }
    }

    private static string AsText(object state)
    {
        if (state.ToString() is { } own && own != state.GetType().ToString())
            return own;
        var leaves = Anatomy.Of(state);
        var hasPlainLeaves = leaves.Exists(leaf => leaf is { IsHidden: false, Value: not Type });
        return string.Join(' ', leaves.Where(leaf => !(hasPlainLeaves && leaf.IsHidden))
            .Select(leaf => leaf.Value is Type type ? type.Name : $"{leaf.Field}={leaf.Value}"));
    }
}
