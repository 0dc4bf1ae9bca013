using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>What the checks of Sudo's paper use serves another protocol too, and proves no more than its theorem says.</summary>
public class OwnCheckTests
{
    private static readonly Unknown N = Unknown.Named("n");

    private static Solver Z3 => Solvers.Require("z3");

    [SkippableTheory]
    [InlineData(false, Verdict.Proved)]
    [InlineData(true, Verdict.Refuted)]
    public void A_statement_about_one_step_is_decided(bool ofTheResponder, Verdict verdict) =>
        Assert.Equal(verdict, ArgumentProver.For(BuiltIns.Load("elimination"), Z3).Prove(new KeepsItsOutput(ofTheResponder)).Verdict);

    [SkippableFact]
    public void A_lemma_keeps_to_its_own_order_and_to_no_lower_one()
    {
        var theorem = Timers(hasFixedEta: false).Lemma("fade").Theorem!;
        var order = N * Unknown.Lg(N);

        Assert.Equal("within 40·η·⌊lg n⌋·n interactions, except with probability n^−η", theorem.DescribeTime());
        Assert.True(theorem.TakesAtMost(order, Likelihood.High, "η"));
        Assert.False(theorem.TakesAtMost(N, Likelihood.High, "η"));
        Assert.False(theorem.TakesAtMost(order, Likelihood.High));
        Assert.False(theorem.TakesAtMost(order, Likelihood.InTheMean, "η"));
        Assert.False(Timers(hasFixedEta: true).Lemma("fade").Theorem!.TakesAtMost(order, Likelihood.High));
    }

    [SkippableFact]
    public void A_proof_that_takes_a_claim_as_given_must_rest_on_it()
    {
        var evidence = Evidence.Of(Timers(hasFixedEta: true).Lemma("granted"), _ => "The timers run out.", "any values");
        ClaimResult result = new(evidence.Verdict, [evidence]);

        Assert.Equal("The timers run out. This takes a-claim as given.", evidence.Finding);
        Assert.Throws<InputException>(() => new Claim("c", "", "", _ => result).Check());
        Assert.Equal(["a-claim"], new Claim("c", "", "", _ => result with { RestsOn = evidence.RestsOn }).Check().RestsOn);
    }

    [SkippableFact]
    public void A_theorem_that_lacks_the_time_that_was_asked_for_is_no_proof()
    {
        var result = EverySize.ProveTime(BuiltIns.Load("elimination"), Z3, new() { MaxStates = 100 });

        Assert.NotNull(result.Theorem);
        Assert.Equal(Verdict.Inconclusive, Evidence.Of(result, _ => "It is fast.", "").Verdict);
    }

    [SkippableFact]
    public void A_calculation_needs_its_assumptions()
    {
        var k = Unknown.Named("k");
        Assert.Equal(Verdict.Proved, Calculation.Prove("", Z3, [], [new("k ≥ 1", () => k >= 1)], () => N <= k * N).Verdict);
        Assert.Equal(Verdict.Inconclusive, Calculation.Prove("", Z3, [], [], () => N <= k * N).Verdict);
    }

    [Fact]
    public void A_run_is_a_counterexample_only_if_it_shows_a_failure()
    {
        var detect = SsrkParts.Detect(new(4));
        Problem<SsrkAgent> FromAlarms(int det, out Trace<SsrkAgent> run)
        {
            run = new([.. Enumerable.Range(1, 4).Select(rank => new SsrkAgent { Rank = rank, Target = 1, Mode = Mode.D, Det = det })], []);
            return new(detect, Starts.Of("given", run.Start), detect.NoFalsePositive);
        }

        Evidence evidence = new(Verdict.Refuted, "a method", "It fails.", "n = 4");
        Assert.Null(evidence.ShownBy(FromAlarms(0, out var quiet), quiet).Counterexample);
        Assert.Equal(Failure.GoalBroken, evidence.ShownBy(FromAlarms(1, out var alarmed), alarmed).Counterexample?.Failure);
    }

    private static ArgumentProver Timers(bool hasFixedEta) => ArgumentProver.For(ProblemFamily.Of(n => new FadingTimers(n, hasFixedEta)), Z3);

    private sealed record KeepsItsOutput(bool OfTheResponder) : Statement("keeps its output")
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        {
            var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
            var step = scene.Step(u, v);
            var (before, after) = OfTheResponder ? (v, step.V) : (u, step.U);
            scene.Show("an output changes", () => scene.Rules.Output(before) == scene.Rules.Output(after));
        }
    }

    private sealed class FadingTimers(int n, bool hasFixedEta) : GenericProtocol<int>(n)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
            new TimerRules<TNum>(given, hasFixedEta ? 2 : given.Number("η", 2));
    }

    private sealed class TimerRules<TNum>(Given<TNum> given, TNum eta) : Rules<TNum, TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override TNum Least => 0;

        public override TNum Most => 3;

        public override void Step(ref TNum u, ref TNum v, Coin coin) => u = v = TNum.Max(TNum.Max(u, v) - 1, 0);

        public override void Argue(Argument<TNum, TNum> proof)
        {
            proof.Goal("silent", "every timer has run out").Every((_, timer) => timer == 0);
            proof.Lemma("fade", "Every timer runs out.", eta, leg =>
            {
                leg.Assume("η ≥ 1", () => eta >= 1);
                leg.Within(_ => 40 * eta * TNum.Lg(N));
                leg.Then("fading", "").Fades((_, timer) => timer, most: Most);
                leg.Ends.Every((_, timer) => timer == 0);
            });
            proof.Lemma("granted", "Every timer runs out.", eta, leg =>
            {
                leg.Granted("a-claim", 8).Every((_, timer) => timer == 0);
                leg.Within(_ => 1);
                leg.Ends.Every((_, timer) => timer == 0);
            });
        }
    }
}
