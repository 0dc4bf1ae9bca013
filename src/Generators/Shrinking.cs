using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Simpler forms of a scenario. Each is smaller by some measure, so shrinking ends.</summary>
internal static class Shrinking
{
    private const int MostStatesTried = 16;

    /// <summary>Without all of the schedule, then without each half, each quarter, and so on down to single steps.</summary>
    public static IEnumerable<Scenario<TState>> ShorterSchedules<TState>(Scenario<TState> scenario)
        where TState : notnull
    {
        var steps = scenario.Schedule;
        for (var cut = steps.Count; cut > 0; cut /= 2)
        {
            for (var end = steps.Count; end >= cut; end -= cut)
                yield return scenario with { Schedule = [.. steps.Take(end - cut), .. steps.Skip(end)] };
        }
    }

    /// <summary>Without one agent and its steps.</summary>
    /// <param name="scenario">What to shrink.</param>
    /// <param name="smaller">The protocol for one agent fewer, given the one removed.</param>
    /// <param name="refit">An agent's state in the smaller population, given the one removed.</param>
    public static IEnumerable<Scenario<TState>> FewerAgents<TState>(
        Scenario<TState> scenario, Func<TState, Protocol<TState>> smaller, Func<TState, TState, TState> refit)
        where TState : notnull =>
        scenario.Start.Index().Reverse().Select(gone => new Scenario<TState>(
            smaller(gone.Item),
            [.. scenario.Start.Where((_, agent) => agent != gone.Index).Select(state => refit(state, gone.Item))],
            [
                .. from step in scenario.Schedule
                   where step.Initiator != gone.Index && step.Responder != gone.Index
                   select step with { Initiator = Renumbered(step.Initiator, gone.Index), Responder = Renumbered(step.Responder, gone.Index) },
            ]));

    /// <summary>With one agent in a state that comes earlier in the protocol's list.</summary>
    public static IEnumerable<Scenario<TState>> EarlierStates<TState>(Scenario<TState> scenario)
        where TState : notnull =>
        OneAgentChanged(scenario, state => scenario.Protocol.States.Take(MostStatesTried).TakeWhile(earlier => !earlier.Equals(state)));

    public static IEnumerable<Scenario<TState>> OneAgentChanged<TState>(Scenario<TState> scenario, Func<TState, IEnumerable<TState>> simpler)
        where TState : notnull =>
        from agent in scenario.Start.Index()
        from state in simpler(agent.Item)
        select scenario with { Start = [.. scenario.Start.Select((old, index) => index == agent.Index ? state : old)] };

    private static int Renumbered(int agent, int gone) => agent > gone ? agent - 1 : agent;
}
