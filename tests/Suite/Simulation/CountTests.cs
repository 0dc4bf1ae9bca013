using MathNet.Numerics.Distributions;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

/// <summary>Runs on counts. DistributionTests compares their times with the exact chains.</summary>
public class CountTests
{
    [Fact]
    public void A_watched_formula_has_its_true_value_after_every_change()
    {
        var coin = new SeededCoin(3, 0);
        for (var round = 0; round < 300; round++)
        {
            var file = new Formats.RuleFile(new("p.rules", "states: q0, q1, q2\nq0, q0 -> q0, q0"));
            var formula = file.Linear(file.Parse(new(Files.Conditions.Random(coin, 3, 3), new("goal"))), Formats.Population.Of(12));
            var (watch, counts) = (new FormulaWatch(formula), new long[] { 12, 0, 0 });
            for (var changes = 0; changes < 200; changes++, counts[coin.Below(3)] += coin.Flip() ? 1 : -1)
                Assert.Equal(formula.Holds<long>(counts), watch.Holds<long>(counts, changes));
        }
    }

    [Theory]
    [InlineData(2, 5), InlineData(3, 4), InlineData(7, 3), InlineData(7, 6), InlineData(12, 9), InlineData(30, 8)]
    public void A_batch_has_the_distribution_of_single_steps_at_its_end_and_halfway(int n, int length)
    {
        const int Sample = 40_000;
        var protocol = new Stirring(n);
        var (batch, bits) = (new Batch(protocol.Table, n), new Xoshiro(1, n));
        long[] start = [n - (n / 3) - 1, n / 3, 1, 0], after = new long[4], low = new long[4], high = new long[4];
        List<(long, long, long)> halfway = [], ends = [];
        for (var round = 0; round < Sample; round++)
        {
            batch.Draw(ref bits, start, length, after);
            batch.Bound(start, low, high);
            var (order, counts) = (new BatchOrder(batch, bits.Next()), start.ToArray());
            for (var step = 1; step <= length; step++)
            {
                if (order.Next() is not Reactions.Null and var reaction)
                    protocol.Table.All[reaction].Apply(counts, 1);
                Assert.True(Enumerable.Range(0, 4).All(state => low[state] <= counts[state] && counts[state] <= high[state]));
                if (step == length / 2)
                    halfway.Add((counts[0], counts[1], counts[2]));
            }

            Assert.True(after.SequenceEqual(counts));
            ends.Add((after[0], after[1], after[2]));
        }

        Assert.True(Fit(halfway, Exact(protocol, start, length / 2)) > 1e-6);
        Assert.True(Fit(ends, Exact(protocol, start, length)) > 1e-6);
        Assert.True(Fit(ends, Exact(protocol, start, length + 1)) < 1e-6);
    }

    [Fact]
    public void A_run_is_the_same_however_it_is_cut()
    {
        var whole = new CountRun<int>(new Stirring(100_000).Table, [0, 1, 2, 3], 100_000, [99_990, 10, 0, 0], new(1, 0), null, default);
        var cut = whole.Clone();
        whole.Advance(new(long.MaxValue, 2_000_000));
        for (var interaction = 0; interaction <= 2_000_000; interaction += 320)
        {
            cut = cut.Clone();
            cut.Advance(new(long.MaxValue, interaction));
        }

        Assert.Equal((whole.Steps, whole.Effort, whole.Interactions), (cut.Steps, cut.Effort, cut.Interactions));
        Assert.Equal(whole.Census(), cut.Census());
        Assert.InRange(whole.Steps, 2 * whole.Effort, (long)whole.Interactions - 1);
    }

    [Fact]
    public void The_watch_stops_at_the_very_step_at_which_a_scan_first_finds_the_goal()
    {
        var reachedLater = 0;
        for (var number = 0; number < 1500; number++)
        {
            var protocol = new RandomProtocol(3 + (number % 60), number);
            var options = new SimulationOptions { Seed = (ulong)number, OnCounts = true, Skip = number % 4 == 0, Threads = 1 };
            var watched = new Launcher<int>(protocol.Problem(), options).Begin(0, default);
            var scanned = watched.Clone();
            for (var step = 1; step <= 300 && !protocol.Goal.Holds(scanned.Agents); step++)
                scanned.Advance(new(step, 1L << 60));
            if (!protocol.Goal.Holds(scanned.Agents))
            {
                Assert.False(watched.Reach(protocol.Goal, new(300, 1L << 60)));
                continue;
            }

            Assert.True(watched.Reach(protocol.Goal, new(300, 1L << 60)));
            Assert.Equal(scanned.Interactions, watched.Interactions);
            reachedLater += watched.Steps > 0 ? 1 : 0;
        }

        Assert.True(reachedLater > 200, $"{reachedLater}");
    }

    [Fact]
    public void A_goal_that_holds_for_one_moment_inside_a_batch_is_not_jumped_over()
    {
        const string Epidemic = "K, U -> K, K\nstart: K=1, U=999999\ngoal: ";
        Assert.Equal(Problems.Run(Epidemic + "K >= 500000").Trials, Problems.Run(Epidemic + "K = 500000", new() { FirstHit = true }).Trials);
    }

    /// <summary>Two other simulators, ppsim and that of Berenbrink et al., give 21.25 ± 0.25.</summary>
    [Fact]
    public void Approximate_majority_takes_the_time_that_others_measured()
    {
        var mean = Problems.Run(Problems.Majority + "start: A=600000, B=400000\ngoal: A = n or B = n", new() { Trials = 100 }).MeanTime()!.Value;
        Assert.InRange(mean.Value, 20.6, 21.9);
    }

