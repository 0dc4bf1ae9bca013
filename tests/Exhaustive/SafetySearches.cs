using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;
using static Ssle.Tests.Exhaustive.Tiny;

namespace Ssle.Tests.Exhaustive;

/// <summary>What the repaired protocol never does, under any schedule and any coins.</summary>
public class SafetySearches
{
    [Fact]
    public void Lemma_4_safe_configurations_are_closed()
    {
        Assert.Equal(Verdict.Holds, FromEverySafeConfiguration(Ssrk(4)).Verdict);

        // Control: as printed, a king leaves the safe set in one step, by adopting a vassal.
        var printed = Assert.IsType<Counterexample<SsrkAgent>>(FromEverySafeConfiguration(Ssrk(4, Repairs.None)).Counterexample);
        Assert.Single(printed.Steps);
        Assert.True(printed.End.Single(a => a.Rank == 1).List.Count > printed.Trace.Start.Single(a => a.Rank == 1).List.Count);

        static ExplorationResult FromEverySafeConfiguration(SsrkProtocol ssrk) => ssrk.Search(
            OneOfEach(
                Range(1, 4).Select(rank =>
                    from names in Range(0, 15)
                    from susp in Range(0, 1)
                    let agent = ssrk.Detecting(rank, target: 1) with { List = Subset(names), Susp = susp }
                    where ssrk.Algorithms.IsInDomain(agent)
                    select agent),
                ssrk.Closure),
            ssrk.Closure);

        static NameSet Subset(int bits) => NameSet.Of(Range(1, 4).Where(name => (bits >> (name - 1)) % 2 == 1).Select(name => (long)name));
    }

    [Fact]
    public void Lemma_4_distinct_ranks_raise_no_alarm_after_a_reset()
    {
        var ssrk = Ssrk(3);

        Assert.Equal(Verdict.Holds, Exploration.Run(ssrk.Problem("ranked", "no-false-positive")).Verdict);

        // Control: a rank that is held twice does raise one.
        Assert.Equal(Verdict.Refuted, Exploration.Run(ssrk.Problem("one-collision", "no-false-positive")).Verdict);
    }

    [Fact]
    public void Lemma_9_FindTarget_names_no_rank_but_a_duplicate()
    {
        Assert.Equal(Verdict.Holds, NeverTargets(3, Repairs.All));
        Assert.Equal(Verdict.Refuted, NeverTargets(2, Repairs.All));

        // Control: Table 3 as printed keeps the groups of the last cycle.
        Assert.Equal(Verdict.Refuted, NeverTargets(3, Repairs.All & ~Repairs.ClearGroup));

        // The ranks are 1, 2, 2, and each agent has a group left over, or none.
        static Verdict NeverTargets(int rank, Repairs repairs)
        {
            var (ssrk, follower) = (Ssrk(3, repairs), new SsrkAgent { Rank = 2, Target = 1 });
            var leaders = Range(0, 3).Select(slot => follower with { Rank = 1, Leader = 1, GroupSlot = slot });
            var others = Range(0, 3).Select(slot => follower with { GroupSlot = slot, GroupBit = Math.Sign(slot) });
            var start = Starts.Choosing<SsrkAgent>("leftovers", () => [new(1, [.. leaders]), new(2, [.. others])]);
            var goal = Goals.Every<SsrkAgent>(a => a.Target != rank).Asking(Question.Invariant);
            return new UpToPhase(ssrk, ssrk.Phases().T2 - 1).Search(start, goal).Verdict;
        }
    }
}
