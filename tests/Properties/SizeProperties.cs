using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Properties;

/// <summary>The bounds of the claims rest on the number of phases and the ranges of the variables. No run is needed, so n goes to 2^20.</summary>
[Properties(MaxTest = 100)]
public class SizeProperties
{
    private static readonly Arbitrary<SsrkSettings> Instances = Arb.From(
        from bits in Gen.Choose(5, 20)
        from n in Gen.Choose(1 << (bits - 1), 1 << bits)
        from rho in Gen.OneOf(Gen.Elements(2, (int)Math.Sqrt(n)), Gen.Choose(2, (int)Math.Sqrt(n)))
        from c in Gen.Choose(3, 40).ArrayOf(4)
        select new SsrkSettings(n) { Rho = rho, CM = c[0], CT = c[1], CR = c[2], CD = c[3], Leader = LeaderModule.Timer });

    [Property(MaxTest = 30)]
    public Property Theorem_1_an_agent_needs_2_rho_lg_squared_rho_plus_O_log_n_bits() => ForAll((ssrk, n, rho, _) =>
        BigInteger.Log(((IHasDomain<SsrkAgent>)ssrk).StateCount, 2) <= (2 * rho * Math.Log2(rho) * Math.Log2(rho)) + (6 * Math.Log2(n)) + 64);

    [Property]
    public Property Theorem_1_a_cycle_has_n_over_rho_times_lg_rho_over_lg_n_phases() => ForAll((ssrk, n, rho, top) =>
    {
        var (t, phases) = (ssrk.Phases(), ssrk.Settings.CT * n / rho * Math.Log2(rho) / Math.Log2(n));
        return IsAbout(t.T3 - 1 - t.T2, phases) && t.T4 <= 10 * phases && top.Clock == ssrk.Settings.CM * t.T4;
    });

    [Property]
    public Property Lemma_3_a_list_has_room_for_rho_lg_rho_of_rho_squared_names() => ForAll((_, _, rho, top) =>
        IsAbout(top.List.Count, rho * Math.Log2(rho)) && IsAbout(top.List.Names.Max(), rho * rho));

    [Property]
    public Property Lemma_7_a_reset_and_the_delay_last_log_n() => ForAll((ssrk, n, _, top) =>
        IsAbout(top.Reset, ssrk.Settings.CR * Math.Log2(n)) && IsAbout(top.Delay, ssrk.Settings.CD * Math.Log2(n)));

    [Property]
    public Property Lemma_8_each_part_has_root_n_phases_and_there_are_n_squared_nonces() => ForAll((ssrk, n, _, top) =>
    {
        var (t, phases) = (ssrk.Phases(), ssrk.Settings.CT * Math.Sqrt(n));
        return IsAbout(t.T35 - t.T3, phases) && IsAbout(t.T4 - 1 - t.T35, phases) && IsAbout(top.Nonce, n * n);
    });

    [Property]
    public Property Lemma_9_the_groups_of_a_segment_fill_the_population_in_each_of_root_n_phases() => ForAll((ssrk, n, _, top) =>
        IsAbout(ssrk.Phases().T2 - 1 - ssrk.Phases().T1, ssrk.Settings.CT * Math.Sqrt(n))
        && IsAbout(top.GroupSlot, Math.Sqrt(n * Math.Log2(n))) && IsAbout(top.GroupSlot * Whole.TwoToThe(top.Infectivity), n));

    /// <summary>A test of the protocol, n, ρ and the agent that has every variable at its top.</summary>
    private static Property ForAll(Func<SsrkProtocol, double, double, SsrkAgent, bool> test) =>
        Prop.ForAll(Instances, settings => new SsrkProtocol(settings) is var ssrk && test(ssrk, ssrk.N, settings.Rho, ssrk.Highest()));

    /// <summary>The claims need each size only up to a constant factor.</summary>
    private static bool IsAbout(Whole size, double order) => size.Value >= order / 2 && size.Value <= 2 * order;
}
