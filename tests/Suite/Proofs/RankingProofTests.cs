using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

public class RankingProofTests
{
    public static TheoryData<string, LeaderModule, int?, int?, int, int> OutsideTheAssumptions => new()
    {
        { "max-virus ≥ 2", LeaderModule.Timer, 1, null, 2, 2 },
        { "max-heartbeat ≥ 2", LeaderModule.Timer, null, 1, 2, 2 },
        { "c_T ≥ 2", LeaderModule.Timer, null, null, 1, 2 },
        { "c_M·(T_3 − T_2 − 1) ≥ 2", LeaderModule.Timer, null, null, 2, 1 },
        { "the leader is fixed", LeaderModule.Hostile, null, null, 2, 2 },
    };

    [SkippableFact]
    [Trait("Time", "long")]
    public void The_repaired_text_ranks_for_every_n()
    {
        var ranking = Theorem1Ranking.Proved(Solvers.Context("z3"), Repairs.All);
        Assert.True(ranking.Verdict == Verdict.Proved, ranking.Finding);
        Assert.Contains("n ≥ 4, \"c_T ≥ 2\", \"c_M·(T_3 − T_2 − 1) ≥ 2\"", ranking.Scope);
        Assert.Contains("timer (our stand-in for the election that the paper cites)\", \"max-virus ≥ 2\" and \"max-heartbeat ≥ 2\"", ranking.Scope);
        Assert.NotNull(ranking.Control);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void The_same_stages_rank_under_a_fixed_leader()
    {
        var result = Stabilization.Prove(n => new SsrkProtocol(new(n)), Solvers.Require("z3"));
        Assert.True(result.Verdict == Verdict.Proved, result.Finding);
        Assert.Contains("the leader is fixed", result.ToString());
    }

    [SkippableTheory]
    [MemberData(nameof(OutsideTheAssumptions))]
    [Trait("Time", "long")]
    public void Options_that_break_an_assumption_are_not_proved(string assumption, LeaderModule leader, int? virus, int? heartbeat, int ct, int rho)
    {
        var settings = new SsrkSettings(4) { Leader = leader, MaxVirus = virus, MaxHeartbeat = heartbeat, CT = ct, Rho = rho };
        Assert.Contains(assumption, Unmet(settings));
        Assert.Equal(Verdict.Inconclusive, Stabilization.Prove(n => new SsrkProtocol(settings with { N = n }), Solvers.Require("z3")).Verdict);
    }

    [Theory]
    [InlineData(Change.RivalsStay, "'depose' does not lower the measure")]
    [InlineData(Change.ShieldsBreak, "needs s => Reigns(s[l])")]
    public void With_a_broken_election_the_schedule_fails(Change change, string failure)
    {
        var rehearsal = new Rehearsal<SsrkAgent, SsrkAgent>(Starts.AnyName, CancellationToken.None);
        var objections = Enumerable.Range(4, 4).Select(n => rehearsal.Objection(Instance<SsrkAgent>.Of(new ChangedSsrk(n, change)), true));
        Assert.Contains(failure, objections.First(one => one is not null));
    }

    [Fact]
    public void The_schedule_elects_with_the_least_timers_that_the_proof_allows()
    {
        var protocol = new SsrkProtocol(new(5) { Leader = LeaderModule.Timer, MaxVirus = 2, MaxHeartbeat = 2 });
        var (any, coin) = (protocol.Problem(Starts.AnyName).Start, new SeededCoin(seed: 1, stream: 0));
        Assert.Empty(Unmet(protocol.Settings));
        for (var run = 0; run < 100; run++)
        {
            var end = new Replay<SsrkAgent>(protocol, protocol.FollowSchedule(any.Sample(coin), coin)).End;
            Assert.True(protocol.Safe.Holds(end));
            Assert.Single(end, a => a.Leader == 1);
        }
    }

    [SkippableTheory]
    [InlineData(Repairs.RankAward, "'rounds' needs")]
    [InlineData(Repairs.LastRound, "'rounds'")]
    [InlineData(Repairs.ClearCandidate, "'to mode R' needs")]
    public void Without_a_repair_of_Rank_the_proof_is_lost(Repairs missing, string stage)
    {
        var result = Stabilization.Prove(n => new SsrkProtocol(new(n) { Repairs = Repairs.All & ~missing }), Solvers.Require("z3"));
        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Contains(stage, result.Finding);
    }

    /// <summary>Only the solver can find these, since no instance that is run has so many agents.</summary>
    [SkippableTheory]
    [InlineData(Change.TreeEndsAt9000, "tree", 2)]
    [InlineData(Change.RivalsStayPast9000, "depose", 1)]
    [InlineData(Change.NobodyStandsPast9000, "crown", 3)]
    [Trait("Time", "long")]
    public void A_change_past_9000_agents_fails_the_obligation_of_its_stage(Change change, string stage, int turn)
    {
        // Stabilization.Prove would refuse these rules at once: SSRK's sizes are given by reflection.
        var rules = new SymbolicRules<Agent<Number, Names>>(
            () => (Rules<Number, Agent<Number, Names>>)GivenNumbers.Unknown(new ChangedSsrk(4, change)),
            one => Argument.Of(one).Assumptions.TrueForAll(assumption => assumption.Test()),
            CancellationToken.None);
        var argument = Argument.Of(rules.Rules);
        var checker = new StatementChecker<Agent<Number, Names>>("changed", rules, Solvers.Require("z3"), CancellationToken.None);
        var index = argument.Stages.FindIndex(one => one.Name == stage);
        var refusal = Assert.Throws<UnprovedException>(() => checker.Require([.. Obligations.OfStage(argument, index)]));
        Assert.Contains($"{stage}, case {turn}'", refusal.Message);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Code_that_runs_only_with_the_timer_module_is_part_of_the_proof()
    {
        var protocol = new ChangedSsrk(4, Change.TwoLeadersRaiseDet);
        var rules = new SymbolicRules<Agent<Number, Names>>(
            () => (Rules<Number, Agent<Number, Names>>)GivenNumbers.Unknown(protocol),
            _ => true,
            CancellationToken.None);
        var prover = new StatementProver<Agent<Number, Names>, SsrkAgent>(
            new("alarmed", rules, Solvers.Require("z3"), CancellationToken.None), [Instance<SsrkAgent>.Of(protocol)], CancellationToken.None);
        Assert.Equal("At n = 4, det is raised outside Detect.", prover.Prove([new OnAnyProtocol()]).Finding);
    }

    [Fact]
    public void The_default_constants_meet_the_conditions_of_the_proof()
    {
        var instances =
            from n in Enumerable.Range(4, 300).Concat([4096, 9001, 1_000_000, Limits.MostAgents])
            from rho in new[] { 2, 3, (int)Math.Sqrt(n), 4096 }
            select new SsrkSettings(n) { Rho = rho, Leader = LeaderModule.Timer };
        Assert.All(instances, settings => Assert.Empty(Unmet(settings)));
        Assert.Equal(["c_M·(T_3 − T_2 − 1) ≥ 2"], Unmet(new(4) { CM = 1, CT = 2 }));
    }

    private static IEnumerable<string> Unmet(SsrkSettings settings) =>
        Argument.Of((Rules<Whole, SsrkAgent>)new SsrkProtocol(settings).Rules).Assumptions.Where(one => !one.Test()).Select(one => one.Text);

    private sealed record OnAnyProtocol() : SsrkStatement("Remark 3")
    {
        public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene) => new WhoMayWrite().State(scene);
    }
}
