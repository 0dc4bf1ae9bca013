namespace Ssle.Paper;

/// <summary>
/// Every single step of the smallest instance, over all values of the variables that decide what happens to <c>rank</c>
/// and <c>mode</c>, and whether Detect runs. The others stay at their least values (docs/proofs/reductions.md).
/// </summary>
internal sealed class StepSlice
{
    private static readonly string[] OfInitiator = ["rank", "mode", "clock", "reset", "index"];
    private static readonly string[] OfResponder = ["rank", "mode", "clock", "reset", "leader", "delay", "det", "cand", "parity"];

    private readonly SsrkAgent[] initiators;
    private readonly SsrkAgent[] responders;

    public StepSlice(Repairs repairs)
    {
        Protocol = new(SmallestInstance.Of(repairs));
        (initiators, responders) = (Agents(OfInitiator), Agents(OfResponder));
    }

    public delegate bool OutcomeTest(in SsrkAgent u, in SsrkAgent v, in SsrkAgent uAfter, in SsrkAgent vAfter);

    public SsrkProtocol Protocol { get; }

    public string Scope =>
        $"{SmallestInstance.Describe(Protocol.Settings)}; {(long)initiators.Length * responders.Length:N0} single steps, over the initiator's "
        + $"{string.Join(", ", OfInitiator)} and the responder's {string.Join(", ", OfResponder)}; reductions: other variables at their least";

    /// <summary>The first step, in a fixed order, that fails a test, as text.</summary>
    public string? FirstFailure(CheckContext context, OutcomeTest test)
    {
        var found = new int[initiators.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        var loop = Parallel.For(0, initiators.Length, options, (i, state) =>
        {
            if ((found[i] = FailingResponder(initiators[i], test)) >= 0)
                state.Break();
        });
        return loop.LowestBreakIteration is { } first
            ? $"({Protocol.Label(initiators[first])}) meets ({Protocol.Label(responders[found[first]])})"
            : null;
    }

    private int FailingResponder(in SsrkAgent initiator, OutcomeTest test)
    {
        for (var j = 0; j < responders.Length; j++)
        {
            var (u, v) = (initiator, responders[j]);

            // A coin decides only a nonce or a gID.
            Protocol.Step(ref u, ref v, LeastCoin.Instance);
            if (!test(initiator, responders[j], u, v))
                return j;
        }

        return -1;
    }

    /// <summary>Of agents that differ only in dead variables, one is enough.</summary>
    private SsrkAgent[] Agents(string[] varied) =>
    [
        .. Protocol.Algorithms.Domains.Where(domain => varied.Contains(domain.Name))
            .Aggregate(
                new[] { new SsrkAgent { Target = 1 } }.AsEnumerable(),
                (agents, domain) => agents.SelectMany(agent => Enumerable.Range(0, (int)domain.Max.Value + 1).Select(value =>
                {
                    domain.Of(ref agent) = value;
                    return agent;
                })))
            .Where(Protocol.IsState)
            .DistinctBy(Protocol.Reduce),
    ];
}
