using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Runs an argument on small instances before it is proved. That shows that it is not vacuous, and finds most slips at once.</summary>
internal sealed class Rehearsal<TState, TAgent>(string? lastStage, CancellationToken cancellation)
    where TState : struct
    where TAgent : struct
{
    private const int Runs = 4;

    /// <summary>The configurations in which the runs ended.</summary>
    public List<TState[]> Ends { get; } = [];

    /// <summary>What went wrong, as a sentence, or null.</summary>
    public string? Objection(Instance<TAgent> instance)
    {
        var (protocol, argument) = ((GenericProtocol<TState>)instance.Protocol, Argument.Of(instance.Rules));
        var coin = new SeededCoin(seed: 1, stream: 0);
        for (var drawn = 0; drawn < Runs; drawn++)
        {
            if (ProblemFamily.IfDefined(() => protocol.Problem(argument.StartSet.Name, argument.GoalSet.Name).Start.Sample(coin)) is not { } states)
                return null;
            var run = new ScheduleRun<TAgent>(instance.Rules, states.Select(GenericProtocol<TState>.AgentOf<TAgent>), coin) { ChecksEveryTurn = true };
            if (run.Until(lastStage, cancellation) is { } failure)
                return $"At n = {protocol.N}, {failure}. The run began in: {string.Join("; ", states.Select(protocol.Label))}.";
            Ends.Add([.. run.Agents.Select(GenericProtocol<TState>.StateOf)]);
        }

        return null;
    }
}
