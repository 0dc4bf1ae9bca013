using Ssle.Model;

namespace Ssle.Generators;

/// <summary>One entry of a schedule. <paramref name="Luck"/> seeds its coin, so any entry stays valid when others are removed.</summary>
public readonly record struct Encounter(int Initiator, int Responder, int Luck);

/// <summary>A configuration and a schedule: one finite run, to generate, test and shrink.</summary>
public sealed record Scenario<TState>(Protocol<TState> Protocol, IReadOnlyList<TState> Start, IReadOnlyList<Encounter> Schedule)
    where TState : notnull
{
    private const int ChangesGuarded = 128;

    /// <summary>How the agents are spread over the states at the start, in words. Give it to FsCheck's <c>Collect</c>.</summary>
    public string StartShape
    {
        get
        {
            var (n, counts) = (Start.Count, Start.CountBy(agent => agent).Select(same => same.Value).ToList());
            return counts.Count == 1 ? "all in one state"
                : counts.Max() == n - 1 ? "all but one in one state"
                : 10L * counts.Max() >= 9L * n ? "nine in ten in one state"
                : 4 * counts.Count <= n && counts.Count < Protocol.StateCount ? "some states absent"
                : "spread over the states";
        }
    }

    /// <summary>How the steps are spread over the agents, in words. Give it to FsCheck's <c>Collect</c>.</summary>
    public string ScheduleShape
    {
        get
        {
            var turns = new long[Start.Count];
            foreach (var (initiator, responder, _) in Schedule)
                (turns[initiator], turns[responder]) = (turns[initiator] + 1, turns[responder] + 1);
            var mean = turns.Average();
            return mean < Math.Min(Start.Count, 40) ? "a short run"
                : turns.Min() < mean / 6 ? "some agents starved"
                : turns.Max() > (1.25 * mean) + (4 * Math.Sqrt(mean)) ? "some agents favoured"
                : "an even schedule";
        }
    }

    /// <summary>The start, and then the configuration after each step. Each is valid only until the next is asked for.</summary>
    public IEnumerable<TState[]> Configurations()
    {
        TState[] agents = [.. Start];
        yield return agents;
        foreach (var _ in Steps(agents))
            yield return agents;
    }

    /// <summary>For each step, its initiator and its responder before and after it.</summary>
    public IEnumerable<(TState U, TState V, TState UAfter, TState VAfter)> Steps() => Steps(null);

    /// <summary>Whether a goal holds at the start and after every step.</summary>
    public bool Always(Goal<TState> goal) => FirstBreach(goal, keepsOutputs: false) is null;

    /// <summary>Whether every step passes a test of one of its agents before and after it, for both its agents.</summary>
    public bool EveryUpdate(Func<TState, TState, bool> test) => Steps().All(step => test(step.U, step.UAfter) && test(step.V, step.VAfter));

    /// <summary>The run with its coin values written out.</summary>
    public Trace<TState> ToTrace()
    {
        TState[] agents = [.. Start];
        List<TraceStep> steps = [];
        foreach (var (initiator, responder, luck) in Schedule)
        {
            var coin = new RecordingCoin(new SeededCoin(0, luck));
            Protocol.Guard.Step(ref agents[initiator], ref agents[responder], coin);
            steps.Add(new Meeting(initiator, responder, coin.Take()));
        }

        return new(Start, steps);
    }

    /// <summary>The parameters, the start, and what each step changes.</summary>
    public override string ToString()
    {
        const int MostStepsShown = 40;
        var parameters = string.Concat(Protocol.Parameters.Select(one => $", {one.Name}={one.Value}"));
        return $"{Protocol.Name} (n={Protocol.N}{parameters})\n{Narration.Of(Protocol, ToTrace()).Text(MostStepsShown)}";
    }

    internal static bool Changes(in (TState U, TState V, TState UAfter, TState VAfter) step) =>
        !StateGuard<TState>.Same(step.V, step.VAfter) || !StateGuard<TState>.Same(step.U, step.UAfter);

    /// <summary>After how many steps a goal first fails or, if outputs must be kept, one changes. Null if that never happens.</summary>
    internal (int Steps, Failure Failure)? FirstBreach(Goal<TState> goal, bool keepsOutputs)
    {
        TState[] agents = [.. Start];
        var (watch, steps, changes) = (new FailureWatch<TState>(goal, agents), 0, 0UL);
        OrderGuard.Require(Protocol, goal, agents, changes);
        if (!goal.Holds(agents))
            return (0, Failure.GoalBroken);
        foreach (var step in Steps(agents))
        {
            steps++;
            if (!Changes(step))
                continue;

            // The guard tries many orders of the agents, which is too slow for every step of a long run.
            if (++changes < ChangesGuarded || changes % ChangesGuarded == 0)
                OrderGuard.Require(Protocol, goal, agents, changes);
            if (watch.FailsAfter(Schedule[steps - 1].Initiator, Schedule[steps - 1].Responder))
                return (steps, Failure.GoalBroken);
            if (keepsOutputs && (Protocol.Output(step.U) != Protocol.Output(step.UAfter) || Protocol.Output(step.V) != Protocol.Output(step.VAfter)))
                return (steps, Failure.OutputChanged);
        }

        return null;
    }

    /// <param name="agents">The start, to be changed by each step; or null for a copy of its own.</param>
    private IEnumerable<(TState U, TState V, TState UAfter, TState VAfter)> Steps(TState[]? agents)
    {
        agents ??= [.. Start];
        var (guard, coin) = (Protocol.Guard, new SeededCoin(0, 0));
        foreach (var step in Schedule)
        {
            var (u, v) = (agents[step.Initiator], agents[step.Responder]);
            guard.Step(ref agents[step.Initiator], ref agents[step.Responder], coin.Restarted(0, step.Luck));
            yield return (u, v, agents[step.Initiator], agents[step.Responder]);
        }
    }
}
