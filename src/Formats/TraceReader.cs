using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Turns a trace file back into a counterexample, which replays it.</summary>
internal sealed class TraceReader(string fileName, JsonPart root) : IProblemVisitor<Counterexample>
{
    public static Counterexample Read(TextFile file, IReadOnlyList<ProtocolDefinition> known)
    {
        var root = JsonPart.Parse(file);
        var format = root.Find("format") ?? throw root.Place.Error("this is not a trace: \"format\" is missing");
        if (format.Whole(1, long.MaxValue) > TraceFile.Format)
            throw format.Place.Error($"the trace has format {format.Text}, and this version reads format {TraceFile.Format}. Use a newer ssle");
        var definition = Definition(root, known);
        var parameters = root["parameters"];

        // Compared first, so that a damaged n cannot ask for a huge protocol.
        var agents = root["start"].Items.Count();
        if (parameters["n"].Whole(2, Limits.MostAgents) != agents)
            throw root["start"].Place.Error($"the start has {Wording.Counted(agents, "agent")}, but n is {parameters["n"].Text}");
        var options = new Dictionary<string, string>();
        foreach (var (name, value) in parameters.Members)
        {
            if (!options.TryAdd(name.ToLowerInvariant(), value.Spelling))
                throw value.Place.Error($"{Place.Quote(name)} is given twice");
        }

        return parameters.Blame(() => definition.Create(new(options))).Accept(new TraceReader(file.Name, root));
    }

    public Counterexample Visit<TState>(Problem<TState> problem)
        where TState : notnull
    {
        var protocol = problem.Protocol;
        var word = root["failure"].Text;
        var failure = root["failure"].Blame(() => Wording.Parse<Failure>("the failure", word));
        var trace = new Trace<TState>([.. root["start"].Items.Select(Agent)], [.. root["steps"].Items.Select(step => Step(step, problem.N))]);
        try
        {
            return new Counterexample<TState>(problem, trace, failure);
        }
        catch (InputException error)
        {
            throw new TraceRejectedException($"{fileName} does not show what it says: {error.Message.TrimEnd('.')}.", error);
        }

        TState Agent(JsonPart agent) => agent.Read(node =>
            protocol.Read(node) is var state && protocol.IsState(state)
                ? state
                : throw new InputException($"this is not a state of {protocol.Name}"));
    }

    private static ProtocolDefinition Definition(JsonPart root, IReadOnlyList<ProtocolDefinition> known)
    {
        var name = root["protocol"].Text.Trim();
        if (root.Find("source") is { } source)
        {
            var text = TextFile.Tidy(string.Join('\n', source.Items.Select(line => line.Text)));
            return text.Length <= FileLimits.ProtocolBytes
                ? source.Blame(() => ProtocolFile.Parse(new(name, text)))
                : throw source.Place.Error($"the protocol is larger than the limit of {FileLimits.ProtocolBytes >> 20} MiB");
        }

        return known.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw root["protocol"].Place.Error(
                $"unknown protocol {Place.Quote(name)}. This program knows {string.Join(", ", known.Select(one => one.Name))}; "
                + "a trace of a C# protocol is replayed by that protocol's own program");
    }

    private static TraceStep Step(JsonPart step, int n)
    {
        return step.Find("move") is { } move
            ? new Move(Agent("agent"), (int)move.Whole(0, int.MaxValue))
            : new Meeting(Agent("initiator"), Agent("responder"), [.. step.Find("coin")?.Items.Select(value => value.Whole(0, long.MaxValue)) ?? []]);

        int Agent(string key) => (int)step[key].Whole(1, n) - 1;
    }
}
