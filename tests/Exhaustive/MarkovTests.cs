using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Tests.Exhaustive;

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
        var (exact, bounded) = Both(Instances.Parse(instance));

        Assert.Equal(("1", interactions), (exact.Probability!.Exact, exact.ExpectedInteractions!.Exact));
        AssertEncloses(bounded.ExpectedInteractions, exact.ExpectedInteractions);
    }

    [Fact]
    public void A_fair_gamble_is_won_in_proportion_to_the_stake_and_has_no_expected_time()
    {
        var (exact, bounded) = Both(new Custom(7, 2, (u, _, _) => (u, u), Goals.Every<int>(state => state == 1)).From(1, 1, 1, 0, 0, 0, 0));

        Assert.Equal("3/7", exact.Probability!.Exact);
        Assert.Null(exact.ExpectedInteractions);
        AssertEncloses(bounded.Probability, exact.Probability);
    }

    [Fact]
    public void The_chance_of_being_done_in_time_is_geometric_for_two_agents()
    {
        var (exact, bounded) = Both(Instances.Parse("epidemic n=2"), within: 10);

        Assert.Equal("1023/1024", exact.DoneWithin!.Exact);
        AssertEncloses(bounded.DoneWithin, exact.DoneWithin);
    }

    [Theory, InlineData(Question.Stabilization), InlineData(Question.Recurrence)]
    public void Bounds_enclose_the_exact_answer_on_random_chains(Question question)
    {
        var open = 0;
        foreach (var problem in Enumerable.Range(0, 400).Select(seed => Custom.Random(seed, question)))
        {
            var (exact, bounded) = Both(problem, within: 9);

            AssertEncloses(bounded.Probability, exact.Probability);
            AssertEncloses(bounded.ExpectedInteractions, exact.ExpectedInteractions);
            AssertEncloses(bounded.DoneWithin, exact.DoneWithin);
            Assert.Null(bounded.StopReason);
            if (question == Question.Stabilization)
                Assert.Equal(Exploration.Run(problem).Verdict == Verdict.Holds, exact.Probability!.Exact == "1");
            open += exact.Probability!.Exact is "0" or "1" ? 0 : 1;
        }

        Assert.True(open > 0);
    }

    [Theory, InlineData(40), InlineData(250)]
    public void A_chain_that_mixes_very_slowly_still_gets_tight_bounds(int n)
    {
        var (exact, bounded) = Both(Uphill(n));

        Assert.True(exact.ExpectedInteractions!.Value > 1e20);
        Assert.Null(bounded.StopReason);
        AssertEncloses(bounded.ExpectedInteractions, exact.ExpectedInteractions);
    }

    [Theory, InlineData(4, true), InlineData(40, false)]
    public void Iteration_alone_is_tight_or_says_that_it_is_not(int n, bool isTight)
    {
        var graph = StateGraph.Build(Uphill(n), out _)!;

        var (_, iterated) =
            new BoundedSolver(new(new(graph, new()), forTime: true)) { MostEliminationWork = 0, MostIterationWork = 1_000_000 }.Worst();

        Assert.Equal(isTight, iterated.IsTight);
        AssertEncloses(iterated, MarkovAnalysis.Run(graph, exact: true).ExpectedInteractions);
    }

    [Fact]
    public void A_wrong_solution_fails_the_substitution()
    {
        var graph = StateGraph.Build(Instances.Parse("elimination n=2"), out _)!;
        var solver = new ExactSolver(new(new(graph, new()), forTime: true));

        solver.SubstituteBack([1, 0]);
        Assert.Throws<InvalidOperationException>(() => solver.SubstituteBack([2, 0]));
    }

    [Fact]
    public void An_adversary_has_no_times() =>
        Assert.Throws<InputException>(() => MarkovAnalysis.Run(StateGraph.Build(Instances.Parse("detect n=2"), out _)!));

    /// <summary>A walk that must climb to all ones against a drift of four to one; state 2 is a one that never falls.</summary>
    private static Problem<int> Uphill(int n) =>
        new Custom(n, 3, (u, v, coin) => (u, u > 0 && v == 0 && coin.Chance(1, 4) ? 1 : u == 0 && v == 1 ? 0 : v),
            Goals.Every<int>(state => state > 0))
            .From([2, .. new int[n - 1]]);

    private static (Timing Exact, Timing Bounded) Both(Problem problem, long? within = null)
    {
        var graph = StateGraph.Build(problem, out _)!;
        return (MarkovAnalysis.Run(graph, exact: true, within), MarkovAnalysis.Run(graph, exact: false, within));
    }

    private static void AssertEncloses(Quantity? bounds, Quantity? exact)
    {
        Assert.Equal(exact is null, bounds is null);
        if (bounds is null)
            return;
        Assert.True(ERational.FromDouble(bounds.Low).CompareToValue(exact!.Rational) <= 0, $"{bounds.Low} > {exact.Exact}");
        Assert.True(ERational.FromDouble(bounds.High).CompareToValue(exact.Rational) >= 0, $"{bounds.High} < {exact.Exact}");
    }
}
