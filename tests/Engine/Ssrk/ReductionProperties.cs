using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Engine;

/// <summary>What the searches take for granted (docs/proofs/reductions.md).</summary>
[Properties(MaxTest = 200, QuietOnSuccess = true)]
public class ReductionProperties
{
    [Property]
    public Property Dead_variables_never_influence_live_ones(bool repaired) =>
        Prop.ForAll(SsrkScenarios.Arbitrary(repaired ? Repairs.All : Repairs.None), run =>
        {
            var reduced = run with { Start = [.. run.Start.Select(run.Protocol.Reduce)] };
            return run.Configurations().Last().Select(run.Protocol.Reduce).SequenceEqual(reduced.Configurations().Last().Select(run.Protocol.Reduce));
        });

    [Property]
    [Trait("Time", "long")]
    public Property The_clock_layer_follows_the_whole_protocol() =>
        Prop.ForAll(SsrkScenarios.Arbitrary(), run =>
        {
            var layer = new Scenario<ClockAgent>(
                new ClockProtocol(((SsrkProtocol)run.Protocol).Settings), [.. run.Start.Select(ClockProtocol.Narrow)], run.Schedule);
            return run.Configurations().Last().Select(ClockProtocol.Narrow).SequenceEqual(layer.Configurations().Last());
        });

    [Property]
    [Trait("Time", "long")]
    public Property The_pairwise_safe_set_is_Definition_4(bool safe) =>
        Prop.ForAll(safe ? SsrkScenarios.Safe(Repairs.None) : SsrkScenarios.NearlySafe(Repairs.None), run =>
        {
            var protocol = (SsrkProtocol)run.Protocol;
            var (paper, agents) = (protocol.Algorithms, run.Configurations().Last());
            var definition = agents.DistinctBy(a => a.Rank).Count() == agents.Length
                && agents.All(a => a.Mode != Mode.R && a.Det == 0 && (!paper.IsVassal(a) || paper.IsOutdated(a, agents) || a.Susp == 0));
            return definition == protocol.Closure.Holds(agents);
        });
}
