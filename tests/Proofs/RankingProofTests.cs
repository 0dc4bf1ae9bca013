using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

public class RankingProofTests
{
    public enum Change
    {
        TreeEndsAt9000,
        TwoLeadersRaiseDet,
    }

    [SkippableFact]
    public void The_repaired_text_ranks_for_every_n()
    {
        var ranking = Solvers.Evidence("z3", nameof(SolverEvidence.Ranking), Repairs.All);
        Assert.True(ranking.Verdict == Verdict.Proved, ranking.Finding);
        Assert.Contains("the leader is fixed, n ≥ 4, c_T ≥ 2, c_M·(T_3 − T_2 − 1) ≥ 2", ranking.Scope);
        Assert.NotNull(ranking.Control);
        Assert.Equal(Verdict.Proved, Solvers.Evidence("z3", nameof(SolverEvidence.ReachesInitialSet), Repairs.All).Verdict);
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

    [SkippableFact]
    public void A_tree_that_ends_at_9000_fails_the_obligation_of_the_tree()
    {
        var rules = new SymbolicRules<Agent<Number, Names>>(
            () => (Rules<Number, Agent<Number, Names>>)GivenNumbers.Unknown(new Changed(new(4), Change.TreeEndsAt9000)),
            one => Argument.Of(one).Assumptions.TrueForAll(assumption => assumption.Test()),
            CancellationToken.None);
        var argument = Argument.Of(rules.Rules);
        var prover = new StatementProver<Agent<Number, Names>, SsrkAgent>("capped", rules, [], Solvers.Require("z3"), CancellationToken.None);
        Assert.Contains("tree, case 1'", prover.Prove([.. Obligations.OfStage(argument, argument.IndexOf("tree"))]).Finding);
    }

    [SkippableFact]
    public void Code_that_runs_only_with_the_timer_module_is_part_of_the_proof()
    {
        var protocol = new Changed(new(4) { Leader = LeaderModule.Timer }, Change.TwoLeadersRaiseDet);
        var rules = new SymbolicRules<Agent<Number, Names>>(
            () => (Rules<Number, Agent<Number, Names>>)GivenNumbers.Unknown(protocol),
            one => SizeFacts.Hold(((SsrkRules<Number, Names>)one).Paper.Constants),
            CancellationToken.None);
        var prover = new StatementProver<Agent<Number, Names>, SsrkAgent>(
            "alarmed", rules, [GivenNumbers.InstanceOf<SsrkAgent, SsrkAgent>(protocol)], Solvers.Require("z3"), CancellationToken.None);
        Assert.Equal("At n = 4, det is raised outside Detect.", prover.Prove([new OnAnyProtocol()]).Finding);
    }

    [Fact]
    public void The_default_constants_meet_the_conditions_of_the_proof()
    {
        var instances =
            from n in Enumerable.Range(4, 300).Concat([4096, 9001, 1_000_000, Limits.MostAgents])
            from rho in new[] { 2, 3, (int)Math.Sqrt(n), 4096 }
            select new SsrkSettings(n) { Rho = rho };
        Assert.All(instances, settings => Assert.Empty(Unmet(settings)));
        Assert.Equal(["c_M·(T_3 − T_2 − 1) ≥ 2"], Unmet(new(4) { CM = 1, CT = 2 }));

        static IEnumerable<string> Unmet(SsrkSettings settings) =>
            Argument.Of((Rules<Whole, SsrkAgent>)new SsrkProtocol(settings).Rules).Assumptions.Where(one => !one.Test()).Select(one => one.Text);
    }

    private sealed record OnAnyProtocol() : PaperStatement("Remark 3")
    {
        public override void State<TNum, TSet>(PaperScene<TNum, TSet> scene) => new WhoMayWrite().State(scene);
    }

    private sealed class Changed(SsrkSettings settings, Change change) : GenericProtocol<SsrkAgent>(settings.N)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
            new ChangedRules<TNum, TSet>(given, settings.Sizes().Over(given), settings, change);
    }

    private sealed class ChangedRules<TNum, TSet>(Given<TNum> given, Sizes<TNum> sizes, SsrkSettings settings, Change change)
        : SsrkRules<TNum, TSet>(given, sizes, settings)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        public override void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin) => StepWithLines(ref u, ref v, coin);

        public override IReadOnlyList<int> StepWithLines(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
        {
            var lines = base.StepWithLines(ref u, ref v, coin);
            if (change == Change.TreeEndsAt9000 && lines.Contains(31) && v.Rank > 9000)
                v.Rank = 0;
            if (change == Change.TwoLeadersRaiseDet && Leader == LeaderModule.Timer && u.Leader == 1 && v.Leader == 1 && v.Mode == Mode.D)
                v.Det = 1;
            return lines;
        }
    }
}
