namespace Ssle.Model;

/// <summary>How the configurations of a start are drawn.</summary>
public static class StartDrawing
{
    /// <summary>The same set with a sampler of its own, for a C# test that random configurations rarely pass. Searches still list it.</summary>
    /// <param name="start">The set.</param>
    /// <param name="sample">Draws one configuration of the set, as a new array.</param>
    public static Start<TState> DrawnBy<TState>(this Start<TState> start, Func<Coin, TState[]> sample)
        where TState : notnull =>
        start.With(new(StartDistribution.Custom, (coin, _) => sample(coin) is var agents && start.Contains(agents)
            ? [.. agents]
            : throw UserCode.Fault($"The sampler of the start '{start.Name}' draws a configuration that the start does not contain.")));

    /// <summary>The same set, drawn by running <paramref name="protocol"/> from <paramref name="origin"/> until it is in the set.</summary>
    /// <remarks>The run is looked at once in n interactions, so this suits a set that runs stay in, such as a safe set.</remarks>
    public static Start<TState> ReachedFrom<TState>(this Start<TState> start, Start<TState> origin, Protocol<TState> protocol)
        where TState : notnull =>
        start.With(new(StartDistribution.Reached, (coin, cancellation) =>
        {
            var (agents, rules) = (origin.Sampler(cancellation).Agents(coin, cancellation), protocol.Watched());
            var (n, most) = (agents.Length, Math.Max(protocol.TimeLimit ?? (50.0 * agents.Length), 1e6 / agents.Length));
            for (var time = 0L; !start.Contains(agents); time++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (time > most)
                    throw new InputException(
                        $"A run from '{origin.Name}' was not in the start '{start.Name}' by parallel time {most:N0}. "
                        + "Give it a sampler with DrawnBy.");
                for (var step = 0; step < n; step++)
                {
                    var initiator = coin.Below(n);
                    rules.Step(ref agents[initiator], ref agents[(initiator + 1 + coin.Below(n - 1)) % n], coin);
                }
            }

            return agents;
        }));

    /// <summary>The uniform sampler where there is one. The first call may take a moment, and throws if the start is empty.</summary>
    internal static StartSampler<TState> Sampler<TState>(this Start<TState> start, CancellationToken cancellation)
        where TState : notnull =>
        start.Prepared(() => start.Plain ?? start.Derived?.Invoke(cancellation) ?? UniformDraw<TState>.Of(start, cancellation));

    /// <summary>Draws one configuration, as a new array.</summary>
    internal static TState[] Sample<TState>(this Start<TState> start, Coin coin)
        where TState : notnull => start.Sampler(default).Agents(coin, default);
}
