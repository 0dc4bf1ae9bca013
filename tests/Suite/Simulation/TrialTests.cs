using Ssle.Cited;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

public class TrialTests
{
    [Theory]
    [InlineData("ssrk n=16 rho=4")]
    [InlineData("ciw n=64")]
    [InlineData("epidemic n=500")]
    [InlineData("epidemic n=1e6")]
    public void A_seed_gives_the_same_trials_on_any_number_of_threads(string text)
    {
        var alone = Problems.Run(text, new() { Seed = 5, Threads = 1 }).Trials;
        Assert.Equal(alone, Problems.Run(text, new() { Seed = 5, Threads = 3 }).Trials);
        Assert.NotEqual(alone, Problems.Run(text, new() { Seed = 6 }).Trials);
    }

    /// <summary>If this fails, stored sweeps no longer resume to the same results: raise SimulatorVersion.Today.</summary>
    [Fact]
    public void The_trials_of_a_seed_are_pinned()
    {
        string[] problems = ["ssrk n=16", "ciw n=64", "epidemic n=500", "epidemic n=1e6", "elimination n=1e5 start=any"];

        Assert.Equal([158794, 2462539, 140917, 583531195, 246921427081], problems.Select(text => (long)Problems.Run(text, new()).TotalInteractions));
    }

    [Fact]
    public void A_run_is_the_same_however_it_is_cut()
    {
        var (protocol, coin) = (new Epidemic(5000), new SeededCoin(1, 0));
        var whole = new AgentRun<Colour>(
            protocol, protocol.Problem().Start.Sample(coin), coin, default, ActivePairs<Colour>.Build(protocol, 1, default));
        var cut = whole.Clone();
        whole.Advance(new(long.MaxValue, 45_000));
        for (var interaction = 0; interaction <= 45_000; interaction += 9)
            cut.Advance(new(long.MaxValue, interaction));
        Assert.Equal((whole.Steps, whole.Interactions), (cut.Steps, cut.Interactions));
        Assert.Equal(whole.Agents, cut.Agents);
        Assert.InRange(whole.Steps, 1, (long)whole.Interactions - 1);
    }

    [Fact]
    public void Trials_out_of_time_give_no_mean_and_change_no_other_trial()
    {
        var (free, limited) =
            (Problems.Run("ciw n=30", new() { Trials = 100 }), Problems.Run("ciw n=30", new() { Trials = 100, MaxTime = 450 }));
        Assert.Equal(free.Trials.Select(trial => trial.Interactions <= 13_500 ? trial : new(TrialEnd.OutOfTime, 13_500)), limited.Trials);
        Assert.InRange(limited.Finished, 51, 89);
        Assert.Equal(Verdict.Inconclusive, limited.Verdict);
        Assert.Null(limited.MeanTime());
        Assert.Equal(free.TimeQuantile(0.5)!.Value.Value, limited.TimeQuantile(0.5)!.Value.Value);
        Assert.Null(limited.TimeQuantile(0.9));
    }

    [Fact]
    public void A_run_that_never_stabilizes_ends_by_default() =>
        Assert.Equal(
            new(TrialEnd.OutOfTime, 1_000_000),
            Problems.Run("A, A -> B, B\nB, B -> A, A\nstart: A=2\ngoal: A = 1", new() { Trials = 1 }).Trials[0]);

    [Fact]
    public void Silence_outside_the_goal_contradicts_stabilization()
    {
        var result = Problems.Run("elimination n=3 start=any", new() { Trials = 4000 });
        Assert.Equal(Verdict.Contradicted, result.Verdict);
        Assert.Equal(4000, result.Finished + result.Count(TrialEnd.Stuck));
        Assert.InRange(3.0 / 4, result.FinishProbability(0.999).Low, result.FinishProbability(0.999).High);
    }

    [Fact]
    public void An_interrupted_simulation_keeps_the_trials_before_the_first_gap()
    {
        using var stop = new CancellationTokenSource();
        var result = Trials.Run(
            Problems.Of("ssrk n=16"), new() { Trials = 1000, Threads = 1, Progress = done => stop.CancelAfterTrial(done, 5) }, stop.Token);
        Assert.Equal((true, Verdict.Inconclusive), (result.WasInterrupted, result.Verdict));
        Assert.Equal(Problems.Run("ssrk n=16", new() { Trials = 5 }).Trials, result.Trials);
    }

    /// <summary>One run in 100 takes 10^6, so the mean is 10,001. An interrupt falls in such a run, and those before it take about 1.</summary>
    [Fact]
    public void The_trial_under_way_at_an_interrupt_leaves_no_mean_and_counts_in_the_rest()
    {
        var problem = Problems.Of("""
            L, F -> Done, F @ 99/100
            L, F -> Slow, F @ 1/100
            L, G -> Done, G @ 99/100
            L, G -> Slow, G @ 1/100
            Slow, F -> Done, F @ 1e-6
            Slow, G -> Done, G @ 1e-6
            F, F -> G, G
            G, G -> F, F
            start: L=1, F=99
            goal: Done = 1
            """);
        var options = new SimulationOptions { Trials = 1000, Threads = 1, MaxTime = 50 };
        var quick = Trials.Run(problem, options).Trials.TakeWhile(trial => trial.IsFinished).Count();
        using var stop = new CancellationTokenSource();
        var result = Trials.Run(problem, options with { Progress = done => stop.CancelAfterTrial(done, quick) }, stop.Token);

        Assert.Equal((quick, true), (result.Finished, result.WasInterrupted));
        Assert.Null(result.MeanTime());
        Assert.Null(result.TimeQuantile(0.9999));
        Assert.InRange(result.TimeQuantile(0.5)!.Value.Value, 0.1, 3);
        Assert.Equal(double.NaN, result.FinishProbability().Value);
    }

