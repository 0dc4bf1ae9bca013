using QuikGraph;
using QuikGraph.Algorithms;
using Ssle.Model;

namespace Ssle.Tests.Engine;

/// <summary>The slow, plain way: named agents, no reduction, no packing, stored edges, and QuikGraph's components.</summary>
internal sealed class NamedAgentOracle<TState>
    where TState : notnull
{
    private readonly Problem<TState> problem;
    private readonly Dictionary<TState, int> numbers = [];
    private readonly Dictionary<(TState, TState), List<Outcome<TState>>> outcomes = [];
    private readonly Dictionary<string, int> known = [];
    private readonly List<(TState[] Agents, int Distance)> visited = [];
    private readonly HashSet<int> changeOutputs = [];
    private readonly AdjacencyGraph<int, Edge<int>> graph = new();

    public NamedAgentOracle(Problem<TState> problem, IEnumerable<TState[]> starts)
    {
        this.problem = problem;
        foreach (var start in starts)
            Visit(start, 0);
        for (var vertex = 0; vertex < visited.Count; vertex++)
        {
            var (agents, distance) = visited[vertex];
            foreach (var next in Successors(agents))
            {
                graph.AddEdge(new(vertex, Visit(next, distance + 1)));
                if (!agents.Select(problem.Protocol.Output).SequenceEqual(next.Select(problem.Protocol.Output)))
                    changeOutputs.Add(vertex);
            }
        }
    }

    /// <summary>What the explorer should count: configurations up to the order of agents and the protocol's reduction.</summary>
    public int Multisets =>
        visited.Select(one => string.Join(',', one.Agents.Select(problem.Protocol.Reduce).Select(Number).Order())).Distinct().Count();

    /// <summary>The length of a shortest counterexample, or null if there is none.</summary>
    public int? ShortestCounterexample()
    {
        if (problem.Goal.Question is Question.Invariant or Question.Closure)
        {
            var changing = problem.Goal.Question == Question.Closure ? changeOutputs : [];
            return graph.Vertices.Where(Breaks).Select(Distance).Concat(changing.Select(vertex => Distance(vertex) + 1)).Min();
        }

        var component = new Dictionary<int, int>();
        graph.StronglyConnectedComponents(component);
        var left = graph.Edges.Where(edge => component[edge.Source] != component[edge.Target]).Select(edge => component[edge.Source]).ToHashSet();
        return graph.Vertices.GroupBy(vertex => component[vertex]).Where(members => !left.Contains(members.Key))
            .SelectMany(members => problem.Goal.Question == Question.Recurrence
                ? members.All(Breaks) ? members.AsEnumerable() : []
                : members.Where(vertex => Breaks(vertex) || changeOutputs.Contains(vertex)))
            .Min(Distance);
    }

    private int? Distance(int vertex) => visited[vertex].Distance;

    private bool Breaks(int vertex) => !problem.Goal.Holds(visited[vertex].Agents);

    private int Number(TState state) => numbers.TryAdd(state, numbers.Count) ? numbers.Count - 1 : numbers[state];

    private int Visit(TState[] agents, int distance)
    {
        var key = string.Join(',', agents.Select(Number));
        if (known.TryAdd(key, visited.Count))
        {
            graph.AddVertex(visited.Count);
            visited.Add((agents, distance));
        }

        return known[key];
    }

    private IEnumerable<TState[]> Successors(TState[] agents)
    {
        for (var i = 0; i < agents.Length; i++)
        {
            foreach (var moved in problem.Protocol.Moves(agents[i]))
                yield return [.. agents.Select((state, k) => k == i ? moved : state)];
            for (var j = 0; j < agents.Length; j++)
            {
                foreach (var outcome in i == j ? [] : Meet(agents[i], agents[j]))
                    yield return [.. agents.Select((state, k) => k == i ? outcome.Initiator : k == j ? outcome.Responder : state)];
            }
        }
    }

    private List<Outcome<TState>> Meet(TState u, TState v) =>
        outcomes.TryGetValue((u, v), out var listed) ? listed : outcomes[(u, v)] = Outcomes.Of(problem.Protocol, u, v);
}
