using FsCheck;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>
/// FsCheck generators of SSRK runs for n from 4 to 64, every ρ that Theorem 1 allows and small constants. They build their
/// cases rather than filter them, and their shrinkers keep each case of its kind.
/// </summary>
public static class SsrkScenarios
{
    /// <summary>Runs from any configuration.</summary>
    public static Arbitrary<Scenario<SsrkAgent>> Arbitrary(Repairs repairs = Repairs.All, LeaderModule leader = LeaderModule.Fixed) =>
        Of(repairs, leader, cast => cast.Arbitrary(), (_, _) => true);

    /// <summary>Runs from a configuration that is safe as the variant defines it.</summary>
    public static Arbitrary<Scenario<SsrkAgent>> Safe(Repairs repairs = Repairs.All, LeaderModule leader = LeaderModule.Fixed) =>
        Of(repairs, leader, cast => cast.Safe(), (protocol, agents) => protocol.Closure.Holds(agents));

    /// <summary>Runs from a configuration that is not safe, but would be if one agent were different.</summary>
    public static Arbitrary<Scenario<SsrkAgent>> NearlySafe(Repairs repairs = Repairs.All, LeaderModule leader = LeaderModule.Fixed) =>
        Of(repairs, leader, cast => cast.NearlySafe(), IsNearlySafe);

    /// <summary>Runs from the set I with distinct ranks, long enough to go round the whole cycle.</summary>
    public static Arbitrary<Scenario<SsrkAgent>> RankedAndReset(Repairs repairs = Repairs.All, LeaderModule leader = LeaderModule.Fixed) =>
        Of(repairs, leader, cast => cast.RankedAndReset(), (protocol, agents) => protocol.Initial.Holds(agents) && protocol.Goal.Holds(agents));

    internal static bool IsNearlySafe(SsrkProtocol protocol, SsrkAgent[] agents)
    {
        var safe = protocol.Closure;
        return !safe.Holds(agents) && Enumerable.Range(0, agents.Length).Any(odd => safe.Holds([.. agents[..odd], .. agents[(odd + 1)..]]));
    }

    private static Arbitrary<Scenario<SsrkAgent>> Of(
        Repairs repairs, LeaderModule leader, Func<CastBuilder, Scenario<SsrkAgent>> build, Func<SsrkProtocol, SsrkAgent[], bool> isOfKind) =>
        Shrinking.Arbitrary(Drawing.Building((coin, size) => build(new CastBuilder(coin, size, repairs, leader))), SsrkShrinking.Passes, simpler =>
        {
            (SsrkProtocol protocol, SsrkAgent[] agents) = ((SsrkProtocol)simpler.Protocol, [.. simpler.Start]);
            return new SsrkStarts(protocol).IsConfiguration(agents) && isOfKind(protocol, agents);
        });
}
