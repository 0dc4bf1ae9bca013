using Ssle.Model;

namespace Ssle.Generators;

/// <summary>One entry of a schedule. <paramref name="Luck"/> seeds its coin, so any entry stays valid when others are removed.</summary>
public readonly record struct Encounter(int Initiator, int Responder, int Luck);

/// <summary>A configuration and a schedule: one finite run, to generate, test and shrink.</summary>
public sealed record Scenario<TState>(Protocol<TState> Protocol, IReadOnlyList<TState> Start, IReadOnlyList<Encounter> Schedule)
    where TState : notnull
{
    private const int ChangesGuarded = 128;

    internal delegate bool StepTest(in Update<TState> initiator, in Update<TState> responder);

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
    public bool EveryUpdate(Func<TState, TState, bool> test) =>
        EveryStep((in u, in v) => test(u.Before, u.After) && test(v.Before, v.After));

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

    internal static bool Changes(in Update<TState> agent) => !EqualityComparer<TState>.Default.Equals(agent.Before, agent.After);

    /// <summary>Whether every step passes a test of what it did to its initiator and to its responder.</summary>
    internal bool EveryStep(StepTest test) => EveryStep([.. Start], test);

    /// <summary>After how many steps a goal first fails or, if outputs must be kept, one changes. Null if that never happens.</summary>
    internal (int Steps, Failure Failure)? FirstBreach(Goal<TState> goal, bool keepsOutputs)
    {
        TState[] agents = [.. Start];
        var (watch, steps, changes, failure) = (new FailureWatch<TState>(goal, agents), 0, 0UL, Failure.GoalBroken);
        OrderGuard.Require(Protocol, goal, agents, changes);
        return goal.Holds(agents) && EveryStep(agents, Passes) ? null : (steps, failure);

        bool Passes(in Update<TState> u, in Update<TState> v)
        {
            steps++;
            if (!Changes(u) && !Changes(v))
                return true;

            // The guard tries many orders of the agents, which is too slow for every step of a long run.
            if (++changes < ChangesGuarded || changes % ChangesGuarded == 0)
                OrderGuard.Require(Protocol, goal, agents, changes);
            if (watch.FailsAfter(u.Agent, v.Agent))
                return false;
            if (keepsOutputs && (Protocol.Output(u.Before) != Protocol.Output(u.After) || Protocol.Output(v.Before) != Protocol.Output(v.After)))
                failure = Failure.OutputChanged;
            return failure != Failure.OutputChanged;
        }
    }

    /// <param name="agents">The start, to be changed by each step; or null for a copy of its own.</param>
    private IEnumerable<(TState U, TState V, TState UAfter, TState VAfter)> Steps(TState[]? agents)
    {
        agents ??= [.. Start];
        var (guard, coin) = (Protocol.Guard, new LuckyCoin());
        foreach (var step in Schedule)
        {
            var (u, v) = (agents[step.Initiator], agents[step.Responder]);
            guard.Step(ref agents[step.Initiator], ref agents[step.Responder], coin.Of(step));
            yield return (u, v, agents[step.Initiator], agents[step.Responder]);
        }
    }

    private bool EveryStep(TState[] agents, StepTest test)
    {
        var (guard, coin) = (Protocol.Guard, new LuckyCoin());
        foreach (var step in Schedule)
        {
            var (i, j) = (step.Initiator, step.Responder);
            var (u, v) = (agents[i], agents[j]);
            guard.Step(ref agents[i], ref agents[j], coin.Of(step));
            if (!test(new(i, u, agents[i]), new(j, v, agents[j])))
                return false;
        }

        return true;
    }
}
