namespace Ssle.Explorer;

/// <summary>How long the goal holds, from the start where it is expected to fail soonest.</summary>
public sealed record HoldingTime
{
    internal HoldingTime()
    {
    }

    /// <summary>
    /// The least expected interactions until the goal first fails; 0 if it fails in a start. Null if it may hold for ever from every
    /// start, or the analysis was stopped.
    /// </summary>
    public Quantity? ExpectedInteractions { get; internal init; }

    /// <summary>A start with that time.</summary>
    public string? Start { get; internal init; }

    /// <summary>Why the answer is inconclusive, if it is. Any bounds that it has are still guaranteed.</summary>
    public string? StopReason { get; internal init; }
}
