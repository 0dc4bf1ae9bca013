namespace Ssle.Model;

/// <summary>
/// Lists a <see cref="CountSet"/>. It fixes the cells' counts one by one, halving the range of each, and turns back where the range
/// of each sum already decides.
/// </summary>
internal sealed class CountSearch
{
    private const int QuickWork = 200_000;
    private readonly CountSet set;
    private readonly long[] counts, most;

    // For each cell, how many agents the later cells of its group can take.
    private readonly long[] room;

    // For each group, the cell after its last.
    private readonly int[] ends;
    private long work;

    private CountSearch(CountSet set)
    {
        (this.set, counts, room, ends) = (set, new long[set.Cells.Length], new long[set.Cells.Length], new int[set.Agents.Length]);
        most = Array.ConvertAll(set.Cells, cell => set.Agents[cell.Group]);
        foreach (var limit in CountSet.Conjuncts(set.Condition).OfType<Comparison>())
        {
            if (limit.Modulus != 0 || Array.Exists(limit.Terms, term => term.Factor < 0))
                continue;
            foreach (var (cell, factor) in limit.Terms)
                most[cell] = (long)Int128.Clamp(-(Int128)limit.Constant / factor, 0, most[cell]);
        }

        for (var cell = counts.Length - 1; cell >= 0; cell--)
        {
            var group = set.Cells[cell].Group;
            ends[group] = Math.Max(ends[group], cell + 1);
            room[cell] = cell + 1 == ends[group] ? 0 : Math.Min(room[cell + 1] + most[cell + 1], set.Agents[group]);
        }
    }

    /// <summary>The members, each in the same array.</summary>
    public static IEnumerable<long[]> List(CountSet set, CancellationToken cancellation) => new CountSearch(set).Members(long.MaxValue, cancellation);

    /// <summary>Whether the set is certain to be empty. It gives up within milliseconds, whatever n is.</summary>
    public static bool IsPlainlyEmpty(CountSet set) =>
        new CountSearch(set) is var search && !search.Members(QuickWork, default).Any() && search.work <= QuickWork;

    private IEnumerable<long[]> Members(long mostWork, CancellationToken cancellation)
    {
        Stack<Branch> open = new([Enter(0, set.Agents[0], holds: false)]);
        while (work <= mostWork && open.TryPop(out var branch))
        {
            cancellation.ThrowIfCancellationRequested();
            var (cell, from, to, left, holds) = branch;
            if (from > to || (holds ? true : Judge(set.Condition, branch)) is var value && value == false)
                continue;
            branch = branch with { Holds = value == true };
            if (from < to)
            {
                var middle = branch.Holds ? to : to - ((to - from) / 2);
                open.Push(branch with { To = middle - 1 });
                open.Push(branch with { From = middle });
                continue;
            }

            counts[cell] = from;
            var group = set.Cells[cell].Group;
            if (from < left)
            {
                open.Push(Enter(cell + 1, left - from, branch.Holds));
                continue;
            }

            counts.AsSpan((cell + 1)..ends[group]).Clear();
            if (group + 1 < ends.Length)
                open.Push(Enter(ends[group], set.Agents[group + 1], branch.Holds));
            else
                yield return counts;
        }
    }

    private Branch Enter(int cell, long left, bool holds) => new(cell, Math.Max(left - room[cell], 0), Math.Min(left, most[cell]), left, holds);

    /// <summary>The value throughout a branch, or null.</summary>
    private bool? Judge(Formula formula, in Branch branch)
    {
        if (formula is not Junction junction)
            return formula is Negation negation ? !Judge(negation.Inner, branch) : JudgeRange((Comparison)formula, branch);
        bool? value = junction.All;
        foreach (var part in junction.Parts)
        {
            if (Judge(part, branch) is not { } known)
                value = null;
            else if (known != junction.All)
                return known;
        }

        return value;
    }

    private bool? JudgeRange(Comparison comparison, in Branch branch)
    {
        var (terms, next) = (comparison.Terms, 0);
        work += 1 + terms.Length;
        Int128 low = comparison.Constant;
        for (; next < terms.Length && terms[next].Index < branch.Cell; next++)
            low += Math.BigMul(terms[next].Factor, counts[terms[next].Index]);
        var (high, group) = (low, set.Cells[branch.Cell].Group);
        var own = next < terms.Length && terms[next].Index == branch.Cell ? terms[next++].Factor : 0;
        var (least, largest) = Factors(branch.Cell + 1, ends[group]);
        low += Sum(branch, own < least ? branch.To : branch.From, least);
        high += Sum(branch, own > largest ? branch.To : branch.From, largest);
        while (next < terms.Length)
        {
            group = set.Cells[terms[next].Index].Group;
            (least, largest) = Factors(ends[group - 1], ends[group]);
            (low, high) = (low + Math.BigMul(least, set.Agents[group]), high + Math.BigMul(largest, set.Agents[group]));
        }

        return comparison.ValueBetween(low, high);

        Int128 Sum(in Branch branch, long count, long ofOthers) => Math.BigMul(own, count) + Math.BigMul(ofOthers, branch.Left - count);

        (long Least, long Largest) Factors(int first, int end)
        {
            var (least, largest, seen) = (long.MaxValue, long.MinValue, 0);
            for (; next < terms.Length && terms[next].Index < end; next++, seen++)
                (least, largest) = (Math.Min(least, terms[next].Factor), Math.Max(largest, terms[next].Factor));
            return seen < end - first || seen == 0 ? (Math.Min(least, 0), Math.Max(largest, 0)) : (least, largest);
        }
    }

    /// <summary>The earlier cells are fixed, and this one takes From to To of the agents that are left of its group.</summary>
    private readonly record struct Branch(int Cell, long From, long To, long Left, bool Holds);
}
