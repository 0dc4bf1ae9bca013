namespace Ssle.Model;

/// <summary>One step of a run. Agents are numbered from 0 here, and from 1 wherever people read them.</summary>
public abstract record TraceStep
{
    private protected TraceStep()
    {
    }
}

/// <summary>An interaction, with the values that its coin gave, in order.</summary>
public sealed record Meeting(int Initiator, int Responder, IReadOnlyList<long> Coin) : TraceStep;

/// <summary>An adversary puts one agent into the state with index <paramref name="Choice"/> among those open to it.</summary>
public sealed record Move(int Agent, int Choice) : TraceStep;

/// <summary>A finite run on named agents.</summary>
public sealed record Trace<TState>(IReadOnlyList<TState> Start, IReadOnlyList<TraceStep> Steps);
