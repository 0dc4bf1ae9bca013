using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>A protocol whose own goal is a consensus on output 0 or 1, and which also promises that each start allows only one of them.</summary>
internal interface IAsksForOneAnswer;

/// <summary>That all runs from a start reach the same consensus is no property of one configuration, so it is judged on the graph.</summary>
internal static class WellSpecification
{
    private const byte Both = 0b11;

    public static bool IsAsked(Problem problem) => problem is Problem<int> { Protocol: IAsksForOneAnswer } own && own.Goal == own.Protocol.Goal;

    /// <summary>The graph's result, unless one answer is asked for and some start allows two. Then it has a run to each.</summary>
    public static ExplorationResult Judge(StateGraph graph, ExploreOptions options)
    {
        if (graph.Result.Verdict != Verdict.Holds || !IsAsked(graph.Problem))
            return graph.Result;
        var problem = (Problem<int>)graph.Problem;
        var states = graph.AgentStates<int>();
        var answers = Answers(graph, vertex => problem.Protocol.Output(states[graph.NumberedCensus(vertex)[0].State]));
        var torn = Enumerable.Range(0, graph.Count).TakeWhile(graph.IsStart).FirstOrDefault(start => answers[graph.Components.Of[start]] == Both, -1);
        if (torn < 0)
            return graph.Result;
        int[] input = [.. graph.NumberedCensus(torn).SelectMany(entry => Enumerable.Repeat(states[entry.State], entry.Count))];
        var (toFalse, toTrue) = (Demand(problem, input, 1, options), Demand(problem, input, 0, options));
        return (toFalse.Counterexample, toTrue.Counterexample) is (Counterexample<int> one, Counterexample<int> other)
            ? graph.Result with { Verdict = Verdict.Refuted, Counterexample = Restated(one), OtherRun = Restated(other) }
            : graph.Result with { Verdict = Verdict.Inconclusive, StopReason = toFalse.StopReason ?? toTrue.StopReason };

        Counterexample<int> Restated(Counterexample<int> run) => new(problem, run.Trace, Failure.Trapped);
    }

    /// <summary>Searches from the start of a run. It can succeed only if at most one consensus is reachable from there.</summary>
    public static ExplorationResult SearchFromStart(Counterexample<int> run, ExploreOptions options)
    {
        var (no, yes) = (Demand(run.Problem, run.Trace.Start, 0, options), Demand(run.Problem, run.Trace.Start, 1, options));
        return no.Verdict == Verdict.Inconclusive ? no : yes with { CanSucceed = !(no.CanSucceed && yes.CanSucceed) };
    }

    /// <summary>Asks whether an input always stabilizes to one given output.</summary>
    private static ExplorationResult Demand(Problem<int> problem, IEnumerable<int> input, long output, ExploreOptions options) =>
        Exploration.Run(
            new Problem<int>(problem.Protocol, Starts.Of("input", input), Goals.Every<int>(state => problem.Protocol.Output(state) == output)),
            options);

    /// <summary>For each component, a bit for each consensus that it can reach. Every bottom component is known to be a consensus.</summary>
    private static byte[] Answers(StateGraph graph, Func<int, long> output)
    {
        var components = graph.Components;
        var answers = new byte[components.Count];
        for (var component = 0; component < answers.Length; component++)
        {
            var members = components.Members(component);
            if (components.IsBottom[component])
                answers[component] = (byte)(1 << (int)output(members[0]));
            foreach (var vertex in members)
            {
                foreach (var target in graph.Edges.From(vertex))
                    answers[component] |= answers[components.Of[target]];
            }
        }

        return answers;
    }
}
