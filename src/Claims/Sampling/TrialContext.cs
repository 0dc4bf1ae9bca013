using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>What one trial of a sampling test has to work with.</summary>
public readonly record struct TrialContext(SeededCoin Coin, CancellationToken Cancellation)
{
    /// <summary>The interactions until the problem's goal first holds; null if that takes more than <paramref name="limit"/>.</summary>
    public double? TimeToGoal<TState>(Problem<TState> problem, double limit)
        where TState : notnull => TimeToGoal(problem.Protocol, problem.Start.Sample(Coin), problem.Goal, limit);

    /// <summary>The same from these agents, which are left as the run leaves them. So a trial can look at them, or go on to another goal.</summary>
    public double? TimeToGoal<TState>(Protocol<TState> protocol, TState[] agents, Goal<TState> goal, double limit)
        where TState : notnull
    {
        AgentRun<TState> run = new(protocol, agents, Coin, Cancellation);
        return run.Reach(goal, new(long.MaxValue, (long)limit)) ? (double)run.Interactions : null;
    }
}
