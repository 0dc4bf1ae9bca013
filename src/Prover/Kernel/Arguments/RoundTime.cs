using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>
/// The arithmetic of the rule of rounds. A round that rises by S, with α initiators and β responders, takes at most S·n²/(αβ)
/// interactions in the mean. This bounds each of these terms by a monomial, and sums over the rounds. What it takes for granted
/// on the way it collects in <see cref="Violation"/>, for the solver to rule out (docs/proofs/rounds.md).
/// </summary>
internal sealed class RoundTime
{
    public const string RoundName = "i";

    private static readonly Term Round = Term.Variable(RoundName), Later = Term.Variable("j");

    /// <summary>Bounds on ⌊lg x⌋ / ln x for x ≥ 2, which lies between 1/(2 ln 2) and 1/ln 2.</summary>
    private static readonly PowerSum LeastLg = PowerSum.Term(new(18, 25), 0), MostLg = PowerSum.Term(new(14_427, 10_000), 0);

    private readonly List<Term> granted = [];

    public RoundTime(string name, Term count, Term rise, Term[] sides)
    {
        (Count, Rise, Sides) = (count, rise, sides);
        var n = GivenNumbers.N;
        var wait = sides.Aggregate(PowerSum.Of(n) * PowerSum.Of(n), (rest, side) => rest / Lower(side));
        var each = Upper(rise) * wait;
        var varying = each.Order.Others.Where(power => Varies(power.Key)).ToDictionary();
        if (varying.Values.Any(exponent => exponent > 0))
        {
            throw new InputException(
                $"The rise of the rounds '{name}' depends on the round in a way that their initiators and responders do not cancel. "
                + "Write it as a multiple of one of their counts, or give an amount that is the same in every round.");
        }

        // Over different whole numbers t from 1 up, at most n values of 1/t sum to at most 1 + ln n, and those of 1/t² to less than 2.
        var later = new Substitution([(Round, Later)]);
        granted.AddRange(varying.Keys.Select(term => Term.Implies((Round < Later) & (Later <= count), !Term.Equal(term, later.Apply(term)))));
        each = each.Without(varying.Keys);
        var mean = varying.Values.Sum() switch
        {
            0 => each * Upper(count),
            -1 => Granting(count <= n, each * (PowerSum.Of(Term.Lg(n)) + 1)),
            _ => each * 2,
        };
        Bound = TimeBound.OfWaits(mean, wait.Without(wait.Order.Terms.Where(Varies)));

        // A series with no round adds its monomials to the bound all the same, so they must be positive there too.
        var used = mean.Parts.Concat(Bound.LongestWait.Parts).SelectMany(part => part.Order.Terms).ToHashSet();
        var positive = Term.All(Term.Parts([count, rise, .. sides]).Where(used.Contains).Select(IsPositive));
        Violation = !(positive & Term.Implies((1 <= Round) & (Round <= count), Term.All(granted.Distinct())));
    }

    /// <summary>The number of rounds.</summary>
    public Term Count { get; }

    public Term Rise { get; }

    /// <summary>Numbers whose product is at most that of the productive pairs.</summary>
    public Term[] Sides { get; }

    /// <summary>For all the rounds together. It may speak of any given number.</summary>
    public TimeBound Bound { get; }

    public Term Violation { get; }

    public static RoundTime Of<TAgent>(Rounds<Number, TAgent> rounds, SymbolicRules<TAgent> rules, Substitution known)
        where TAgent : struct
    {
        var view = new View<Number, TAgent>(
            _ => throw new InputException($"A count or an amount of the rounds '{rounds.Name}' reads a role. It may depend on the round alone."),
            [],
            new Number(Round));
        var (_, rise) = (TermOf(rounds.Progress.From), TermOf(rounds.Progress.By));
        Term[] sides = rounds.PairCount is { } pairs ? [TermOf(pairs.Count)] : [TermOf(rounds.First.Count), TermOf(rounds.Second.Count)];
        return new(rounds.Name, known.Apply(rounds.Count.Term), rise, sides);

        Term TermOf(Func<View<Number, TAgent>, Number> size) => known.Apply(rules.Explore(() => size(view)).Merge(result => result.Term));
    }

