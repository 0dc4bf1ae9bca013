namespace Ssle.Explorer;

/// <summary>Solves the equations in rationals, and substitutes the solution back before it calls it exact.</summary>
internal sealed class ExactSolver
{
    private const int PulseEvery = 64;
    private readonly Equations equations;
    private readonly StateGraph graph;
    private readonly Fraction[] weights;
    private readonly Fraction reward;
    private readonly Fraction[] values;

    public ExactSolver(Equations equations)
    {
        (this.equations, graph) = (equations, equations.Chain.Graph);

        // Both sides of every equation are scaled by the denominator, so that the weights are whole.
        weights = [.. graph.Weights.Values.Select(weight => (Fraction)weight)];
        reward = graph.Denominator * equations.Reward;
        values = [.. Enumerable.Range(0, graph.Count).Select(vertex => (Fraction)equations.Known(vertex))];
    }

    public (int Start, Quantity Value) Worst()
    {
        foreach (var component in equations.UnknownComponents(PulseEvery))
        {
            var elimination = new Elimination<Fraction, Rationals>(default, equations, component, WeightOf, reward, values);
            foreach (var (vertex, solution) in elimination.Members.Zip(elimination.Solve(long.MaxValue, PulseEvery)!))
                values[vertex] = solution[0];
        }

        SubstituteBack(values);
        var worst = 0;
        for (var start = 1; start < equations.Chain.Starts; start++)
        {
            if (values[start].CompareTo(values[worst]) * (equations.LargerIsWorse ? 1 : -1) > 0)
                worst = start;
        }

        return (worst, Quantity.Of(values[worst]));
    }

    /// <summary>Checks x = reward + P·x on the chain's full rows, loops included. The system has only one solution.</summary>
    internal void SubstituteBack(Fraction[] solution)
    {
        var field = default(Rationals);
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            if (vertex % PulseEvery == 0)
                equations.Chain.Pulse("substituting the solution back", vertex, graph.Count);
            if (!equations.IsUnknown(vertex))
                continue;
            var sum = field.Sum(graph.Row(vertex).Select(step => step.Weight * solution[step.Target]).Append(reward));
            if (sum.CompareTo(solution[vertex] * graph.Denominator) != 0)
                throw new InvalidOperationException($"The exact solution fails the equation of {graph.Label(vertex)}.");
        }
    }

    private Fraction WeightOf(int edge) => weights[graph.Weights.ValueOfEdge[edge]];

    private readonly struct Rationals : IField<Fraction>
    {
        public Fraction Zero => 0;

        public Fraction Add(Fraction a, Fraction b) => a + b;

        public Fraction Multiply(Fraction a, Fraction b) => a * b;

        public Fraction Divide(Fraction a, Fraction b) => a / b;

        public Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate(Zero, Add);
    }
}
