using System.Numerics;
using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model;
using static Ssle.Tests.Engine.Chains;

namespace Ssle.Tests.Engine;

public class MarkovTests
{
    [Theory]
    [InlineData("ciw n=3", "7")]
    [InlineData("ciw n=4", "22")]
    [InlineData("ciw n=5", "9527/192")]
    [InlineData("labeled-epidemic n=8", "8")]
    [InlineData("labeled-epidemic n=9", "649211/40040")]
    [InlineData("elimination n=30", "841")]
    [InlineData("epidemic n=5", "50/3")]
    [InlineData("epidemic n=11", "7381/126")]
    public void Known_answers_come_out_exactly(string instance, string interactions)
    {
        var (exact, bounded) = Both(Graph(Instances.Parse(instance)));

        Assert.Equal(("1", interactions), (exact.Probability!.Exact, exact.ExpectedInteractions!.Exact));
        AssertRight(bounded.ExpectedInteractions, exact.ExpectedInteractions.Rational);
    }

    [Fact]
    public void A_fair_gamble_is_won_in_proportion_to_the_stake_and_has_no_expected_time()
    {
        var (exact, bounded) = Both(Graph(new Custom(7, 2, (u, _, _) => (u, u), Goals.Every<int>(state => state == 1)).From(1, 1, 1, 0, 0, 0, 0)));

        Assert.Equal("3/7", exact.Probability!.Exact);
        Assert.Null(exact.ExpectedInteractions);
        AssertRight(bounded.Probability, exact.Probability.Rational);
    }

    [Theory, InlineData(Question.Stabilization), InlineData(Question.Recurrence)]
    [Trait("Time", "long")]
    public void Both_arithmetics_agree_with_dense_elimination_on_random_chains(Question question)
    {
        var (open, forked) = (0, 0);
        foreach (var graph in Enumerable.Range(0, 300).Select(seed => Graph(Custom.Random(seed, question))).Where(graph => graph.Count <= 20))
        {
            var (oracle, (exact, bounded)) = (new DenseOracle(graph), Both(graph));
            var probability = oracle.Hitting(graph.IsDone).Take(graph.Starts).Min()!;
            var time = probability.CompareToValue(1) == 0 ? oracle.Times().Take(graph.Starts).Max() : null;
            foreach (var timing in new[] { exact, bounded })
            {
                Assert.Null(timing.StopReason);
                AssertRight(timing.Probability, probability);
                AssertRight(timing.ExpectedInteractions, time);
                Assert.Equal(1, timing.Outcomes.Sum(outcome => outcome.Probability.Value), 1e-9);
                foreach (var outcome in timing.Outcomes)
                {
                    var end = oracle.Reachable(Vertex(outcome.Configuration));
                    Assert.Equal((end.Count, end.All(graph.IsDone)), (outcome.Configurations, outcome.IsSuccess));
                    AssertRight(outcome.Probability, oracle.Hitting(end.Contains)[Vertex(timing.WorstStart)]);
                }
            }

            Assert.Equal(exact.WorstStart, bounded.WorstStart);
            Assert.True(question == Question.Recurrence || graph.Result.Verdict == Verdict.Holds == (time is not null));
            (open, forked) = (open + (exact.Probability!.Exact is "0" or "1" ? 0 : 1), forked + (exact.OutcomeCount > 1 ? 1 : 0));

            int Vertex(string? label) => Enumerable.Range(0, graph.Count).Single(vertex => graph.Label(vertex) == label);
        }

        Assert.True(open > 0 && forked > 0);
    }

    /// <summary>The minority wins as often as fewer than b of a + b − 1 fair coins show heads.</summary>
    [Theory, InlineData(15, 10, true), InlineData(90, 60, false)]
    public void Approximate_majority_errs_with_the_probability_of_a_binomial_tail(int first, int second, bool exact)
    {
        BigInteger tail = 0, ways = 1, all = BigInteger.One << (first + second - 1);
        for (var heads = 0; heads < second; ways = ways * (first + second - 1 - heads) / ++heads)
            tail += ways;

        var outcomes = MarkovAnalysis.Run(Majority(first, second), exact).Outcomes;

        Assert.Equal([$"{first + second}×1", $"{first + second}×2"], outcomes.Select(outcome => outcome.Configuration));
        AssertRight(outcomes[0].Probability, DenseOracle.Ratio(all - tail, all));
        AssertRight(outcomes[1].Probability, DenseOracle.Ratio(tail, all));
    }

