using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Begins the runs of a problem: on counts if the population is large beside its states, and otherwise agent by agent.</summary>
internal sealed class Launcher<TState>(Problem<TState> problem, SimulationOptions options)
    where TState : notnull
{
    /// <summary>A batch of about q·√n interactions takes q² draws, so from n = this·q² on it beats plain steps.</summary>
    private const int AgentsForEachPair = 4096;

    private readonly Protocol<TState> protocol = problem.Protocol;
    private readonly Lock building = new();
    private (TState[] States, Reactions Table)? counted;
    private ActivePairs<TState>? activePairs;
    private StartSampler<TState>? sampler;
    private bool hasTriedCounts, hasTriedPairs;

    /// <summary>Null until a run has begun.</summary>
    public StartDistribution? Distribution => sampler?.Distribution;

    /// <summary>False until a run has begun.</summary>
    public bool RunsOnCounts => counted is not null;

    /// <summary>Whether some pair changes so rarely that its idle outcomes are skipped. False until a run has begun.</summary>
    public bool SkipsIdleOutcomes => counted?.Table.Rates is not null || activePairs?.ResponderWeights is not null;

    /// <summary>The table as text, if the runs are on counts.</summary>
    public string? RulesOnCounts => counted is var (_, table)
        ? string.Join(',', table.All.Select(one => FormattableString.Invariant($"{one.U} {one.V} {one.NewU} {one.NewV} {one.Chance}")))
        : null;

    /// <summary>For the same protocol and goal from another start. The table of active pairs, which is dear, is built only once.</summary>
    public Launcher<TState> For(Problem<TState> other, CancellationToken cancellation)
    {
        lock (building)
            FindActivePairs(cancellation);
        return new(other, options) { activePairs = activePairs, hasTriedPairs = true };
    }

    public Run<TState> Begin(int number, CancellationToken cancellation)
    {
        lock (building)
            Prepare(cancellation);
        if (RunsOnCounts)
            return OnCounts(number, cancellation);
        var coin = new SeededCoin(options.Seed, number);
        return new AgentRun<TState>(protocol, DrawAgents(coin, cancellation), coin, cancellation, activePairs, options.Skip == true);
    }

    private void Prepare(CancellationToken cancellation)
    {
        sampler ??= problem.Start.Sampler(cancellation);
        if (!hasTriedCounts && options.OnCounts != false && WhyNotOnCounts(cancellation) is { } reason && protocol.LongN > Limits.MostAgents)
            throw Limits.TooManyAgents(protocol.LongN, reason);
        hasTriedCounts = true;
        if (RunsOnCounts || hasTriedPairs)
            return;
        if (protocol.Guard.IsOn)
            problem.Vet(DrawAgents(new(options.Seed, 0), cancellation));
        FindActivePairs(cancellation);
    }

    private void FindActivePairs(CancellationToken cancellation)
    {
        if (!hasTriedPairs && options.Skip != false)
            activePairs = ActivePairs<TState>.Build(protocol, options.Threads, cancellation);
        hasTriedPairs = true;
    }

    private TState[] DrawAgents(SeededCoin coin, CancellationToken cancellation)
    {
        var agents = sampler!.Agents(coin, cancellation);
        problem.RequireStartOf(agents.Length);
        return agents;
    }

    private CountRun<TState> OnCounts(int number, CancellationToken cancellation)
    {
        var (states, table) = counted!.Value;
        var bits = new Xoshiro(options.Seed, number);
        var counts = new long[states.Length];

        // The start has a stream of its own, which no trial's number names.
        foreach (var (state, count) in sampler!.Census!(new SeededCoin(options.Seed, ~number), Scatter, cancellation).Where(entry => entry.Count > 0))
        {
            var id = Array.IndexOf(states, state);
            counts[id >= 0 ? id : throw protocol.Guard.States.Outside(state, $"The start '{problem.Start.Name}' of {protocol.Name} has")] += count;
        }

        problem.RequireStartOf(counts.Sum());
        return new(table, states, protocol.LongN, counts, bits, options.Skip, cancellation);

        long[] Scatter(long agents, int bins)
        {
            cancellation.ThrowIfCancellationRequested();
            var inBin = new long[bins];
            for (var bin = 0; bin < bins; agents -= inBin[bin++])
                inBin[bin] = Variates.Binomial(ref bits, agents, 1, bins - bin - 1);
            return inBin;
        }
    }

    /// <summary>Builds the table, or gives the obstacle.</summary>
    private string? WhyNotOnCounts(CancellationToken cancellation)
    {
        if (sampler!.Census is null)
            return $"the start '{problem.Start.Name}' is drawn agent by agent";
        if (problem.Goal.Clauses.Concat(problem.Goal.StablePart?.Clauses ?? []).Any(clause => clause is WholePopulation<TState>))
            return "Goals.Where needs every agent";
        var most = protocol.LongN > Limits.MostAgents || options.OnCounts == true
            ? Limits.MostCountedStates
            : (int)Math.Sqrt(protocol.LongN / AgentsForEachPair);
        if (protocol.FewStates(most) is not { } states)
            return $"{protocol.Name} does not list its states, or has more than {most:N0}";
        if (Reactions.Of(protocol, states, cancellation) is not { } table)
            return $"the coins of {protocol.Name} have too many values to list";
        counted = (states, table);
        return null;
    }
}
