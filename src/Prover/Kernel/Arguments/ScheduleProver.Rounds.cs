using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

// The argument's rounds: their obligations, their arithmetic, and the test of the bound against exact means.
internal sealed partial class ScheduleProver<TState, TSymbolic, TAgent>
{
    public override RoundsProof InRounds(ExploreOptions options, bool inN = false, params IReadOnlyList<long> empty)
    {
        if (small is [{ Rules.HasAdversary: true }, ..])
            return new(new(Verdict.Inconclusive, "Rounds bound the time under the random scheduler alone, and the rules have an adversary."));
        var known = inN ? KnownNumbers() : [];
        var (stages, rehearsal) = (Stages(known), new Rehearsal<TState, TAgent>(null, cancellation));
        Statement[] obligations = [.. RoundObligations.Of(argument)];
        var condition = Term.All(known.Select(one => Term.Equal(one.Variable, one.Value)));
        var failure = Failure(Rehearse, rehearsal.Ends, reachesTheGoal: true, obligations)
            ?? stages.Select((stage, index) => ArithmeticFails(index, condition & stage.Violation)).FirstOrDefault(one => one is not null);
        if (failure is not null)
            return new(failure);

        var links = argument.Timed.Zip(stages, (rounds, time) => new TimedLink(rounds.Name, rounds.Description, time)).ToList();
        var statement = headline.Statement(null, empty, solver, cancellation) + (known is [] ? "" : $", where {TermText.Of(condition)}");
        string[] reasons = [.. links.Select((link, index) => $"Rounds {index + 1}, {link.Name}: {RoundText.Of(link)}"), GoalStays];
        try
        {
            var means = ExactTimes.Compare(
                family, n => RoundTime.Summed(stages, Covered(n)!.Parameters), n => Covered(n)?.Parameters.Holds(condition) == true, options);
            return new(Proved(statement, obligations.Length + stages.Count, reasons), links, means);
        }
        catch (InvalidProofException disagreement)
        {
            return new(new(Verdict.Inconclusive, $"The solver accepts the rounds, but {disagreement.Message}."));
        }

        string? Rehearse(Instance<TAgent> instance)
        {
            rehearsal.RunAtRandom(instance);
            return null;
        }
    }

    public override bool RejectsMeetings(string rounds) =>
        argument.Timed.FindIndex(one => one.Name == rounds) is var stage
        && prover.Prove([RoundObligations.EveryMeeting(argument.Timed[stage], stage)]).Witness is not null;

    private List<RoundTime> Stages(List<(Term Variable, Term Value)> known) =>
        argument.Timed.ConvertAll(rounds => RoundTime.Of(rounds, unknown, new(known)));

    private List<(Term Variable, Term Value)> KnownNumbers() =>
    [
        .. from number in Term.Parts(Stages([]).SelectMany(stage => (Term[])[stage.Count, stage.Rise, .. stage.Sides]))
           where number.Op == Op.Variable && GivenNumbers.IsGiven(number) && number != GivenNumbers.N
           from value in instances.Take(1).SelectMany(first => new[] { first.Parameters.Number(number), GivenNumbers.N })
               .Where(value => instances.All(one => one.Parameters.Holds(Term.Equal(number, value)))).Take(1)
           select (number, value),
    ];

    private ProofResult? ArithmeticFails(int stage, Term violation)
    {
        var title = $"{RoundObligations.NameOf(argument.Timed[stage], stage)} add up";
        try
        {
            return solver.RulesOut($"{name} {title}", unknown.Facts & violation, cancellation) ? null : new(
                Verdict.Inconclusive,
                $"The solver cannot prove '{title}'. In each round the counts of agents must be at least 1, and the rise at least 0. A count that "
                + "depends on the round, and that the rise does not cancel, must differ from round to round, in at most n rounds.");
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }
}
