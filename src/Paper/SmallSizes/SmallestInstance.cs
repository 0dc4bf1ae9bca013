namespace Ssle.Paper;

/// <summary>The instance that the searches share.</summary>
internal static class SmallestInstance
{
    /// <summary>The smallest instance of Theorem 1, with the smallest constants that leave the leader time to hear an alarm.</summary>
    public static SsrkSettings Of(Repairs repairs) => new(4) { CM = 1, CT = 3, CR = 1, CD = 1, Repairs = repairs };

    public static string Describe(SsrkSettings s) => $"n = {s.N}, ρ = {s.Rho}, constants {s.CM}, {s.CT}, {s.CR}, {s.CD}, fixed leader";
}
