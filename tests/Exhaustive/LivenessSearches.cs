using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;
using static Ssle.Tests.Exhaustive.Tiny;

namespace Ssle.Tests.Exhaustive;

/// <summary>What the repaired protocol comes to do under the uniformly random scheduler.</summary>
public class LivenessSearches
{
    [Fact]
    public void Theorem_1_a_collision_gives_way_to_unique_ranks()
    {
        Assert.Equal(Verdict.Holds, Exploration.Run(Ssrk(3).Problem("one-collision")).Verdict);

        // Control: with c_T = 1, Detect has no phase, and the collision stays.
        Assert.Equal(Failure.Trapped, Exploration.Run(Ssrk(3, ct: 1).Problem("one-collision")).Counterexample?.Failure);
    }

    [Theory]
    [InlineData(new[] { 2, 2, 3, 4 }, "6")]
    [InlineData(new[] { 2, 2, 3, 3, 4 }, "5")]
    [InlineData(new[] { 2, 2, 2, 3, 4 }, "10/3")]
    [InlineData(new[] { 2, 3, 4, 4, 5, 6 }, "15")]
    public void Observation_1_x_colliding_pairs_are_found_in_n_choose_2_over_x_interactions(int[] ranks, string mean)
    {
        Assert.Equal(mean, UntilAlarm(ranks).ExpectedInteractions?.Exact);

        // Control: distinct ranks are never found to collide.
        Assert.Equal("0", UntilAlarm([.. Range(1, ranks.Length)]).Probability?.Exact);

        static Timing UntilAlarm(int[] ranks)
        {
            var ssrk = Ssrk(ranks.Length);
            var start = Starts.Of("given", ranks.Select(rank => ssrk.Detecting(rank, target: 1)));
            var alarm = Goals.Count<SsrkAgent>(a => a.Det == 1, count => count > 0).Asking(Question.Recurrence);
            return MarkovAnalysis.Run(StateGraph.Build(new Problem<SsrkAgent>(ssrk, start, alarm), out _)!, exact: true);
        }
    }

    [Fact]
    public void Lemma_7_every_setting_of_the_timers_enters_the_set_I()
    {
        // With c_R = 1, a reset among two agents would run out before it spreads.
        var settings = Ssrk(2).Settings with { CR = 2 };

        Assert.Equal(Verdict.Holds, FromEveryTimer(new(settings)).Verdict);

        // Control: Definition 5 as printed asks for delay = 0 of a follower, whose delay never runs down.
        Assert.Equal(Failure.Trapped, FromEveryTimer(new(settings with { Repairs = Repairs.All & ~Repairs.InitialSet })).Counterexample?.Failure);

        static ExplorationResult FromEveryTimer(SsrkProtocol ssrk) => ssrk.Search(
            OneOfEach(Range(0, 1).Select(leader =>
                from clock in Range(0, ssrk.Phases().T4)
                from reset in Range(0, 2)
                from delay in Range(0, 1)
                from det in Range(0, 1)
                from mode in new[] { Mode.None, Mode.F, Mode.D, Mode.R }
                select new SsrkAgent { Rank = 1, Target = 1, Leader = leader, Clock = clock, Reset = reset, Delay = delay, Det = det, Mode = mode })),
            ssrk.Initial);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(9, 6)]
    [InlineData(12, 8)]
    public void Lemma_8_the_tree_gives_the_ranks_1_to_n_minus_m(int n, int given)
    {
        Assert.Equal(Verdict.Holds, FromRoots(1));

        // Control: two leaders grow two trees.
        Assert.Equal(Verdict.Refuted, FromRoots(2));

        // No agent is marked as a leader, so the clock stays in Rank's first phase.
        Verdict FromRoots(int roots)
        {
            var ssrk = Ssrk(n);
            var unranked = new SsrkAgent { Target = 1, Mode = Mode.R, Clock = ssrk.Phases().T3 };
            var ranked = Goals.Where<SsrkAgent>(agents => Ranks(agents).SequenceEqual(Range(1, given)));
            return ssrk.Search(Starts.Counted("roots", (unranked with { Rank = 1 }, roots), (unranked, n - roots)), ranked).Verdict;
        }
    }

    /// <summary>The lemma holds with high probability, not always, so a search can ask only whether any run succeeds.</summary>
    [Theory]
    [InlineData(Repairs.All, true)]
    [InlineData(Repairs.All & ~Repairs.RankAward, false)]
    [InlineData(Repairs.All & ~Repairs.LastRound, false)]
    public void Lemma_8_Rank_can_give_the_ranks_1_to_n_only_if_repaired(Repairs repairs, bool can)
    {
        var ssrk = Ssrk(3, repairs, ct: 1);
        var never = Goals.Where<SsrkAgent>(agents => !Ranks(agents).SequenceEqual([1, 2, 3])).Asking(Question.Invariant);

        var result = new UpToPhase(ssrk, ssrk.Phases().T4 - 1).Search(ssrk.Problem("rank-init").Start, never);

        Assert.Equal(can ? Verdict.Refuted : Verdict.Holds, result.Verdict);
    }

    /// <summary>The ranks that have been given, in order.</summary>
    private static IEnumerable<int> Ranks(ReadOnlySpan<SsrkAgent> agents) =>
        agents.ToArray().Select(a => (int)a.Rank.Value).Where(rank => rank > 0).Order();
}
