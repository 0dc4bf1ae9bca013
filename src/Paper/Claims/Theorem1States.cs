using System.Numerics;
using Ssle.Formats;

namespace Ssle.Paper;

internal sealed class Theorem1States() : SsrkClaim(
    "theorem-1-states",
    "2ρ lg² ρ + O(log n) bits",
    "For 2 ≤ ρ ≤ √n, an agent of SSRK needs 2ρ·lg² ρ + O(log n) bits.")
{
    private const int BitsPerLogN = 6, FixedBits = 48, FewValues = 4;
    private const string Scope = "every ρ; the election lottery; random coins";

    /// <summary>The variables with at most 2n² values, and those with at most 2n. The other numbers have <see cref="FewValues"/>.</summary>
    private static readonly string[] Quadratic = ["clock", "nonce"],
        Linear = ["rank", "target", "reset", "delay", "index", "groupSlot", "infectivity", "heartbeat"];

    public static int Degree => (2 * Quadratic.Length) + Linear.Length;

    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Counted(context)).DecidedBy(context, _ => Proved(context)).WithNotes(context.LeftOut("ρ = 3,162"));

    /// <summary>An agent has O(n^Degree·(ρ² + 1)^L) states.</summary>
    public static ProofResult Count(CheckContext context) => context.Once(nameof(Count), () =>
    {
        var prover = context.Prover(Repairs.All, LeaderModule.Lottery);
        var (c, n, rho, ranges) = (PaperSizes.Of, PaperSizes.N, PaperSizes.Rho, prover.Ranges);
        var kept = prover.StaysInRanges(c.MaxVassals);
        Assumption[] conditions =
        [
            new("n ≥ 1024", () => n >= 1024),
            new("⌊lg n⌋ ≥ 10", () => Unknown.Lg(n) >= 10),
            new("2 ≤ ρ ≤ √n", () => rho >= 2 && rho * rho <= n),
            new("n ≥ c_M·c_T", () => n >= c.CM * c.CT),
            new("no timer is longer than n", () => c.MaxReset <= n && c.MaxDelay <= n && c.MaxTimer <= n),
            new(SizeFacts.Words, () => c.CM >= 1 && c.CT >= 1 && SizeFacts.OfN(c) && SizeFacts.OfRho(c, rho) && SizeFacts.OfRanges(c)),
        ];
        return kept.Theorem is not { } basis ? kept : Calculation.Prove(
            "theorem-1-states",
            context.ChosenSolver!,
            [basis],
            conditions,
            () => HasFewPhases() && ranges.Count(one => one.IsSet) == 1 && ranges.All(one => one.Values <= Most(one.Name, one.IsSet)),
            context.Cancellation);

        // On the way to the range of the clock.
        bool HasFewPhases() => c.M >= 32 && 16 * c.M <= n && (c.DetectRounds - 1) * Unknown.Lg(n) is var rounds
            && rounds * rho <= n * rho && rounds <= n && 2 * c.DetectRounds <= n && c.T4 <= c.CT * n;

        Unknown Most(string name, bool isSet) =>
            isSet ? rho * rho : Quadratic.Contains(name) ? 2 * (n * n) : Linear.Contains(name) ? 2 * n : FewValues;
    });

    private static Evidence Proved(CheckContext context)
    {
        // The solver knows L only within a factor, and the claim needs it to the bit.
        if (PaperSizes.Instances(context).Find(at => at[nameof(PaperSizes.Of.MaxVassals)] > RhoLgRho(at["ρ"])) is { } wrong)
            return Arguments.Unproved($"At ρ = {wrong["ρ"]} a list may be longer than ρ·lg ρ.", Scope);
        return Count(context)
            .AtThePapersSizes(
                context,
                _ => $"No run leaves the declared states, and an agent has at most a constant times n^{Degree}·(ρ² + 1)^L of them, where "
                    + "L = ⌊ρ lg ρ⌋. The last factor is below e·ρ^2L, so that is 2ρ·lg² ρ + O(log n) bits.",
                Scope)
            .Controlled("no list is longer than L − 1", () => context.Prover(Repairs.All, LeaderModule.Lottery)
                .StaysInRanges(PaperSizes.Of.MaxVassals - 1, "control: lists are shorter").Theorem is null);
    }

    /// <summary>⌊ρ lg ρ⌋.</summary>
    private static BigInteger RhoLgRho(BigInteger rho) =>
        rho.IsPowerOfTwo ? rho * BigInteger.Log2(rho) : BigInteger.Log2(BigInteger.Pow(rho, (int)rho));

    private static Evidence Counted(CheckContext context)
    {
        var rhos = context.Sizes([.. Enumerable.Range(2, 31), 64, 100, 128, 256, 512], 1024, 2048, 3162);
        var all = (from rho in rhos
                   from n in new[] { rho * rho, Math.Min(16 * rho * rho, PaperSizes.LargestN), PaperSizes.LargestN }.Distinct()
                   select CountAt(context, n, rho)).ToList();
        var largest = all[^1];

        // The exponent is 2·⌊ρ lg ρ⌋, which makes the comparison one of whole numbers, and a little stricter than the claim.
        var evidence = Checks.ForAll(
            all,
            one => one.States <= BigInteger.Pow(one.Rho, 2 * (int)RhoLgRho(one.Rho)) * Slack(one.N),
            one => $"n = {one.N}, ρ = {one.Rho}",
            $"the declared domains need at most 2ρ·lg² ρ + {BitsPerLogN}·lg n + {FixedBits} bits; "
                + $"at ρ = {largest.Rho}, n = {largest.N:N0} they need {largest.Bits:N1} of {Bound(largest):N1}",
            $"{all.Count} instances: ρ = 2 to {rhos[^1]}, n = ρ² to {PaperSizes.LargestN:N0}; default constants, timer leader");
        return (evidence with { Chart = Chart([.. all.Where(one => one.N == one.Rho * one.Rho && int.IsPow2(one.Rho))]) })
            .WithControl(
                "the bound with 2ρ·lg ρ in place of 2ρ·lg² ρ fails.",
                all.Exists(one => one.States > BigInteger.Pow(one.Rho, 2 * one.Rho) * Slack(one.N)));
    }

    private static BigInteger Slack(int n) => BigInteger.Pow(n, BitsPerLogN) << FixedBits;

    private static double Bound(StateCount one) =>
        (2 * one.Rho * Math.Pow(Math.Log2(one.Rho), 2)) + (BitsPerLogN * Math.Log2(one.N)) + FixedBits;

    private static StateCount CountAt(CheckContext context, int n, int rho)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var protocol = new SsrkProtocol(new(n) { Rho = rho, Leader = LeaderModule.Timer });
        return new(n, rho, ((IHasDomain<SsrkAgent>)protocol).StateCount);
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
