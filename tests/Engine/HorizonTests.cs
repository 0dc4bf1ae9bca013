using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model;
using static Ssle.Tests.Engine.Chains;

namespace Ssle.Tests.Engine;

public class HorizonTests
{
    [Fact]
    public void The_chance_of_being_done_in_time_is_geometric_for_two_agents()
    {
        var (exact, bounded) = Both(Graph(Instances.Parse("epidemic n=2")), within: 10);

        Assert.Equal("1023/1024", exact.DoneWithin!.Exact);
        AssertRight(bounded.DoneWithin, exact.DoneWithin.Rational);
    }

    [Theory, InlineData(Question.Stabilization), InlineData(Question.Recurrence)]
    [Trait("Time", "long")]
    public void Every_method_encloses_the_exact_answer_on_random_chains(Question question)
    {
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var (graph, steps) = (Graph(Custom.Random(seed, question)), seed % 4 == 0 ? seed / 4 : seed % 10);
            var (exact, bounded) = Both(graph, steps);

            Assert.Equal(exact.DoneWithin!.Rational!.ToLowestTerms(), exact.DoneWithin.Rational);
            AssertRight(bounded.DoneWithin, exact.DoneWithin.Rational);
            if (exact.DoneWithin.Rational.IsZero)
                continue;
            var chain = new Chain(graph, new());
            AssertRight(Quantity.Of(new Squaring(chain, steps).Run()), exact.DoneWithin.Rational);
            AssertEncloses(new Decay(chain, steps).Run(mostWork: 500 * (seed % 16)), exact.DoneWithin.Rational);
        }
    }

    [Theory, InlineData(1_000_000_000, 1_000_000_000), InlineData(1_000_000_000_000, 1_000_000_000_000), InlineData(1L << 61, long.MaxValue)]
    [InlineData(1_000, 20_000), InlineData(1_000, 1_000_000_000_000)]
    public void Two_rare_steps_in_a_row_follow_the_negative_binomial_law(long odds, long steps)
    {
        var protocol = new Custom(
            2, 3, (u, _, coin) => u < 2 && coin.Chance(1, odds) ? (u + 1, u + 1) : (u, u), Goals.Every<int>(state => state == 2));
        var (digits, miss) = (EContext.ForPrecision(80), EDecimal.One.Subtract(EDecimal.One.Divide(odds, EContext.ForPrecision(80))));
        var late = miss.Pow(EDecimal.FromInt64(steps - 1), digits).Multiply(miss.Add(EDecimal.FromInt64(steps).Divide(odds, digits)), digits);

        var timing = MarkovAnalysis.Run(Graph(protocol.From(0, 0)), within: steps);

        AssertRight(timing.DoneWithin, ERational.FromEDecimal(EDecimal.One.Subtract(late, digits)));
    }

    [Theory, InlineData(58), InlineData(59), InlineData(200)]
    public void A_chance_below_the_range_of_doubles_is_found_and_told_from_none(long steps)
    {
        var (exact, bounded) = Both(Uphill(60, 1_000_000), steps);

        Assert.Equal((steps < 59, 0), (exact.DoneWithin!.Exact == "0", exact.DoneWithin.Value));
        AssertRight(bounded.DoneWithin, exact.DoneWithin.Rational);
    }

    [Theory, InlineData(1_000_000_000_000, false), InlineData(1_000_000_000_000, true), InlineData(1_000_000, true)]
    public void Decay_agrees_with_squaring_on_a_rare_event_between_two_quick_phases(long steps, bool canFail)
    {
        // State 1 spreads; two agents in it rarely start 2 or 3, and that spreads.
        var protocol = new Custom(
            6,
            4,
            (u, v, coin) => (u, (u, v) == (1, 1) && coin.Chance(1, 1_000_000_000_000) ? canFail && coin.Flip() ? 3 : 2 : Math.Max(u, v)),
            Goals.Every<int>(state => state == 2));
        var chain = new Chain(Graph(protocol.From(1, 0, 0, 0, 0, 0)), new());

        var (bounds, reference) = (new Decay(chain, steps).Run(mostWork: 1e8), new Squaring(chain, steps).Run());

        Assert.True(bounds.IsWithin(1e-7) && reference.IsWithin(1e-13));
        Assert.True(bounds.Low < reference.Low && reference.High < bounds.High);
    }

    [Theory, InlineData(200), InlineData(600)]
    public void The_bound_by_the_mean_holds(long steps)
    {
        var chain = new Chain(Uphill(4, odds: 3, first: 1), new());
        using var solver = new BoundedSolver(chain);
        var ever = solver.Worst(new(chain, ForTime: false), chain.Starts).Value.Bounds!.Value;

        var bounds = new Horizon(chain, steps).ByTheMean(ever, solver.LongestTime);

        Assert.False(bounds.Low.IsZero);
        AssertEncloses(bounds, new Horizon(chain, steps).Exact()!.Value.ToRational());
    }

    [Fact]
    public void A_horizon_far_past_the_mean_takes_no_steps()
    {
        HashSet<string> stages = [];

        var timing = MarkovAnalysis.Run(
            Majority(60, 40), within: 1_000_000_000_000, options: new() { Threads = 1, Progress = progress => stages.Add(progress.Stage) });

        AssertRight(timing.DoneWithin, 1);
        Assert.DoesNotContain(Stepping.Activity, stages);
    }
}
