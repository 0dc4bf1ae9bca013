using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Lists configurations as the number of agents in each state, each only when it is asked for.</summary>
internal static class Censuses
{
    public static IEnumerable<(TState State, long Count)[]> Of<TState>(IEnumerable<Group<TState>> groups) =>
        groups.Where(group => group.Count > 0).Aggregate(
            (IEnumerable<(TState, long)[]>)[[]],
            (all, some) =>
                from first in all
                from rest in Of(new ArraySegment<TState>([.. some.States]), some.Count)
                select ((TState, long)[])[.. first, .. rest]);

    /// <summary>How many <see cref="Of{TState}(IEnumerable{Group{TState}})"/> lists.</summary>
    public static double Count<TState>(IEnumerable<Group<TState>> groups) => groups.Aggregate(1.0, (all, group) =>
        Enumerable.Range(1, Math.Max(Math.Min(group.Count, group.States.Count - 1), 0))
            .Aggregate(all, (count, i) => count * (group.Count + (double)group.States.Count - i) / i));

    public static (TState State, long Count)[] OfAgents<TState>(IEnumerable<TState> agents)
        where TState : notnull => [.. agents.CountBy(agent => agent).Select(same => (same.Key, (long)same.Value))];

    private static IEnumerable<(TState State, long Count)[]> Of<TState>(ArraySegment<TState> states, int size) => size == 0
        ? [[]]
        : from first in Enumerable.Range(0, states.Count)
          from count in first == states.Count - 1 ? [size] : Enumerable.Range(1, size)
          from rest in Of(states[(first + 1)..], size - count)
          select ((TState, long)[])[(states[first], count), .. rest];
}
