using QuikGraph.Algorithms;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Engine;

/// <summary>The packed, reduced, parallel search against plain ones.</summary>
public class ReductionTests
{
    [Fact]
    [Trait("Time", "long")]
    public void Random_protocols_get_the_verdict_count_and_trace_length_of_the_unreduced_search()
    {
        var verdicts = Enumerable.Range(0, 1500).Select(seed => Custom.Random(seed))
            .CountBy(problem => (problem.Goal.Question, Compare(problem))).ToList();

        Assert.Equal(8, verdicts.Count);
        Assert.All(verdicts, kind => Assert.InRange(kind.Value, 20, 1500));
    }

    [Fact]
    public void Detect_under_the_hostile_clock_agrees_with_the_unreduced_search() =>
        Assert.Equal(Verdict.Holds, Compare(new DetectProtocol(new(3)).Problem()));

    [Theory, InlineData(Repairs.None), InlineData(Repairs.All)]
    public void Dropping_dead_variables_changes_nothing(Repairs repairs) =>
        Assert.Equal(Verdict.Holds, Compare(new SsrkProtocol(new(2) { CM = 1, CT = 2, CR = 2, CD = 1, Repairs = repairs }).Problem("ranked")));

    [Theory, InlineData(Repairs.None, Verdict.Refuted), InlineData(Repairs.All, Verdict.Holds)]
    public void The_clock_layer_gives_the_verdict_of_the_whole_protocol(Repairs repairs, Verdict expected)
    {
        var settings = new SsrkSettings(2) { CM = 1, CT = 2, CR = 2, CD = 1, Repairs = repairs };

        Assert.Equal(expected, Compare(new ClockProtocol(settings).Problem("initial")));
        Assert.Equal(expected, Compare(new SsrkProtocol(settings).Problem("ranked", "initial")));
    }

    [Theory, InlineData(Repairs.None, Verdict.Refuted), InlineData(Repairs.All, Verdict.Holds)]
    public void One_target_at_a_time_gives_the_verdict_of_all_targets(Repairs repairs, Verdict expected)
    {
        var settings = new SsrkSettings(3) { Repairs = repairs };

        Assert.All(new int?[] { null, 1, 2, 3 }, target =>
            Assert.Equal(expected, Exploration.Run(new DetectProtocol(settings, target).Problem("safe", "closure")).Verdict));
    }

    [Theory]
    [InlineData(40, 3)] // counts in one word
    [InlineData(70, 12)] // counts in two
    [InlineData(20, 40)] // agents in two
    [InlineData(7, 3000)] // outgrows one word, and the matrix of pairs
    public void Every_layout_counts_what_a_search_over_sorted_lists_counts(int n, int states)
    {
        // One token climbs through the states, and turns up to two bystanders into state 1 on its way.
        var protocol = new Custom(
            n,
            states,
            (u, v, coin) => u >= 2 && u < states - 1 ? (u + 1, v == 0 && u < 4 && coin.Flip() ? 1 : v) : (u, v),
            Goals.Every<int>(_ => true));
        int[] start = [2, .. new int[n - 1]];
        var seen = new HashSet<string>();
        var queue = new Queue<int[]>([start]);
        while (queue.TryDequeue(out var agents))
        {
            if (!seen.Add(string.Join(',', agents.Order())))
                continue;
            foreach (var (j, outcome) in Enumerable.Range(1, n - 1)
                .SelectMany(j => Outcomes.Of(protocol, agents[0], agents[j]).Select(outcome => (j, outcome))))
                queue.Enqueue([.. agents.Select((state, k) => k == 0 ? outcome.Initiator : k == j ? outcome.Responder : state)]);
        }

        Assert.Equal(seen.Count, Exploration.Run(protocol.From(start)).Configurations);
    }

