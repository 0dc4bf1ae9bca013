using Ssle.Cited;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation.Comparison;

/// <summary>Sampled times of the reconstructed protocols, against the bounds of the paper's tables and against figures from elsewhere.</summary>
public class GrowthTests
{
    [Theory]
    [InlineData("near-optimal start=one-collision", true)]
    [InlineData("rank-tree", true)]
    [InlineData("rank-tree start=one-collision", true)]
    [InlineData("ciw", false)]
    [Trait("Time", "long")]
    public void Time_grows_as_n_log_n_at_most(string protocol, bool expected) =>
        Assert.Equal(expected, KeepsTo(n => n * Math.Log2(n), 32, 128, n => Problems.Of($"{protocol} n={n}")));

    /// <summary>At these sizes the table's n^1.75·log² n grows faster than n², so ciw keeps to it too. This asks for more.</summary>
    [Theory, InlineData("rank-lines", true), InlineData("ciw", false)]
    [Trait("Time", "long")]
    public void Lines_of_traps_are_faster_than_quadratic(string protocol, bool expected) =>
        Assert.Equal(
            expected,
            Mean(Problems.Of($"{protocol} n=960"), 60).High / (960 * 960) < Mean(Problems.Of($"{protocol} n=72"), 200).Low / (72 * 72));

    /// <summary>At these sizes the reset takes most of the whole time, and would hide a slow detector.</summary>
    [Theory, InlineData(1), InlineData(2)]
    [Trait("Time", "long")]
    public void History_trees_notice_a_collision_in_the_time_of_Table_2(int rho)
    {
        Assert.True(KeepsTo(Bound, 32, 256, n => Problems.Of(Alarm(n)), 60));
        Assert.False(KeepsTo(Bound, 32, 256, n => Altered<HistoryAgent>.Of(Alarm(n), spoil: agent => agent with { Tree = [] })));

        double Bound(int n) => Math.Pow(n, 1.0 / (rho + 1));

        string Alarm(int n) => $"history-trees n={n} rho={rho} start=one-collision goal=alarm";
    }

    [Theory, InlineData("any"), InlineData("one-collision")]
    [Trait("Time", "long")]
    public void History_trees_rank_in_the_time_of_Table_2(string start)
    {
        var sleepless = Altered<HistoryAgent>.Of($"history-trees n=16 start={start}", spoil: agent => agent with { Delay = 0 });

        Assert.True(KeepsTo(n => Math.Cbrt(n), 16, 64, n => Problems.Of($"history-trees n={n} start={start}")));
        Assert.Equal(0, Trials.Run(sleepless, new() { Trials = 4, MaxTime = 200 }).Finished);
    }

    /// <summary>The means that its authors published with their simulator, in units of n² interactions.</summary>
    [Theory, InlineData(512, 1.39), InlineData(960, 6.09)]
    [Trait("Time", "long")]
    public void Near_optimal_ranks_as_fast_as_in_its_authors_data(int ranked, double published)
    {
        var elected = new NearOptimal(1024).Problem("elected");
        var enough = Goals.Count<NearAgent>(agent => agent.Role == NearRole.Ranked, count => count >= ranked).Asking(Question.Recurrence);

        var time = Trials.Run(new Problem<NearAgent>(elected.Protocol, elected.Start, enough), new() { Trials = 12 }).MeanTime()!.Value;

        Assert.InRange(time.Value / 1024, 0.95 * published, 1.05 * published);
    }

    /// <summary>The means of an earlier, separate program with the same rules.</summary>
    [Theory, InlineData(32, 55), InlineData(128, 234), InlineData(512, 974)]
    public void Rank_tree_takes_the_known_times(int n, double known) =>
        Assert.InRange(Mean(Problems.Of($"rank-tree n={n}"), 200).Value, 0.9 * known, 1.1 * known);

    /// <summary>Five runs of an earlier, separate program took from 178,000 to 454,000 interactions.</summary>
    [Fact]
    public void Rank_lines_takes_the_known_time() => Assert.InRange(72 * Mean(Problems.Of("rank-lines n=72"), 200).Value, 178_000, 454_000);

    /// <summary>Whether mean / bound at the larger size is at most 1.25 times that at the smaller, with both intervals against it.</summary>
    private static bool KeepsTo(Func<int, double> bound, int small, int large, Func<int, Problem> problem, int trials = 20) =>
        Mean(problem(large), trials).High / bound(large) <= 1.25 * Mean(problem(small), 10 * trials).Low / bound(small);

    private static Estimate Mean(Problem problem, int trials) => Trials.Run(problem, new() { Trials = trials }).MeanTime()!.Value;
}
