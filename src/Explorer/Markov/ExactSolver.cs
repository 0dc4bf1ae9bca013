using System.Numerics;
using PeterO.Numbers;

namespace Ssle.Explorer;

/// <summary>Solves the equations in rationals, and substitutes the solution back before it calls it exact.</summary>
internal sealed class ExactSolver
{
    private const int PulseEvery = 64;
    private readonly Equations equations;
    private readonly StateGraph graph;
    private readonly ERational[] weights;
    private readonly ERational reward;
    private readonly ERational[] values;

    public ExactSolver(Equations equations)
    {
        (this.equations, graph) = (equations, equations.Chain.Graph);

        // Both sides of every equation are scaled by the denominator, so that the weights are whole.
        weights = [.. graph.Weights.Values.Select(weight => Rational(weight, 1))];
        reward = Rational(graph.Denominator * equations.Reward, 1);
        values = [.. Enumerable.Range(0, graph.Count).Select(vertex => equations.Known(vertex) == 1 ? ERational.One : ERational.Zero)];
    }

    public static ERational Rational(BigInteger numerator, BigInteger denominator) =>
        ERational.Create(EInteger.FromBytes(numerator.ToByteArray(), littleEndian: true), EInteger.FromBytes(denominator.ToByteArray(), littleEndian: true));

    public (int Start, Quantity Value) Worst()
    {
        foreach (var component in equations.UnknownComponents(PulseEvery))
        {
            var elimination = new Elimination<ERational, Rationals>(default, equations, component, WeightOf, reward, values);
            foreach (var (vertex, solution) in elimination.Members.Zip(elimination.Solve(long.MaxValue, PulseEvery)!))
                values[vertex] = solution[0];
        }

        SubstituteBack(values);
        var worst = 0;
        for (var start = 1; start < equations.Chain.Starts; start++)
        {
            if (values[start].CompareToValue(values[worst]) * (equations.LargerIsWorse ? 1 : -1) > 0)
                worst = start;
        }

        return (worst, Quantity.Of(values[worst]));
    }

    /// <summary>Checks x = reward + P·x on the chain's full rows, loops included. The system has only one solution.</summary>
    internal void SubstituteBack(ERational[] solution)
    {
        var field = default(Rationals);
        for (var vertex = 0; vertex < graph.Count; vertex++)
        {
            if (vertex % PulseEvery == 0)
                equations.Chain.Pulse("substituting the solution back", vertex, graph.Count);
            if (!equations.IsUnknown(vertex))
                continue;
            var sum = field.Sum(graph.Row(vertex).Select(step => Rational(step.Weight, 1) * solution[step.Target]).Append(reward));
            if (sum.CompareToValue(solution[vertex] * Rational(graph.Denominator, 1)) != 0)
                throw new InvalidOperationException($"The exact solution fails the equation of {graph.Label(vertex)}.");
        }
    }

    private ERational WeightOf(int edge) => weights[graph.Weights.ValueOfEdge[edge]];

    private readonly struct Rationals : IField<ERational>
    {
        public ERational Zero => ERational.Zero;

        public ERational Add(ERational a, ERational b) => a.IsZero ? b : b.IsZero ? a : (a + b).ToLowestTerms();

        public ERational Multiply(ERational a, ERational b) => (a * b).ToLowestTerms();

        public ERational Divide(ERational a, ERational b) => (a / b).ToLowestTerms();

        public ERational Sum(IEnumerable<ERational> terms) => terms.Aggregate(Zero, Add);
    }
}
