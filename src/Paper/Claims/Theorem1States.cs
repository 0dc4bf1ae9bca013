using System.Numerics;
using Ssle.Formats;

namespace Ssle.Paper;

internal sealed class Theorem1States() : SsrkClaim(
    "theorem-1-states",
    "2ρ lg² ρ + O(log n) bits",
    "For 2 ≤ ρ ≤ √n, an agent of SSRK needs 2ρ·lg² ρ + O(log n) bits.")
{
    private const int BitsPerLogN = 6, FixedBits = 48;

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        context.InParts(() => Counted(context), () => OrderOfGrowth.Check(context, BesideTheList)).WithNotes(context.LeftOut("ρ = 3,162"));

    /// <summary>Up to the largest n that can run, the slack would hide a variable of lg² n bits.</summary>
    private static OrderOfGrowth BesideTheList => new(
        "the number of bits beside the list", at => SsrkMeasures.StatesBesideList(at.Paper, size => size.Value).GetBitLength(), "lg n", at => at.LgN);

    private static Evidence Counted(CheckContext context)
    {
        var rhos = context.Sizes([.. Enumerable.Range(2, 31), 64, 100, 128, 256, 512], 1024, 2048, 3162);
        var all = (from rho in rhos
                   from n in new[] { rho * rho, Math.Min(16 * rho * rho, Limits.MostAgents), Limits.MostAgents }.Distinct()
                   select Count(context, n, rho)).ToList();
        var largest = all[^1];

        // The exponent is 2·⌊ρ lg ρ⌋, which makes the comparison one of whole numbers, and a little stricter than the claim.
        var evidence = ExactChains.ForAll(
            all,
            one => one.States <= BigInteger.Pow(one.Rho, 2 * (int)ExactLog.Floor(one.Rho, one.Rho)) * Slack(one.N),
            one => $"n = {one.N}, ρ = {one.Rho}",
            $"the declared domains need at most 2ρ·lg² ρ + {BitsPerLogN}·lg n + {FixedBits} bits; "
                + $"at ρ = {largest.Rho}, n = {largest.N:N0} they need {largest.Bits:N1} of {Bound(largest):N1}",
            $"{all.Count} instances: ρ = 2 to {rhos[^1]}, n = ρ² to {Limits.MostAgents:N0}; default constants, timer leader");
        return (evidence with { Chart = Chart([.. all.Where(one => one.N == one.Rho * one.Rho && int.IsPow2(one.Rho))]) })
            .WithControl(
                "the bound with 2ρ·lg ρ in place of 2ρ·lg² ρ fails.",
                all.Exists(one => one.States > BigInteger.Pow(one.Rho, 2 * one.Rho) * Slack(one.N)));
    }

    private static BigInteger Slack(int n) => BigInteger.Pow(n, BitsPerLogN) << FixedBits;

    private static double Bound(StateCount one) =>
        (2 * one.Rho * Math.Pow(Math.Log2(one.Rho), 2)) + (BitsPerLogN * Math.Log2(one.N)) + FixedBits;

    private static StateCount Count(CheckContext context, int n, int rho)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var protocol = new SsrkProtocol(new(n) { Rho = rho, Leader = LeaderModule.Timer });
        return new(n, rho, protocol.StateCount);
    }

    private static Chart Chart(StateCount[] shown) =>
        new(
            "The bits of one agent, at n = ρ²",
            "ρ",
            "bits",
            [
                new("counted", [.. shown.Select(one => new ChartPoint(one.Rho, one.Bits))]),
                new("bound", [.. shown.Select(one => new ChartPoint(one.Rho, Bound(one)))], true),
            ],
            LogX: true,
            LogY: true);

    private sealed record StateCount(int N, int Rho, BigInteger States)
    {
        public double Bits => BigInteger.Log(States, 2);
    }
}
