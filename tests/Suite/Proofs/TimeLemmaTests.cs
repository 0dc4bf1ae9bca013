using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>The paper's claims about time get their proofs, and a model that goes wrong only at large sizes loses them.</summary>
public class TimeLemmaTests
{
    private static readonly CheckContext Shared = new() { Solver = "z3" };

    [SkippableTheory]
    [InlineData("lemma-3", "4·(8·η + 24576)·⌊n·⌊lg ρ⌋/ρ⌋·n interactions, except with probability 1/2 + 6·n^−η")]
    [InlineData("lemma-6", "12·η·c_M·i·(⌊lg n⌋ + 1)·n interactions")]
    [InlineData("lemma-7", "12·(η·c_M + c_D)·T_4·(⌊lg n⌋ + 1)·n interactions")]
    [InlineData("lemma-8", "32·η·c_M·c_T·m·(⌊lg n⌋ + 1)·n interactions")]
    [InlineData("theorem-1-states", "n^12·(ρ² + 1)^L")]
    [InlineData("remark-1", "2·f·n interactions in the mean")]
    [Trait("Time", "long")]
    public void A_claim_is_proved_with_its_bound(string id, string bound)
    {
        var result = Check(id);
        Assert.True(result is { Verdict: Verdict.Proved, RestsOn: [], Evidence: [{ Control: not null }, ..] }, result.ToString());
        Assert.Contains(bound, result.Evidence[0].Finding);
    }

    [SkippableTheory]
    [InlineData("theorem-1-time", "32000·(η·c_M + c_D)·c_T·⌊n·⌊lg ρ⌋/ρ⌋·n interactions in the mean")]
    [InlineData("corollary-1", "O(n^14) states")]
    [Trait("Time", "long")]
    public void A_derived_claim_is_as_strong_as_the_two_that_it_rests_on(string id, string bound)
    {
        var result = Check(id);
        Assert.True(result.Verdict == Verdict.Supported, result.ToString());
        Assert.Equal(["lemma-5", "lemma-9"], result.RestsOn);
        Assert.Contains(result.Evidence, piece => piece.Verdict == Verdict.Proved && piece.Finding.Contains(bound));
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_fixed_leader_gives_a_quadratic_time_if_the_constants_are_large()
    {
        var large = Timed(new(4) { CM = 58, CT = 16, CR = 83, CD = 3051 });
        Assert.True(large.Verdict == Verdict.Proved, large.ToString());
        Assert.Equal("n^2", large.Time!.Order.ToString());

        var small = Timed(new(4) { CM = 58, CT = 16, CR = 82, CD = 3051 });
        Assert.True(small.LacksOnlyATime);
        Assert.EndsWith("needs c_R ≥ 41 + 21η.", small.Reason);

        static ProofResult Timed(SsrkSettings settings) =>
            EverySize.ProveTime(ProblemFamily.Of(n => new SsrkProtocol(settings with { N = n }), Starts.AnyName), Solvers.Require("z3"));
    }

    [SkippableTheory]
    [InlineData(Change.ShortDelay, TimeLemmas.Reset, "news keeps its conditions")]
    [InlineData(Change.FewNonces, TimeLemmas.Rank, "rarely raises ties")]
    [InlineData(Change.SlowTree, TimeLemmas.Rank, "halving fades")]
    [InlineData(Change.LosersStay, TimeLemmas.Rank, "stay keeps its conditions on pairs")]
    [InlineData(Change.NoSuspicion, TimeLemmas.Try, "suspicion rises")]
    [InlineData(Change.TargetsDiffer, TimeLemmas.Try, "agreement spreads")]
    [Trait("Time", "long")]
    public void A_change_past_9000_agents_fails_a_duty_of_its_lemma(Change change, string name, string title)
    {
        // Outside the model, ArgumentProver would refuse these rules at once: SSRK's sizes are given by reflection.
        var changed = new ChangedSsrk(4, change, change == Change.NoSuspicion ? LeaderModule.Lottery : LeaderModule.Fixed);
        var (solver, made) = (Solvers.Require("z3"), (Rules<Number, Agent<Number, Names>>)GivenNumbers.Unknown(changed));
        var argument = Argument.Of(made);
        var rules = new SymbolicRules<Agent<Number, Names>>(() => made, _ => argument.Assumptions.TrueForAll(one => one.Test()), default);
        var step = new SymbolicStep<Agent<Number, Names>>(rules, solver, default);
        var duty =
            Assert.Single(Read(argument.Lemmas.Single(one => one.Name == name)).Duties, one => one.Title.EndsWith(title, StringComparison.Ordinal));
        Assert.False(duty.IsMet(solver, "", default));
        Assert.True((duty with { Sizes = [.. duty.Sizes, GivenNumbers.N <= 9000] }).IsMet(solver, "", default));

        LemmaRules<Agent<Number, Names>> Read(Lemma<Number, Agent<Number, Names>> lemma) => new(lemma, rules, step, Read);
    }

    private static ClaimResult Check(string id)
    {
        Solvers.Require("z3");
        return SudoPaper.Ledger(Repairs.All).Select(id)[0].Check(Shared);
    }
}
