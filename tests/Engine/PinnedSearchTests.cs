using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Tests.Engine;

public class PinnedSearchTests
{
    private const string SmallSilent = "optimal-silent n=3 max-count=2 max-delay=2 max-patience=2";

    [Fact]
    [Trait("Time", "long")]
    public void The_safe_set_at_n_4_has_its_known_count() => Counts_and_verdicts_are_as_known("detect n=4 start=safe", Verdict.Holds, 48_482_497);

    [Theory]
    [InlineData("detect n=4", Verdict.Holds, 241_291)]
    [InlineData("detect n=5", Verdict.Holds, 12_650_020)]
    [InlineData("ciw n=10", Verdict.Holds, 92_378)]
    [InlineData("labeled-epidemic n=16", Verdict.Holds, 32_768)]
    [InlineData("epidemic n=5000", Verdict.Holds, 5000)]
    [InlineData("elimination n=5", Verdict.Holds, 5)]
    [InlineData("elimination n=5 start=any", Verdict.Refuted, 6)]
    [InlineData(SmallSilent, Verdict.Holds, 4960)]
    [InlineData(SmallSilent + " variant=printed", Verdict.Refuted, 4960)]
    [Trait("Time", "long")]
    public void Counts_and_verdicts_are_as_known(string instance, Verdict verdict, long configurations)
    {
        var result = Exploration.Run(Instances.Parse(instance));

        Assert.Equal((verdict, configurations, true), (result.Verdict, result.Configurations, result.IsComplete));
    }

    [Fact]
    public void The_printed_safe_set_is_left_by_one_adoption()
    {
        var counterexample = Exploration.Run(Instances.Parse("detect n=3 start=safe variant=printed")).Counterexample!;

        var step = Assert.Single(counterexample.Narrate().Steps);
        Assert.Equal([2, 7], step.Lines);
        Assert.Equal(["list", "list"], step.Changes.Select(change => change.Variable));
    }

    [Fact]
    public void The_printed_guard_of_optimal_silent_strands_3708_configurations()
    {
        var graph = StateGraph.Build(Instances.Parse(SmallSilent + " variant=printed"), out _)!;
        var chain = new Chain(graph, new());

        Assert.Equal(3708, Enumerable.Range(0, graph.Count).Count(vertex => chain.Fate(vertex) == Fate.Impossible));
    }

    [Theory]
    [InlineData("detect n=4", null)]
    [InlineData("detect n=4", 100_000L)]
    [InlineData("detect n=3 start=safe variant=printed", null)]
    [InlineData("labeled-epidemic n=18", null)]
    [InlineData("ssrk-clock n=3 cm=1 ct=1 cr=1 cd=1 variant=printed", null)]
    [InlineData("ssrk n=3 cm=1 ct=3 cr=1 cd=1 start=one-collision goal=no-false-positive", null)]
    [InlineData("optimal-silent n=4 max-count=2 max-delay=2 max-patience=3 variant=printed", null)]
    [Trait("Time", "long")]
    public void One_thread_and_several_give_the_same_result(string instance, long? maxStates)
    {
        var results = new[] { 1, 2, 5 }.Select(
            threads => Exploration.Run(Instances.Parse(instance), new() { Threads = threads, MaxStates = maxStates }));

        Assert.Single(results.Select(result => $"{result.Depth} {result}").Distinct());
    }

    [Fact]
    public void A_graph_is_numbered_alike_on_any_number_of_threads()
    {
        var graphs = new[] { 1, 3 }.Select(
            threads => StateGraph.Build(Instances.Parse("labeled-epidemic n=15"), out _, new() { Threads = threads })!).ToList();

        Assert.Equal(graphs[0].Edges.Targets, graphs[1].Edges.Targets);
        Assert.Equal(graphs[0].Label(9000), graphs[1].Label(9000));
    }
}
