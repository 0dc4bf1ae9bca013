using System.Numerics;
using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model;
using static Ssle.Tests.Engine.Chains;

namespace Ssle.Tests.Engine;

/// <summary>Each method of solving on its own, and the checks that stand behind them.</summary>
public class MarkovMethodTests
{
    [Theory, InlineData("optimal-silent n=3 max-count=1 max-delay=1 max-patience=2"), InlineData(null)]
    public void Every_method_encloses_the_exact_solution_of_a_component(string? instance)
    {
        var block = LargestBlock(instance is null ? Majority(12, 8) : Graph(Instances.Parse(instance)));
        foreach (var transposed in new[] { false, true })
        {
            var (rows, exact) = (new SparseRows(block, transposed), Exactly(block, transposed));
            using var solver = new ComponentSolver(block, Array.ConvertAll(block.Chain.Probabilities, probability => Wide.Of(probability)));
            Interval[]?[] solutions =
            [
                Enclosure.Of(rows, Ones(block), new Iteration(rows, (_, _) => true).Solve),
                Renewal.Solve(block, Ones(block), transposed, (_, _) => true),
                solver.ByElimination(rows, Ones(block), transposed),
                solver.InWideNumbers(Ones(block), transposed),
            ];
            foreach (var (bounds, truth) in solutions.SelectMany(solution => solution!.Zip(exact)))
            {
                Assert.True(bounds.IsWithin(1e-9));
                AssertEncloses(bounds, truth);
            }
        }
    }

    [Theory, InlineData(1e-9, 1e-11, true), InlineData(0.5, 0, true), InlineData(1e-9, 0.5, false), InlineData(double.NaN, 0, false)]
    public void A_wrong_approximation_gets_wide_bounds_or_none(double ofSolution, double ofRadii, bool hasBounds)
    {
        var block = LargestBlock(Majority(12, 8));
        var (rows, coin) = (new SparseRows(block, transposed: false), new SeededCoin(1, 1));
        using var factors = new Factors<double, Doubles>(default, block, new Dissection(block).TryPlan(Effort.MostWork)!, block.Chain.Probabilities);

        var bounds = Enclosure.Of(rows, Ones(block), (constants, tolerance) =>
            [.. factors.Solve(constants, transposed: false).Select(x => coin.Flip() ? x : x * (1 + (tolerance == 0 ? ofSolution : ofRadii)))]);

        Assert.Equal(hasBounds, bounds is not null);
        foreach (var (some, truth) in (bounds ?? []).Zip(Exactly(block, transposed: false)))
            AssertEncloses(some, truth);
    }

    [Fact]
    public void An_iteration_that_is_hopeless_predicts_so()
    {
        var block = LargestBlock(Uphill(60));
        var (rows, needed) = (new SparseRows(block, transposed: false), 0.0);

        var solution = Enclosure.Of(rows, Ones(block), new Iteration(rows, (spent, left) => (needed = left) < Effort.MostWork && spent < 1e8).Solve);

        Assert.Null(solution);
        Assert.True(needed > 1e8);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Renewal_solves_what_plain_iteration_cannot(bool transposed)
    {
        var block = LargestBlock(Uphill(60));

        var solution = Renewal.Solve(block, Ones(block), transposed, (spent, _) => spent < 1e8);

        foreach (var (bounds, truth) in solution!.Zip(Exactly(block, transposed)))
        {
            Assert.True(bounds.IsWithin(1e-9));
            AssertEncloses(bounds, truth);
        }
    }

    [Fact]
    public void A_wrong_solution_fails_the_substitution()
    {
        var chain = new Chain(Graph(Instances.Parse("elimination n=2")), new());
        var solver = new ExactSolver(chain);

        solver.SubstituteBack(new(chain, ForTime: true), [1, 0]);
        Assert.Throws<InvalidOperationException>(() => solver.SubstituteBack(new(chain, ForTime: true), [2, 0]));
    }

    [Fact]
    public void A_pivot_that_the_modulus_divides_leads_to_another_modulus()
    {
        // Both agents go from 0 to 1, and then back or, by chance, on to 2. The last pivot is a multiple of that chance.
        var (chance, whole) = ((long)Residues.FirstModulus, 1L << 62);
        var protocol = new Custom(
            2, 3, (u, _, coin) => u == 0 ? (1, 1) : u == 2 || coin.Chance(chance, whole) ? (2, 2) : (0, 0), Goals.Every<int>(state => state == 2));

        var timing = MarkovAnalysis.Run(Graph(protocol.From(0, 0)), exact: true);

        AssertRight(timing.ExpectedInteractions, DenseOracle.Ratio((BigInteger)whole * 2, chance));
    }

    [Theory]
    [InlineData("solving components", false), InlineData("eliminating a component", false), InlineData("finding the outcomes", false)]
    [InlineData("stepping the chain", false), InlineData("finding digits of the exact solution", true)]
    [InlineData("turning digits into fractions", true), InlineData("substituting the solution back", true), InlineData("stepping the chain", true)]
    public void An_interrupt_ends_every_stage(string stage, bool exact)
    {
        using var stop = new CancellationTokenSource();
        var later = 0;
        void Watch(WorkProgress progress)
        {
            later += stop.IsCancellationRequested ? 1 : 0;
            if (progress.Stage == stage)
                stop.Cancel();
        }

        var timing = MarkovAnalysis.Run(
            exact ? Majority(6, 4) : Majority(50, 40), exact, within: 100, new() { Threads = 1, Cancellation = stop.Token, Progress = Watch });

        Assert.Equal(("it was interrupted", 0), (timing.StopReason, later));
    }

    private static Block LargestBlock(StateGraph graph)
    {
        var components = graph.Components;
        return new(new(graph, new()), Enumerable.Range(0, components.Count).MaxBy(component => components.Members(component).Length));
    }

    private static Interval[] Ones(Block block) => [.. Enumerable.Repeat(Interval.One, block.Size)];

    private static IEnumerable<ERational> Exactly(Block block, bool transposed)
    {
        var graph = block.Chain.Graph;
        var (numerators, denominator) = new Lifting(block, transposed, field => Array.ConvertAll(graph.Weights.Values, field.Of))
            .Solve([.. Enumerable.Repeat(graph.Denominator, block.Size)]);
        return [.. numerators.Select(numerator => new Fraction(numerator, denominator).ToRational())];
    }
}
