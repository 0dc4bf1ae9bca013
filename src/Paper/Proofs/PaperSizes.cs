using System.Numerics;

namespace Ssle.Paper;

/// <summary>
/// SSRK's sizes as the unknowns of a proof. Plain code works out their roots and logarithms, which no solver sees. So what a theorem assumes of them
/// is tested here, at every scale that can run and at some that cannot.
/// </summary>
internal static class PaperSizes
{
    private const int SmallestN = 1024, LargestN = 10_000_000, Growth = 16, LargeFrom = 64;

    /// <summary>Constants that are large enough for η = 2.</summary>
    private static readonly SsrkSettings Large = new(4) { CM = 100, CT = 8192, CR = 100, CD = 4000, Leader = LeaderModule.Lottery };

    private static readonly (string Name, BigInteger Value)[] Others = [("η", 2), ("c_L", 1), ("c_min", 1), ("T", 3), ("i", 2), ("k", 1), ("x", 1)];

    public static Constants<Unknown> Of { get; } = Large.ConstantsOver(Unknown.Named);

    public static Unknown N => Of.N;

    public static Unknown Rho => Unknown.Named("ρ");

    public static Unknown Log => Unknown.Lg(N) + 1;

    public static Unknown Tradeoff => SizeFacts.Tradeoff(N, Rho);

    /// <summary>What an O may hide.</summary>
    public static string[] Constants => ["CM", "CT", "CR", "CD", "c_min", "η"];

    public static (Unknown, string)[] NamesInThePaper =>
        [(Of.CM, "c_M"), (Of.CT, "c_T"), (Of.CR, "c_R"), (Of.CD, "c_D"), (Of.M, "m"), (Of.T3, "T_3"), (Of.T35, "T_3.5"), (Of.T4, "T_4")];

    /// <summary>What it assumes of the definitions must be true at all these sizes. Its other conditions must be true at the large ones.</summary>
    public static string? Objection(CheckContext context, Theorem theorem) =>
    (
        from assumption in theorem.Assumptions
        from at in Instances(context)
        where assumption.Words == SizeFacts.Words || at["n"].GetBitLength() > LargeFrom
        where assumption.Words != Corollary1.SmallRho && !assumption.HoldsAt(at)
        select $"The proof assumes that {assumption.Words}, which is false at n = {Written(at["n"])}, ρ = {Written(at["ρ"])}."
    ).FirstOrDefault();

    /// <summary>Each n is a sixteenth more than the one before, up to the largest that can run. Then come powers of 2.</summary>
    public static List<Dictionary<string, BigInteger>> Instances(CheckContext context) => context.Once(nameof(PaperSizes), () =>
    {
        List<(BigInteger N, BigInteger Rho)> sizes = [];
        for (var n = SmallestN; sizes is [] || sizes[^1].N < LargestN; n = Math.Min(n + (n / Growth), LargestN))
            sizes.AddRange(new[] { 2, 3, (int)Math.Cbrt(n), (int)Math.Sqrt(n) }.Select(rho => ((BigInteger)n, (BigInteger)rho)));
        sizes.AddRange(
            from k in (int[])[32, 128, 256, 1024] from j in new[] { 1, 4, k / 4, k / 2 } select (BigInteger.One << k, BigInteger.One << j));
        return sizes.ConvertAll(size => Values(size.N, size.Rho));
    });

    private static string Written(BigInteger number) => number > LargestN ? $"2^{number.GetBitLength() - 1}" : $"{number:N0}";

    private static Dictionary<string, BigInteger> Values(BigInteger n, BigInteger rho)
    {
        var sizes = Large.ConstantsAt<Huge>(n, rho, value => new(value));
        return typeof(Sizes<Huge>).GetProperties().Select(size => (size.Name, ((Huge)size.GetValue(sizes)!).Value))
            .Concat([.. Others, ("n", n), ("ρ", rho)]).ToDictionary();
    }
}
