using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>What one trial of a sampling test has to work with.</summary>
public readonly record struct TrialContext(SeededCoin Coin, CancellationToken Cancellation)
{
    /// <summary>The interactions until the problem's goal first holds; null if that takes more than <paramref name="limit"/>.</summary>
    public double? TimeToGoal<TState>(Problem<TState> problem, double limit)
        where TState : notnull
    {
        Run<TState> run = new(problem.Protocol, problem.Start.Sample(Coin), Coin, Cancellation);
        return GoalWatch<TState>.Reach(run, problem.Goal, (long)limit) ? run.Interactions : null;
    }
}
