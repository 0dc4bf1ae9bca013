using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// Proposes counts within some bounds. The narrowest variables are drawn independently, along the whole solutions, and the widest
/// follow from them. So an equality, a remainder or a thin slice costs no attempts.
/// </summary>
internal sealed class Proposal
{
    private const double WidestDrawn = 1L << 61;
    private readonly CountSet set;
    private readonly BigInteger[] low, high, origin;
    private readonly int[] order;
    private readonly Tilt tilt;
    private readonly CountWeight?[] weights;
    private readonly Staircase?[] staircases;
    private readonly double[] logPeaks;

    public Proposal(LinearCondition condition, Tableau tableau, int[] variables, BigInteger[] low, BigInteger[] high)
    {
        (set, this.low, this.high) = (condition.Set, low, high);
        (weights, staircases) = (new CountWeight?[low.Length], new Staircase?[low.Length]);
        (logPeaks, origin) = (new double[low.Length], new BigInteger[low.Length]);
        foreach (var one in variables.Where(one => low[one] < high[one]))
            weights[one] = new(one < set.Cells.Length ? (long)low[one] : 0, (double)(high[one] - low[one]), States(one));

        // A first tilt shows how widely each variable really varies, which may be much less than its range.
        tableau.PreferLast([.. variables.OrderBy(one => high[one] - low[one])]);
        var rough = new Tilt(tableau, weights, low, _ => true);
        order = [.. variables.OrderBy(one => (weights[one] is not null, weights[one]?.Width > WidestDrawn, rough.Variance[one]))];
        tableau.PreferLast(order);
        tilt = new(tableau, weights, low, one => !tableau.Basis.Contains(one));
        condition.Work += 4L * variables.Length * (10 + tableau.Rows.Length) * (1 + tableau.Rows.Length);

        var strides = Lattice.Strides(condition, order).ToLookup(stride => weights[stride.Variable] is null);
        foreach (var stride in strides[true])
            stride.Reach(origin, low[stride.Variable]);
        Strides = [.. strides[false]];
        foreach (var one in variables.Where(one => weights[one] is not null))
            weights[one] = weights[one]! with { Slope = tilt.Slopes[one] };
        foreach (var (one, size, _) in Strides.Where(stride => stride.Size <= high[stride.Variable] - low[stride.Variable]))
            staircases[one] = weights[one]!.Width > WidestDrawn ? throw TooWide() : new(weights[one]!, (long)(high[one] - low[one]), (long)size);
        foreach (var one in variables)
            logPeaks[one] = weights[one]?.Log(weights[one]!.Peak()) ?? (States(one) == 1 ? 0 : CountWeight.LogSpreads((long)low[one], States(one)));
        LogMass = tilt.Total + variables.Sum(one => staircases[one]?.LogMass ?? logPeaks[one]);

        static InputException TooWide() => new("The start has a remainder of a sum that is too large to draw from. Use smaller factors.");
    }

    /// <summary>The moves that keep every fixed variable as it is.</summary>
    public Stride[] Strides { get; }

    /// <summary>An attempt is accepted with some counts at the rate (the configurations with those counts) / e^this.</summary>
    public double LogMass { get; }

    public int Cost => order.Length;

    /// <summary>Whether no whole solution gives the fixed variables their values, and the narrowest other one a value in its range.</summary>
    public bool IsEmpty => Array.Exists(order, one => weights[one] is null && origin[one] != low[one])
        || (Strides is [var first, ..] ? Middle() > high[first.Variable] : CountsAt(origin) is null);

    /// <summary>A typical value of the first stride's variable that whole solutions can give it.</summary>
    public BigInteger Middle()
    {
        var (one, size, _) = Strides[0];
        var least = origin[one] + (LinearCondition.Ceiling(low[one] - origin[one], size) * size);
        var strides = (BigInteger)Math.Round(tilt.Centre[one] / (double)size);
        return least + (BigInteger.Clamp(strides, 0, BigInteger.Max(high[one] - least, 0) / size) * size);
    }

    /// <summary>About how many strides its variable varies by.</summary>
    public double Spread(Stride stride) => Math.Sqrt(tilt.Variance[stride.Variable]) / (double)stride.Size;

    /// <summary>Counts that meet the condition, and the chance with which to accept them; or null.</summary>
    public (long[] Counts, double Chance)? Attempt(Coin coin)
    {
        var (values, logChance) = ((BigInteger[])origin.Clone(), 0.0);
        foreach (var stride in Strides)
        {
            var (value, height) = staircases[stride.Variable]?.Draw(coin) ?? (0, logPeaks[stride.Variable]);
            stride.Reach(values, low[stride.Variable] + value);
            logChance += logPeaks[stride.Variable] - height;
        }

        if (CountsAt(values) is not { } counts)
            return null;
        foreach (var one in order)
            logChance += weights[one]?.Log((double)(values[one] - low[one])) - logPeaks[one] ?? 0;
        return (counts, Math.Exp(logChance));
    }

    /// <summary>Null unless these values are within the bounds and meet the condition.</summary>
    public long[]? CountsAt(BigInteger[] values) =>
        Array.TrueForAll(order, one => values[one] >= low[one] && values[one] <= high[one])
        && Array.ConvertAll(values[..set.Cells.Length], value => (long)value) is var counts && set.Condition.Holds<long>(counts)
            ? counts
            : null;

    private int States(int variable) => variable < set.Cells.Length ? set.Cells[variable].States : 1;
}
