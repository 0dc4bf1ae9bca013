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
    private readonly Fate[] fates;
    private readonly ExploreOptions options;
    private readonly MemoryBudget budget;
    private readonly long heapAtFirst = GC.GetTotalMemory(forceFullCollection: false);

    public Chain(StateGraph graph, ExploreOptions options)
    {
        (Graph, this.options, budget) = (graph, options, new(options.MaxMemory));
        Done = [.. Enumerable.Range(0, graph.Count).Select(graph.IsDone)];
        Starts = Enumerable.Range(0, graph.Count).TakeWhile(graph.IsStart).Count();

        // What has stabilized stays so, and no component straddles it. Only a goal that may lapse needs its own components.
        Components = graph.Problem.Question == Model.Question.Recurrence ? new(graph.Edges, vertex => Done[vertex]) : graph.Components;
        fates = new Fate[Components.Count];
        for (var component = 0; component < fates.Length; component++)
            fates[component] = FateOf(component);
    }

    public StateGraph Graph { get; }

    public bool[] Done { get; }

    public int Starts { get; }

    public Components Components { get; }

    public Fate Fate(int vertex) => fates[Components.Of[vertex]];

    /// <summary>Reports progress, and stops if the work was cancelled or its numbers have outgrown the memory budget.</summary>
    public void Pulse(string stage, long done, long? total)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        options.Progress?.Invoke(new(stage, done, total));
        var allowed = budget.Left + (options.MaxMemory is null ? heapAtFirst : 0);
        if (GC.GetTotalMemory(forceFullCollection: false) > allowed && GC.GetTotalMemory(forceFullCollection: true) > allowed * 0.8)
            throw budget.Exhausted;
    }

    private Fate FateOf(int component)
    {
        var members = Components.Members(component);
        if (Done[members[0]])
            return Explorer.Fate.Certain;
        bool canSucceed = false, canFail = false;
        foreach (var vertex in members)
        {
            foreach (var target in Graph.Edges.From(vertex))
            {
                canSucceed |= Components.Of[target] != component && Fate(target) != Explorer.Fate.Impossible;
                canFail |= Components.Of[target] != component && Fate(target) != Explorer.Fate.Certain;
            }
        }

        return !canSucceed ? Explorer.Fate.Impossible : canFail ? Explorer.Fate.Open : Explorer.Fate.Certain;
    }
}

/// <summary>
/// For each unknown v: x(v) · Σ p(v, w) = reward + Σ p(v, w) · x(w), both sums over the edges to other configurations.
/// For the expected time the reward is 1 and x is 0 where done; for the probability it is 0 and x is 1 where certain.
/// </summary>
internal sealed class Equations(Chain chain, bool forTime)
{
    public Chain Chain => chain;

    public int Reward => forTime ? 1 : 0;

    public bool IsUnknown(int vertex) => forTime ? !chain.Done[vertex] && chain.Fate(vertex) == Fate.Certain : chain.Fate(vertex) == Fate.Open;

    /// <summary>The value of a vertex that is no unknown.</summary>
    public int Known(int vertex) => !forTime && chain.Fate(vertex) == Fate.Certain ? 1 : 0;

    /// <summary>Whether the worst start is the one with the largest value.</summary>
    public bool LargerIsWorse => forTime;

    /// <summary>The components of unknowns, each after all that it leads to.</summary>
    public IEnumerable<int> UnknownComponents(int pulseEvery)
    {
        for (var component = 0; component < chain.Components.Count; component++)
        {
            if (component % pulseEvery == 0)
                chain.Pulse("solving components", component, chain.Components.Count);
            if (IsUnknown(chain.Components.Members(component)[0]))
                yield return component;
        }
    }
}
