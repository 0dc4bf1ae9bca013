using Ssle.Explorer;
using Ssle.Model;
using Ssle.Prover;
using Ssle.Tests.StageProofs;

namespace Ssle.Tests.Proofs;

/// <summary>Invariants that are proved from the syntax tree. A false one is false only past 9,000 agents, where no search finds it.</summary>
public class InductionTests
{
    private const string Header = "var x: 0..n = 0\nvar lead: bool = false\n", Gather = "u.x, v.x = u.x + v.x, 0", Late = "n > 9000";

    [SkippableTheory]
    [InlineData("v.x = max(u.x, v.x)", "1 with x = 5; rest", "every(x <= 5) and some(x = 5) and sum(x) >= 5")]
    [InlineData("if u.lead and v.lead: v.lead = false", "n with lead = true", "count(lead) >= 1")]
    [InlineData("u.lead, v.lead = v.lead, u.lead", "1 with lead = true; rest", "count(lead) = 1")]
    [InlineData("u.x, v.x = floor((u.x + v.x)/2), ceil((u.x + v.x)/2)", "1 with x = n; rest", "sum(x) = n")]
    [InlineData("u.x, v.x = v.x, u.x", "distinct(x)", "every(u.x != v.x)")]
    [InlineData("v.x = (v.x + 1) mod n", "every(x < n)", "max(x) < n")]
    [InlineData("if chance(1/n): v.x = random(0..floor(n/2))", "rest", "every(2x <= n)")]
    [InlineData("if v.x + 1 < sqrt(n) and v.x < n: v.x = v.x + 1", "rest", "every(x < sqrt(n))")]
    [InlineData("if u.x > 0: v.x = floor(n / u.x)", "any", "every(x >= 0)")]
    [InlineData("v.x = min(floor(lg n), ceil(4 ln n) - 2, floor(sqrt(n)), n)", "n with x = 1", "every(x >= 1)")]
    [InlineData("if chance(1 / lg n): v.x = 0", "rest", "every(x = 0)")]
    public void A_true_invariant_is_proved(string step, string start, string goal) =>
        Assert.IsType<OfInvariant>(Decide(step, start, goal).Proved().Theorem!.Conclusion);

    [SkippableTheory]
    [InlineData($"if {Late}: v.x = 6", "rest", "every(x <= 5)", "a step breaks")]
    [InlineData($"if {Late}: v.x = 0", "1 with x = 1; rest", "some(x = 1)", "a step breaks")]
    [InlineData($"if {Late} and u.lead: v.lead = true", "1 with lead = true; rest", "count(lead) <= 1", "a step breaks")]
    [InlineData($"if {Late} and u.x != 0 and v.x != 0: v.x = 0", "distinct(x)", "distinct(x)", "a step breaks")]
    [InlineData($"if {Late}: v.x = max(v.x - 1, 0)", "n with x = 1", "sum(x) >= n", "a step breaks")]
    [InlineData($"if {Late} and chance(1/n): v.x = 1", "rest", "count(x > 0) = 0", "a step breaks")]
    [InlineData("v.x = ceil(1 + min(max(sqrt(n) - 99, 0), 1) / 10^15) - 1", "rest", "every(x = 0)", "a step breaks")]
    [InlineData("v.x = 1 - floor(1 - min(max(lg n - 14, 0), 1) / 10^17)", "rest", "every(x = 0)", "a step breaks")]
    [InlineData("if chance(1 + min(max(sqrt(n) - 99, 0), 1) / 10^17): v.x = 0", "rest", "every(x = 0)", "cannot read")]
    [InlineData("v.x = min(ceil(ln n), n)", "rest", "every(x <= 10)", "a step breaks")]
    [InlineData($"if {Late}: v.x = v.x + 1", "rest", "every(x >= 0)", "leaves the declared states")]
    [InlineData($"if {Late}: v.x = v.x / 2", "any", "every(x >= 0)", "no value")]
    [InlineData("v.x = 0 * floor(1 / (n - 9000))", "rest", "every(x = 0)", "no value")]
    [InlineData("u.x = u.x", "floor(n/9000) with x = 1; rest", "every(x = 0)", "the start does not meet")]
    [InlineData("u.x = u.x", "max(1 - floor(n/9000), 0) with x = 1; rest", "some(x = 1)", "the start does not meet")]
    [InlineData("u.x = u.x", "1 + floor(n/9000) with x = 1; rest", "sum(x) = 1", "the start does not meet")]
    [InlineData("u.x = u.x", "1 + floor(n/9000) with x = 1; rest", "count(x = 1) <= 1", "the start does not meet")]
    [InlineData("u.x = u.x", "sum(x) <= 1 + floor(n/9000)", "sum(x) <= 1", "the start does not meet")]
    [InlineData("u.x = u.x", "rest", "every(x = 0) or some(lead)", "cannot follow")]
    [InlineData("v.x = floor(sqrt(v.x))", "rest", "every(x = 0)", "cannot read")]
    public void A_false_or_unreadable_one_is_not(string step, string start, string goal, string reason)
    {
        var result = Decide(step, start, goal);
        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Contains(reason, result.Reason);
    }

