using Ssle.Cited;
using Ssle.Model.Ssrk;

namespace Ssle.Model;

/// <summary>The protocols that the command line knows by name.</summary>
public static class BuiltIns
{
    internal static IReadOnlyList<ProtocolDefinition> All { get; } =
    [
        ProtocolDefinition.Of(
            "ssrk",
            "Sudo's self-stabilizing ranking, Algorithms 1 to 4",
            request => new SsrkProtocol(SsrkOptions.Read(request)),
            SsrkOptions.All,
            request => request.Purpose == Purpose.Simulate ? (Starts.AnyName, "safe") : (null, ClosureFromSafe(request))),
        ProtocolDefinition.Of(
            "detect",
            "Algorithm 1 alone, with ranks 1..n and a hostile clock",
            request => new DetectProtocol(SsrkOptions.Read(request)),
            SsrkOptions.OfDetect,
            request => (null, ClosureFromSafe(request))),
        ProtocolDefinition.Of(
            "ssrk-clock",
            "Lines 9 to 19 alone, the reset and the phase clock, with a fixed leader",
            request => new ClockProtocol(SsrkOptions.Read(request) with { Leader = LeaderModule.Fixed }),
            SsrkOptions.OfClock),
        ProtocolDefinition.Of("epidemic", "The responder takes the larger value", request => new Epidemic(request.LongN)),
        ProtocolDefinition.Of("labeled-epidemic", "Red spreads only to larger labels (Definition 2)", request => new LabeledEpidemic(request.N)),
        ProtocolDefinition.Of(
            "elimination", "Of two leaders, the responder steps down (Angluin et al. 2006)", request => new Elimination(request.LongN)),
        ProtocolDefinition.Of("ciw", "Ranking with n states (Cai, Izumi and Wada 2012)", request => new Ciw(request.N)),
        ProtocolDefinition.Of(
            "optimal-silent",
            "Ranking in linear time (Burman et al. 2021, restated at second hand)",
            OptimalSilent.From,
            OptimalSilent.Options),
        ProtocolDefinition.Of(
            "near-optimal",
            "Ranking with n + O(log² n) states (Berenbrink et al. 2025, restated at second hand)",
            request => new NearOptimal(request.N)),
        ProtocolDefinition.Of(
            "rank-tree",
            "Ranking with n + O(log n) states (Gąsieniec et al. 2025, recollected and unchecked)",
            request => new RankTree(request.N, request.Number("reset-length")),
            RankTree.Options),
        ProtocolDefinition.Of(
            "rank-lines",
            "Ranking with n + 1 states (Gąsieniec et al. 2025, recollected and unchecked)",
            request => new RankLines(request.N, request.Number("lines")),
            RankLines.Options),
        ProtocolDefinition.Of(
            "history-trees",
            "Ranking in sublinear time (Burman et al. 2021, recollected and unchecked)",
            request => new HistoryTrees(request.N, request.Number("rho")),
            HistoryTrees.Options),
        ProtocolDefinition.Of(
            "lottery",
            "Loosely-stabilizing election in logarithmic time (after Sudo et al. 2021, reconstructed)",
            request => new Lottery(request.N, request.Number("tau"), request.Number("max-timer")),
            SsrkOptions.OfLottery),
        ProtocolDefinition.Of(
            "messages",
            "Ranking in O(n/ρ · log n) time (after Austin et al. 2025, reconstructed)",
            request => new Messages(request.N, request.Number("rho")),
            AssignRanks.Options,
            request => (null, ClosureFromSafe(request) ?? (request.Purpose == Purpose.Simulate ? "safe" : null))),
        ProtocolDefinition.Of(
            "assign-ranks",
            "The ranking inside messages, alone (after Austin et al. 2025, reconstructed)",
            request => new AssignRanks(request.N, request.Number("rho")),
            AssignRanks.Options),
    ];

    /// <summary>A question about a built-in protocol, at every size.</summary>
    /// <param name="name">A name from <c>ssle list</c>.</param>
    /// <param name="start">As for <c>--start</c>, or null for the protocol's first.</param>
    /// <param name="goal">As for <c>--goal</c>, or null for the protocol's own.</param>
    /// <param name="options">The protocol's other options.</param>
    /// <exception cref="InputException">No protocol has this name.</exception>
    public static ProblemFamily Load(string name, string? start = null, string? goal = null, params IEnumerable<Parameter> options) =>
        Find(name)?.Asking(start, goal, options)
        ?? throw new InputException($"There is no protocol '{name}'. Give one of {string.Join(", ", All.Select(one => one.Name))}.");

    internal static ProtocolDefinition? Find(string name) => All.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string? ClosureFromSafe(Request request) =>
        "safe".Equals(request.Start?.Trim(), StringComparison.OrdinalIgnoreCase) ? "closure" : null;
}
