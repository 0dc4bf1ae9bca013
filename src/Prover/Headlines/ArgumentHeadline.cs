using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>What a protocol's own argument proves, in words that are made from its formulas.</summary>
/// <param name="family">The question.</param>
/// <param name="argument">The argument on unknowns.</param>
/// <param name="rules">Its rules.</param>
/// <param name="numbersAt">The given numbers at a size, or null if the protocol refuses it or an assumption fails there.</param>
internal sealed class ArgumentHeadline<TAgent>(
    ProblemFamily family, Argument<Number, TAgent> argument, SymbolicRules<TAgent> rules, Func<int, Valuation?> numbersAt)
    where TAgent : struct
{
    public string Assumed => argument.Assumptions is []
        ? Coverage.Everywhere
        : "every n for which "
            + Wording.Listed(argument.Assumptions.ConvertAll(one => AssertionText.OfAssumption(one.Text, rules.Formula(one.Test))));

    public string Statement(string? lastStage, IReadOnlyList<long> empty, Solver solver, CancellationToken cancellation)
    {
        var start = AssertionText.Of(argument.StartSet, rules) is { } conditions
            ? $"every configuration in which {conditions} ({QuestionText.Quoted(argument.StartSet.Description)})"
            : "every configuration";
        var goal = $"{AssertionText.Of(argument.GoalSet, rules) ?? AssertionText.NoCondition} ({QuestionText.Quoted(argument.GoalSet.Description)})";
        return Coverage.Question(
            family,
            Assumed + LeftOut(empty, solver, cancellation),
            lastStage is null ? QuestionText.Claim(family.Sample, start, goal)
                : $"from {start}, with probability 1, the stage '{lastStage}' is reached");
    }

    private string LeftOut(IReadOnlyList<long> empty, Solver solver, CancellationToken cancellation)
    {
        using var start = new Feasibility(solver, rules.Facts & StartHasAConfiguration(), cancellation);
        var hasConditions = argument.StartSet.Conditions is not [];
        var leftOut = Coverage.LeftOut(Covers, n => !IsPossible(GivenNumbers.N >= n));
        return hasConditions || family.Sample.StartName != Starts.AnyName
            ? $"{(argument.Assumptions is [] ? "" : ",")} at which its start is defined{leftOut}"
            : leftOut;

        bool Covers(long n) => !empty.Contains(n) && numbersAt((int)n) is { } numbers
            && (!hasConditions || IsPossible(Term.All(numbers.Numbers.Select(one => Term.Equal(one.Variable, one.Value)))));

        bool IsPossible(Term sizes) => start.IsPossible([], new(sizes, true));
    }

    /// <summary>What a few agents of any configuration of the start must meet. Where they cannot, the start is empty.</summary>
    private Term StartHasAConfiguration()
    {
        var (s, conditions) = (View<Number, TAgent>.OfNothing, argument.StartSet.Conditions);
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
