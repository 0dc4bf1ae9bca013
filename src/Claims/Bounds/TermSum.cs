namespace Ssle.Claims;

/// <summary>A formula multiplied out into terms c·n^a·ln(n)^b, the fastest growing first, so that its sign can be told at every n.</summary>
internal sealed class TermSum
{
    private const double Rounding = 1e-12;
    private const int MostTerms = 64, MostSizesTried = 100_000;

    private readonly LeadingTerm[] terms;

    private TermSum(params IEnumerable<LeadingTerm> all) => terms =
    [
        .. from term in all
           group term.Factor by term.Order into same
           where Math.Abs(same.Sum()) > 1e-15 * same.Max(Math.Abs)
           orderby same.Key.Power descending, same.Key.Logs descending
           select new LeadingTerm(same.Sum(), same.Key),
    ];

    /// <summary>Null for a formula of any other form.</summary>
    public static TermSum? Of(SizeFormula formula)
    {
        if (!formula.Variables.Any())
            return formula.At(_ => double.NaN) is var value && double.IsFinite(value) ? new(new LeadingTerm(value, default)) : null;
        var exponent = formula.Head == "^" && !formula.Parts[1].Variables.Any() ? formula.Parts[1].At(_ => double.NaN) : double.NaN;
        var sum = (formula.Head, Array.ConvertAll(formula.Parts, Of)) switch
        {
            (SizeFormula.Size, []) => new(new LeadingTerm(1, new(1))),
            ("+", [{ } a, { } b]) => new([.. a.terms, .. b.terms]),
            ("*", [{ } a, { } b]) => a.Times(b),
            ("/", [{ } a, { terms: [var b] }]) => a.Times(new(new LeadingTerm(1 / b.Factor, b.Order.To(-1)))),
            ("^", [{ terms: [{ Factor: > 0 } a] }, _]) when double.IsFinite(exponent) =>
                new(new LeadingTerm(Math.Pow(a.Factor, exponent), a.Order.To(exponent))),
            ("^", [{ } a, _]) when exponent is 1 or 2 or 3 or 4 => Enumerable.Repeat(a, (int)exponent).Aggregate((all, one) => all.Times(one)),
            ("ln" or "lg", [{ terms: [{ Factor: > 0, Order.Logs: 0 } a] }]) when (formula.Head == "lg" ? Math.Log(2) : 1) is var unit =>
                new(new LeadingTerm(Math.Log(a.Factor) / unit, default), new LeadingTerm(a.Order.Power / unit, new(0, 1))),
            _ => (TermSum?)null,
        };
        return sum?.terms.Length <= MostTerms ? sum : null;
    }

    /// <summary>Tries the sizes in turn, until the first term outweighs all negative ones, and each of those only falls against it.</summary>
    public bool IsNeverNegative(long least, long most)
    {
        if (Array.TrueForAll(terms, term => term.Factor > 0))
            return true;
        var negative = Array.FindAll(terms, term => term.Factor < 0);
        for (var n = least; n <= most; n++)
        {
            if (n > least + MostSizesTried || terms.Sum(term => At(term, n)) < Rounding * terms.Sum(term => Math.Abs(At(term, n))))
                return false;
            if (At(terms[0], n) > -(1 + Rounding) * negative.Sum(term => At(term, n)) && Array.TrueForAll(negative, term => Falls(term, n)))
                return true;
        }

        return true;
    }

    private static double At(LeadingTerm term, long n) => term.Factor * Math.Pow(n, term.Order.Power) * Math.Pow(Math.Log(n), term.Order.Logs);

    private bool Falls(LeadingTerm term, long n) => (terms[0].Order.Power - term.Order.Power) * Math.Log(n) >= term.Order.Logs - terms[0].Order.Logs;

    private TermSum Times(TermSum other) =>
        new(from a in terms from b in other.terms select new LeadingTerm(a.Factor * b.Factor, a.Order * b.Order));
}
