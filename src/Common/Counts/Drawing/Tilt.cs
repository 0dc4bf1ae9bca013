using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// A slope for each variable, such that Σ slope × value is the same in all solutions. Weighing by e^(−slope × value) thus favours no
/// solution, and yet lets variables that are drawn independently land near one. Any combination of the rows is right. Newton's
/// method looks for the best, at the point of greatest entropy, as in Barvinok and Hartigan's counting of lattice points.
/// </summary>
internal sealed class Tilt
{
    private const int MostSteps = 50;

    // Ranges are widened by this much, so that there is a point strictly inside.
    private const double Margin = 0.01;

    /// <param name="tableau">The equations.</param>
    /// <param name="weights">The range and the states of each variable; null for one that is fixed or unused.</param>
    /// <param name="low">The least value of each variable.</param>
    /// <param name="isDrawn">Whether a variable is drawn, or follows from the others.</param>
    public Tilt(Tableau tableau, CountWeight?[] weights, BigInteger[] low, Func<int, bool> isDrawn)
    {
        int[] open = [.. Enumerable.Range(0, low.Length).Where(one => weights[one] is not null)];
        var exact = tableau.Rows.Zip(tableau.Basis).Where(row => weights[row.Second] is not null).ToList();
        double[][] rows = [.. exact.Select(row => Array.ConvertAll(open, one => (double)row.First[one] / (double)row.First[row.Second]))];
        double[] sides =
            [.. exact.Select(row => -(double)row.First.Zip(low, BigInteger.Multiply).Aggregate(BigInteger.Add) / (double)row.First[row.Second])];
        var point = Array.ConvertAll(open, one => weights[one]!.Width / 2);
        var (gradient, variance, prices) = (new double[open.Length], new double[open.Length], new double[rows.Length]);
        for (var step = 0; step < MostSteps; step++)
        {
            for (var i = 0; i < open.Length; i++)
                (gradient[i], variance[i]) = Entropy(weights[open[i]]!, point[i], isDrawn(open[i]) ? 1 : 0.5 / (1 + rows.Length));
            double[] aim = [.. point.Select((at, i) => at + (variance[i] * gradient[i]))];
            var found = Solve([.. rows.Select((row, r) =>
                (double[])[.. rows.Select(other => Dot(row, other, variance)), Dot(row, aim) - sides[r]])]);
            if (!Array.TrueForAll(found, double.IsFinite))
                break;
            prices = found;
            double[] change = [.. aim.Select((_, i) => variance[i] * (gradient[i] - Slope(i)))];
            var length = change.Select((by, i) => 0.8 * (Margin + (by < 0 ? point[i] : weights[open[i]]!.Width - point[i])) / Math.Abs(by))
                .Append(1).Min();
            point = [.. point.Select((at, i) => at + (length * change[i]))];
            if (change.Select((by, i) => by * by / variance[i]).Sum() < 1e-4)
                break;
        }

        (Slopes, Centre, Variance) = (new double[low.Length], new double[low.Length], new double[low.Length]);
        for (var i = 0; i < open.Length; i++)
            (Slopes[open[i]], Centre[open[i]], Variance[open[i]]) = (Slope(i), point[i], variance[i]);
        Total = Dot(prices, sides);

        double Slope(int i) => prices.Select((price, row) => price * rows[row][i]).Sum();
    }

    public double[] Slopes { get; }

    /// <summary>A typical solution, measured from the least values.</summary>
    public double[] Centre { get; }

    /// <summary>Roughly that of each variable, if it were drawn alone.</summary>
    public double[] Variance { get; }

    /// <summary>Σ slope × (value − least value), in any solution.</summary>
    public double Total { get; }

    /// <summary>That of the cell's states, and of a geometric distribution from either end of the range.</summary>
    private static (double Gradient, double Variance) Entropy(CountWeight weight, double at, double ofEnds)
    {
        var (below, above, count, others) = (at + Margin, weight.Width - at + Margin, weight.Least + at + 1, weight.States - 1.0);
        return (
            Logarithm.OfOnePlus(others / count) + (ofEnds * (Logarithm.OfOnePlus(1 / below) - Logarithm.OfOnePlus(1 / above))),
            1 / ((others / (count * (count + others))) + (ofEnds * ((1 / (below * (below + 1))) + (1 / (above * (above + 1)))))));
    }

    private static double Dot(double[] first, double[] second, double[]? third = null)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
            sum += first[i] * second[i] * (third?[i] ?? 1);
        return sum;
    }

    /// <summary>Gauss and Jordan's elimination. The matrix is positive definite, so it needs no pivoting.</summary>
    private static double[] Solve(double[][] rows)
    {
        foreach (var (index, pivot) in rows.Index())
        {
            foreach (var row in rows.Where(row => row != pivot))
            {
                var times = row[index] / pivot[index];
                for (var i = index; i < row.Length; i++)
                    row[i] -= times * pivot[i];
            }
        }

        return [.. rows.Select((row, index) => row[^1] / row[index])];
    }
}
