using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>A theorem from a protocol's own argument, in words that are made from its formulas.</summary>
/// <param name="family">The question.</param>
/// <param name="theorem">The theorem.</param>
/// <param name="numbersAt">The given numbers at a size, or null if the protocol refuses it or an assumption fails there.</param>
/// <param name="cancellation">Kills the solver, and throws.</param>
internal sealed class ArgumentHeadline<TAgent>(ProblemFamily family, Theorem theorem, Func<int, Valuation?> numbersAt, CancellationToken cancellation)
    where TAgent : struct
{
    private readonly OfArgument<TAgent> proved = (OfArgument<TAgent>)theorem.Conclusion;
    private readonly SymbolicRules<TAgent> rules = ((OfArgument<TAgent>)theorem.Conclusion).Rules;

    /// <summary>Known once the statement is made.</summary>
    public bool HasLargeStarts { get; private set; }

    public string Statement(IReadOnlyList<long> empty)
    {
        var start = AssertionText.Of(proved.Start, rules) is { } conditions
            ? $"every configuration in which {conditions} ({QuestionText.Quoted(proved.Start.Description)})"
            : "every configuration";
        var goal = $"{AssertionText.Of(proved.Goal, rules) ?? AssertionText.NoCondition} ({QuestionText.Quoted(proved.Goal.Description)})";
        return Coverage.Question(family, TheoremText.Sizes(theorem) + LeftOut(empty), QuestionText.Claim(family.Sample, start, goal));
    }

    private string LeftOut(IReadOnlyList<long> empty)
    {
        using var start = new Feasibility(theorem.Solver!, rules.Facts & StartHasAConfiguration(), cancellation);
        var hasConditions = proved.Start.Conditions is not [];
        var leftOut = Coverage.LeftOut(Covers, n => !IsPossible(GivenNumbers.N >= n));
        HasLargeStarts = IsPossible(GivenNumbers.N >= Coverage.Huge);
        return hasConditions || family.Sample.StartName != Starts.AnyName
            ? $"{(theorem.Assumptions is [] ? "" : ",")} at which its start is defined{leftOut}"
            : leftOut;

        bool Covers(long n) => n > theorem.MostN || (!empty.Contains(n) && numbersAt((int)n) is { } numbers
            && (!hasConditions || IsPossible(Term.All(numbers.Numbers.Select(one => Term.Equal(one.Variable, one.Value))))));

        bool IsPossible(Term sizes) => start.IsPossible([], new(sizes, true));
    }

    /// <summary>What a few agents of any configuration of the start must meet. Where they cannot, the start is empty.</summary>
    private Term StartHasAConfiguration()
    {
        var (s, conditions) = (View<Number, TAgent>.OfNothing, proved.Start.Conditions);
        List<TAgent> agents = [];
        var (one, other) = (Agent(), Agent());
        List<Term> needed =
        [
            .. conditions.Select(condition => condition switch
            {
                Assertion<Number, TAgent>.Fact fact => rules.Formula(() => fact.Test(s)),
                Assertion<Number, TAgent>.OfSome some when Agent() is var a => rules.Formula(() => some.Test(s, a)),
                Assertion<Number, TAgent>.OfPairs pairs => rules.Formula(() => pairs.Test(s, one, other) && pairs.Test(s, other, one)),
                Assertion<Number, TAgent>.OfSum sum when (Agent(), Agent()) is var (light, heavy) => rules.Formula(() =>
                    rules.Rules.N * sum.Weight(s, light) <= sum.Total(s) && sum.Total(s) <= rules.Rules.N * sum.Weight(s, heavy)),
                _ => Term.True,
            }),
        ];
        var ofEach =
            from every in conditions.OfType<Assertion<Number, TAgent>.OfEvery>() from a in agents select rules.Formula(() => every.Test(s, a));
        return conditions is [] ? Term.True : Term.All([.. needed, .. ofEach, .. agents.Select(rules.IsState)]);

        TAgent Agent()
        {
            agents.Add(SymbolicAgents.Unknown<TAgent>($"agent-{agents.Count + 1}"));
            return agents[^1];
        }
    }
}
