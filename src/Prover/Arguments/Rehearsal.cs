using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Runs an argument on small instances before it is proved. That shows that it is not vacuous, and finds most slips at once.</summary>
internal sealed class Rehearsal<TState, TAgent>(string? lastStage, CancellationToken cancellation)
    where TState : struct
    where TAgent : struct
{
    private const int Runs = 4, MostMeetings = 2_000;

    /// <summary>The configurations in which the runs ended.</summary>
    public List<TState[]> Ends { get; } = [];

    /// <summary>Rounds have no run to follow, so this lets random agents meet, and keeps the first configuration of the goal, or the last.</summary>
    public void RunAtRandom(Instance<TAgent> instance)
    {
        var (protocol, argument) = ((GenericProtocol<TState>)instance.Protocol, Argument.Of(instance.Rules));
        var (coin, goal) = (new SeededCoin(seed: 1, stream: 0), argument.GoalSet.AsGoal<TAgent, TState>(GenericProtocol<TState>.AgentOf<TAgent>));
        if (ProblemFamily.IfDefined(() => protocol.Problem(argument.StartSet.Name, argument.GoalSet.Name).Start.Sample(coin)) is not { } states)
            return;
        for (var (meeting, n) = (0, protocol.N); meeting < MostMeetings && !goal.Holds(states); meeting++)
        {
            var initiator = coin.Below(n);
            protocol.Step(ref states[initiator], ref states[(initiator + 1 + coin.Below(n - 1)) % n], coin);
        }

        Ends.Add(states);
    }

    /// <summary>What went wrong, as a sentence, or null.</summary>
    public string? Objection(Instance<TAgent> instance)
    {
        var (protocol, argument) = ((GenericProtocol<TState>)instance.Protocol, Argument.Of(instance.Rules));
        var coin = new SeededCoin(seed: 1, stream: 0);
        for (var drawn = 0; drawn < Runs; drawn++)
        {
            if (ProblemFamily.IfDefined(() => protocol.Problem(argument.StartSet.Name, argument.GoalSet.Name).Start.Sample(coin)) is not { } states)
                return null;
            var run = new ScheduleRun<TAgent>(instance.Rules, states.Select(GenericProtocol<TState>.AgentOf<TAgent>), coin)
            {
                ChecksEveryTurn = true,
            };
            if (run.Until(lastStage, cancellation) is { } failure)
                return $"At n = {protocol.N}, {failure}. The run began in: {string.Join("; ", states.Select(protocol.Label))}.";
            Ends.Add([.. run.Agents.Select(GenericProtocol<TState>.StateOf)]);
        }

        return null;
    }
}
