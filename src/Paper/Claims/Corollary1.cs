using System.Numerics;

namespace Ssle.Paper;

internal sealed class Corollary1() : SsrkClaim(
    "corollary-1",
    "Sublinear time with polynomial states",
    "With ρ = Θ(log n / log² log n), SSRK has polynomially many states and takes sublinear expected time.")
{
    public const string SmallRho = "ρ = O(log n / log² log n)";

    /// <summary>The values of lg n. Below them, lg n / lg² lg n is less than 2.</summary>
    private static readonly int[] Exponents = [256, 1024, 4096, 16384, 65536];

    public override Repairs DependsOn => new Theorem1Time().DependsOn;

    /// <summary>The corollary needs the theorem's time, so it is open wherever that is.</summary>
    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var tested = AtHugeSizes();
        return !tested.Stands ? tested
            : SudoPaper.Named("theorem-1-time").Result(context, repairs).RestsOn is [] ? tested with { RestsOn = ["theorem-1-time"] }
            : tested.DecidedBy(context, solver => Proved(context, solver, repairs));
    }

    /// <summary>A list takes at most L·(2⌊lg ρ⌋ + 2) bits. And for any k, the time is at most a constant times n/k once ρ ≥ k·lg ρ.</summary>
    private Evidence Proved(CheckContext context, Solver solver, Repairs repairs)
    {
        const string Scope = "the election lottery; random coins";
        if (Theorem1States.Count(context).Theorem is not { } states)
            return Arguments.Unproved(Theorem1States.Count(context).Finding, Scope);
        var (n, rho, k, lgRho) = (PaperSizes.N, PaperSizes.Rho, Unknown.Named("k"), Unknown.Lg(PaperSizes.Rho));
        Assumption grows = new("ρ ≥ k·⌊lg ρ⌋", () => k >= 1 && k * lgRho <= rho);
        Assumption small = new(SmallRho, () => rho * (lgRho + 1) * (lgRho + 1) <= Unknown.Lg(n));
        return Calculated(Id, grows, small)
            .AtThePapersSizes(
                context,
                _ => $"With such a ρ, an agent has O(n^{Theorem1States.Degree + 2}) states, and the parallel time is O(n/k). "
                    + "Since ρ grows with n, so may k.",
                Scope)
            .Controlled("the same arithmetic holds for every ρ", () => Calculated($"control {Id}", grows).Theorem is null);

        ProofResult Calculated(string name, params Assumption[] assumed) => Calculation.Prove(
            name,
            solver,
            [Theorem1Time.MeanTime(context, repairs).Theorem!, states],
            assumed,
            () => PaperSizes.Of.MaxVassals * ((2 * lgRho) + 2) <= 2 * Unknown.Lg(n) && k * PaperSizes.Tradeoff <= n,
            context.Cancellation);
    }

    private static ClaimResult AtHugeSizes()
    {
        var chosen = At(k => k / (int.Log2(k) * int.Log2(k)));
        var scope = $"n = 2^k for k = {string.Join(", ", Exponents)}; ρ = k / lg² k, rounded down to a power of 2; default constants";
        return ClaimResult.InParts(
            () => Checks.ForAll(
                    chosen.Zip(chosen.Skip(1)),
                    pair => Shrinks(pair.First, pair.Second),
                    pair => $"n = 2^{pair.Second.LgN}",
                    "the length of a cycle, c_M·T_4·lg n, divided by n falls by a quarter or more at each size",
                    scope)
                .WithControl("with ρ = 2 it falls too.", At(_ => 2) is var all && !all.Zip(all.Skip(1), Shrinks).Contains(true)),
            () => Checks.ForAll(chosen, HasFewLists, one => $"n = 2^{one.LgN}", "there are at most n³ lists", scope)
                .WithControl("with ρ = lg n there are no more.", !At(k => k).Any(HasFewLists)));
    }

    private static HugeInstance[] At(Func<int, int> rhoAt) => [.. Exponents.Select(k => new HugeInstance(k, int.Log2(rhoAt(k)), new(4)))];

    /// <summary>Each place of a list holds a name or none.</summary>
    private static bool HasFewLists(HugeInstance one) => one.C.MaxVassals.Value * one.C.Names.Value.GetBitLength() <= 3 * one.LgN;

    private static bool Shrinks(HugeInstance earlier, HugeInstance later) => 4 * Cycle(later) <= (3 * Cycle(earlier)) << (later.LgN - earlier.LgN);

    private static BigInteger Cycle(HugeInstance one) => one.C.MaxClock.Value * one.LgN;
}
