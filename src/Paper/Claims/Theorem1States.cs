using System.Numerics;

namespace Ssle.Paper;

internal sealed class Theorem1States() : SsrkClaim(
    "theorem-1-states",
    "2ρ lg² ρ + O(log n) bits",
    "For 2 ≤ ρ ≤ √n, an agent of SSRK needs 2ρ·lg² ρ + O(log n) bits.")
{
    private const int FewValues = 4;
    private const string Scope = "every ρ; the election lottery; random coins";

    /// <summary>The variables with at most 2n² values, and those with at most 2n. The other numbers have <see cref="FewValues"/>.</summary>
    private static readonly string[] Quadratic = ["clock", "nonce"],
        Linear = ["rank", "target", "reset", "delay", "index", "groupSlot", "infectivity", "heartbeat"];

    public static int Degree => (2 * Quadratic.Length) + Linear.Length;

    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Counted(context, "2"), () => Counted(context, "floor(sqrt(n))")).DecidedBy(context, _ => Proved(context));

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

    private Evidence Counted(CheckContext context, string rho) => new ProtocolClaim(Id, "the declared states", BuiltIns.Load("ssrk"))
    {
        Bits = "<= 2ρ · lg(ρ)² + 6 lg(n) + 48",
        N = "4..1000000",
        Options = { ["rho"] = rho, ["leader"] = "timer" },
    }.Tested(context);
}
