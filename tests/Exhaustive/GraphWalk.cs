using QuikGraph;
using QuikGraph.Algorithms;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Tests.Exhaustive;

/// <summary>A lemma decided on the state graph itself, with QuikGraph's algorithms.</summary>
public class GraphWalk
{
    [Fact]
    public void Lemma_3_Detect_raises_det_everywhere()
    {
        var (states, graph) = Detect(ranks: [1, 1, 2, 3]);

        // A random run ends in a component that no edge leaves, and visits all of it.
        Assert.All(InBottomComponents(graph), vertex => Assert.True(states.MeetsGoal(vertex), states.Label(vertex)));

        // The shortest run raises det in one agent with each step.
        var pathTo = graph.ShortestPathsDijkstra(_ => 1, graph.Vertices.Single(states.IsStart));
        Assert.Equal(4, graph.Vertices.Where(states.MeetsGoal).Min(vertex => pathTo(vertex, out var path) ? path.Count() : int.MaxValue));

        // Control: with one king, no run ends with an alarm.
        (states, graph) = Detect(ranks: [1, 2, 3, 4]);
        Assert.Equal([false], InBottomComponents(graph).Select(states.MeetsGoal).Distinct());
    }

    /// <summary>A vertex is a configuration up to the order of its agents. The state graph says what each stands for.</summary>
    private static (StateGraph States, BidirectionalGraph<int, Edge<int>> Graph) Detect(int[] ranks)
    {
        var ssrk = Tiny.Ssrk(ranks.Length);
        var start = Starts.Of("given", ranks.Select(rank => ssrk.Detecting(rank, target: 1)));
        var states = StateGraph.Build(new Problem<SsrkAgent>(ssrk, start, Goals.Every<SsrkAgent>(a => a.Det == 1)), out var search)
            ?? throw new InvalidOperationException(search.StopReason);
        return (states, states.ToQuikGraph());
    }

    private static IEnumerable<int> InBottomComponents(BidirectionalGraph<int, Edge<int>> graph)
    {
        Dictionary<int, int> component = [];
        graph.StronglyConnectedComponents(component);
        var left = graph.Edges.Where(edge => component[edge.Source] != component[edge.Target]).Select(edge => component[edge.Source]).ToHashSet();
        return graph.Vertices.Where(vertex => !left.Contains(component[vertex]));
    }
}
