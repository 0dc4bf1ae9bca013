using Ssle.Generators;

namespace Ssle.Paper;

/// <summary>
/// Every single step of the smallest instance, over all values of the variables that decide what happens to <c>rank</c>
/// and <c>mode</c>, and whether Detect runs. The others stay at their least values (docs/proofs/reductions.md).
/// </summary>
internal sealed class StepSlice
{
    private static readonly string[] OfInitiator = ["Rank", "Mode", "Clock", "Reset", "Index"];
    private static readonly string[] OfResponder = ["Rank", "Mode", "Clock", "Reset", "Leader", "Delay", "Det", "Cand", "Parity"];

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
        + $"{Listed(OfInitiator)} and the responder's {Listed(OfResponder)}; reductions: other variables at their least";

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

    private static string Listed(string[] variables) => string.Join(", ", variables).ToLowerInvariant();

    private int FailingResponder(in SsrkAgent initiator, OutcomeTest test)
    {
        SeededCoin coin = new(0, 0);
        for (var j = 0; j < responders.Length; j++)
        {
            var (u, v) = (initiator, responders[j]);

            // A coin decides only a nonce or a gID.
            Protocol.Step(ref u, ref v, coin);
            if (!test(initiator, responders[j], u, v))
                return j;
        }

        return -1;
    }

    /// <summary>Of agents that differ only in dead variables, one is enough.</summary>
    private SsrkAgent[] Agents(string[] varied)
    {
        IEnumerable<SsrkAgent> agents = [new() { Target = 1 }];
        foreach (var variable in varied.Select(name => typeof(SsrkAgent).GetField(name)!))
        {
            var values = Enumerable.Range(0, (int)((Whole)variable.GetValue(Protocol.Highest())!).Value + 1);
            agents = agents.SelectMany(_ => values, (agent, value) =>
            {
                object changed = agent;
                variable.SetValue(changed, new Whole(value));
                return (SsrkAgent)changed;
            });
        }

        return [.. agents.Where(Protocol.IsState).DistinctBy(((IHasReduction<SsrkAgent>)Protocol).Reduce)];
    }
}