    /// <summary>The sum over the rounds themselves, in one instance. It lies between the true mean and the bound, and so tests both.</summary>
    /// <exception cref="InvalidProofException">It is above the bound.</exception>
    public static TimeBound Summed(IEnumerable<RoundTime> all, Valuation given) => TimeBound.Sum(all.Select(series =>
    {
        var n = given.Number(GivenNumbers.N);
        var rounds = Enumerable.Range(1, (int)Math.Max(given.Number(series.Count), 0)).Select(round => given.With(Round, round)).Select(values => (
            Rise: new Fraction(values.Number(series.Rise), 1),
            Wait: series.Sides.Aggregate(new Fraction(n * (n - 1), 1), (rest, side) => rest / new Fraction(values.Number(side), 1)))).ToList();
        var (mean, longest) = rounds.Aggregate(
            (Mean: (Fraction)0, Longest: (Fraction)1),
            (sum, one) => (sum.Mean + (one.Rise * one.Wait), one.Wait.CompareTo(sum.Longest) > 0 ? one.Wait : sum.Longest));
        return mean.ToDouble() <= series.Bound.Mean.At(given)
            ? TimeBound.OfWaits(PowerSum.Term(mean, 0), PowerSum.Term(longest, 0))
            : throw new InvalidProofException($"at n = {n} the rounds add up to more than their bound");
    }));

    private static bool Varies(Term term) => Term.Parts([term]).Contains(Round);

    private static Term IsPositive(Term t) => t.Op == Op.Lg ? 2 <= t.A : 1 <= t;

    /// <summary>At least a term, which is at least 0.</summary>
    private PowerSum Upper(Term t) => Granting(0 <= t, t switch
    {
        { IsConstant: true } => Math.Max(t.Value, 1),
        { Op: Op.Scale, Value: > 0 } => t.Value * Upper(t.A),
        { Op: Op.Product } => Upper(t.A) * Upper(t.B),
        _ when Varies(t) => Itself(t),
        { Op: Op.Lg } => MostLg * Itself(t),
        { Op: Op.Quotient } => Upper(t.A) / Lower(t.B),
        { Op: Op.Add, B: { IsConstant: true, Value: > 0 } } => Granting(1 <= t.A, checked(1 + t.B.Value) * Upper(t.A)),
        { Op: Op.Subtract } => Granting(0 <= t.B, Upper(t.A)),
        { Op: Op.IfThenElse } when t.A == (t.B <= t.C) => Upper(t.B),
        _ => Itself(t),
    });

    /// <summary>At most a term, which is at least 1.</summary>
    private PowerSum Lower(Term t) => Granting(1 <= t, t switch
    {
        { IsConstant: true } => Math.Max(t.Value, 1),
        { Op: Op.Scale, Value: > 0 } => t.Value * Lower(t.A),
        { Op: Op.Product } => Lower(t.A) * Lower(t.B),
        _ when Varies(t) => Itself(t),
        { Op: Op.Lg } => LeastLg * Itself(t),
        { Op: Op.Quotient } => BelowNext(t) / 2,
        { Op: Op.Add, B: { IsConstant: true, Value: > 0 } } => BelowNext(t.A),
        { Op: Op.Subtract, B: { IsConstant: true, Value: > 0 } } => Lower(t.A) / checked(1 + t.B.Value),
        _ => Itself(t),
    });

    /// <summary>At most a term plus 1. A quotient loses nothing here by being rounded down.</summary>
    private PowerSum BelowNext(Term t) => t.Op == Op.Quotient ? Granting((0 <= t.A) & (1 <= t.B), BelowNext(t.A) / Upper(t.B)) : Lower(t);

    private PowerSum Itself(Term t) => Granting(IsPositive(t), PowerSum.Of(t));

    private T Granting<T>(Term fact, T result)
    {
        granted.Add(fact);
        return result;
    }
}
