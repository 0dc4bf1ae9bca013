using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>A configuration of SSRK, and the endless run of the uniformly random scheduler that <paramref name="Seed"/> picks.</summary>
public sealed record RandomRun(SsrkProtocol Protocol, IReadOnlyList<SsrkAgent> Start, int Seed)
{
    /// <summary>A test of the initiator and the responder. The scheduler passes over each meeting for which it is true.</summary>
    private Func<SsrkAgent, SsrkAgent, bool>? IsBarred { get; init; }

    /// <summary>The run without some meetings, so that a property can close every way to its goal but one.</summary>
    /// <param name="isBarred">Whether an initiator and a responder in these states are kept apart.</param>
    public RandomRun Without(Func<SsrkAgent, SsrkAgent, bool> isBarred) =>
        this with { IsBarred = IsBarred is { } earlier ? (u, v) => earlier(u, v) || isBarred(u, v) : isBarred };

    /// <summary>The run with every clock at the start of a phase that lasts 10,000 ticks, so that a sub-protocol can take its time.</summary>
    public RandomRun PausedIn(long phase) => this with
    {
        Protocol = new(Protocol.Settings with { CM = SsrkSettings.LargestConstant }),
        Start = [.. Start.Select(agent => agent with { Clock = phase * SsrkSettings.LargestConstant })],
    };

    /// <summary>The run up to the first configuration that passes a test.</summary>
    /// <param name="isDone">The test.</param>
    /// <param name="mostCycles">Where to give up, in about as many cycles of the protocol.</param>
    public Scenario<SsrkAgent> Until(Func<SsrkAgent[], bool> isDone, int mostCycles) =>
        For(Protocol.N * Math.Ceiling(mostCycles * SsrkMeasures.CycleTime(Protocol.Algorithms.Constants)), isDone);

    /// <summary>The run for a number of steps, those that are barred included.</summary>
    /// <param name="steps">The number, or a bound such as n·lg n, which is rounded up.</param>
    /// <param name="until">Ends the run early, at the first configuration that passes it.</param>
    public Scenario<SsrkAgent> For(double steps, Func<SsrkAgent[], bool>? until = null)
    {
        var (scheduler, coin) = (new SeededCoin((ulong)Seed, 1), new SeededCoin(0, 0));
        int[] everyone = [.. Enumerable.Range(0, Protocol.N)];
        List<Encounter> schedule = [];
        SsrkAgent[] agents = [.. Start];
        for (var (drawn, done) = (0L, until?.Invoke(agents)); drawn < steps && done != true; drawn++)
        {
            var step = Schedulers.Among(scheduler, everyone);
            var (u, v) = (agents[step.Initiator], agents[step.Responder]);
            if (IsBarred?.Invoke(u, v) == true)
                continue;
            Protocol.Step(ref agents[step.Initiator], ref agents[step.Responder], coin.Restarted(0, step.Luck));
            schedule.Add(step);
            if (agents[step.Responder] != v || agents[step.Initiator] != u)
                done = until?.Invoke(agents);
        }

        return new(Protocol, Start, schedule);
    }

    /// <summary>The parameters and the start.</summary>
    public override string ToString() => new Scenario<SsrkAgent>(Protocol, Start, []).ToString();
}
