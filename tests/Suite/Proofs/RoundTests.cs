using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>The rule of rounds gives the bounds that it should, and refuses an argument that is wrong in any one premise.</summary>
public class RoundTests
{
    private static readonly Term N = GivenNumbers.N, Round = Term.Variable(RoundTime.RoundName);

    [SkippableFact]
    public void The_labeled_epidemic_gets_the_order_of_Lemma_2()
    {
        var result = EverySize.ProveTime(ProblemFamily.Of(n => new LabeledEpidemic(n)), Solvers.Require("z3"), new() { MaxStates = 1_000 });
        Assert.True(result.Verdict == Verdict.Proved, result.ToString());
        Assert.Equal("n log^2 n", result.Time!.Order.ToString());
        Assert.Equal("8.326*n*ln(n)^2 + 23.09*n*ln(n)", result.Time.Formula);
        Assert.Equal(8, result.ExactMeans!.Single(one => one.N == 8).Mean, 6);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Both_solvers_prove_the_papers_bounds()
    {
        string[] ids = ["lemma-1", "lemma-2", "observation-1"];
        foreach (var context in new[] { Solvers.Context("z3"), Solvers.Context("cvc5") })
        {
            var all = ids.Select(id => SudoPaper.Ledger(Repairs.All)[id].Check(context).Evidence[0]).ToList();
            Assert.All(all, one => Assert.True(one is { Verdict: Verdict.Proved, Control: not null }, one.Finding));
            Assert.Equal((3, 3), (all.Count, all.Count(one => one.Scope.Contains("the exact mean keeps to it"))));
        }
    }

    [SkippableFact]
    public void The_argument_that_is_forged_below_is_sound()
    {
        var proof = Prove(n => new Forged(n, Forgery.None), "example");
        Assert.True(proof.Verdict == Verdict.Proved, proof.ToString());
        Assert.Equal("n^2*ln(n) + 2.5*n^2", proof.Time!.Formula);
    }

    [SkippableTheory]
    [InlineData(Forgery.NoAgentForARole, "some agent is second")]
    [InlineData(Forgery.InvariantIsFalseAtFirst, "the invariant holds in the start")]
    [InlineData(Forgery.StepBreaksTheInvariant, "steps keep the invariant")]
    [InlineData(Forgery.LeavesItsStates, "steps keep the invariant")]
    [InlineData(Forgery.RisesFromTooHigh, "mark rise from where they say")]
    [InlineData(Forgery.TooManyPairs, "mark have their pairs")]
    [InlineData(Forgery.OtherPairs, "mark have their pairs")]
    [InlineData(Forgery.MeetingBreaksTheAssertion, "mark, every meeting")]
    [InlineData(Forgery.AnotherMeetingUndoesIt, "mark, every meeting")]
    [InlineData(Forgery.FallsOutOfSight, "mark, every meeting")]
    [InlineData(Forgery.FirstRoundIsUnfounded, "tell begin")]
    [InlineData(Forgery.TooManyInitiators, "tell have their initiators")]
    [InlineData(Forgery.KeysAreShared, "tell have their initiators")]
    [InlineData(Forgery.TooManyResponders, "tell have their responders")]
    [InlineData(Forgery.InitiatorCountsAsAResponder, "tell have their responders")]
    [InlineData(Forgery.NeedsALuckyCoin, "tell, every meeting")]
    [InlineData(Forgery.RoundsRiseTooLittle, "tell follow each other")]
    [InlineData(Forgery.TooFewRounds, "last begin")]
    [InlineData(Forgery.NumberStays, "last, every meeting")]
    [InlineData(Forgery.EndsShortOfTheGoal, "the last round ends in the goal")]
    [InlineData(Forgery.OutputChanges, "steps keep the goal in the invariant")]
    [InlineData(Forgery.NobodyResponds, "tell add up")]
    [InlineData(Forgery.CountRepeats, "tell add up")]
    public void A_forgery_that_only_large_populations_show_fails_its_premise(Forgery forgery, string premise)
    {
        var result = Prove(n => new Forged(n, forgery), "example");
        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Matches($"^The solver cannot prove '.*{premise}'", result.Finding);
    }

    [SkippableTheory]
    [InlineData(Misstep.RoleMeetsItself, "needs a responder that is no initiator")]
    [InlineData(Misstep.HasAnAdversary, "the rules have an adversary")]
    [InlineData(Misstep.CountReadsARole, "reads a role")]
    [InlineData(Misstep.RiseGrows, "do not cancel")]
    [InlineData(Misstep.InvariantReadsTheRound, "can speak of s.Round")]
    [InlineData(Misstep.NoResponders, "Call Responders")]
    public void A_mistake_of_form_is_named(Misstep misstep, string message)
    {
        ProofResult? result = null;
        var refusal = Record.Exception(() => result = Prove(n => new Climbing(n, 3, misstep)));
        Assert.NotEqual(Verdict.Proved, result?.Verdict);
        Assert.Contains(message, result?.Finding ?? (refusal as InputException ?? throw refusal!).Message);
    }

    [SkippableTheory]
    [InlineData("3", "3*n^2", "and top = 3")]
    [InlineData("n", "n^3", "and top = n")]
    [InlineData("2n", null, "The rounds give n²·top interactions")]
    public void An_option_in_the_bound_is_replaced_only_by_what_it_always_is(string top, string? bound, string words)
    {
        var family = ProblemFamily.Of(n => new Climbing(n, top == "3" ? 3 : top == "n" ? n : 2 * n, Misstep.None));
        var result = EverySize.ProveTime(family, Solvers.Require("z3"), new() { MaxStates = 100 });
        Assert.Contains(words, result.Finding);
        Assert.Equal((bound, bound is null ? Verdict.Inconclusive : Verdict.Proved), (result.Time?.Formula, result.Verdict));
    }

    [Fact]
    public void The_arithmetic_bounds_the_sum_over_the_rounds_wherever_its_conditions_hold()
    {
        var (coin, tested) = (new SeededCoin(seed: 1, stream: 0), 0);
        for (var trial = 0; trial < 1_500; trial++)
        {
            RoundTime? time = null;
            if (Record.Exception(() => time = new("", Draw(2, N), Draw(2, N), [Draw(2, Round), Draw(2, trial % 2 == 0 ? N : Round)])) is { } error)
            {
                Assert.IsType<InputException>(error);
                continue;
            }

            foreach (var given in new long[] { 2, 3, 7, 15, 16 }.Select(n => Valuation.Of([(N, n)])))
            {
                var rounds = Enumerable.Range(1, (int)Math.Max(given.Number(time!.Count), 1)).ToList();
                var pairs = from i in rounds from j in rounds where i <= j select given.With([(Round, i), (Term.Variable("j"), j)]);
                if (rounds.Count > 20 || pairs.Any(values => values.Holds(time.Violation)))
                    continue;
                var sum = RoundTime.Summed([time], given).At(2);
                Assert.True(sum <= 1.001 * time.Bound.Mean.At(given));
                tested += sum > 0 ? 1 : 0;
            }
        }

        Assert.InRange(tested, 1_000, 7_500);

        Term Draw(int depth, Term leaf) => coin.Below(depth == 0 ? 3 : 11) switch
        {
            0 => 1 + coin.Below(4),
            1 => N,
            2 => leaf,
            3 => Draw(depth - 1, leaf) + Draw(0, 1),
            4 => Draw(depth - 1, leaf) - Draw(depth - 1, leaf),
            5 => Draw(depth - 1, leaf) * Draw(depth - 1, leaf),
            6 => Draw(depth - 1, leaf) / Draw(depth - 1, leaf),
            7 => (Draw(depth - 1, leaf) / Draw(depth - 1, leaf)) + 1,
            8 => Term.Lg(Draw(depth - 1, leaf)),
            9 => Number.Min(new(Draw(depth - 1, leaf)), new(Draw(depth - 1, leaf))).Term,
            _ => Number.Max(new(Draw(depth - 1, leaf)), new(Draw(depth - 1, leaf))).Term,
        };
    }

    [Fact]
    public void The_chain_of_Lemma_3_covers_every_rho_from_6()
    {
        var left = Enumerable.Range(2, 999).Where(rho => (2 * ExactLog.Floor(rho, rho)) + 2 + (rho * rho / 8) > rho * rho);
        Assert.Equal([2, 3, 4, 5], left);
    }

    private static ProofResult Prove<TState>(Func<int, GenericProtocol<TState>> create, string? start = null)
        where TState : struct =>
        ArgumentProver.For(ProblemFamily.Of<TState>(create, start), Solvers.Require("z3"), new() { Threads = 1 }).StabilizesInTime();
}
