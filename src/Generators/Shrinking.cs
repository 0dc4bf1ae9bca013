using System.Runtime.CompilerServices;
using FsCheck;
using FsCheck.Fluent;
using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Simpler forms of a scenario. Each is smaller by some measure, so shrinking ends.</summary>
internal static class Shrinking
{
    private const int MostStatesTried = 16, LongestCutBits = 27, WidestSlidingGap = 4;

    /// <summary>Shrinking ends when the scenarios that it tried have this many agents and steps in all, which takes some seconds.</summary>
    private const long MostWork = 50_000_000;

    /// <summary>
    /// A generator with a shrinker that tries shorter schedules, and then the given passes. After each success FsCheck asks for a
    /// new list. That list goes on from the place of the success and wraps around, so what has just failed is tried last.
    /// </summary>
    /// <param name="runs">The generator.</param>
    /// <param name="passes">Lists of ways to make a simpler scenario, always as many and in one order.</param>
    /// <param name="isOfKind">Whether a scenario from those lists is one that the generator could have made.</param>
    public static Arbitrary<Scenario<TState>> Arbitrary<TState>(
        Gen<Scenario<TState>> runs, Func<Scenario<TState>, IEnumerable<Func<Scenario<TState>>>[]> passes, Func<Scenario<TState>, bool> isOfKind)
        where TState : notnull
    {
        ConditionalWeakTable<Scenario<TState>, Cursor> places = [];
        return Arb.From(runs, Simpler);

        IEnumerable<Scenario<TState>> Simpler(Scenario<TState> scenario)
        {
            IEnumerable<Func<Scenario<TState>>>[] all = [.. ShorterSchedules(scenario), .. passes(scenario)];
            var (first, skipped, work) = places.TryGetValue(scenario, out var place) ? place : new(0, 0, 0);
            for (var turn = 0; turn <= all.Length; turn++)
            {
                var (pass, index) = ((first + turn) % all.Length, turn == 0 ? skipped : 0);
                foreach (var make in turn == all.Length ? all[pass].Take(skipped) : all[pass].Skip(index))
                {
                    if ((work += scenario.Start.Count + scenario.Schedule.Count) > MostWork)
                        yield break;
                    var simpler = make();
                    places.AddOrUpdate(simpler, new(pass, index++, work));
                    if ((simpler.Start == scenario.Start && simpler.Protocol == scenario.Protocol) || isOfKind(simpler))
                        yield return simpler;
                }
            }
        }
    }

    /// <summary>With as many agents as a smaller problem has. Those that take no step, or begin late, are the first to go.</summary>
    public static IEnumerable<Func<Scenario<TState>>> FewerAgents<TState>(Scenario<TState> scenario, Problem<TState> smaller)
        where TState : notnull
    {
        var (n, gap) = (scenario.Protocol.N, scenario.Protocol.N - smaller.N);
        int[] order = [.. scenario.Schedule.SelectMany(step => new[] { step.Initiator, step.Responder }).Union(Enumerable.Range(0, n))];
        for (var end = n; end >= gap; end -= gap > WidestSlidingGap ? gap : 1)
        {
            var (before, after) = (..(end - gap), end..);
            yield return () => Keeping(scenario, smaller.Protocol, order[before].Concat(order[after]).Select(i => (i, scenario.Start[i])));
        }

        // A start may fix how many agents have each state. Then agents keep their states as far as one of its configurations has room.
        yield return () =>
        {
            var room = smaller.Start.Sample(new SeededCoin(0, 0)).CountBy(state => state).ToDictionary();
            var fits = order.ToLookup(i => room.GetValueOrDefault(scenario.Start[i]) > 0 && room[scenario.Start[i]]-- > 0);
            var unused = room.SelectMany(left => Enumerable.Repeat(left.Key, left.Value));
            return Keeping(scenario, smaller.Protocol, fits[true].Select(i => (i, scenario.Start[i])).Concat(fits[false].Zip(unused)));
        };
    }

