namespace Ssle.Model;

/// <summary>Where the configurations that are drawn from a start come from. Every sampled result names it.</summary>
internal enum StartDistribution
{
    /// <summary>There is only one.</summary>
    Fixed,

    /// <summary>Each multiset of states in the start is as likely as any other.</summary>
    Uniform,

    /// <summary>A random walk within the start, which tends to the uniform distribution on what it can reach.</summary>
    Walk,

    /// <summary>Each agent's state is drawn alone. In a large population all shares are then near their means.</summary>
    AgentByAgent,

    /// <summary>The protocol's own sampler.</summary>
    Custom,

    /// <summary>The protocol runs from another start until it is in this one.</summary>
    Reached,
}

/// <summary>Puts each of some agents into one of some bins, uniformly at random, and counts them.</summary>
internal delegate long[] Scatter(long agents, int bins);

/// <summary>One way to draw from a start.</summary>
/// <param name="Distribution">What it favours.</param>
/// <param name="Agents">Draws one configuration, as a new array.</param>
/// <param name="Census">Draws only the number of agents in each state. Null if that takes every agent.</param>
internal sealed record StartSampler<TState>(
    StartDistribution Distribution,
    Func<Coin, CancellationToken, TState[]> Agents,
    Func<Coin, Scatter, CancellationToken, (TState State, long Count)[]>? Census = null);

internal static class StartDistributions
{
    /// <summary>Null where there is nothing to draw.</summary>
    public static string? InWords(this StartDistribution distribution) => distribution switch
    {
        StartDistribution.Uniform => "drawn uniformly from the start's configurations",
        StartDistribution.Walk => "drawn by a random walk among the start's configurations, so only roughly uniform",
        StartDistribution.AgentByAgent => "drawn agent by agent, so lopsided configurations are rare",
        StartDistribution.Custom => "drawn by the protocol's own sampler",
        StartDistribution.Reached => "reached by running the protocol from another start",
        _ => null,
    };
}
