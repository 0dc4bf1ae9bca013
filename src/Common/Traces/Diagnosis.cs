using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>Why a configuration is wrong, free of the state type: what the terminal, the report and the viewer show.</summary>
internal sealed class Diagnosis
{
    private const int MostParts = 4, MostNamed = 6, MostDescribed = 3, MostMarked = 100, LongestText = 200, MostStatesPaired = 40;
    private const string SteadyOutputs = "no output changes";
    private readonly List<FailedPart> parts;

    private Diagnosis(IEnumerable<FailedPart> parts) => this.parts = [.. parts];

    public static Diagnosis None { get; } = new([]);

    /// <summary>One for each part that fails, each followed by its repair if one is known.</summary>
    public IReadOnlyList<string> Sentences => [.. parts.SelectMany(part => new[] { part.Text, part.Repair }).OfType<string>()];

    /// <summary>The first agents that the sentences blame.</summary>
    public IReadOnlyList<int> Agents => [.. parts.SelectMany(part => part.FirstAgents).Distinct()];

    /// <summary>The parts of the goal that these agents fail. None if it holds.</summary>
    public static Diagnosis OfGoal<TState>(Problem<TState> problem, AgentList<TState> agents)
        where TState : notnull
    {
        var census = Census(agents);
        return problem.Goal.HoldsOf(census) ? None : Of(problem.Protocol, agents, problem.Goal.Breaches(census, problem.Protocol).Take(MostParts));
    }

    /// <summary>The agents whose output a step has changed.</summary>
    public static Diagnosis OfOutputs<TState>(Protocol<TState> protocol, ReplayedStep<TState> step)
        where TState : notnull
    {
        return new(
            from update in step.Updates
            let before = protocol.Output(update.Before)
            let after = protocol.Output(update.After)
            where before != after
            select new FailedPart(SteadyOutputs, [update.Agent], 1,
                $"The output of {Narration.NameOf(update.Agent)} goes from {before} to {after}."));
    }

    /// <summary>For agents that meet the goal and yet are not stable: two whose meeting can change an output.</summary>
    public static Diagnosis OfUnrest<TState>(Protocol<TState> protocol, AgentList<TState> agents)
        where TState : notnull
    {
        var census = Census(agents).Take(MostStatesPaired).ToList();
        var restless =
            from u in census
            from v in census
            where (u.Count > 1 || !u.State.Equals(v.State)) && Outcomes.Of(protocol, u.State, v.State).Exists(after =>
                protocol.Output(after.Initiator) != protocol.Output(u.State) || protocol.Output(after.Responder) != protocol.Output(v.State))
            select new Breach<TState>(SteadyOutputs, [u.State, v.State], "the goal holds, but their meeting can change an output");
        return Of(protocol, agents, restless.Take(1));
    }

    /// <summary>The value of the key <c>why</c>. Agents are numbered from 1, as in a trace.</summary>
    public JsonArray ToJson() => new([.. parts.Select(part => new JsonObject
    {
        ["part"] = part.Name,
        ["agents"] = new JsonArray([.. part.FirstAgents.Select(agent => (JsonNode)(agent + 1))]),
        ["agentCount"] = part.AgentCount,
        ["text"] = part.Text,
        ["repair"] = part.Repair,
    })]);

    private static List<(TState State, long Count)> Census<TState>(AgentList<TState> agents)
        where TState : notnull =>
        [.. agents.Blocks.AggregateBy(block => block.State, 0L, (sum, block) => sum + block.Count).Select(same => (same.Key, same.Value))];

    private static Diagnosis Of<TState>(Protocol<TState> protocol, AgentList<TState> agents, IEnumerable<Breach<TState>> breaches)
        where TState : notnull
    {
        List<FailedPart> failed = [];
        foreach (var breach in breaches)
        {
            var (states, blamed, count, first) = (breach.States.ToHashSet(), new List<int>(), 0, 0);
            foreach (var (state, length) in agents.Blocks)
            {
                if (states.Contains(state))
                {
                    blamed.AddRange(Enumerable.Range(first, Math.Min(length, MostMarked - blamed.Count)));
                    count += length;
                }

                first += length;
            }

            var where = count == 0 ? "" : $" at {Names(blamed, count, agent => Short(protocol.Label(agents[agent])), areAlike: states.Count == 1)}";
            var text = $"The part '{Short(breach.Part)}' fails{where}{(breach.Detail is null ? "" : $": {breach.Detail}")}.";
            failed.Add(new(breach.Part, blamed, count, text, breach.Repair));
        }

        return new(failed);
    }

    private static string Names(List<int> first, int count, Func<int, string> stateOf, bool areAlike)
    {
        if (count == 1 || (count <= MostDescribed && !areAlike))
            return Wording.Listed(first.ConvertAll(agent => $"{Narration.NameOf(agent)} ({stateOf(agent)})"));
        List<string> names = [.. first.Take(MostNamed).Select(Narration.NameOf)];
        if (count > names.Count)
            names.Add(FormattableString.Invariant($"{count - names.Count:N0} more"));
        return Wording.Listed(names) + (areAlike ? $" (each is {stateOf(first[0])})" : "");
    }

    private static string Short(string text) => text.Length > LongestText ? $"{string.Concat(text.EnumerateRunes().Take(LongestText))}…" : text;

    private sealed record FailedPart(string Name, List<int> FirstAgents, int AgentCount, string Text, string? Repair = null);
}
