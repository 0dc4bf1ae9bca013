namespace Ssle.Explorer;

/// <summary>What the graph alone says about the probability of getting done from a configuration.</summary>
internal enum Fate : byte
{
    Impossible,
    Open,
    Certain,
}

/// <summary>A state graph in which the done configurations absorb.</summary>
internal sealed class Chain
{
    public const int RoundingsOfLeaving = Rounding.OfRatio + 3;

    private const int BytesPerVertex = 48, Several = -1;
    private readonly Fate[] fates;
    private readonly int[] ends;

    public Chain(StateGraph graph, ExploreOptions options, bool isHolding = false)
    {
        (Graph, Effort, IsHolding) = (graph, new(options), isHolding);
        Effort.RequireMemory((double)graph.Count * BytesPerVertex, "finding the components");
        var mayLapse = isHolding || graph.Problem.Question == Model.Question.Recurrence;
        if (!mayLapse)
            graph.Decompose(Effort.Cancellation);
        Done = new bool[graph.Count];
        for (var vertex = 0; vertex < graph.Count; vertex++)
            Done[vertex] = isHolding ? !graph.MeetsGoal(vertex) : graph.IsDone(vertex);

        // What has stabilized stays so, and no component straddles it. Only a goal that may lapse needs its own components.
        Components = mayLapse ? new(graph.Edges, vertex => Done[vertex], Effort.Cancellation) : graph.Components;
        (fates, ends, PlaceInComponent) = (new Fate[Components.Count], new int[Components.Count], new int[graph.Count]);
        for (var component = 0; component < fates.Length; component++)
            Survey(component);
        if (mayLapse)
            IgnoreWhatLiesBeyondTheGoal();
        Probabilities = Array.ConvertAll(graph.Weights.Values, weight => Wide.Ratio(weight, graph.Denominator).ToDouble());
    }

    public StateGraph Graph { get; }

    public Effort Effort { get; }

    /// <summary>Whether a run is done when the goal first fails. The worst start is then the quickest.</summary>
    public bool IsHolding { get; }

    public bool[] Done { get; }

    public IEnumerable<int> Starts => Enumerable.Range(0, Graph.Starts);

    public Components Components { get; }

    /// <summary>Where each vertex stands among the members of its component.</summary>
    public int[] PlaceInComponent { get; }

    /// <summary>The distinct probabilities of edges. None is below 10^−34, since a step's has 63 bits and n is limited.</summary>
    public double[] Probabilities { get; }

    public Fate Fate(int vertex) => fates[Components.Of[vertex]];

    /// <summary>The probability that a step changes the configuration.</summary>
    public double Leaving(int vertex)
    {
        var sum = default(KahanSum);
        foreach (var weight in Graph.WeightsFrom(vertex))
            sum.Add(Probabilities[weight]);
        return sum.Value;
    }

    /// <summary>The probability of a step to another configuration that counts.</summary>
    public Interval ChanceOfStep(int vertex, Func<int, bool> counts)
    {
        var (sum, edges) = (default(KahanSum), Graph.Edges);
        for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
            sum.Add(counts(edges.Targets[edge]) ? Probabilities[Graph.Weights.ValueOfEdge[edge]] : 0);
        return Interval.Around(Wide.Of(sum.Value), RoundingsOfLeaving);
    }

    /// <summary>Whether a run that is here is not done, and still can be.</summary>
    public bool IsUnderWay(int vertex) => !Done[vertex] && Fate(vertex) != Explorer.Fate.Impossible;

    /// <summary>The bottom component in which every run from here ends, if there is only one.</summary>
    public int? SoleEnd(int vertex) => ends[Components.Of[vertex]] is var end and not Several ? end : null;

    /// <summary>No run gets there before it is done, so nothing need be solved there.</summary>
    private void IgnoreWhatLiesBeyondTheGoal()
    {
        var isReached = new bool[fates.Length];
        foreach (var start in Starts)
            isReached[Components.Of[start]] = true;
        for (var component = fates.Length - 1; component >= 0; component--)
        {
            if (!isReached[component])
                fates[component] = Explorer.Fate.Impossible;
            foreach (var vertex in isReached[component] && !Components.IsBottom[component] ? Components.Members(component) : [])
            {
                Effort.ObeyInterrupt();
                foreach (var target in Graph.Edges.From(vertex))
                    isReached[Components.Of[target]] = true;
            }
        }
    }

    private void Survey(int component)
    {
        var members = Components.Members(component);
        if (Components.IsBottom[component])
        {
            (fates[component], ends[component]) = (Done[members[0]] ? Explorer.Fate.Certain : Explorer.Fate.Impossible, component);
            return;
        }

        var isFirst = true;
        for (var place = 0; place < members.Length; place++)
        {
            Effort.ObeyInterrupt();
            PlaceInComponent[members[place]] = place;
            foreach (var target in Graph.Edges.From(members[place]))
            {
                var next = Components.Of[target];
                if (next == component)
                    continue;
                fates[component] = isFirst || fates[component] == fates[next] ? fates[next] : Explorer.Fate.Open;
                ends[component] = isFirst || ends[component] == ends[next] ? ends[next] : Several;
                isFirst = false;
            }
        }
    }
}
