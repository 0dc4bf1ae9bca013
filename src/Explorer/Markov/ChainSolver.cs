using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>
/// For each unknown v: x(v) · Σ p(v, w) = reward + Σ p(v, w) · x(w), both sums over the edges to other configurations.
/// For the time that a run is under way the reward is 1 and x is 0 elsewhere; for the probability it is 0 and x is 1 where certain.
/// </summary>
internal readonly record struct Equations(Chain Chain, bool ForTime)
{
    public bool IsLeastWorst => !ForTime || Chain.IsHolding;

    public bool IsUnknown(int vertex) => ForTime ? Chain.IsUnderWay(vertex) : Chain.Fate(vertex) == Fate.Open;

    public bool IsOne(int vertex) => !ForTime && Chain.Fate(vertex) == Fate.Certain;
}

/// <summary>The answers of one arithmetic, exact or bounded.</summary>
internal interface ISolver
{
    /// <summary>Among <paramref name="starts"/>, the first with the most time, or the least probability or holding time.</summary>
    (int Start, Quantity Value) Worst(Equations equations, IEnumerable<int> starts);

    /// <summary>The likeliest bottom components for a run to end in, and how many it can end in.</summary>
    (IEnumerable<(int Component, Quantity Probability)> Likeliest, int Count) Ends(int start, int most);
}

/// <summary>Takes a chain's components in order, and leaves the arithmetic and each component's equations to a subclass.</summary>
internal abstract class ChainSolver<T>(Chain chain, T zero, T one, T reward, int pulseEvery)
    where T : struct
{
    // The outcomes were not asked for, so they may not cost much where the answer itself cost nothing.
    private const double WorkForOutcomesAlone = 4 * Effort.SpareWork;

    private readonly Components components = chain.Components;
    private readonly Adjacency edges = chain.Graph.Edges;
    private Equations? solved;

    protected Chain Chain => chain;

    /// <summary>The value of every vertex, from the bottom components up.</summary>
    public T[] Values(Equations equations)
    {
        solved = equations;
        return Expected(vertex => equations.IsUnknown(vertex) ? null : equations.IsOne(vertex) ? one : zero, equations.ForTime ? reward : zero);
    }

    /// <summary>For each configuration, the mean of a value at the first one that has a value. All of a component have one, or none.</summary>
    public T[] Expected(Func<int, T?> valueOf, T? eachStep = null)
    {
        var values = Zeros(edges.Vertices);
        for (var component = 0; component < components.Count; component++)
        {
            Pulse("solving components", component, component);
            foreach (var vertex in components.Members(component))
                values[vertex] = valueOf(vertex) ?? Constant(vertex, eachStep ?? zero, values);
            if (valueOf(components.Members(component)[0]) is null)
                SolveInPlace(component, values, transposed: false);
        }

        return values;
    }

    /// <summary>
    /// For each configuration in which a run is under way, the interactions that a run is expected to spend there. For every other one,
    /// the probability that it is the first such of the run. The figures of the starts are added up.
    /// </summary>
    public T[] Stays(params int[] starts)
    {
        var (values, isReached) = (Zeros(edges.Vertices), new bool[components.Count]);
        foreach (var start in starts)
            (values[start], isReached[components.Of[start]]) = (one, true);
        for (var component = components.Count - 1; component >= 0; component--)
        {
            Pulse("following the runs", component, components.Count - component);
            if (!isReached[component] || !chain.IsUnderWay(components.Members(component)[0]))
                continue;
            SolveInPlace(component, values, transposed: true);
            foreach (var vertex in components.Members(component))
            {
                for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
                {
                    if (edges.Targets[edge] is var target && components.Of[target] != component)
                        (values[target], isReached[components.Of[target]]) = (AddWeighted(values[target], edge, values[vertex]), true);
                }
            }
        }

        return values;
    }

    /// <summary>
    /// The probability of each bottom component that a start can reach. The transposed equations give the time spent in each
    /// configuration, and so the flow along each edge: one solve, however many ends there are.
    /// </summary>
    protected Dictionary<int, T> Flow(int start)
    {
        if (chain.SoleEnd(start) is { } only)
            return new() { [only] = one };
        Dictionary<int, T> ends = [];
        var (values, isReached) = (Zeros(edges.Vertices), new bool[components.Count]);
        (values[start], isReached[components.Of[start]]) = (one, true);
        for (var component = components.Of[start]; component >= 0; component--)
        {
            Pulse("finding the outcomes", component, components.Count - component);
            if (!isReached[component])
                continue;
            chain.Effort.WorkLimit = solved?.IsUnknown(components.Members(component)[0]) == true ? Effort.MostWork : WorkForOutcomesAlone;
            SolveInPlace(component, values, transposed: true);
            foreach (var vertex in components.Members(component))
            {
                chain.Effort.ObeyInterrupt();
                for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
                {
                    var target = edges.Targets[edge];
                    if (chain.SoleEnd(target) is { } end)
                        ends[end] = AddWeighted(ends.GetValueOrDefault(end, zero), edge, values[vertex]);
                    else if (components.Of[target] != component)
                        (values[target], isReached[components.Of[target]]) = (AddWeighted(values[target], edge, values[vertex]), true);
                }

                values[vertex] = zero;
            }
        }

        return ends;
    }

    /// <summary>sum + p(edge) · value.</summary>
    protected abstract T AddWeighted(T sum, int edge, T value);

    /// <summary>A value over the sum of p on a vertex's edges.</summary>
    protected abstract T OverLeaving(T value, int vertex);

    /// <summary>Solves the equations of a component of several vertices, given the constant term of each.</summary>
    protected abstract T[] Solve(int component, T[] constants, bool transposed);

    private T[] Zeros(int length)
    {
        chain.Effort.RequireMemory((double)length * Unsafe.SizeOf<T>(), "holding the solution");
        var zeros = new T[length];
        Array.Fill(zeros, zero);
        return zeros;
    }

    private void Pulse(string activity, int component, int done)
    {
        if (component % pulseEvery == 0)
            chain.Effort.Pulse(activity, done, components.Count);
    }

    private T Constant(int vertex, T sum, T[] values)
    {
        chain.Effort.ObeyInterrupt();
        for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
        {
            if (components.Of[edges.Targets[edge]] != components.Of[vertex])
                sum = AddWeighted(sum, edge, values[edges.Targets[edge]]);
        }

        return sum;
    }

    private void SolveInPlace(int component, T[] values, bool transposed)
    {
        var members = components.Members(component);
        if (members is [var only])
        {
            values[only] = OverLeaving(values[only], only);
            return;
        }

        var constants = Zeros(members.Length);
        for (var place = 0; place < members.Length; place++)
            constants[place] = values[members[place]];
        var solution = Solve(component, constants, transposed);
        for (var place = 0; place < members.Length; place++)
            values[members[place]] = solution[place];
    }
}
