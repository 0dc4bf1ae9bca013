using Ssle.Explorer;
using Ssle.Generators;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>One configuration of a start that has many.</summary>
internal abstract class StartShape
{
    /// <summary>The problem with this configuration as its only start.</summary>
    public abstract Problem Alone { get; }

    public static bool IsOneConfiguration(Problem problem) => problem.Accept(new OneConfigurationTest());

    public static List<StartShape> CornersOf(Problem problem, ulong seed) => problem.Accept(new CornerList(seed));

    /// <summary>The start of a graph that has this label; null if it has no other.</summary>
    public static StartShape? Labelled(StateGraph graph, string? label) =>
        graph.Starts > 1 && Enumerable.Range(0, graph.Starts).FirstOrDefault(start => graph.Label(start) == label, -1) is >= 0 and var vertex
            ? graph.Problem.Accept(new OfVertex(graph, vertex))
            : null;

    /// <summary>The same shape with more agents; null if that is not in the start.</summary>
    public abstract StartShape? ScaledTo(Problem problem);

    private sealed class StartCounts<TState>(Problem<TState> whole, (TState State, int Count)[] counts) : StartShape
        where TState : notnull
    {
        private const int Few = 2, MostShown = 6;

        public override Problem Alone => field ??= new Problem<TState>(whole.Protocol, Starts.Counted(whole.Start.Name, counts), whole.Goal);

        /// <summary>Small counts stay as they are, and so does the gap between large ones that nearly tie. The rest grows in proportion.</summary>
        public override StartShape? ScaledTo(Problem problem)
        {
            var larger = (Problem<TState>)problem;
            var bases = Array.ConvertAll(counts, one =>
                one.Count <= Few && counts.Any(other => other.Count > Few)
                    ? 0 : counts.Where(other => IsTied(one.Count, other.Count)).Min(other => other.Count));
            var factor = (double)(larger.N - whole.N + bases.Sum()) / bases.Sum();
            int[] scaled = [.. counts.Select((one, i) => one.Count - bases[i] + (int)(bases[i] * factor))];
            var left = larger.N - scaled.Sum();
            return Enumerable.Range(0, counts.Length).OrderByDescending(i => counts[i].Count).Take(MostShown)
                .Select(taker => counts.Select((one, i) => (one.State, Count: scaled[i] + (i == taker ? left : 0))).ToArray())
                .Where(grown => Array.TrueForAll(grown, one => one.Count > 0 && larger.Protocol.IsState(one.State))
                    && larger.Start.Contains([.. grown.SelectMany(one => Enumerable.Repeat(one.State, one.Count))]))
                .Select(grown => new StartCounts<TState>(larger, grown))
                .FirstOrDefault();

            static bool IsTied(int count, int other) => count == other || (other > Few && Math.Abs(count - other) <= Few);
        }

        public override string ToString() =>
            string.Join(", ", counts.OrderByDescending(one => one.Count).Take(MostShown)
                .Select(one => $"{one.Count}×{whole.Protocol.Label(one.State)}"))
            + (counts.Length > MostShown ? $" and {counts.Length - MostShown:N0} more states" : "");
    }

    private sealed class OneConfigurationTest : IProblemVisitor<bool>
    {
        public bool Visit<TState>(Problem<TState> problem)
            where TState : notnull => Corners.IsOneConfiguration(problem.Start);
    }

    private sealed class CornerList(ulong seed) : IProblemVisitor<List<StartShape>>
    {
        public List<StartShape> Visit<TState>(Problem<TState> problem)
            where TState : notnull =>
            [.. Corners.Of(problem, seed)
                .Select(agents => new StartCounts<TState>(problem, [.. agents.CountBy(agent => agent).Select(one => (one.Key, one.Value))]))];
    }

    private sealed class OfVertex(StateGraph graph, int vertex) : IProblemVisitor<StartShape>
    {
        public StartShape Visit<TState>(Problem<TState> problem)
            where TState : notnull =>
            new StartCounts<TState>(problem, Array.ConvertAll(graph.NumberedCensus(vertex), one =>
                (graph.AgentStates<TState>()[one.State], one.Count)));
    }
}