    [SkippableFact]
    public void A_closure_also_keeps_the_outputs()
    {
        const string Step = $"if {Late}: u.lead, v.lead = v.lead, u.lead";
        Decide(Step, "count(lead) = 1", "count(lead) = 1", "invariant").Proved();
        Assert.Contains("a step changes an output", Decide(Step, "count(lead) = 1", "count(lead) = 1", "closure").Reason);
    }

    [SkippableFact]
    public void The_agents_that_are_in_the_way_are_shown() =>
        Assert.Matches("At n = 2 it finds u with x=. lead=false and v with x=", Decide(Gather, "n with x = 1", "sum(x) = n").Reason);

    [SkippableFact]
    public void A_formula_means_to_the_solver_what_it_means_in_a_run()
    {
        var (coin, field) = (new SeededCoin(seed: 1, stream: 0), new Expr.Field(Uses.Agent, new("x", 0, ExprType.Number)));
        var (x, compared) = (Term.Variable("x"), 0);
        for (var trial = 0; trial < 3_000; trial++)
        {
            var (formula, constants) = (coin.Flip() ? Number(3) : Truth(3), new RoundedConstants());
            var terms = new FormulaTerms(constants, _ => x);
            Ratio value = default;
            if (Record.Exception(() => value = terms.Number(formula)) is UnprovedException or InputException)
                continue;
            var (n, own) = (2 + coin.Below(30), coin.Below(9) - 4);
            var at = constants.At(n).With(x, own);
            Real expected = default;
            var fails = Record.Exception(() => expected = new Evaluation(leaf => leaf is Expr.Size ? n : own).Of(formula)) is InputException;
            Assert.True(at.Holds(constants.Facts));
            Assert.Equal(fails, at.Holds(terms.Faults));
            Assert.True(fails || (at.Number(value.Bottom) > 0 && expected == Real.Of(at.Number(value.Top), at.Number(value.Bottom))));
            compared++;
        }

        Assert.InRange(compared, 2_000, 3_000);

        Expr Number(int depth) => coin.Below(depth == 0 ? 3 : 7) switch
        {
            0 => Expr.Of(Real.Of(coin.Below(7) - 2, 1 + coin.Below(2))),
            1 => new Expr.Size(),
            2 => field,
            3 => new Expr.Operation(Pick(Operator.Negate, Operator.Abs, Operator.Floor, Operator.Ceiling), Number(depth - 1)),
            4 => new Expr.Operation(Pick(Operator.Floor, Operator.Ceiling), Irrational()),
            5 when coin.Flip() => new Expr.Operation(Operator.Power, coin.Flip() ? [Number(0), Expr.Of(coin.Below(5) - 2)] : [Expr.Of(2), field]),
            _ => new Expr.Operation(
                Pick(Operator.Add, Operator.Multiply, Operator.Divide, Operator.Mod, Operator.Min, Operator.Max),
                    Number(depth - 1), Number(depth - 1)),
        };

        Expr Truth(int depth) => coin.Below(depth == 0 ? 2 : 4) switch
        {
            0 => new Expr.Operation(Pick(Operator.Equal, Operator.Less, Operator.AtMost), Number(2), Number(1)),
            1 =>
                new Expr.Operation(Pick(Operator.Equal, Operator.Less, Operator.AtMost), coin.Flip() ? [field, Irrational()] : [Irrational(), field]),
            2 => new Expr.Operation(Operator.Not, Truth(depth - 1)),
            _ => new Expr.Operation(Pick(Operator.And, Operator.Or), Truth(depth - 1), Truth(depth - 1)),
        };

        Expr Irrational() => new Expr.Operation(Operator.Add, Expr.Of(coin.Below(4) - 2), coin.Flip()
            ? new Expr.Operation(Pick(Operator.Ln, Operator.Lg), new Expr.Size())
            : new Expr.Operation(Operator.Power, new Expr.Size(), Expr.Of(Real.Of(coin.Flip() ? 1 : -1, 2))));

        Operator Pick(params Operator[] among) => among[coin.Below(among.Length)];
    }

    private static ProofResult Decide(string step, string start, string goal, string question = "invariant") => EverySize.Prove(
        Subject.File($"{Header}meet:\n    {step}\noutput: lead\nstart: {start}\ngoal: {goal}\nquestion: {question}\n"),
        Subject.Z3,
        new ExploreOptions { Threads = 1, MaxStates = 200 });
}
