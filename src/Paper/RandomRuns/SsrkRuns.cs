namespace Ssle.Paper;

/// <summary>One random run of the protocol through FindTarget, Detect or Rank, under a fixed leader.</summary>
internal static class SsrkRuns
{
    /// <summary>The time bounds, in units of c_M·c_T·n^1.5·lg n. A run takes about half of its bound.</summary>
    public const double RankBound = 3, FindTargetBound = 1.5;

    /// <summary>What <see cref="Indirect"/> does, for a scope.</summary>
    public const string Indirectly = "indirectly means that agents of one rank ignore each other, and c_T is doubled";

    /// <summary>At the sizes that can be sampled, duplicates usually meet (lines 7 and 48), which would hide a fault in groups or vassals.</summary>
    public static AgentProtocol Indirect(SsrkSettings settings) => SsrkParts.WithoutDirectCollisions(settings with { CT = 2 * settings.CT });

    /// <summary>Algorithm 1 on agents that have just entered mode D.</summary>
    public static Problem<SsrkAgent> Detecting(AgentProtocol detect, IEnumerable<int> ranks, int target, Goal<SsrkAgent> goal) => new(
        detect,
        Starts.Of("given", ranks.Select(rank => detect.Algorithms.Entering(Mode.D, new() { Rank = rank, Target = target }))),
        goal.Asking(Question.Recurrence));

    /// <summary>One of the three n around a size, where roots and logarithms step if it is a power of 4; or up to half more.</summary>
    public static int Near(this TrialContext trial, int size) =>
        size + (int)(trial.Coin.Flip() ? trial.Coin.Below(3) - 1 : trial.Coin.Below((size / 2) + 1));

    /// <summary>These settings at a drawn n near theirs. A ρ that is too large for it becomes ⌊√n⌋.</summary>
    public static SsrkSettings Near(this TrialContext trial, SsrkSettings settings)
    {
        var n = trial.Near(settings.N);
        return settings with { N = n, Rho = Math.Min(settings.Rho, (int)Math.Sqrt(n)) };
    }

    public static SsrkAgent[] Clean(IEnumerable<int> ranks) =>
        [.. ranks.Select((rank, place) => new SsrkAgent { Rank = rank, Target = 1, Leader = place == 0 ? 1 : 0 })];

    /// <summary>From C_init(R), the ranks once every agent is past Rank's phases, with 0 for none; null if that came too late.</summary>
    public static long[]? RanksAfterRank(TrialContext trial, AgentProtocol protocol, SsrkAgent[] leftovers) =>
        Through(trial, protocol, leftovers, Mode.R, RankBound) is { } agents ? [.. agents.Select(a => a.Rank.Value)] : null;

    /// <summary>From C_init(F), whether all agents leave FindTarget's phases in time, with one duplicate rank as their target.</summary>
    public static bool FindsTarget(TrialContext trial, AgentProtocol protocol, SsrkAgent[] leftovers) =>
        Through(trial, protocol, leftovers, Mode.F, FindTargetBound) is { } agents
        && Array.TrueForAll(agents, a => a.Target == agents[0].Target) && agents.Count(a => a.Rank == agents[0].Target) > 1;

    private static SsrkAgent[]? Through(TrialContext trial, AgentProtocol protocol, SsrkAgent[] leftovers, long mode, double bound)
    {
        var (paper, n) = (protocol.Algorithms, protocol.N);
        var agents = Array.ConvertAll(leftovers, a => paper.Entering(mode, a));
        var over = mode == Mode.F
            ? Goals.Every<SsrkAgent>(a => paper.Phase(a) > paper.Constants.T2 - 2)
            : Goals.Every<SsrkAgent>(a => a.Mode != Mode.R || paper.Phase(a) > paper.Constants.T4 - 2);
        var limit = bound * protocol.Settings.CM * protocol.Settings.CT * Math.Pow(n, 1.5) * Math.Log2(n);
        return trial.TimeToGoal(protocol, agents, over, limit) is null ? null : agents;
    }
}
