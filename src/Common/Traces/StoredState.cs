using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>A state as a trace holds it: in its file form if that reads back, and otherwise by its place among the states.</summary>
internal sealed class StoredState<TState>(Protocol<TState> protocol)
    where TState : notnull
{
    private const string Listed = "$listed";

    public JsonNode Write(TState state)
    {
        var written = protocol.Write(state);
        if (!protocol.Guard.IsOn || ReadsBack(written, state))
            return written;
        var place = protocol is IHasDomain<TState> ? -1 : protocol.ListedStates.ToList().IndexOf(state);
        return place >= 0
            ? new JsonObject { [Listed] = place, ["label"] = protocol.Label(state) }
            : throw UserCode.Fault(
                $"The state {protocol.Guard.States.Quote(state)} of {protocol.Name} does not read back from {written.ToJsonString()}, "
                + "so its trace could not be replayed. Implement IHasFileForm, with Read the inverse of Write.");
    }

    public TState Read(JsonNode node)
    {
        if (node is not JsonObject fields || fields[Listed] is not JsonValue value)
        {
            return protocol.Read(node) is var state && IsState(state) ? state : throw new InputException(
                $"this is not a state of {protocol.Name}{((protocol as IHasAdvice<TState>)?.WhyNoState(state) is { } cause ? $": {cause}" : "")}");
        }

        return value.TryGetValue(out int place) && place >= 0 && place < protocol.ListedStates.Count
            && protocol.Label(protocol.ListedStates[place]) == fields["label"]?.ToString()
            ? protocol.ListedStates[place]
            : throw new InputException($"the States of {protocol.Name} do not have this one at place {value}");
    }

    private bool IsState(TState state) => protocol.Guard.IsOn ? protocol.Guard.States.Allows(state) : protocol.IsState(state);

    private bool ReadsBack(JsonNode written, TState state)
    {
        try
        {
            return StateGuard<TState>.Same(protocol.Read(JsonNode.Parse(written.ToJsonString())!), state);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }
}
