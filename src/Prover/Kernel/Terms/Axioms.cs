using static Ssle.Prover.Term;

namespace Ssle.Prover;

/// <summary>
/// All that the solver is told about products, quotients, powers and sets, which it sees as uninterpreted functions. Every
/// axiom is true of the real operations, so "unsat" carries over to them. "Sat" need not (docs/proofs/solver.md).
/// </summary>
internal static class Axioms
{
    private const int LargestListedExponent = 8;

    /// <summary>The instances that the given terms call for.</summary>
    public static IEnumerable<Term> For(IEnumerable<Term> terms)
    {
        var all = Parts(terms);
        var parts = all.Union(all.Where(part => part.Op == Op.Lg).Select(TwoToThe)).ToLookup(part => part.Op);
        return
        [
            .. parts[Op.Product].SelectMany(OfProduct),
            .. parts[Op.Quotient].Concat(parts[Op.Remainder]).SelectMany(division => OfDivision(division.A, division.B)),
            .. from quotient in parts[Op.Quotient] from product in parts[Op.Product] select Bounding(quotient, product),
            .. from lower in parts[Op.Quotient] from higher in parts[Op.Quotient] select Growing(lower, higher),
            .. from remainder in parts[Op.Remainder] from product in parts[Op.Product] select Leaving(remainder, product),
            .. from lower in parts[Op.Remainder] from higher in parts[Op.Remainder] select Carrying(lower, higher),
            .. from lower in parts[Op.Product] from higher in parts[Op.Product] select Multiples(lower, higher),
            .. parts[Op.TwoToThe].SelectMany(OfPower),
            .. from lower in parts[Op.TwoToThe] from higher in parts[Op.TwoToThe] select Doubling(lower, higher),
            .. parts[Op.Lg].SelectMany(lg => OfLogarithm(lg, parts[Op.TwoToThe])),
            .. parts[Op.Count].Select(count => 0 <= count),
            .. OfSubsets([.. parts[Op.Subset]], parts[Op.Member].Select(member => member.B).Concat(parts[Op.With].Select(with => with.B))),
        ];
    }

    /// <summary>Makes the size of a set variable exact, given that it has no elements but these.</summary>
    public static Term CountWithin(Term set, IEnumerable<long> universe) =>
        Equal(Count(set), universe.Aggregate(Zero, (sum, element) => sum + If(Member(set, element), 1, 0)));

    private static IEnumerable<Term> OfProduct(Term product)
    {
        foreach (var (a, b) in new[] { (product.A, product.B), (product.B, product.A) })
        {
            yield return Implies(Equal(a, 0), Equal(product, 0));
            yield return Implies(Equal(a, 1), Equal(product, b));
            yield return Implies((1 <= a) & (1 <= b), a + b - 1 <= product);
            yield return Implies((1 <= a) & (b <= 0), product <= 0);
        }
    }

    private static IEnumerable<Term> OfDivision(Term a, Term b)
    {
        var applies = (0 <= a) & (1 <= b);
        yield return Implies(applies, (0 <= a / b) & (a / b <= a) & (0 <= a % b) & (a % b < b));
        yield return Implies(applies & (a < b), Equal(a / b, 0) & Equal(a % b, a));
        yield return Implies(applies & (b <= a), 1 <= a / b);
        yield return Implies(applies & (a < 2 * b), a / b <= 1);
        yield return Implies(applies & Equal(a, b), Equal(a / b, 1) & Equal(a % b, 0));
        if (b.IsConstant)
            yield return Implies(applies, Equal(a, (b * (a / b)) + (a % b)));
    }

    /// <summary>a / b against k, when the product b·k is at hand.</summary>
    private static Term Bounding(Term quotient, Term product)
    {
        var (a, b) = (quotient.A, quotient.B);
        return Cofactor(product, b) is { } k
            ? Implies((0 <= a) & (1 <= b),
                Equal(k - 1 <= quotient, product - b <= a) & Equal(k <= quotient, product <= a) & Equal(quotient <= k, a < product + b))
            : True;
    }

    /// <summary>a mod b, when a is within b of a multiple of b that is at hand.</summary>
    private static Term Leaving(Term remainder, Term product)
    {
        var (a, b) = (remainder.A, remainder.B);
        return Cofactor(product, b) is null
            ? True
            : Implies((0 <= a) & (product - b <= a) & (a < product + b), Equal(remainder, If(a < product, a - product + b, a - product)));
    }

    /// <summary>The quotient and the remainder of a + 1, from those of a.</summary>
    private static Term Carrying(Term lower, Term higher)
    {
        var (a, b) = (lower.A, lower.B);
        var carries = Equal(lower + 1, b);
        return lower == higher || b != higher.B ? True : Implies(
            (0 <= a) & (1 <= b) & Equal(a + 1, higher.A),
            Equal(higher, If(carries, 0, lower + 1)) & Equal(higher.A / b, (a / b) + If(carries, 1, 0)));
    }

    /// <summary>b·j against b·k.</summary>
    private static Term Multiples(Term lower, Term higher) =>
        All(from b in lower.Operands.Distinct()
            let j = Cofactor(lower, b)!
            let k = Cofactor(higher, b)
            where lower != higher && k is not null
            select Implies(Equal(j, k), Equal(lower, higher))
                & Implies(Equal(j + 1, k), Equal(lower + b, higher))
                & Implies((0 <= b) & (j < k), lower + b <= higher));

    private static Term? Cofactor(Term product, Term factor) => product.A == factor ? product.B : product.B == factor ? product.A : null;

    private static Term Doubling(Term lower, Term higher) =>
        lower == higher ? True : Implies((0 <= lower.A) & Equal(lower.A + 1, higher.A), Equal(2 * lower, higher));

    /// <summary>A quotient grows with its dividend, and no faster.</summary>
    private static Term Growing(Term lower, Term higher) =>
        lower == higher || lower.B != higher.B
            ? True
            : Implies((0 <= lower.A) & (lower.A <= higher.A) & (1 <= lower.B), (lower <= higher) & (higher - lower <= higher.A - lower.A));

    private static IEnumerable<Term> OfPower(Term power) =>
        Enumerable.Range(0, LargestListedExponent + 1)
            .Select(exponent => Implies(Equal(power.A, exponent), Equal(power, 1L << exponent)))
            .Append(Implies(0 <= power.A, power.A < power));

    /// <summary>2^⌊lg a⌋ ≤ a &lt; 2·2^⌊lg a⌋, and a smaller exponent gives at most half of that power.</summary>
    private static IEnumerable<Term> OfLogarithm(Term lg, IEnumerable<Term> powers) =>
        powers.Select(power => Implies((0 <= power.A) & (power.A < lg), 2 * power <= TwoToThe(lg)))
            .Append(Implies(1 <= lg.A, (0 <= lg) & (TwoToThe(lg) <= lg.A) & (lg.A < 2 * TwoToThe(lg))));

    /// <summary>a ⊆ b is false only with a stray element to show for it, and when true it holds of each element in sight.</summary>
    private static IEnumerable<Term> OfSubsets(Term[] subsets, IEnumerable<Term> mentioned)
    {
        Term[] elements = [.. mentioned.Concat(subsets.Select(subset => Stray(subset.A, subset.B))).Distinct()];
        foreach (var subset in subsets)
        {
            yield return subset | !Agrees(subset, Stray(subset.A, subset.B));
            yield return Implies(subset, All(elements.Select(element => Agrees(subset, element))));
        }

        static Term Agrees(Term subset, Term element) => Implies(Member(subset.A, element), Member(subset.B, element));
    }
}
