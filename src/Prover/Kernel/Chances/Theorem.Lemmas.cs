using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>From wherever a lemma begins, a random run comes to where it ends, with this time and this risk.</summary>
internal sealed record OfLemma(string Name, Term Eta, Prospect Prospect) : Conclusion;

/// <summary>No run leaves the declared states, and no set in them has more names than this.</summary>
internal sealed record OfStateCount(Term Longest) : Conclusion;

/// <summary>A fact about the given numbers, beside what some other theorems say.</summary>
internal sealed record OfArithmetic(Term Fact, IReadOnlyList<Theorem> Basis) : Conclusion;

// The rules for lemmas (docs/proofs/chances.md). Each throws UnprovedException or NoAnswerException if it has no proof.
public sealed partial class Theorem
{
    /// <summary>The mean parallel time until the goal, for a theorem that retries a lemma.</summary>
    internal Prospect? Retrying { get; private init; }

    internal static Theorem ByLemma<TAgent>(LemmaChecker<TAgent> checker, Lemma<Number, TAgent> lemma)
        where TAgent : struct
    {
        var (rules, argument) = (checker.Read(lemma), checker.Argument);
        var obligations = checker.Require([.. checker.DutiesOf(rules)]) + argument.Require([]);
        return new(new OfLemma(lemma.Name, rules.Eta, rules.Prospect), argument.Statements.Solver, obligations)
        {
            Numbers = argument.Subject,
            Assumptions = [.. argument.Assumptions.Union(rules.Assumptions)],
            RestsOn = rules.Prospect.RestsOn,
        };
    }

    /// <summary>The lemma that the argument retries leads into the goal in the end, and the mean time is a few times that of one try.</summary>
    /// <param name="checker">The argument.</param>
    /// <param name="known">Values for some of the given numbers. The theorem assumes that they have them, and its other parts have those.</param>
    internal static Theorem ByRetries<TAgent>(LemmaChecker<TAgent> checker, IReadOnlyList<(Term Variable, Term Value)> known)
        where TAgent : struct
    {
        var (argument, subject) = (checker.Argument.Argument, checker.Argument.Subject);
        var rules = checker.Read(argument.Retried!);
        var mean = rules.Prospect.Retried();
        var obligations = checker.Require([.. checker.DutiesOf(rules), .. checker.AsATry(rules)])
            + checker.Argument.Require([.. Prover.Obligations.ToRetry(argument), .. Prover.Obligations.ToStay]);
        var values = new Substitution(known);
        var inN = Polynomial(values.Apply(GivenNumbers.N * mean.Time));
        var statements = checker.Argument.Statements;
        return new(new OfArgument<TAgent>(statements.Rules, argument.StartSet, argument.StatedGoal), statements.Solver, obligations)
        {
            Family = mean.RestsOn.IsEmpty && ArguedFamily.Mismatch(subject.Family) is null ? subject.Family : null,
            Numbers = subject,
            Assumptions =
            [
                .. checker.Argument.Assumptions.Union(rules.Assumptions).Select(one => one with { Formula = values.Apply(one.Formula) })
                    .Where(one => one.Formula != Term.True),
                .. known.Select(one => new Assumption("", Term.Equal(one.Variable, one.Value))),
            ],
            RestsOn = mean.RestsOn,
            Retrying = mean,
            Time = inN is null ? null : TimeBound.OfWaits(inN, inN),
        };
    }

    /// <param name="checker">The protocol.</param>
    /// <param name="longest">No set of a state has more names than this.</param>
    /// <param name="title">Names the obligation that says so.</param>
    internal static Theorem OfStates<TAgent>(ArgumentChecker<TAgent> checker, Term longest, string title)
        where TAgent : struct
    {
        var (rules, agent) = (checker.Statements.Rules, SymbolicAgents.Unknown<TAgent>("agent"));
        var sets = AgentVariables<Number, TAgent>.All.Where(variable => variable.IsSet);
        var isShort = Term.All(sets.Select(set => ((Names)set.Of(agent)).Count.Term <= longest));
        checker.Statements.Require(title, rules.IsState(agent) & !isShort, "IsState must bound the size of each set.");
        var obligations = checker.Require([.. Prover.Obligations.ToRetry(checker.Argument)]) + 1;
        return new(new OfStateCount(longest), checker.Statements.Solver, obligations) { Assumptions = checker.Assumptions };
    }

    /// <summary>
    /// A fact about sizes follows from the assumptions of some theorems and from further ones. Each part of it may use those before.
    /// </summary>
    internal static Theorem Calculated(
        Solver solver, string name, IReadOnlyList<Theorem> basis, IReadOnlyList<Assumption> more, Term fact, CancellationToken cancellation)
    {
        Assumption[] assumptions = [.. basis.SelectMany(theorem => theorem.Assumptions).Union(more)];
        var duties = Duty.OfArithmetic(name,
            new Knowledge().Sized([2 <= GivenNumbers.N, 1 <= Term.Lg(GivenNumbers.N), .. assumptions.Select(one => one.Formula)]), fact).ToList();
        if (duties.Where((duty, index) => !duty.IsMet(solver, $"{name} {index + 1}", cancellation)).FirstOrDefault() is { } doubted)
            throw new UnprovedException($"The solver cannot prove '{name}'.") { Duty = doubted };
        return new(new OfArithmetic(fact, basis), solver, duties.Count + basis.Sum(theorem => theorem.Obligations))
        {
            Assumptions = assumptions,
            RestsOn = [.. basis.SelectMany(theorem => theorem.RestsOn).Distinct()],
        };
    }

    /// <summary>At least a term in n and ⌊lg n⌋ that subtracts nothing; null for any other. All its parts are at least 0.</summary>
    private static PowerSum? Polynomial(Term t) => t switch
    {
        { IsConstant: true, Value: >= 0 } => t.Value,
        _ when t == GivenNumbers.N => PowerSum.Of(t),
        { Op: Op.Lg } when t.A == GivenNumbers.N => PowerSum.Of((Fraction)14_427 / 10_000, GrowthOrder.Of(t)),
        { Op: Op.Scale, Value: >= 0 } when Polynomial(t.A) is { } a => t.Value * a,
        { Op: Op.Quotient, B: { IsConstant: true, Value: > 0 } } when Polynomial(t.A) is { } a => a / t.B.Value,
        { Op: Op.Add or Op.Product } when Polynomial(t.A) is { } a && Polynomial(t.B) is { } b => t.Op == Op.Add ? a + b : a * b,
        _ => null,
    };
}
