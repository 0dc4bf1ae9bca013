using Ssle.Explorer;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

/// <summary>The time until the goal first fails.</summary>
public class HoldingTests
{
    [Fact]
    public void The_holding_time_is_the_least_over_the_starts_taken_one_by_one()
    {
        HashSet<string?> seen = [];
        for (var number = 0; number < 60; number++)
        {
            var protocol = new RandomProtocol(3, number);
            int[][] starts = [.. from a in protocol.States from b in protocol.States where a <= b select new[] { 1, a, b }];
            var inGoal = Goals.Count<int>(state => state == 1, count => count > 0).And(protocol.Goal);
            if (!starts.Any(agents => inGoal.Holds(agents)))
                continue;
            var graph = Graph(new(protocol, Starts.Choosing<int>("goal", () => [new(3, [.. protocol.States])], inGoal), protocol.Goal));
            var (exact, bounded) = (MarkovAnalysis.Holding(graph, exact: true), MarkovAnalysis.Holding(graph));

            // The time to come where the goal is false is the same time, by another way.
            var failing = Goals.Where<int>(agents => !protocol.Goal.Holds(agents)).Asking(Question.Recurrence);
            var least = starts.Where(agents => inGoal.Holds(agents))
                .Select(agents => MarkovAnalysis.Run(Graph(new(protocol, Starts.Of("one", agents), failing)), exact: true).ExpectedInteractions)
                .MinBy(time => time?.Value ?? double.PositiveInfinity);
            Assert.Equal(least?.Exact, exact.ExpectedInteractions?.Exact);
            Assert.Equal(least?.Value ?? -1, bounded.ExpectedInteractions?.Value ?? -1, 1e-6);
            seen.Add(least?.Exact);
        }

        Assert.Contains(null, seen);
        Assert.True(seen.Count > 5);
    }

    [Theory, InlineData(false, false), InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    [Trait("Time", "long")]
    public void A_trial_ends_at_the_first_interaction_after_which_the_goal_is_false(bool onCounts, bool skips)
    {
        var failures = 0;
        for (var number = 0; number < 200; number++)
        {
            var protocol = new RandomProtocol(2 + (number % 7), number);
            var options = new SimulationOptions { Trials = 3, Holding = true, MaxTime = 10, OnCounts = onCounts, Skip = skips };
            var launcher = new Launcher<int>(protocol.Problem(), options);
            foreach (var (index, trial) in Trials.Run(protocol.Problem(), options).Trials.Index())
            {
                var (run, interaction) = (launcher.Begin(index, default), 0);
                while (run.Meets(protocol.Goal) && interaction < 10 * protocol.N)
                    run.Advance(new(long.MaxValue, ++interaction));
                Assert.Equal(run.Meets(protocol.Goal) ? null : interaction, trial.IsFinished ? trial.Interactions : (long?)null);
                failures += trial is { IsFinished: true, Interactions: > 0 } ? 1 : 0;
            }
        }

        Assert.InRange(failures, 30, 600);
    }

    private static StateGraph Graph(Problem<int> problem) => StateGraph.Build(problem, out _)!;
}
