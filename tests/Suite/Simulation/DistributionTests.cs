using Ssle.Cited;
using Ssle.Explorer;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

/// <summary>Sampled times against the exact chains, on agents and on counts, with null meetings skipped always, never, or at times.</summary>
public class DistributionTests
{
    private const int Sample = 10_000;

    /// <summary>By the Dvoretzky–Kiefer–Wolfowitz inequality, a right sample strays further once in a million.</summary>
    private static readonly double Band = Math.Sqrt(Math.Log(2e6) / (2 * Sample));

    public static TheoryData<string> Chains =>
    [
        "epidemic n=12",
        "elimination n=2",
        "elimination n=3",
        "elimination n=14",
        "ciw n=6 start=all-equal",
        "labeled-epidemic n=9",
        "optimal-silent n=3 max-count=2 max-delay=2 max-patience=4 start=one-collision",
        Problems.Majority + "start: A=4, B=3\ngoal: A = n or B = n",
        "K, U -> K, K @ 1/3\nU, K -> K, K @ 1/7\nstart: K=1, U=7\ngoal: U = 0",

        // Rare rules, alone and beside a common one, with one and with several changes.
        "L, F -> M, F @ 1/10\nL, F -> F, F @ 1/50\nM, F -> F, F @ 1/20\nL, L -> L, M\nM, M -> F, L @ 1/30\nstart: L=3, F=1\ngoal: F = n",

        // The goal holds at the start, fails, and comes back for good.
        "A, A -> B, B\nB, A -> C, A\nB, B -> C, C\nB, C -> C, C\nstart: A=5\ngoal: B = 0",

        // Stable long before it is silent, and never silent.
        "A, B -> A, C\nC, A -> D, A\nD, A -> C, A\nstart: A=1, B=6\ngoal: B <= 3",
    ];

    [Theory]
    [MemberData(nameof(Chains))]
    [Trait("Time", "long")]
    public void Sampled_times_follow_the_exact_distribution(string text)
    {
        var problem = Problems.Of(text);
        var chain = StateGraph.Build(problem, out _)!;
        var mean = MarkovAnalysis.Run(chain).ExpectedInteractions!.Value;
        foreach (var (onCounts, skip) in new (bool, bool?)[] { (false, true), (false, false), (false, null), (true, true), (true, false) })
        {
            var result = Trials.Run(problem, new() { Trials = Sample, Skip = skip, OnCounts = onCounts });
            Assert.Equal(onCounts, result.Experiment.RunsOnCounts);
            Assert.All(result.Trials, trial => Assert.Equal(TrialEnd.Finished, trial.End));
            var sampled = result.MeanTime(confidence: 0.99999)!.Value;
            Assert.InRange(mean / problem.N, sampled.Low - 1e-9, sampled.High + 1e-9);
            Assert.InRange(Distance(result, chain, mean), 0, Band);
        }
    }

    [Fact]
    public void The_comparison_notices_a_chain_with_one_agent_more()
    {
        var chain = StateGraph.Build(new Elimination(9).Problem(), out _)!;
        Assert.True(Distance(Trials.Run(new Elimination(8).Problem(), new() { Trials = Sample }), chain, 64) > Band);
    }

    [Theory]
    [InlineData("elimination n=2000", 1999.0 * 1999)]
    [InlineData("epidemic n=2000", 32_695.117)]
    [InlineData("epidemic n=20000", 419_206.17)]
    [InlineData("L, L -> L, F @ 1e-9\nstart: L=50\ngoal: L = 1", 49e9 * 49)]
    [InlineData("L, F -> M, F @ 1e-12\nstart: L=1, F=999999\ngoal: L = 0", 1e18)]
    [InlineData("ciw n=300 start=one-collision", 300.0 * 299 / 2)]
    [Trait("Time", "long")]
    public void Large_populations_have_the_known_means(string text, double interactions)
    {
        var result = Problems.Run(text, new() { Trials = 1500 });
        var mean = result.MeanTime(confidence: 0.9999)!.Value;
        Assert.InRange(interactions / result.Experiment.Problem.N, mean.Low, mean.High);
    }

    [Fact]
    public void Weights_and_times_go_past_32_bits()
    {
        var trial = Problems.Run("elimination n=200000", new() { Trials = 1 }).Trials[0];
        Assert.Equal(TrialEnd.Finished, trial.End);
        Assert.InRange(trial.Interactions, 4_000_000_000, 400_000_000_000);
    }

    [Fact]
    public void The_scheduler_picks_each_ordered_pair_of_different_agents_equally_often()
    {
        var counts = new int[5, 5];
        new AgentRun<int>(new Ciw(5), [1, 2, 3, 4, 5], new(1, 0), default).Advance(new Counter(counts), new(200_000, long.MaxValue));
        for (var pair = 0; pair < 25; pair++)
            Assert.InRange(counts[pair / 5, pair % 5], pair / 5 == pair % 5 ? 0 : 9_550, pair / 5 == pair % 5 ? 0 : 10_450);
    }

    private static double Distance(SimulationResult result, StateGraph chain, double mean) =>
        new[] { 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3 }.Select(share => (long)(share * mean)).Max(within => Math.Abs(
            MarkovAnalysis.Run(chain, within: within).DoneWithin!.Value - (
                result.Trials.Count(trial => trial.Interactions <= within) / (double)Sample)));

    private readonly struct Counter(int[,] counts) : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => ++counts[initiator, responder] < 0;
    }
}
