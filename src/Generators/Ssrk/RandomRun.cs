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

    /// <summary>The run up to the first configuration that passes a test.</summary>
    /// <param name="isDone">The test.</param>
    /// <param name="mostCycles">Where to give up, in about as many cycles of the protocol.</param>
    public Scenario<SsrkAgent> Until(Func<SsrkAgent[], bool> isDone, int mostCycles)
    {
        var mostSteps = Protocol.N * (long)Math.Ceiling(mostCycles * SsrkMeasures.CycleTime(Protocol.Algorithms.Constants));
        var (scheduler, coin) = (new SeededCoin((ulong)Seed, 1), new LuckyCoin());
        int[] everyone = [.. Enumerable.Range(0, Protocol.N)];
        List<Encounter> schedule = [];
        SsrkAgent[] agents = [.. Start];
        for (var (drawn, done) = (0L, isDone(agents)); drawn < mostSteps && !done; drawn++)
        {
            var step = Schedulers.Among(scheduler, everyone);
            if (IsBarred?.Invoke(agents[step.Initiator], agents[step.Responder]) == true)
                continue;
            Protocol.Step(ref agents[step.Initiator], ref agents[step.Responder], coin.Of(step));
            schedule.Add(step);
            done = isDone(agents);
        }

        return new(Protocol, Start, schedule);
    }

    /// <summary>The parameters and the start.</summary>
    public override string ToString() => new Scenario<SsrkAgent>(Protocol, Start, []).ToString();
}
