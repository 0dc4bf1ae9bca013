using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>All that a proof knows about n, the constants, and the roots and logarithms of n and ρ.</summary>
public static class SizeFacts
{
    /// <summary>The words of every assumption that is made of these facts.</summary>
    public const string Words = "the sizes are as the paper defines them";

    internal static bool Hold<TNum>(Sizes<TNum> s)
        where TNum : struct, IWhole<TNum> =>
        s.CM >= 1 && s.CT >= 1 && s.CR >= 1 && s.CD >= 1
        && s.N >= 2 && s.LogN >= 1 && TNum.TwoToThe(s.LogN) >= s.N

        // m = ⌈√n⌉ is 2 up to n = 4, and at most n − 2 from there on.
        && s.M >= 2 && s.M <= TNum.Max(2, s.N - 2)
        && s.Names >= 1 && s.MaxVassals >= 0 && s.DetectRounds >= 0
        && s.Segment >= 1 && s.Segments >= 1 && s.MaxInfectivity >= 0
        && s.Nonces >= 4 && s.MaxVirus >= 1 && s.MaxHeartbeat >= 1 && s.MaxTimer >= 1;

    /// <summary>What a bound on time needs of ⌈lg n⌉, m = ⌈√n⌉ and the number of nonces.</summary>
    public static bool OfN<TNum>(Sizes<TNum> s)
        where TNum : struct, IWhole<TNum> =>
        s.LogN >= TNum.Lg(s.N) && s.LogN <= TNum.Lg(s.N) + 1 && s.M * s.M >= s.N && (s.M - 1) * (s.M - 1) < s.N && s.Nonces >= s.N * s.N;

    /// <summary>The same of ρ², L = ⌊ρ lg ρ⌋ and the rounds of Detect, for 2 ≤ ρ ≤ √n.</summary>
    public static bool OfRho<TNum>(Sizes<TNum> s, TNum rho)
        where TNum : struct, IWhole<TNum>
    {
        var (lgN, lgRho) = (TNum.Lg(s.N), TNum.Lg(rho));
        return lgRho >= 1 && lgRho <= lgN && 2 * lgRho <= rho && s.Names == rho * rho
            && s.MaxVassals >= rho * lgRho && s.MaxVassals <= rho * (lgRho + 1)
            && s.DetectRounds * rho * (lgN + 1) >= s.N * lgRho && (s.DetectRounds - 1) * rho * lgN <= s.N * (lgRho + 1)

            // L ≤ ρ², and ⌊lg x⌋ ≤ x/32 + 4.
            && TNum.Lg(s.MaxVassals) <= (2 * lgRho) + 1 && 32 * TNum.Lg(s.MaxVassals) <= s.MaxVassals + 128

            // ρ/lg ρ is largest at ρ = √n.
            && rho * lgN <= 4 * s.M * lgRho;
    }

    /// <summary>What a count of the states needs of the other sizes.</summary>
    public static bool OfRanges<TNum>(Sizes<TNum> s)
        where TNum : struct, IWhole<TNum> => s.LogN <= s.N && s.Segment <= s.N && s.MaxInfectivity <= s.N && s.Nonces < 2 * s.N * s.N;

    /// <summary>⌊n·⌊lg ρ⌋/ρ⌋, the order of Theorem 1's parallel time.</summary>
    public static TNum Tradeoff<TNum>(TNum n, TNum rho)
        where TNum : struct, IWhole<TNum> => n * TNum.Lg(rho) / rho;

    /// <summary>The sizes and the phases as formulas, in numbers that have the names under which a proof is given them.</summary>
    public static Constants<TNum> ConstantsOver<TNum>(this SsrkSettings settings, Func<string, TNum> named)
        where TNum : struct, IWhole<TNum> => new(SizesFrom(settings, named("n"), (name, _) => named(name)), settings.Repairs);

    internal static Sizes<TNum> SizesOver<TNum>(this SsrkSettings settings, Given<TNum> given)
        where TNum : struct, IWhole<TNum> => SizesFrom(settings, given.N, given.Number);

    /// <summary>Each size as a given number. By reflection, so that a size added to the model is an unknown of the proofs too.</summary>
    private static Sizes<TNum> SizesFrom<TNum>(SsrkSettings settings, TNum n, Func<string, long, TNum> number)
        where TNum : struct, IWhole<TNum>
    {
        var (values, sizes) = (settings.Sizes(), Activator.CreateInstance<Sizes<TNum>>());
        foreach (var size in typeof(Sizes<TNum>).GetProperties().Where(property => property.PropertyType == typeof(TNum)))
            size.SetValue(sizes, number(size.Name, ((Whole)values.GetType().GetProperty(size.Name)!.GetValue(values)!).Value));
        return sizes with { N = n };
    }
}