    [Fact]
    public void A_trillion_agents_follow_the_differential_equation()
    {
        // A tenth of the agents grows logistically, and the count strays from that by about √n.
        const long N = 1_000_000_000_000;
        var result = Problems.Run($"K, U -> K, K\nstart: K={N / 10}, U={N / 10 * 9}\ngoal: K >= {N / 100 * 11}", new() { Trials = 1 });
        Assert.Equal(TrialEnd.Finished, result.Trials[0].End);
        Assert.Equal(Math.Log(11.0 / 89 * 9), result.MeanTime()!.Value.Value, 1e-5);
    }

    [Fact]
    public void Interactions_go_past_64_bits()
    {
        var result = Trials.Run(new TwoLeaders(1_000_000_000_000).Problem(), new() { Trials = 2000 });
        Assert.InRange(5e11, result.MeanTime(0.9999)!.Value.Low, result.MeanTime(0.9999)!.Value.High);
        Assert.Contains(result.Trials, trial => trial.Interactions == long.MaxValue && trial.LongInteractions > long.MaxValue);
    }

    [Fact]
    public void A_step_that_throws_is_an_error_only_if_its_pair_meets()
    {
        Assert.Equal(20, Trials.Run(new TwoLeaders(1_000_000_000).Problem()).Finished);
        var error = Assert.Throws<InputException>(() => Trials.Run(new TwoLeaders(1_000_000_000).Problem("broken")));
        Assert.Contains("throws InvalidOperationException", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_huge_population_that_never_falls_silent_is_timed_to_the_very_interaction()
    {
        const string Restless = "A, B -> A, C\nC, A -> D, A\nD, A -> C, A\nstart: A=10000000, B=10000000\ngoal: B <= 9000000";
        Assert.Equal(Problems.Run(Restless, new() { Trials = 3, FirstHit = true }).Trials, Problems.Run(Restless, new() { Trials = 3 }).Trials);
    }

    [Fact]
    public void Other_engines_refuse_a_population_that_runs_on_counts() =>
        Assert.Contains(
            "10,000,000",
            Assert.Throws<InputException>(() => Explorer.Exploration.Run(new TwoLeaders(1_000_000_000).Problem())).Message,
            StringComparison.Ordinal);

    private static Dictionary<(long, long, long), double> Exact(Stirring protocol, long[] start, int steps)
    {
        var (n, chances) = (protocol.N, new Dictionary<(long, long, long), double> { [(start[0], start[1], start[2])] = 1 });
        for (; steps > 0; steps--)
        {
            chances = (from entry in chances
                       let listed = new[] { entry.Key.Item1, entry.Key.Item2, entry.Key.Item3 }
                       let counts = listed.Append(n - listed.Sum()).ToArray()
                       from u in protocol.States
                       from v in protocol.States
                       let pairs = counts[u] * (counts[v] - (u == v ? 1 : 0))
                       where pairs > 0
                       from one in Outcomes.Of(protocol, u, v)
                       let next = counts.Select((count, state) =>
                           count + new[] { one.Initiator, one.Responder }.Count(state) - new[] { u, v }.Count(state)).ToArray()
                       group entry.Value * pairs / (n * (n - 1)) * one.Numerator / one.Denominator by (next[0], next[1], next[2]))
                .ToDictionary(same => same.Key, same => same.Sum());
        }

        return chances;
    }

    /// <summary>The p-value of Pearson's test, with the rare outcomes in one class.</summary>
    private static double Fit(List<(long, long, long)> sample, Dictionary<(long, long, long), double> exact)
    {
        var seen = sample.CountBy(one => one).ToDictionary();
        var classes = exact.Select(one => (Expected: one.Value * sample.Count, Seen: seen.GetValueOrDefault(one.Key)))
            .Where(one => one.Expected > 20).ToList();
        classes.Add((Math.Max(sample.Count - classes.Sum(one => one.Expected), 1e-3), sample.Count - classes.Sum(one => one.Seen)));
        return 1 - ChiSquared.CDF(classes.Count - 1, classes.Sum(one => Math.Pow(one.Seen - one.Expected, 2) / one.Expected));
    }

    /// <summary>Rules with a coin, with a null outcome, with two equal states and with both agents changed. State 3 never initiates one.</summary>
    private sealed class Stirring(int n) : Protocol<int>(n)
    {
        public Reactions Table => field ??= Reactions.Of(this, [.. States], default)!;

        public override IEnumerable<int> States => [0, 1, 2, 3];

        public override Goal<int> Goal => Goals.Every<int>(state => state == 3);

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = (u, v) switch
        {
            (1, 0) => (1, 1 + (int)coin.Below(2)),
            (0, 2) => coin.Chance(1, 3) ? (1, 3) : (0, 2),
            (1, 1) or (2, 1) => (0, 2),
            (2, 0) => (1, 0),
            (2, 2) or (0, 3) => (3, 1),
            _ => (u, v),
        };
    }

    private sealed class TwoLeaders(long n) : Protocol<int>(n)
    {
        public override IEnumerable<int> States => [0, 1, 2];

        public override IEnumerable<Start<int>> NamedStarts =>
            [Starts.Counted("two", (1, 2), (0, LongN - 2)), Starts.Counted("broken", (2, 1), (1, LongN - 1))];

        public override Goal<int> Goal => Goals.LongCount<int>(state => state == 1, leaders => leaders == 1);

        public override void Step(ref int u, ref int v, Coin coin) => v = u == 2 ? throw new InvalidOperationException() : u == 1 && v == 1 ? 0 : v;
    }
}
