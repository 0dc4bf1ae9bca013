using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Runs an argument on a small instance before it is proved. That shows that it is not vacuous, and finds most slips at once.</summary>
internal static class Rehearsal<TState, TAgent>
    where TState : struct
    where TAgent : struct
{
    private const int Runs = 4;

    /// <summary>What went wrong, as a sentence, or null.</summary>
    public static string? Objection(Instance<TAgent> instance, string? lastStage, CancellationToken cancellation)
    {
        var (protocol, argument) = ((GenericProtocol<TState>)instance.Protocol, Argument.Of(instance.Rules));
        var (problem, coin) = (protocol.Problem(argument.StartSet.Name, argument.GoalSet.Name), new SeededCoin(seed: 1, stream: 0));
        for (var drawn = 0; drawn < Runs; drawn++)
        {
            var states = problem.Start.Sample(coin);
            if (Run(Array.ConvertAll(states, GenericProtocol<TState>.AgentOf<TAgent>)) is { } failure)
                return $"At n = {protocol.N}, {failure}. The run began in: {string.Join("; ", states.Select(protocol.Label))}.";
        }

        return null;

        string? Run(TAgent[] agents)
        {
            var run = new ScheduleRun<TAgent>(instance.Rules, agents, coin) { ChecksEveryTurn = true };
            return run.Until(lastStage, cancellation)
                ?? (lastStage is not null || problem.Goal.Holds([.. run.Agents.Select(GenericProtocol<TState>.StateOf)])
                    ? null
                    : $"the schedule ends where it is false that {problem.Goal.Description}");
        }
    }
}
