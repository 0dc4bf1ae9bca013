using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>A state in a file and on screen: in the protocol's own form, or else in one that is found by reflection.</summary>
internal static class StateForms
{
    extension<TState>(Protocol<TState> protocol)
        where TState : notnull
    {
        public JsonNode Write(TState state) => protocol is IHasFileForm<TState> own ? own.Write(state) : StateJson.Write(state);

        /// <summary>The caller checks that the result is a state.</summary>
        public TState Read(JsonNode node) => protocol is IHasFileForm<TState> own ? own.Read(node) : StateJson.Read<TState>(node);

        public IReadOnlyList<Variable> Describe(TState state) =>
            protocol is IHasDisplay<TState> own ? own.Describe(state) : Variable.Of(protocol.Write(state));

        /// <summary>A state on one line.</summary>
        public string Label(TState state) => Variable.Join(protocol.Describe(state));
    }
}
