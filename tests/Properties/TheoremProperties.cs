using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Properties;

/// <summary>The schedule that the solver checks for every n, run on concrete agents. It throws if a condition of a stage is ever false.</summary>
[Properties(MaxTest = 150, EndSize = 25)]
public class TheoremProperties
{
    [Property]
    public Property Theorem_1_the_schedule_elects_a_leader_and_ranks_every_configuration(ulong seed) => TheScheduleRanks(LeaderModule.Timer, seed);

    [Property]
    public Property Theorem_1_the_schedule_ranks_every_configuration_with_a_fixed_leader(ulong seed) => TheScheduleRanks(LeaderModule.Fixed, seed);

    private static Property TheScheduleRanks(LeaderModule leader, ulong seed) =>
        Prop.ForAll(SsrkScenarios.Arbitrary(leader: leader), run =>
        {
            var ssrk = (SsrkProtocol)run.Protocol;
            var meetings = ssrk.FollowSchedule(run.Start, new SeededCoin(seed, 0)).Steps.Cast<Meeting>();

            // The same meetings with the same coins, on the protocol alone.
            SsrkAgent[] agents = [.. run.Start];
            var coin = new SeededCoin(seed, 0);
            foreach (var (initiator, responder, _) in meetings)
                ssrk.Step(ref agents[initiator], ref agents[responder], coin);

            return (ssrk.Safe.Holds(agents) && agents.Select(ssrk.Output).Order().SequenceEqual(Enumerable.Sequence(1L, ssrk.N, 1)))
                .Classify(run.Start.All(a => a.Leader == 0), "no leader at first")
                .Classify(run.Start.Count(a => a.Leader == 1) > 1, "several leaders at first")
                .Classify(run.Start.DistinctBy(a => a.Rank).Count() < ssrk.N, "a rank is shared at first");
        });
}
