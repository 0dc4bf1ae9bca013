using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Model;

/// <summary>Runs the schedule of a protocol's proof on concrete configurations.</summary>
public static class Schedules
{
    /// <summary>The run by which the schedule leads a configuration of its start into its goal.</summary>
    /// <exception cref="InputException">It does not. The message names the stage and the condition that fails.</exception>
    public static Trace<TState> FollowSchedule<TState>(this GenericProtocol<TState> protocol, IEnumerable<TState> start, Coin coin)
        where TState : struct
    {
        TState[] states = [.. start];
        if (states.Length != protocol.N)
            throw new InputException($"The configuration has {Wording.Counted(states.Length, "agent")}, but n is {protocol.N}.");
        return new(states, protocol.Rules is Rules<Whole, TState> ofAgents ? Steps(ofAgents) : Steps((Rules<Whole, Whole>)protocol.Rules));

        IReadOnlyList<TraceStep> Steps<TAgent>(Rules<Whole, TAgent> rules)
            where TAgent : struct
        {
            var run = new ScheduleRun<TAgent>(rules, states.Select(GenericProtocol<TState>.AgentOf<TAgent>), coin) { ChecksEveryTurn = true };
            return run.Until() is { } failure ? throw new InputException($"The schedule fails: {failure}.") : run.Trace.Steps;
        }
    }

    /// <summary>The schedule, to be run in parts.</summary>
    internal static ScheduleRun<TState> Schedule<TState>(this GenericProtocol<TState> protocol, IEnumerable<TState> agents, Coin coin)
        where TState : struct => new((Rules<Whole, TState>)protocol.Rules, agents, coin);
}
