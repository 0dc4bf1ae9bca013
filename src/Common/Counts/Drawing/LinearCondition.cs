using System.Numerics;

namespace Ssle.Model;

/// <summary>
/// A <see cref="CountSet"/> as ranges of whole numbers. The first variables are the cells' counts. Each sum that the condition
/// compares is one more, and a remainder is the sum less a multiple of a quotient, which is a variable too.
/// </summary>
internal sealed class LinearCondition
{
    private readonly Dictionary<string, int> known = [];

    public LinearCondition(CountSet set)
    {
        Set = set;
        Variables = [.. set.Cells.Select(cell => new Unknown(null, 0, set.Agents[cell.Group]))];
        var totals = set.Cells.Index().GroupBy(cell => cell.Item.Group, cell => (cell.Index, 1L))
            .Select(group => new Comparison([.. group], -set.Agents[group.Key], Relation.Equal));
        Ranges = Restate(new Junction(true, [.. totals, set.Condition]), true);
    }

    public CountSet Set { get; }

    public List<Unknown> Variables { get; }

    /// <summary>Junctions of <see cref="Within"/> alone.</summary>
    public Formula Ranges { get; }

    /// <summary>A measure of the arithmetic done so far. Budgets count this and not time, so that a result never depends on the machine.</summary>
    public long Work { get; set; }

    public static BigInteger Floor(BigInteger above, BigInteger below) =>
        BigInteger.DivRem(above, below) is var (quotient, rest) && rest.Sign * below.Sign < 0 ? quotient - 1 : quotient;

    public static BigInteger Ceiling(BigInteger above, BigInteger below) => -Floor(-above, below);

    public static (BigInteger Low, BigInteger High) RangeOf(
        IEnumerable<(int Index, BigInteger Factor)> terms, Func<int, BigInteger> low, Func<int, BigInteger> high)
    {
        BigInteger least = 0, most = 0;
        foreach (var (index, factor) in terms)
        {
            least += factor * (factor.Sign > 0 ? low(index) : high(index));
            most += factor * (factor.Sign > 0 ? high(index) : low(index));
        }

        return (least, most);
    }

    /// <summary>The value of every variable at these counts.</summary>
    public BigInteger[] ValuesAt(long[] counts)
    {
        BigInteger[] values = [.. counts.Select(count => (BigInteger)count), .. new BigInteger[Variables.Count - counts.Length]];
        foreach (var (index, (terms, _, _, isRemainder)) in Variables.Index())
        {
            values[index] = terms is null ? values[index] : RangeOf(terms, one => values[one], one => values[one]).Low;
            if (isRemainder)
                (values[index - 1], values[index]) = BigInteger.DivRem(values[index], -terms![^1].Factor);
        }

        return values;
    }

    private static BigInteger Remainder(BigInteger value, BigInteger modulus) => value - (Floor(value, modulus) * modulus);

    private Formula Restate(Formula formula, bool wanted)
    {
        if (formula is Junction junction)
            return new Junction(junction.All == wanted, Array.ConvertAll(junction.Parts, part => Restate(part, wanted)));
        if (formula is Negation negation)
            return Restate(negation.Inner, !wanted);
        var comparison = (Comparison)formula;
        var modulus = comparison.Modulus;
        (int Index, BigInteger Factor)[] terms =
        [
            .. comparison.Terms.Select(term => (term.Index, Factor: modulus == 0 ? term.Factor : Remainder(term.Factor, modulus)))
                .Where(term => !term.Factor.IsZero),
        ];
        if (terms.Length == 0)
            return new Junction(comparison.HoldsAt(comparison.Constant) == wanted, []);
        var scale = modulus != 0 ? 1 : terms.Aggregate(BigInteger.Zero, (common, term) => BigInteger.GreatestCommonDivisor(common, term.Factor));
        scale *= terms[0].Factor.Sign;
        var variable = Name(Array.ConvertAll(terms, term => (term.Index, term.Factor / scale)), modulus);

        // The comparison is of scale × the variable with this.
        var limit = modulus != 0 ? Remainder(-(BigInteger)comparison.Constant, modulus) : -(BigInteger)comparison.Constant;
        limit -= comparison.Relation == Relation.Less ? 1 : 0;
        var (_, least, most, _) = Variables[variable];
        var low = comparison.Relation == Relation.Equal || scale < 0 ? Ceiling(limit, scale) : least;
        var high = comparison.Relation == Relation.Equal || scale > 0 ? Floor(limit, scale) : most;
        return wanted
            ? new Within(variable, low, high)
            : new Junction(false, [new Within(variable, least, low - 1), new Within(variable, high + 1, most)]);
    }

    private int Name((int Index, BigInteger Factor)[] terms, long modulus)
    {
        if (terms is [var only] && modulus == 0)
            return only.Index;
        var key = $"{string.Concat(terms)}{modulus}";
        if (known.TryGetValue(key, out var variable))
            return variable;
        var (low, high) = RangeOf(terms, _ => 0, cell => Variables[cell].High);
        if (modulus != 0)
            Variables.Add(new(null, 0, high / modulus));
        Variables.Add(modulus == 0 ? new(terms, low, high) : new([.. terms, (Variables.Count - 1, -modulus)], 0, modulus - 1, IsRemainder: true));
        return known[key] = Variables.Count - 1;
    }

    /// <summary>A sum of earlier variables or, with no terms, a count or a quotient. A remainder follows its quotient.</summary>
    public sealed record Unknown((int Index, BigInteger Factor)[]? Terms, BigInteger Low, BigInteger High, bool IsRemainder = false);

    public sealed record Within(int Variable, BigInteger Low, BigInteger High) : Formula;
}
