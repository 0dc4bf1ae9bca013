using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Model;

/// <summary>Runs the schedule of a protocol's proof on concrete configurations.</summary>
public static class Schedules
{
    /// <summary>The run by which the schedule leads a configuration of its start into its goal.</summary>
    /// <exception cref="InputException">It does not. The message names the stage and the condition that fails.</exception>
    public static Trace<TState> FollowSchedule<TState>(this GenericProtocol<TState> protocol, IEnumerable<TState> start, Coin coin)
        where TState : struct => Follow(protocol, start, coin, checksEveryTurn: true, null, []) switch
        {
            (var run, null) => run,
            (_, var failure) => throw new InputException($"The schedule fails: {failure}."),
        };

    /// <summary>Whether the schedule leads into the goal. It is quicker, since the conditions of the stages on the way are not tested.</summary>
    /// <param name="protocol">The protocol.</param>
    /// <param name="start">A configuration.</param>
    /// <param name="coin">The coin of the steps.</param>
    /// <param name="run">The steps that were taken, also if the schedule fails.</param>
    /// <param name="firstStage">A later stage to begin at.</param>
    /// <param name="cast">The agents that have the first roles there.</param>
    public static bool TryFollowSchedule<TState>(
        this GenericProtocol<TState> protocol, IEnumerable<TState> start, Coin coin, out Trace<TState> run,
        string? firstStage = null, params int[] cast)
        where TState : struct
    {
        (run, var failure) = Follow(protocol, start, coin, checksEveryTurn: false, firstStage, cast);
        return failure is null;
    }

    private static (Trace<TState> Run, string? Failure) Follow<TState>(
        GenericProtocol<TState> protocol, IEnumerable<TState> start, Coin coin, bool checksEveryTurn, string? firstStage, int[] cast)
        where TState : struct
    {
        TState[] states = [.. start];
        if (states.Length != protocol.N)
            throw new InputException($"The configuration has {Wording.Counted(states.Length, "agent")}, but n is {protocol.N}.");
        return protocol.Rules is Rules<Whole, TState> ofAgents ? Of(ofAgents) : Of((Rules<Whole, Whole>)protocol.Rules);

        (Trace<TState>, string?) Of<TAgent>(Rules<Whole, TAgent> rules)
            where TAgent : struct
        {
            ScheduleRun<TAgent> run = new(rules, states.Select(GenericProtocol<TState>.AgentOf<TAgent>), coin) { ChecksEveryTurn = checksEveryTurn };
            var failure = (firstStage is null ? run : run.From(firstStage, cast)).Until();
            return (new(states, run.Trace.Steps), failure);
        }
    }
}
