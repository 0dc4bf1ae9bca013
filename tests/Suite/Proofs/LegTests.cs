using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>The rules of legs accept a sound lemma, refuse one that is wrong in any one premise, and say which.</summary>
public class LegTests
{
    private static readonly Lazy<ArgumentProver> Shared =
        new(() => ArgumentProver.For(ProblemFamily.Of(n => new Gambled(n)), Solvers.Require("z3"), new() { Threads = 1 }));

    public static IEnumerable<object[]> Kinds => Gambled.Kinds.Select(kind => new object[] { kind });

    private static Dictionary<Bluff, string> Premises { get; } = new()
    {
        [Bluff.FadeRefills] = "fades.*A height rises",
        [Bluff.FadeSticks] = "fades.*neither its height nor the larger one falls",
        [Bluff.FadeBeginsTooHigh] = "begins.*heights within their range",
        [Bluff.FadeHasTooFewPartners] = "has its partners.*neither among its partners nor accounted for",
        [Bluff.FadeRisesOutOfSight] = "fades.*did not meet rises",
        [Bluff.FadeLeavesItsStates] = "keeps the declared states",
        [Bluff.FadeClaimsTooMuch] = @"\d ends",
        [Bluff.FadeIsSlower] = "ends within its time",
        [Bluff.SpreadHasNoSource] = "begins.*an agent to spread it",
        [Bluff.SpreadIsForgotten] = "spreads.*loses it",
        [Bluff.SpreadIsNotPassed] = "spreads.*does not pass it on",
        [Bluff.SpreadFindsNewListeners] = "spreads.*begins to wait",
        [Bluff.SpreadHasTooFewListeners] = "has its responders.*too little room",
        [Bluff.RiseBeginsTooLow] = "begins.*a larger number",
        [Bluff.RiseFalls] = "rises.*The number falls",
        [Bluff.RiseNeedsALuckyCoin] = "rises.*in vain",
        [Bluff.RiseHasTooFewInitiators] = "has its initiators",
        [Bluff.RiseHasTooFewResponders] = "has its responders.*too little room",
        [Bluff.RiseSharesKeys] = "has its responders.*share a key",
        [Bluff.RiseCountsOutOfSight] = "keeps what it counts.*did not meet",
        [Bluff.ClimbBeginsTooHigh] = "begins.*where it climbs from",
        [Bluff.ClimbJumps] = "outruns clock.*responder climbs too fast",
        [Bluff.ClimbHasASecondLeader] = "outruns clock.*responder climbs too fast",
        [Bluff.ClimbLiftsTheInitiator] = "outruns clock.*initiator climbs too fast",
        [Bluff.ClimbRisesOutOfSight] = "outruns clock.*did not meet climbs",
        [Bluff.ClimbHasTooLittleRoom] = "far enough to climb",
        [Bluff.DepthJumps] = "outruns depth.*too fast",
        [Bluff.DepthHasTooLittleRoom] = "far enough to climb",
        [Bluff.RareBeginsAboveZero] = "(begins.*to begin at 0|rarely raises reds)",
        [Bluff.RareRisesByTwo] = "rarely raises.*more than 1",
        [Bluff.RareNeedsNoFew] = "rarely raises.*u is not one of the few",
        [Bluff.RareHasMoreThanItSays] = "rarely raises.*too many",
        [Bluff.RareIsTooLikely] = "rare enough",
        [Bluff.RareRestsOnItself] = "rarely raises.*not one of the few",
        [Bluff.DrawHitsTwoValues] = "rarely raises.*without that draw",
        [Bluff.DrawHasFewValues] = "rarely raises.*without that draw",
        [Bluff.DrawIsFree] = "rarely raises.*not counted",
        [Bluff.DrawRefuels] = "rarely raises.*draws left rise",
        [Bluff.DrawHasMoreLeft] = "begins.*no more draws left",
        [Bluff.DrawIsTooLikely] = "rare enough",
        [Bluff.JoinBreaksItsConditions] = @"Join\d+ keeps its conditions",
        [Bluff.JoinLacksItsPremise] = @"Cited\d+ begins",
        [Bluff.JoinHasNoAgent] = "finds its agents",
        [Bluff.JoinMissesACase] = "has a case",
        [Bluff.JoinStopsShort] = "comes to its end",
        [Bluff.JoinSkipsARound] = "begins after a round",
        [Bluff.JoinHasNoRound] = "there is a first round",
        [Bluff.JoinBreaksWhatIsMeanwhile] = @"Cited\d+ keeps its conditions",
        [Bluff.JoinNoticesAFalsehood] = "JoinNoticesAFalsehood",
        [Bluff.JoinHasANegativeCase] = "never negative",
        [Bluff.JoinCitesOutOfScope] = "n is not too large",
        [Bluff.JoinChangesAKey] = "keeps what it counts.*A key changes",
    };

    public static IEnumerable<object[]> Bluffs => Enum.GetValues<Bluff>().Skip(1).Select(bluff => new object[] { bluff });

    [SkippableTheory]
    [MemberData(nameof(Kinds))]
    public void The_lemmas_that_are_forged_below_are_sound(string kind)
    {
        var result = Lemma(kind, Bluff.None);
        Assert.True(result.Verdict == Verdict.Proved, result.Finding);
    }

    [SkippableTheory]
    [MemberData(nameof(Bluffs))]
    [Trait("Time", "long")]
    public void A_forgery_that_only_large_populations_show_fails_its_premise(Bluff bluff)
    {
        var result = Lemma(Gambled.Kinds.Single(kind => $"{bluff}".StartsWith(kind, StringComparison.Ordinal)), bluff);
        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Matches($"^The solver cannot prove '.*{Premises[bluff]}", result.Finding);
    }