    [Fact]
    public void A_large_lattice_has_the_time_that_SuperLU_finds_on_any_number_of_threads()
    {
        var timings = new[] { 1, 2, 5 }.Select(threads => new ExploreOptions { Threads = threads })
            .Select(options => MarkovAnalysis.Run(Majority(180, 120, options), options: options)).ToList();

        // By bench/peers/majority_lu.py 300.
        Assert.Equal(3667.98195081, timings[0].ExpectedInteractions!.Value, 2e-8);
        Assert.True(timings[0].ExpectedInteractions!.Bounds!.Value.IsWithin(1e-10));
        Assert.Single(timings.Distinct());
    }

    [Theory, InlineData(14, 4), InlineData(40, 4), InlineData(250, 4), InlineData(60, 1_000_000)]
    [Trait("Time", "long")]
    public void A_slow_climb_takes_the_time_of_a_birth_and_death_chain(int n, long odds)
    {
        // With k ones, the step from k to k + 1 takes (1 + down · the step before) / up.
        ERational step = 0, time = 0;
        for (long k = 1; k < n; k++)
        {
            step = ((((ERational)n * (n - 1)) + ((n - k) * (k - 1) * step)) * odds / (k * (n - k))).ToLowestTerms();
            time = (time + step).ToLowestTerms();
        }

        var (exact, bounded) = Both(Uphill(n, odds));

        AssertRight(exact.ExpectedInteractions, time);
        AssertRight(bounded.ExpectedInteractions, time);
    }

    [Theory, InlineData(30, 4), InlineData(30, 1_000_000), InlineData(80, 1_000_000)]
    public void An_unlikely_climb_succeeds_with_the_probability_of_a_gamblers_ruin(int n, long odds)
    {
        var (exact, bounded) = Both(Uphill(n, odds, first: 1));

        var truth = DenseOracle.Ratio(odds - 1, BigInteger.Pow(odds, n) - 1);
        foreach (var timing in new[] { exact, bounded })
        {
            AssertRight(timing.Probability, truth);
            AssertRight(timing.Outcomes.Single(outcome => outcome.IsSuccess).Probability, truth);
        }
    }

    [Theory]
    [InlineData(0.99999999999989, 0.99999999999991, "0.9999999999999")]
    [InlineData(1199.9999999, 1200.0000001, "1200")]
    [InlineData(1.23456781e-20, 1.23456783e-20, "1.23456782e-20")]
    [InlineData(0.12345678, 0.87654321, "between 0.123456 and 0.876544")]
    public void A_quantity_prints_a_number_within_its_bounds_or_bounds_around_them(double low, double high, string text) =>
        Assert.Equal(text, new Quantity(low, high).ToString());

    [Fact]
    public void A_coin_that_first_shows_far_from_the_start_is_weighed_like_the_rest()
    {
        // Two agents count together, and only the last step is by chance.
        const int Last = 9000;
        var protocol = new Custom(
            2, Last + 1, (u, _, coin) => u < Last - 1 || (u < Last && coin.Chance(1, 7)) ? (u + 1, u + 1) : (u, u), Goals.Every<int>(u => u == Last));

        AssertRight(MarkovAnalysis.Run(Graph(protocol.From(0, 0), new() { Threads = 1 })).ExpectedInteractions, Last - 1 + 7);
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_level_too_long_for_one_sort_is_numbered_alike_on_any_number_of_threads()
    {
        var graphs = new[] { 1, 3 }.Select(threads => Graph(Instances.Parse("ciw n=11"), new() { Threads = threads })).ToList();

        Assert.Equal(graphs[0].Edges.Targets.AsSpan(), graphs[1].Edges.Targets.AsSpan());
        Assert.Equal(graphs[0].Label(200_000), graphs[1].Label(200_000));
    }

    [Fact]
    public void An_adversary_has_no_times() => Assert.Throws<InputException>(() => MarkovAnalysis.Run(Graph(Instances.Parse("detect n=2"))));
}
