namespace Ssle.Model;

/// <summary>A part of a goal that a configuration fails.</summary>
/// <param name="Part">What it asks, in its author's words.</param>
/// <param name="States">The agents in these states fail it. None, if it is the fault of no agent in particular.</param>
/// <param name="Detail">What else a reader needs, as a clause of a sentence.</param>
public sealed record Breach<TState>(string Part, IReadOnlyList<TState> States, string? Detail = null)
{
    /// <summary>A known change to the protocol or the goal that does away with this failure.</summary>
    public string? Repair { get; init; }
}

/// <summary>Finds the parts of a goal that fail, given the number of agents in each state that is present.</summary>
public delegate IEnumerable<Breach<TState>> Explainer<TState>(IReadOnlyList<(TState State, long Count)> census);
