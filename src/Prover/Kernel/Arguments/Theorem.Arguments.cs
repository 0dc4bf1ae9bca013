using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>The statements hold of any agents, wherever the given numbers meet the rules' assumptions.</summary>
internal sealed record OfStatements(IReadOnlyList<Statement> Statements) : Conclusion;

/// <summary>From every configuration of the start, with probability 1, the population stabilizes in the goal.</summary>
internal sealed record OfArgument<TAgent>(SymbolicRules<TAgent> Rules, Assertion<Number, TAgent> Start, Assertion<Number, TAgent> Goal)
    : Conclusion
    where TAgent : struct;

// The rules for generic code (docs/proofs/schedules.md and rounds.md). Each throws UnprovedException or NoAnswerException if it has no proof.
public sealed partial class Theorem
{
    internal static Theorem Of<TAgent>(StatementChecker<TAgent> checker, IReadOnlyList<Statement> statements)
        where TAgent : struct
    {
        checker.Require(statements);
        return new(new OfStatements(statements), checker.Solver, statements.Count) { LeastN = statements.Max(one => one.LeastN) };
    }

    internal static Theorem BySchedule<TAgent>(ArgumentChecker<TAgent> checker)
        where TAgent : struct =>
        Argued(checker, checker.Require([.. Prover.Obligations.ToReach(checker.Argument), .. Prover.Obligations.ToStay]), [], null);

    /// <param name="checker">The argument.</param>
    /// <param name="known">Values for some of the given numbers. The theorem assumes that they have them, and the bound has those.</param>
    internal static Theorem ByRounds<TAgent>(ArgumentChecker<TAgent> checker, IReadOnlyList<(Term Variable, Term Value)> known)
        where TAgent : struct
    {
        if (checker.Subject.HasAdversary)
            throw new UnprovedException("Rounds bound the time under the random scheduler alone, and the rules have an adversary.");
        var (times, assumed) = (checker.RoundTimes(known), known.Select(one => Term.Equal(one.Variable, one.Value)).ToList());
        var obligations = checker.Require([.. RoundObligations.Of(checker.Argument)]);
        foreach (var (series, time) in times.Index())
        {
            var title = $"{RoundObligations.NameOf(checker.Argument.Timed[series], series)} add up";
            checker.Statements.Require(title, Term.All(assumed) & time.Violation, "In each round the counts of agents must be at least 1, and the "
                + "rise at least 0. A count that depends on the round, and that the rise does not cancel, must differ from round to round, in at "
                + "most n rounds.");
        }

        return Argued(checker, obligations + times.Count, assumed, TimeBound.Sum(times.Select(time => time.Bound)));
    }

    private static Theorem Argued<TAgent>(ArgumentChecker<TAgent> checker, int obligations, List<Term> alsoAssumed, TimeBound? time)
        where TAgent : struct
    {
        var (argument, rules, subject) = (checker.Argument, checker.Statements.Rules, checker.Subject);
        return new(new OfArgument<TAgent>(rules, argument.StartSet, argument.StatedGoal), checker.Statements.Solver, obligations)
        {
            Family = ArguedFamily.Mismatch(subject.Family) is null ? subject.Family : null,
            Numbers = subject,
            Assumptions = [.. checker.Assumptions, .. alsoAssumed.Select(formula => new Assumption("", formula))],
            Time = time,
        };
    }
}
