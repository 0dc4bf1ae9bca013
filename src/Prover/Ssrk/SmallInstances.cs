using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>The real instances in which samples, examples and counterexamples are sought.</summary>
internal static class SmallInstances
{
    private static readonly SsrkSettings Smallest = new(4) { CM = 1, CT = 3, CR = 1, CD = 1 };

    /// <summary>Has ranks outside R_name, several segments, and phases of several ticks.</summary>
    private static readonly SsrkSettings Roomy = new(16) { CM = 2, CT = 3, CR = 1, CD = 1 };

    /// <summary>Here phase boundaries coincide and line 38 awards 0, which opens a few paths of their own.</summary>
    private static readonly SsrkSettings[] Cramped = [Roomy with { N = 2 }, Roomy with { N = 3 }, Roomy with { N = 3, CT = 1 }];

    private static readonly SsrkSettings[] Others = [new(5), Smallest with { N = 2, CT = 1 }, new(9) { Rho = 3 }];

    /// <summary>The smallest that Theorem 1 speaks of first.</summary>
    public static IEnumerable<SsrkSettings> ForExamples(Repairs repairs, LeaderModule? leader) =>
        Modules([Smallest, Roomy, .. Others, .. Cramped], repairs, leader);

    /// <summary>Two rounds: enough for the model as it stands, and then all there is, for a model that someone has changed.</summary>
    public static IEnumerable<SsrkSettings>[] ForSamples(Repairs repairs) =>
    [
        Modules([Roomy, .. Cramped], repairs, LeaderModule.Fixed).Where(settings => !settings.Derandomized),
        ForExamples(repairs, LeaderModule.Fixed),
    ];

    public static IEnumerable<SsrkSettings> Modules(SsrkSettings[] sizes, Repairs repairs, LeaderModule? leader) =>
        from derandomized in (bool[])[false, true]
        from size in sizes
        from module in (LeaderModule[])[LeaderModule.Fixed, LeaderModule.Hostile, LeaderModule.Timer]
        where module == (leader ?? module)
        select size with { Repairs = repairs, Leader = module, Derandomized = derandomized };
}