    /// <summary>With only some agents, in the given states, and the steps among them.</summary>
    public static Scenario<TState> Keeping<TState>(Scenario<TState> scenario, Protocol<TState> smaller, IEnumerable<(int Agent, TState State)> some)
        where TState : notnull
    {
        var kept = some.OrderBy(one => one.Agent).ToList();
        var numbers = kept.Index().ToDictionary(one => one.Item.Agent, one => one.Index);
        var steps = from step in scenario.Schedule
                    where numbers.ContainsKey(step.Initiator) && numbers.ContainsKey(step.Responder)
                    select step with { Initiator = numbers[step.Initiator], Responder = numbers[step.Responder] };
        return new(smaller, kept.ConvertAll(one => one.State), [.. steps]);
    }

    /// <summary>With the agents that take no step, and then with one agent, in a state that comes earlier in the protocol's list.</summary>
    public static IEnumerable<Func<Scenario<TState>>> EarlierStates<TState>(Scenario<TState> scenario)
        where TState : notnull
    {
        if (scenario.Protocol is IHasDomain<TState>)
            return [];
        List<TState> first = [.. scenario.Protocol.ListedStates.Take(MostStatesTried)];
        HashSet<int> busy = [.. scenario.Schedule.SelectMany(step => new[] { step.Initiator, step.Responder })];
        var idle = scenario.Start.Where((_, agent) => !busy.Contains(agent)).Distinct().SelectMany(Earlier).Distinct();
        return idle.Select(state => Changed(scenario, state, (agent, old) => !busy.Contains(agent) && Earlier(old).Contains(state)))
            .Concat(OneAgentChanged(scenario, Earlier));

        IEnumerable<TState> Earlier(TState state) => first.TakeWhile(earlier => !earlier.Equals(state));
    }

    public static IEnumerable<Func<Scenario<TState>>> OneAgentChanged<TState>(Scenario<TState> scenario, Func<TState, IEnumerable<TState>> simpler)
        where TState : notnull =>
        from one in scenario.Start.Index() from state in simpler(one.Item) select Changed(scenario, state, (agent, _) => agent == one.Index);

    private static Func<Scenario<TState>> Changed<TState>(Scenario<TState> scenario, TState state, Func<int, TState, bool> takesIt)
        where TState : notnull => () => scenario with { Start = [.. scenario.Start.Select((old, agent) => takesIt(agent, old) ? state : old)] };

    /// <summary>Without the steps that change nothing; then without each stretch of 2^k steps, down to single steps.</summary>
    private static IEnumerable<IEnumerable<Func<Scenario<TState>>>> ShorterSchedules<TState>(Scenario<TState> scenario)
        where TState : notnull
    {
        Encounter[] steps = [.. scenario.Schedule];
        yield return WithoutIdleSteps(scenario);
        for (var bits = LongestCutBits; bits >= 0; bits--)
        {
            var cut = 1 << bits;
            yield return Enumerable.Range(0, cut < 2 * steps.Length ? (steps.Length + cut - 1) / cut : 0)
                .Select(stretch => Without(Math.Max(0, steps.Length - ((stretch + 1) * cut)), steps.Length - (stretch * cut)));
        }

        Func<Scenario<TState>> Without(int from, int to) =>
            () => scenario with { Schedule = (Encounter[])[.. steps.AsSpan(0, from), .. steps.AsSpan(to)] };
    }

    private static IEnumerable<Func<Scenario<TState>>> WithoutIdleSteps<TState>(Scenario<TState> scenario)
        where TState : notnull
    {
        List<bool> changes = [];
        try
        {
            foreach (var step in scenario.Steps())
                changes.Add(Scenario<TState>.Changes(step));
        }
        catch (InputException)
        {
            // A step that the guards refuse may be the very failure that is being shrunk.
            changes.Add(true);
        }

        if (changes.Count(change => change) < scenario.Schedule.Count)
            yield return () => scenario with { Schedule = [.. scenario.Schedule.Take(changes.Count).Where((_, step) => changes[step])] };
    }

    private sealed record Cursor(int Pass, int Index, long Work);
}
