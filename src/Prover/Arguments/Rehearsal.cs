using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Runs an argument on small instances before it is proved. That shows that it is not vacuous, and finds most slips at once.</summary>
internal sealed class Rehearsal<TState, TAgent>(string start, CancellationToken cancellation)
    where TState : struct
    where TAgent : struct
{
    private const int Runs = 4;

    /// <summary>Whether the start had a configuration in some instance.</summary>
    public bool HasRun { get; private set; }

    /// <summary>What went wrong, as a sentence, or null.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="followsTheSchedule">False for rounds, which have no run to follow.</param>
    public string? Objection(Instance<TAgent> instance, bool followsTheSchedule)
    {
        var (protocol, coin) = ((GenericProtocol<TState>)instance.Protocol, new SeededCoin(seed: 1, stream: 0));
        for (var drawn = 0; drawn < Runs; drawn++)
        {
            if (ProblemFamily.IfDefined(() => protocol.Problem(start).Start.Sample(coin)) is not { } states)
                return null;
            HasRun = true;
            if (!followsTheSchedule)
                return null;
            var run = new ScheduleRun<TAgent>(instance.Rules, states.Select(GenericProtocol<TState>.AgentOf<TAgent>), coin)
            {
                ChecksEveryTurn = true,
            };
            if (run.Until(cancellation) is { } failure)
                return $"At n = {protocol.N}, {failure}. The run began in: {string.Join("; ", states.Select(protocol.Label))}.";
        }

        return null;
    }
}
