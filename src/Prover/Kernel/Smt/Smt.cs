using System.Globalization;
using System.Numerics;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A configuration, as the SMT-LIB term for the number of agents in each state.</summary>
internal delegate string CountTerms(int state);

/// <summary>Writes SMT-LIB terms over whole numbers. States appear by their numbers, so no user's text becomes a term.</summary>
internal static class Smt
{
    public static string And(params IEnumerable<string> parts) => Apply("and", "true", parts);

    public static string Or(params IEnumerable<string> parts) => Apply("or", "false", parts);

    public static string Not(string part) => $"(not {part})";

    public static string Sum(IEnumerable<string> parts) => Apply("+", "0", parts);

    public static string Sum(IEnumerable<(string Term, BigInteger Factor)> parts) =>
        Sum(parts.Where(part => !part.Factor.IsZero).Select(part => part.Factor.IsOne ? part.Term : $"(* {Number(part.Factor)} {part.Term})"));

    public static string Number(BigInteger value) => value.Sign < 0 ? $"(- {Number(-value)})" : value.ToString(CultureInfo.InvariantCulture);

    public static string Positive(IEnumerable<string> parts) => $"(>= {Sum(parts)} 1)";

    public static string Enabled(this CountTerms counts, Party party) =>
        party.Low == party.High ? $"(>= {counts(party.High)} 2)"
        : party.Low < 0 ? $"(>= {counts(party.High)} 1)"
        : $"(and (>= {counts(party.High)} 1) (>= {counts(party.Low)} 1))";

    public static string EnablesAny(this CountTerms counts, IEnumerable<CountRule> rules) =>
        Or(rules.Select(rule => rule.Needs).Distinct().Select(counts.Enabled));

    public static string Occupied(this CountTerms counts, IEnumerable<int> states) => Positive(states.Order().Select(counts.Invoke));

    public static string Weighed(this CountTerms counts, IEnumerable<BigInteger> weights) =>
        Sum(weights.Select((weight, state) => (counts(state), weight)));

    public static string Weighed(this CountTerms counts, IEnumerable<(int Index, long Factor)> terms) =>
        Sum(terms.Select(term => (counts(term.Index), (BigInteger)term.Factor)));

    public static CountTerms After(this CountTerms counts, CountRule rule) => state =>
        rule.Effect.FirstOrDefault(one => one.State == state).Change is var change and not 0
            ? $"(+ {counts(state)} {Number(change)})"
            : counts(state);

    public static string Meets(this CountTerms counts, Formula formula) => formula switch
    {
        Junction { All: true } all => And(all.Parts.Select(counts.Meets)),
        Junction any => Or(any.Parts.Select(counts.Meets)),
        Negation negation => Not(counts.Meets(negation.Inner)),
        _ => Compare(counts, (Comparison)formula),
    };

    public static string Comment(string text) => $"; {string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c))}\n";

    private static string Compare(CountTerms counts, Comparison comparison)
    {
        var sum = counts.Weighed(comparison.Terms);
        var bound = Number(-(BigInteger)comparison.Constant);
        return comparison.Relation switch
        {
            Relation.Less => $"(< {sum} {bound})",
            Relation.AtMost => $"(<= {sum} {bound})",
            _ when comparison.Modulus == 0 => $"(= {sum} {bound})",
            _ => $"(= (mod {sum} {comparison.Modulus}) (mod {bound} {comparison.Modulus}))",
        };
    }

    private static string Apply(string operation, string unit, IEnumerable<string> parts) => parts.ToList() switch
    {
        [] => unit,
        [var only] => only,
        var several => $"({operation} {string.Join(' ', several)})",
    };
}
