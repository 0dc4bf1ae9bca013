namespace Ssle.Prover;

// The argument's rounds, and the test of their bound against exact means.
internal sealed partial class ArgumentProver<TState, TSymbolic, TAgent>
{
    internal override ProofResult ByRounds(bool inN, IReadOnlyList<long> empty)
    {
        var known = inN ? KnownNumbers(checker.RoundTimes([]).SelectMany(time => (Term[])[time.Count, time.Rise, .. time.Sides])) : [];
        var times = checker.RoundTimes(known);
        var result = Attempt(
            () => Theorem.ByRounds(checker, known),
            followsTheSchedule: false,
            empty,
            () => [.. Argued.Timed.Select((one, at) => $"Rounds {at + 1}, {one.Name}: {one.Description} {RoundText.Of(times[at])}"), GoalStays]);
        return BesideExactMeans(result, n => RoundTime.Summed(times, Covered(n)!.Parameters), "the rounds");
    }

    /// <summary>The given numbers of the bound that are n, or a constant, at all sizes that are tried. The theorem assumes it.</summary>
    private List<(Term Variable, Term Value)> KnownNumbers(IEnumerable<Term> bound) =>
    [
        .. from number in Term.Parts(bound)
           where number.Op == Op.Variable && GivenNumbers.IsGiven(number) && number != GivenNumbers.N
           from value in instances.Take(1).SelectMany(first => new[] { first.Parameters.Number(number), GivenNumbers.N })
               .Where(value => instances.All(one => one.Parameters.Holds(Term.Equal(number, value)))).Take(1)
           select (number, value),
    ];
}