    [SkippableFact]
    public void A_failing_step_is_shown_with_its_agents() =>
        Assert.Matches(@"(?s)n = (9\d{3}|\d{5,}).*\n  u.*red = 1.*\n  v", Lemma("Spread", Bluff.SpreadIsNotPassed).Finding);

    [SkippableFact]
    public void One_leg_is_checked_alone_and_proves_nothing()
    {
        var (sound, forged) = (Lemma("Join", Bluff.JoinStopsShort, " / count / one"), Lemma("Join", Bluff.JoinStopsShort, "/count"));
        Assert.All([sound, forged], result => Assert.Equal(Verdict.Inconclusive, result.Verdict));
        Assert.StartsWith("The solver accepts", sound.Finding);
        Assert.Contains("comes to its end", forged.Finding);
        Assert.Contains("has no leg", Assert.Throws<InputException>(() => Lemma("Join", Bluff.None, " / other")).Message);
    }

    [SkippableTheory]
    [InlineData(Slip.None, "^proved")]
    [InlineData(Slip.StartIsLeft, "steps keep the start")]
    [InlineData(Slip.BeginsElsewhere, "can begin in the start")]
    [InlineData(Slip.EndsElsewhere, "ends in the goal")]
    [InlineData(Slip.GoalIsLeft, "steps keep the goal")]
    [InlineData(Slip.MissesTooOften, "adds up to 1/4")]
    [InlineData(Slip.OddsAreTooHigh, "add up to too much")]
    [InlineData(Slip.TakesAClaimAsGiven, "takes a-claim as given")]
    [InlineData(Slip.ReadsAGhostTooEarly, "where it is not known")]
    [InlineData(Slip.RacesAMean, "only a mean time")]
    [InlineData(Slip.RepeatsARisk, "cannot go wrong once in")]
    [InlineData(Slip.CountReadsACounter, "may depend on rounds alone")]
    public void Retrying_needs_each_of_its_premises_and_a_mistake_of_form_is_named(Slip slip, string message)
    {
        var (solver, said) = (Solvers.Require("z3"), "");
        var refusal = Record.Exception(() =>
            said = $"{ArgumentProver.For(ProblemFamily.Of(n => new Retrying(n, slip)), solver, new() { Threads = 1 }).ByRetries(true, [])}");
        Assert.Matches(message, refusal is InputException ? refusal.Message : refusal is null ? said : throw refusal);
        Assert.Equal(slip == Slip.None, said.StartsWith("proved", StringComparison.Ordinal));
    }

    private static ProofResult Lemma(string kind, Bluff bluff, string leg = "")
    {
        Solvers.Require("z3");
        return Shared.Value.Lemma(Gambled.NameOf(kind, bluff) + leg);
    }

    public enum Slip
    {
        None, StartIsLeft, BeginsElsewhere, EndsElsewhere, GoalIsLeft, MissesTooOften, OddsAreTooHigh, TakesAClaimAsGiven,
        ReadsAGhostTooEarly, RacesAMean, RepeatsARisk, CountReadsACounter,
    }

    /// <summary>Timers from 0 to 3 fade.</summary>
    private sealed class Retrying(int n, Slip slip) : GenericProtocol<int>(n)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new Fading<TNum>(given, slip);

        private sealed class Fading<TNum>(Given<TNum> given, Slip slip) : Rules<TNum, TNum>(given)
            where TNum : struct, IWhole<TNum>
        {
            public override TNum Least => 0;

            public override TNum Most => 3;

            public override void Step(ref TNum u, ref TNum v, Coin coin) =>
                u = v = Has(Slip.GoalIsLeft) && u + v == 0 ? 1 : TNum.Max(TNum.Max(u, v) - 1, 0);

            public override void Argue(Argument<TNum, TNum> proof)
            {
                proof.Start("most", "nearly any").Every((_, a) => !Has(Slip.StartIsLeft) || a != 1);
                proof.Goal("out", "all are 0").Every((_, a) => a == 0);
                proof.Retries(proof.Lemma("fade", "", 2, Write));
            }

            private bool Has(Slip wanted) => slip == wanted && N > 9000;

            private void Write(Leg<TNum, TNum> leg)
            {
                leg.Begins.Every((_, a) => !Has(Slip.BeginsElsewhere) || a > 0);
                leg.Ends.Every((_, a) => a == 0 || Has(Slip.EndsElsewhere));
                if (slip == Slip.GoalIsLeft)
                    leg.GrantedToLast("a-claim", 8).Every((_, a) => a <= 3);
                if (slip is Slip.TakesAClaimAsGiven or Slip.OddsAreTooHigh)
                    leg.Granted("a-claim", slip == Slip.OddsAreTooHigh ? 1 : 8);
                var fade = leg.Then("fade", "");
                var ghost = fade.Ghost("ghost");
                if (slip is Slip.MissesTooOften or Slip.RepeatsARisk)
                    fade.Repeats(1 + (TNum.Max(N - 9000, 0) * N));
                if (slip == Slip.ReadsAGhostTooEarly)
                    leg.Every((s, a) => s[ghost, a] == 1);
                if (slip == Slip.RepeatsARisk)
                    fade.ExceptOnceIn(2);
                if (slip == Slip.RacesAMean)
                    fade.Outruns("it", (_, a) => a, _ => 3, _ => N);
                if (slip is Slip.RacesAMean or Slip.CountReadsACounter && fade.Counter("count") is var count)
                    fade.Initiators(s => slip == Slip.RacesAMean ? 1 : s[count], (_, _) => true);
                else if (slip == Slip.GoalIsLeft)
                    fade.Granted("a-claim", 8).Every((_, a) => a == 0);
                else
                    fade.Fades((_, a) => a, most: 3);
            }
        }
    }
}
