namespace Ssle.Explorer;

/// <summary>
/// Solves the equations in floating point, carrying a lower and an upper bound for every value. The bounds are guaranteed,
/// whether or not they come together. If doubles leave them apart, the chain is solved again in wide numbers.
/// </summary>
internal sealed class BoundedSolver(Chain chain) : ChainSolver<Interval>(chain, default, Interval.One, Interval.One, PulseEvery), ISolver, IDisposable
{
    private const int PulseEvery = 1 << 12;
    private const double Aim = 1e-9;

    private readonly int[] weightOfEdge = chain.Graph.Weights.ValueOfEdge;
    private Wide[]? wideProbabilities;
    private double wideWork;
    private Wide? longestTime;

    // A large component's factors are kept, since the outcomes are likely to need them again.
    private ComponentSolver? kept;

    /// <summary>No run is expected to be under way for longer, from any configuration.</summary>
    public Wide LongestTime
    {
        get
        {
            if (longestTime is null)
                Extreme(new(Chain, ForTime: true), Chain.Starts);
            return longestTime!.Value;
        }
    }

    public (int Start, Quantity Value) Worst(Equations equations, IEnumerable<int> starts)
    {
        var (start, bounds) = Extreme(equations, starts);
        if (!bounds.IsWithin(Aim))
        {
            var work = bounds.IsWithin(Quantity.Tolerance) ? Effort.SpareWork : Effort.MostWork;
            var again = InWideNumbers(work, () => Extreme(equations, starts));
            (start, bounds) = (again.Start, bounds.And(again.Bounds));
        }

        return (start, Quantity.Of(bounds));
    }

    public (IEnumerable<(int Component, Quantity Probability)> Likeliest, int Count) Ends(int start, int most)
    {
        var ends = Flow(start);
        if (!ends.Values.All(bounds => bounds.IsWithin(Aim)))
            ends = InWideNumbers(Effort.SpareWork, () => Flow(start)).ToDictionary(end => end.Key, end => end.Value.And(ends[end.Key]));
        var likeliest = ends.OrderByDescending(end => end.Value.High).Take(most);
        return (likeliest.Select(end => (end.Key, Quantity.Of(end.Value.AtMost(Wide.One)))), ends.Count);
    }

    public void Dispose() => kept?.Dispose();

    protected override Interval AddWeighted(Interval sum, int edge, Interval value)
    {
        var probability = Chain.Probabilities[weightOfEdge[edge]];
        return new Interval(
            sum.Low + (value.Low * (probability * Rounding.Down(Rounding.OfRatio))),
            sum.High + (value.High * (probability * Rounding.Up(Rounding.OfRatio)))).Widened(2);
    }

    protected override Interval OverLeaving(Interval value, int vertex)
    {
        var leaving = Wide.Of(Chain.Leaving(vertex));
        return new Interval(value.Low / leaving, value.High / leaving).Widened(Chain.RoundingsOfLeaving);
    }

    protected override Interval[] Solve(int component, Interval[] constants, bool transposed)
    {
        if (kept is null || (kept.Block.Component != component && 2 * constants.Length >= kept.Block.Size))
        {
            kept?.Dispose();
            kept = null;
            kept = Open(component);
        }

        if (kept.Block.Component == component)
            return kept.Solve(constants, transposed, wideWork);
        using var solver = Open(component);
        return solver.Solve(constants, transposed, wideWork);
    }

    private ComponentSolver Open(int component) =>
        new(new(Chain, component), wideProbabilities ??= Array.ConvertAll(Chain.Probabilities, probability => Wide.Of(probability)));

    private TResult InWideNumbers<TResult>(double work, Func<TResult> solve)
    {
        wideWork = work;
        var result = solve();
        wideWork = 0;
        return result;
    }

    /// <summary>Bounds on the worst value, and the first start that may have it.</summary>
    private (int Start, Interval Bounds) Extreme(Equations equations, IEnumerable<int> starts)
    {
        var values = Values(equations);
        if (equations.IsLeastWorst)
        {
            var least = new Interval(starts.Min(start => values[start].Low), starts.Min(start => values[start].High));
            return (starts.First(start => !(values[start].Low > least.High)), equations.ForTime ? least : least.AtMost(Wide.One));
        }

        longestTime = values.Max(value => value.High);
        var most = new Interval(starts.Max(start => values[start].Low), starts.Max(start => values[start].High));
        return (starts.First(start => !(values[start].High < most.Low)), most);
    }
}
