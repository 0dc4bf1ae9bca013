namespace Ssle.Explorer;

/// <summary>
/// Solves the equations in floating point, carrying a lower and an upper bound for every value. A component is eliminated
/// if that is affordable, and otherwise iterated; either way the bounds are guaranteed, whether or not they come together.
/// </summary>
internal sealed class BoundedSolver
{
    private const int PulseEvery = 1 << 16;
    private const int QuickSweeps = 2000, AlwaysEliminated = 200, LargestEliminated = 300_000;
    private const long EliminationWork = 1_000_000_000, IterationWork = 20_000_000_000;
    private const double Aim = 1e-13;

    private readonly Equations equations;
    private readonly Chain chain;
    private readonly Adjacency edges;
    private readonly double[] probabilities;
    private readonly int[] probabilityOfEdge;
    private readonly double[] low;
    private readonly double[] high;

    // While a component is iterated: an upper bound on the weight that its unknowns still have in each value.
    private readonly double[] remaining;

    public BoundedSolver(Equations equations)
    {
        (this.equations, chain, edges) = (equations, equations.Chain, equations.Chain.Graph.Edges);
        (probabilities, probabilityOfEdge) = (Rounding.Probabilities(chain.Graph), chain.Graph.Weights.ValueOfEdge);
        low = [.. Enumerable.Range(0, edges.Vertices).Select(vertex => (double)equations.Known(vertex))];
        (high, remaining) = ([.. low], new double[edges.Vertices]);
    }

    /// <summary>Tests lower it to exercise iteration on chains small enough to solve exactly.</summary>
    public long MostEliminationWork { get; init; } = EliminationWork;

    public long MostIterationWork { get; init; } = IterationWork;

    public (int Start, Quantity Value) Worst()
    {
        foreach (var component in equations.UnknownComponents(PulseEvery))
            Solve(component);
        var starts = Enumerable.Range(0, chain.Starts);
        return equations.LargerIsWorse
            ? (starts.MaxBy(start => low[start]), new(starts.Max(start => low[start]), starts.Max(start => high[start])))
            : (starts.MinBy(start => high[start]), new(starts.Min(start => low[start]), Math.Min(1, starts.Min(start => high[start]))));
    }

    private void Solve(int component)
    {
        var members = chain.Components.Members(component);
        if (members.Length == 1)
        {
            Update(members[0]);
            remaining[members[0]] = 0;
            return;
        }

        long work = 0;
        foreach (var vertex in members)
            work += edges.From(vertex).Length;
        var mostSweeps = MostIterationWork / work;
        if (members.Length > AlwaysEliminated && Iterate(members, Math.Min(QuickSweeps, mostSweeps)))
            return;
        if (members.Length > LargestEliminated || !Eliminate(component))
            Iterate(members, mostSweeps);
    }

    private bool Eliminate(int component)
    {
        var field = new Doubles();
        var elimination = new Elimination<double, Doubles>(
            field, equations, component, edge => probabilities[probabilityOfEdge[edge]], equations.Reward, low, high);
        if (elimination.Solve(MostEliminationWork, PulseEvery) is not { } solution || field.LeftItsRange)
            return false;
        foreach (var (vertex, bounds) in elimination.Members.Zip(solution))
            (low[vertex], high[vertex]) = (Rounding.Down(bounds[0], elimination.Roundings), Rounding.Up(bounds[1], elimination.Roundings));
        return true;
    }

    /// <summary>
    /// Gauss-Seidel from 0. Throughout, x(v) ≤ high(v) + remaining(v) · max x; at the vertex of the maximum that bounds
    /// max x itself (Quatmann and Katoen's sound value iteration), so stopping early widens the bounds and never breaks them.
    /// </summary>
    private bool Iterate(ReadOnlySpan<int> members, long mostSweeps)
    {
        foreach (var vertex in members)
            (low[vertex], high[vertex], remaining[vertex]) = (0, 0, 1);
        var (largest, hasConverged) = (double.PositiveInfinity, false);
        for (long sweep = 0; sweep < mostSweeps && !hasConverged; sweep++)
        {
            if (sweep % Math.Max(1, PulseEvery / members.Length) == 0)
                chain.Pulse("iterating on a component", sweep, null);
            double worstRatio = largest = 0;
            foreach (var vertex in members)
            {
                Update(vertex);
                largest = Math.Max(largest, remaining[vertex] < 1 ? Rounding.Up(high[vertex] / (1 - remaining[vertex]), 2) : double.PositiveInfinity);
                worstRatio = Math.Max(worstRatio, remaining[vertex] / (high[vertex] + 1e-260));
            }

            hasConverged = worstRatio * largest <= Aim;
        }

        foreach (var vertex in members)
            (high[vertex], remaining[vertex]) = (Rounding.Up(high[vertex] + (remaining[vertex] * largest), 2), 0);
        return hasConverged;
    }

    private void Update(int vertex)
    {
        double leaving = 0, lower = equations.Reward, upper = equations.Reward, rest = 0;
        for (var edge = edges.Offsets[vertex]; edge < edges.Offsets[vertex + 1]; edge++)
        {
            var (probability, target) = (probabilities[probabilityOfEdge[edge]], edges.Targets[edge]);
            leaving += probability;
            lower += probability * low[target];
            upper += probability * high[target];
            rest += probability * remaining[target];
        }

        var roundings = (2 * edges.From(vertex).Length) + 3;
        low[vertex] = Rounding.Down(lower / leaving, roundings);
        high[vertex] = Rounding.Up(upper / leaving, roundings);
        remaining[vertex] = Rounding.Up(rest / leaving, roundings);
    }

    /// <summary>The bound on elimination's error holds only while no result underflows or overflows.</summary>
    private sealed class Doubles : IField<double>
    {
        public bool LeftItsRange { get; private set; }

        public double Zero => 0;

        public double Add(double a, double b) => InRange(a + b, a == 0 && b == 0);

        public double Multiply(double a, double b) => InRange(a * b, a == 0 || b == 0);

        public double Divide(double a, double b) => InRange(a / b, a == 0 && b != 0);

        /// <summary>Kahan's sum, whose error does not grow with the number of terms.</summary>
        public double Sum(IEnumerable<double> terms)
        {
            double sum = 0, lost = 0;
            foreach (var term in terms)
            {
                var corrected = term - lost;
                var next = sum + corrected;
                (sum, lost) = (next, next - sum - corrected);
            }

            return InRange(sum, sum == 0);
        }

        private double InRange(double result, bool isZero)
        {
            LeftItsRange |= !isZero && !double.IsNormal(result);
            return result;
        }
    }
}
