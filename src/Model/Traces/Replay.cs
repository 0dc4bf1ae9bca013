namespace Ssle.Model;

/// <summary>What one step did to one of its agents.</summary>
internal readonly record struct Update<TState>(int Agent, TState Before, TState After);

/// <summary>A step as it ran: the lines that fired, and an update for each agent that took part, the initiator first.</summary>
internal sealed record ReplayedStep<TState>(TraceStep Step, IReadOnlyList<int> Lines, IReadOnlyList<Update<TState>> Updates);

/// <summary>Runs a trace on the concrete model: named agents, and no reduction.</summary>
internal sealed class Replay<TState>
    where TState : notnull
{
    private readonly Protocol<TState> protocol;

    /// <exception cref="InputException">The trace has a step that the protocol cannot take.</exception>
    public Replay(Protocol<TState> protocol, Trace<TState> trace)
    {
        this.protocol = protocol;
        End = [.. trace.Start];
        if (End.Length != protocol.N)
            throw new InputException($"the start has {End.Length} agents, but n is {protocol.N}");
        foreach (var step in trace.Steps)
        {
            try
            {
                Steps.Add(step is Meeting meeting ? Run(meeting) : Run((Move)step));
            }
            catch (InputException error)
            {
                throw new InputException($"step {Steps.Count + 1}: {error.Message}", error);
            }
        }
    }

    public TState[] End { get; }

    public List<ReplayedStep<TState>> Steps { get; } = [];

    public bool LastStepChangesAnOutput =>
        Steps.Count > 0 && Steps[^1].Updates.Any(update => protocol.Output(update.Before) != protocol.Output(update.After));

    private ReplayedStep<TState> Run(Meeting meeting)
    {
        var (i, j) = (Existing(meeting.Initiator), Existing(meeting.Responder));
        if (i == j)
            throw new InputException($"agent {i + 1} cannot meet itself");
        var (u, v) = (End[i], End[j]);
        var coin = new ScriptedCoin(meeting.Coin);
        var lines = protocol.StepWithLines(ref End[i], ref End[j], coin);
        if (!coin.IsUsedUp)
            throw new InputException($"the step draws fewer than the {meeting.Coin.Count} coin value(s) recorded");
        return new(meeting, lines, [new(i, u, End[i]), new(j, v, End[j])]);
    }

    private ReplayedStep<TState> Run(Move move)
    {
        var before = End[Existing(move.Agent)];
        var open = protocol.Moves(before);
        if (move.Choice < 0 || move.Choice >= open.Count)
            throw new InputException($"agent {move.Agent + 1} has no move {move.Choice}");
        End[move.Agent] = open[move.Choice];
        return new(move, [], [new(move.Agent, before, End[move.Agent])]);
    }

    private int Existing(int agent) =>
        agent >= 0 && agent < End.Length ? agent : throw new InputException($"there is no agent {agent + 1L} among {End.Length}");
}
