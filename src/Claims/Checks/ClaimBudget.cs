using Ssle.Explorer;

namespace Ssle.Claims;

/// <summary>What one check may spend. It counts work and never seconds, so that a seed gives the same result on every machine.</summary>
/// <param name="Context">The depth, and the user's limits on a search.</param>
/// <param name="Factor">The claim's own share of the usual budget.</param>
internal sealed record ClaimBudget(CheckContext Context, double Factor)
{
    /// <summary>Setting a size up costs about as much as visiting this many configurations.</summary>
    public const int CostOfASize = 1000;

    public double Share => Factor * (Context.Depth == Depth.Full ? 16 : 1);

    /// <summary>For all runs together, in plain steps of a few nanoseconds.</summary>
    public double Work => 8e8 * Share;

    /// <summary>For the searches of all sizes together.</summary>
    public long Configurations => (long)(200_000 * Share);

    public ExploreOptions Search => Context.Budgets with { MaxStates = Context.MaxStates ?? Configurations, MostWork = 5e8 * Share };
}
