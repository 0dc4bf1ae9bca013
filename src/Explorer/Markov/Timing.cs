namespace Ssle.Explorer;

/// <summary>
/// One way for a run to end: a bottom component, which is a set of configurations that a run never leaves. For recurrence,
/// a run ends in the first configuration that meets the goal.
/// </summary>
public sealed record RunOutcome
{
    internal RunOutcome(string configuration, int configurations, bool isSuccess, Quantity probability) =>
        (Configuration, Configurations, IsSuccess, Probability) = (configuration, configurations, isSuccess, probability);

    /// <summary>Its configuration that is nearest to the starts, such as "5×A".</summary>
    public string Configuration { get; }

    /// <summary>How many configurations it has.</summary>
    public int Configurations { get; }

    /// <summary>Whether a run that ends so has stabilized with the goal met or, for recurrence, has met the goal.</summary>
    public bool IsSuccess { get; }

    /// <summary>The probability of ending so.</summary>
    public Quantity Probability { get; }
}

/// <summary>How likely a problem's population is to stabilize, and how long it takes, each for the worst start.</summary>
public sealed record Timing
{
    internal Timing()
    {
    }

    /// <summary>The least probability of stabilizing, over the starts. Null if the analysis was stopped.</summary>
    public Quantity? Probability { get; internal init; }

    /// <summary>The most expected interactions, over the starts. Null if the probability is below 1 or the analysis was stopped.</summary>
    public Quantity? ExpectedInteractions { get; internal init; }

    /// <summary>The least probability, over the starts, of being done within the interactions asked for.</summary>
    public Quantity? DoneWithin { get; internal init; }

    /// <summary>A start with that probability. It need not be <see cref="WorstStart"/>.</summary>
    public string? DoneWithinStart { get; internal init; }

    /// <summary>A start with the least probability or, if that is 1, with the most expected interactions.</summary>
    public string? WorstStart { get; internal init; }

    /// <summary>How a run from <see cref="WorstStart"/> can end, the likeliest first; at most 1,000. Empty if a budget ran out.</summary>
    public IReadOnlyList<RunOutcome> Outcomes { get; internal init; } = [];

    /// <summary>Why the answer is inconclusive, if it is. Any bounds that it has are still guaranteed.</summary>
    public string? StopReason { get; internal init; }

    /// <summary>How many outcomes there are, listed or not.</summary>
    internal int OutcomeCount { get; init; }

    /// <summary>Why the outcomes alone are missing. The rest stands without them.</summary>
    internal string? WhyNoOutcomes { get; init; }

    private (Quantity?, Quantity?, Quantity?, string?, string?, string?) Answer =>
        (Probability, ExpectedInteractions, DoneWithin, DoneWithinStart, WorstStart, StopReason);

    /// <summary>Compares by value, the outcomes included.</summary>
    public bool Equals(Timing? other) => other is not null && Answer == other.Answer && Outcomes.SequenceEqual(other.Outcomes);

    /// <inheritdoc/>
    public override int GetHashCode() => Answer.GetHashCode();
}
