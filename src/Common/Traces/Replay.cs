namespace Ssle.Model;

/// <summary>What one step did to one of its agents.</summary>
internal readonly record struct Update<TState>(int Agent, TState Before, TState After);

/// <summary>A step as it ran: the lines that fired, and an update for each agent that took part, the initiator first.</summary>
internal sealed record ReplayedStep<TState>(TraceStep Step, IReadOnlyList<int> Lines, IReadOnlyList<Update<TState>> Updates);

/// <summary>Runs a trace on the concrete model: named agents, and no reduction.</summary>
internal sealed class Replay<TState>
    where TState : notnull
{
    /// <exception cref="InputException">The trace does not begin in the start, or has a step that the protocol cannot take.</exception>
    public Replay(Protocol<TState> protocol, Trace<TState> trace, Start<TState>? start = null)
    {
        End = FirstConfiguration(trace);
        if (End.Length != protocol.N)
            throw new InputException($"the start has {End.Length} agents, but n is {protocol.N}");
        if (start?.Contains(End) == false)
            throw new InputException($"the first configuration is not one of the start '{start.Name}'");
        foreach (var step in Run(protocol, trace.Steps, End))
            Last = step;
        LastStepChangesAnOutput = Last?.Updates.Any(update => protocol.Output(update.Before) != protocol.Output(update.After)) == true;
    }

    public TState[] End { get; }

    public ReplayedStep<TState>? Last { get; }

    public bool LastStepChangesAnOutput { get; }

    /// <summary>They are run again rather than kept, since a trace may have millions.</summary>
    public static IEnumerable<ReplayedStep<TState>> StepsOf(Protocol<TState> protocol, Trace<TState> trace)
    {
        if (trace.Steps.Count == 0)
            yield break;
        foreach (var step in Run(protocol, trace.Steps, FirstConfiguration(trace)))
            yield return step;
    }

    private static TState[] FirstConfiguration(Trace<TState> trace) => trace.Start is AgentList<TState> blocks ? blocks.ToArray() : [.. trace.Start];

    private static IEnumerable<ReplayedStep<TState>> Run(Protocol<TState> protocol, IEnumerable<TraceStep> steps, TState[] agents) =>
        steps.Select((step, index) =>
        {
            try
            {
                return step is Meeting meeting ? Run(protocol, meeting, agents) : Run(protocol, (Move)step, agents);
            }
            catch (InputException error) when (!UserCode.IsFault(error))
            {
                throw new InputException($"step {index + 1}: {error.Message}", error);
            }
        });

    private static ReplayedStep<TState> Run(Protocol<TState> protocol, Meeting meeting, TState[] agents)
    {
        var (i, j) = (Existing(meeting.Initiator, agents), Existing(meeting.Responder, agents));
        if (i == j)
            throw new InputException($"agent {i + 1} cannot meet itself");
        var (u, v) = (agents[i], agents[j]);
        var coin = new ScriptedCoin(meeting.Coin);
        var lines = protocol.Guard.StepWithLines(ref agents[i], ref agents[j], coin);
        if (!coin.IsUsedUp)
            throw new InputException($"the step draws fewer than the {meeting.Coin.Count} coin value(s) recorded");
        return new(meeting, lines, [new(i, u, agents[i]), new(j, v, agents[j])]);
    }

    private static ReplayedStep<TState> Run(Protocol<TState> protocol, Move move, TState[] agents)
    {
        var before = agents[Existing(move.Agent, agents)];
        var open = protocol.Guard.Moves(before);
        if (move.Choice < 0 || move.Choice >= open.Count)
            throw new InputException($"agent {move.Agent + 1} has no move {move.Choice}");
        agents[move.Agent] = open[move.Choice];
        return new(move, [], [new(move.Agent, before, agents[move.Agent])]);
    }

    private static int Existing(int agent, TState[] agents) =>
        agent >= 0 && agent < agents.Length ? agent : throw new InputException($"there is no agent {agent + 1L} among {agents.Length}");
}