    [Theory]
    [InlineData("ssrk n=64 rho=8 start=any", 20)]
    [InlineData("ssrk n=64 rho=8 start=any derandomize=true", 20)]
    [InlineData("ssrk n=64 rho=8 start=one-collision variant=printed", 0)]
    [InlineData("optimal-silent n=16", 20)]
    [InlineData("optimal-silent n=16 variant=printed", 0)]
    public void Repaired_protocols_stabilize_and_printed_ones_do_not(string text, int finished) =>
        Assert.Equal(finished, Problems.Run(text, new() { MaxTime = 6000 }).Finished);

    [Fact]
    public void The_derandomized_protocol_is_as_fast_as_the_randomized_one()
    {
        var (with, without) = (Mean("true"), Mean("false"));
        Assert.InRange(with.Value / without.Value, 0.95, 1.05);

        static Estimate Mean(string on) =>
            Problems.Run($"ssrk n=32 leader=fixed derandomize={on}", new() { Trials = 200 }).MeanTime()!.Value;
    }

    [Theory]
    [InlineData("detect n=4", "adversary")]
    [InlineData("ssrk n=4 goal=silent", "has no goal 'silent'")]
    [InlineData("ssrk n=4 goal=no-false-positive", "no time to measure")]
    [InlineData("ssrk n=4 leader=fixed max-virus=3", "only to --leader timer")]
    public void What_has_no_time_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Problems.Run(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_hostile_leader_runs_with_a_notice() =>
        Assert.Contains(
            "no worst case",
            Problems.Run("ssrk n=4 leader=hostile", new() { MaxTime = 10 }).Experiment.Notices.Single(),
            StringComparison.Ordinal);

    [Fact]
    [Trait("Time", "long")]
    public void When_memory_runs_out_the_jobs_go_on_with_fewer_threads()
    {
        var (runs, failures) = (new int[8], 2);
        Assert.Null(Jobs.TryRun(8, 4, (job, _) => runs[job] += job == 5 && failures-- > 0 ? throw new InsufficientMemoryException() : 1, default));
        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.Equal(Stop.OutOfMemory, Jobs.TryRun(8, 4, (_, _) => throw new InsufficientMemoryException(), default));
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_goal_on_pairs_is_tested_on_states_and_not_on_every_two_agents(bool firstHit)
    {
        var (protocol, options) = (new Averaging(10_000), new SimulationOptions { Trials = 1, FirstHit = firstHit });
        var trial = Trials.Run(protocol.Problem(), options).Trials[0];
        Assert.Equal(TrialEnd.Finished, trial.End);
        Assert.InRange(protocol.Tests, 1, trial.Interactions);
        Assert.InRange(trial.Interactions, 1, Trials.Run(protocol.Problem(goal: "middle"), options).Trials[0].Interactions);
    }

    [Fact]
    public void Any_protocol_can_be_timed_to_silence()
    {
        Assert.Equal(Problems.Run("ciw n=40").Trials, Problems.Run("ciw n=40 goal=silent").Trials);

        // The values come together before the last of them stops moving.
        var averaging = new Averaging(100);
        Assert.True(Trials.Run(averaging.Problem(goal: "silent")).TotalInteractions > Trials.Run(averaging.Problem()).TotalInteractions);
    }

    [Fact]
    public void A_state_that_is_not_listed_is_named() =>
        Assert.Contains(
            "produces '2'",
            Assert.Throws<InputException>(() => Trials.Run(new Counting().Problem(), new() { Skip = true })).Message,
            StringComparison.Ordinal);

    [Fact]
    public void States_are_counted_as_listing_them_would()
    {
        var silent = new OptimalSilent(5);
        Assert.Equal(silent.States.Count(), silent.StateCount);
        var coin = new SeededCoin(1, 0);
        Assert.Equal(silent.States.ToHashSet(), [.. Enumerable.Range(0, 20_000).Select(_ => silent.RandomState(coin))]);

        // n = 4, ρ = 2: 11 lists; rank, leader, mode, clock, reset, delay, target, det, susp, index, nonce, cand, parity, gID, infectivity.
        var ssrk = new SsrkProtocol(new(4) { CM = 1, CT = 1, CR = 1, CD = 1 });
        Assert.Equal(11L * 5 * 2 * 4 * 10 * 3 * 3 * 4 * 2 * 2 * 3 * 17 * 2 * 2 * (4 * 2) * 1, ssrk.StateCount);
    }

    private sealed class Averaging(int n) : Protocol<int>(n)
    {
        public long Tests { get; private set; }

        public override IEnumerable<int> States => Enumerable.Range(0, 51);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("halves", (0, N / 2), (50, N - (N / 2)))];

        public override Goal<int> Goal => Goals.EveryPair<int>((a, b) => ++Tests > 0 && Math.Abs(a - b) <= 2);

        public override IEnumerable<Goal<int>> OtherGoals => [Goals.Every<int>(a => a is >= 24 and <= 26).Named("middle", "all are 24 to 26")];

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = ((u + v) / 2, (u + v + 1) / 2);
    }

    private sealed class Counting() : Protocol<int>(3)
    {
        public override IEnumerable<int> States => [0, 1];

        public override Goal<int> Goal => Goals.Every<int>(state => state < 0);

        public override void Step(ref int u, ref int v, Coin coin) => v++;
    }
}

internal static class Stopping
{
    public static void CancelAfterTrial(this CancellationTokenSource source, int done, int last)
    {
        if (done == last)
            source.Cancel();
    }
}