    [Theory]
    [InlineData(12, 30), InlineData(25, 30), InlineData(9, 100_000), InlineData(32, 16), InlineData(200, 9)]
    public unsafe void Editing_a_key_gives_the_key_of_the_edited_population(int n, int states)
    {
        var coin = new SeededCoin(5, n);
        var bits = ExactLog.Ceiling(states);
        ILayout[] layouts = [new SortedWords(n, bits), n * bits <= 64 ? new SortedWord(n, bits) : new StateCounts(Packing.WordsFor(states, 8), 8)];
        foreach (var layout in layouts)
        {
            var scratch = new Scratch(new(null));
            var census = new Census(scratch, n, n);
            ulong* key = scratch.Take<ulong>(layout.Words), edited = scratch.Take<ulong>(layout.Words);
            for (var trial = 0; trial < 300; trial++)
            {
                List<int> agents = [.. Enumerable.Range(0, n).Select(_ => (int)coin.Below(states))];
                Pack(agents);
                layout.Unpack(key, ref census);
                int[] old = [.. agents[..2].Order()], now = [.. old.Select(same => coin.Chance(1, 4) ? same : (int)coin.Below(states)).Order()];
                var present = census.ToArray().Select(entry => entry.State).ToList();

                layout.Replace(key, census, present.IndexOf(old[0]), now[0], present.IndexOf(old[1]), now[1], edited);

                Pack([.. now, .. agents[2..]]);
                Assert.Equal(0, Keys.Compare(key, edited, layout.Words));
            }

            GC.KeepAlive(scratch);

            void Pack(List<int> agents)
            {
                census.Length = n;
                for (var i = 0; i < n; i++)
                    (census.States[i], census.Counts[i]) = (agents[i], 1);
                layout.Pack(census, key);
            }
        }
    }

    [Fact]
    public void Two_agents_that_swap_outputs_have_not_stabilized()
    {
        var swap = new Custom(2, 2, (u, v, _) => (v, u), Goals.Distinct<int>(state => state), state => state);

        var result = Exploration.Run(swap.From(0, 1));

        Assert.Equal((Verdict.Refuted, 1), (result.Verdict, result.Configurations));
    }

    [Fact]
    [Trait("Time", "long")]
    public void The_compact_component_search_agrees_with_QuikGraph()
    {
        Problem[] named =
            [Instances.Parse("optimal-silent n=3 max-count=2 max-delay=2 max-patience=2 variant=printed"), Instances.Parse("detect n=3")];
        foreach (var problem in Enumerable.Range(0, 300).Select(seed => Custom.Random(seed)).Concat(named))
        {
            var graph = StateGraph.Build(problem, out var result)!;
            var theirs = new Dictionary<int, int>();
            var count = graph.ToQuikGraph().StronglyConnectedComponents(theirs);

            Assert.Equal(count, graph.Components.Count);
            Assert.Equal(count, theirs.Select(vertex => (vertex.Value, graph.Components.Of[vertex.Key])).Distinct().Count());
            if (problem.Question is Question.Stabilization or Question.Recurrence)
                Assert.Equal(result.Verdict == Verdict.Refuted, Enumerable.Range(0, count).Any(graph.IsBadBottom));
        }
    }

    private static Verdict Compare<TState>(Problem<TState> problem)
        where TState : notnull
    {
        var starts = problem.Start.IsEverything
            ? Enumerable.Range(0, problem.N).Aggregate(
                new[] { Array.Empty<TState>() }.AsEnumerable(), (all, _) =>
                    all.SelectMany(some => problem.Protocol.States.Select(state => (TState[])[.. some, state])))
            : [problem.Start.Sample(new ScriptedCoin([]))];
        var oracle = new NamedAgentOracle<TState>(problem, starts);

        var result = Exploration.Run(problem);
        StateGraph.Build(problem, out var whole);

        Assert.Equal(oracle.ShortestCounterexample(), result.Counterexample?.Steps.Count);
        Assert.Equal(result.Counterexample is null ? Verdict.Holds : Verdict.Refuted, result.Verdict);
        Assert.Equal((result.Verdict, oracle.Multisets), (whole.Verdict, whole.Configurations));
        if (result.Counterexample is { } counterexample)
            Assert.Equal(Verdict.Holds, Exploration.Confirm(counterexample, new()).Verdict);
        return result.Verdict;
    }
}
