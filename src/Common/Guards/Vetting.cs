namespace Ssle.Model;

/// <summary>
/// Tries a user's protocol before an engine relies on it: its code, its states and its start, and then short seeded runs with
/// every guard on. Only agents that can really meet do so, so a sound protocol passes.
/// </summary>
internal sealed class Vetting<TState>(Problem<TState> problem)
    where TState : notnull
{
    private const int Runs = 8, StepsInARun = 128, MostAgentsInARun = 24, MostAgentsDrawn = 4096;

    private readonly Protocol<TState> protocol = problem.Protocol;
    private readonly StepGuard<TState> guard = problem.Protocol.Guard;
    private readonly MergeGuard<TState> merging = new(problem);
    private readonly HashSet<TState> standIns = [];
    private readonly SeededCoin coin = new(0, 0);

    public void TryProtocol()
    {
        guard.RequireOnlyTheCoin();
        var listed = guard.States.RequireValues();
        var start = problem.Start;
        if (start.IsEverything)
            Array.ForEach(listed, state => StandIn(state));
        else
            RequireInStart((start.Families?.Invoke() ?? []).SelectMany(family => family).Where(one => one.Count > 0).SelectMany(one => one.States));

        // A filter may take very long to let a configuration through.
        if (start.Filter is not null || protocol.LongN > MostAgentsDrawn)
            return;
        for (var run = 0; run < Runs; run++)
        {
            var agents = start.Sample(coin);
            if (agents.Length != protocol.N)
                return;
            TryRun(agents);
            if (start.Families is null && !start.Contains(agents))
                throw UserCode.Fault($"The start '{start.Name}' draws a configuration that it does not contain. Make its two functions agree.");
            if (start.Families is null && ReferenceEquals(agents, start.Sample(coin)))
                throw UserCode.Fault($"The start '{start.Name}' gives one array twice, and a run changes it. Return a new array each time.");
        }
    }

    /// <summary>Runs some of the agents by themselves, which is one schedule of the whole population.</summary>
    public void TryRun(TState[] start)
    {
        RequireInStart(start);
        OrderGuard.Require(protocol, problem.Goal, start, 0);
        var isWhole = start.Length <= MostAgentsInARun;
        TState[] agents = isWhole ? [.. start] : Cast(start);
        for (var step = 0UL; step < StepsInARun; step++)
        {
            var i = (int)coin.Below(agents.Length);
            var j = (i + 1 + (int)coin.Below(agents.Length - 1)) % agents.Length;
            var (u, v) = (agents[i], agents[j]);
            if (StandIn(u) is var standIn && !Anatomy.LookAlike(u, standIn))
            {
                merging.RequireSameSteps(u, standIn, v);
                if (isWhole)
                    merging.RequireSameGoal(agents, Array.ConvertAll(agents, StandIn));
            }

            if (guard.Moves(u) is { Count: > 0 } moves && coin.Flip())
                agents[i] = moves[(int)coin.Below(moves.Count)];
            else
                guard.StepWithLines(ref agents[i], ref agents[j], coin);
            if (isWhole && !(StateGuard<TState>.Same(u, agents[i]) && StateGuard<TState>.Same(v, agents[j])))
                OrderGuard.Require(protocol, problem.Goal, agents, step);
        }
    }

    /// <summary>Agents of as many states as fit in half of the places, and random others.</summary>
    private TState[] Cast(TState[] start)
    {
        HashSet<int> cast = [.. start.Index().DistinctBy(agent => agent.Item).Take(MostAgentsInARun / 2).Select(agent => agent.Index)];
        while (cast.Count < MostAgentsInARun)
            cast.Add((int)coin.Below(start.Length));
        return [.. cast.Order().Select(agent => start[agent])];
    }

    private TState StandIn(TState state)
    {
        var reduced = protocol.Reduce(state);
        merging.RequireReduced(state, reduced);
        standIns.Add(reduced);
        standIns.TryGetValue(reduced, out var standIn);
        merging.RequireAlike(state, standIn!);
        return standIn!;
    }

    private void RequireInStart(IEnumerable<TState> states)
    {
        foreach (var state in states.Where(state => !guard.States.Allows(state)))
            throw guard.States.Outside(state, $"The start '{problem.Start.Name}' of {protocol.Name} has");
    }
}
