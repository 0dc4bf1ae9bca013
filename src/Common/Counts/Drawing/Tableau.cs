using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// Equations on bounded variables, in exact arithmetic. Each row sums to 0, and has one basic variable that no other row has.
/// It narrows the bounds to what fractional solutions can reach, by the simplex method as Dutertre and de Moura state it.
/// </summary>
internal sealed class Tableau
{
    private const long MostWork = 3_000_000;
    private readonly BigInteger[] low, high, values;
    private readonly LinearCondition condition;
    private readonly long lastWork;

    /// <summary>Has a row for each of the <paramref name="sums"/>, and narrows the caller's bounds in place.</summary>
    public Tableau(LinearCondition condition, IEnumerable<int> sums, BigInteger[] low, BigInteger[] high)
    {
        (this.condition, this.low, this.high, values, Basis) = (condition, low, high, [.. low], [.. sums]);
        Rows = Array.ConvertAll(Basis, sum =>
        {
            var row = new BigInteger[low.Length];
            foreach (var (index, factor) in condition.Variables[sum].Terms!)
                row[index] = -factor;
            row[sum] = 1;
            return row;
        });
        lastWork = condition.Work + MostWork;
    }

    public BigInteger[][] Rows { get; }

    /// <summary>The basic variable of each row, whose factor is positive.</summary>
    public int[] Basis { get; }

    /// <summary>False if there is no solution. If the work runs out, the bounds are looser than they could be, but still true.</summary>
    public bool Narrow(int[] variables)
    {
        if (!Array.TrueForAll(Rows, row => NarrowBy(row, variables)))
            return false;
        HashSet<(int Variable, BigInteger Value)> reached = [];
        foreach (var (variable, end, other) in variables.SelectMany(one => new[] { (one, high, low), (one, low, high) }))
        {
            // Asks for a solution at the very end of the range. The row that forbids it moves that end.
            while (Rows.Length > 1 && !reached.Contains((variable, end[variable])) && condition.Work < lastWork)
            {
                var kept = other[variable];
                other[variable] = end[variable];
                var conflict = Conflict();
                other[variable] = kept;
                if (conflict is null)
                    reached.UnionWith(variables.Except(Basis).Select(one => (one, values[one])).Append((variable, end[variable])));
                else if (!NarrowBy(conflict, [variable]))
                    return false;
            }
        }

        return true;
    }

    /// <summary>Makes basic as many as it can of the last variables.</summary>
    public void PreferLast(int[] order)
    {
        List<int> open = [.. Enumerable.Range(0, Rows.Length)];
        foreach (var variable in order.Reverse())
        {
            if (open.FindIndex(row => !Rows[row][variable].IsZero) is not (>= 0 and var place))
                continue;
            Pivot(open[place], variable);
            open.RemoveAt(place);
        }
    }

    private bool NarrowBy(BigInteger[] row, int[] variables)
    {
        condition.Work += row.Length;
        var (least, most) = LinearCondition.RangeOf(row.Index().Where(term => !term.Item.IsZero), one => low[one], one => high[one]);
        if (least > 0 || most < 0)
            return false;
        foreach (var variable in variables.Where(one => !row[one].IsZero))
        {
            var factor = BigInteger.Abs(row[variable]);
            var (up, down) = row[variable].Sign > 0 ? (-least / factor, most / factor) : (most / factor, -least / factor);
            (low[variable], high[variable]) =
                (BigInteger.Max(low[variable], high[variable] - down), BigInteger.Min(high[variable], low[variable] + up));
            if (low[variable] > high[variable])
                return false;
        }

        return true;
    }

    /// <summary>A row that the bounds cannot meet; null if there is a solution, or the work ran out. Least numbers first, so it ends.</summary>
    private BigInteger[]? Conflict()
    {
        for (var variable = 0; variable < values.Length; variable++)
            values[variable] = BigInteger.Clamp(values[variable], low[variable], high[variable]);
        while (condition.Work < lastWork)
        {
            var (broken, sign) = Enumerable.Range(0, Rows.Length).OrderBy(row => Basis[row]).Select(row => (row, Sign: Excess(row)))
                .FirstOrDefault(found => found.Sign != 0);
            if (sign == 0)
                break;
            var (factors, basic) = (Rows[broken], Basis[broken]);
            var entering = Enumerable.Range(0, values.Length).FirstOrDefault(
                one => one != basic && !factors[one].IsZero && values[one] != (factors[one].Sign == sign ? high : low)[one], -1);
            if (entering < 0)
                return factors;
            values[basic] = (sign > 0 ? high : low)[basic];
            Pivot(broken, entering);
        }

        return null;
    }

    /// <summary>1 if the row's basic variable is above its range, and −1 if below.</summary>
    private int Excess(int row)
    {
        var (factors, basic, sum) = (Rows[row], Basis[row], BigInteger.Zero);
        condition.Work += 1 + (factors.Length / 4);
        for (var variable = 0; variable < factors.Length; variable++)
        {
            if (variable != basic && !factors[variable].IsZero)
                sum -= factors[variable] * values[variable];
        }

        return sum > factors[basic] * high[basic] ? 1 : sum < factors[basic] * low[basic] ? -1 : 0;
    }

    private void Pivot(int row, int variable)
    {
        var pivot = Rows[row] = Rows[row][variable].Sign > 0 ? Rows[row] : Array.ConvertAll(Rows[row], factor => -factor);
        Basis[row] = variable;
        foreach (var other in Rows.Where(other => other != pivot && !other[variable].IsZero))
        {
            var (times, common) = (other[variable], BigInteger.Zero);
            for (var i = 0; i < other.Length; i++)
            {
                other[i] = (other[i] * pivot[variable]) - (pivot[i] * times);
                common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, other[i]);
            }

            for (var i = 0; i < other.Length && !common.IsOne; i++)
                other[i] /= common;
            condition.Work += other.Length;
        }
    }
}
