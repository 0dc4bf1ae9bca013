using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Searches the configurations that can follow one. Within its budget it is exact, so small populations always get an answer.</summary>
internal static class FutureSearch
{
    /// <summary>Each configuration that is built costs its number of agents.</summary>
    private const long Budget = 2_000_000;

    public static Stability Decide<TState>(StabilityTest<TState> test, TState[] agents)
        where TState : notnull
    {
        List<TState> states = [];
        Dictionary<TState, int> ids = [];
        Dictionary<(int, int), (TState Initiator, TState Responder)[]> changes = [];
        int[] root = [.. agents.Select(IdOf).Order()];
        var seen = new HashSet<int[]>([root], EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash));
        var open = new Stack<int[]>([root]);
        var left = Budget;
        while (open.TryPop(out var configuration))
        {
            test.Cancellation.ThrowIfCancellationRequested();
            foreach (var (i, j) in DifferentMeetings(configuration))
            {
                var before = (states[configuration[i]], states[configuration[j]]);
                if (!changes.TryGetValue((configuration[i], configuration[j]), out var results))
                    changes[(configuration[i], configuration[j])] = results = test.Changes(before.Item1, before.Item2);
                if ((left -= 1 + ((long)results.Length * agents.Length)) < 0)
                    return Stability.Unknown;
                foreach (var after in results)
                {
                    int[] next = [.. configuration];
                    (next[i], next[j]) = (IdOf(after.Initiator), IdOf(after.Responder));
                    Array.Sort(next);
                    var isNew = seen.Add(next);
                    if (!test.KeepsOutputs(before, after) || (isNew && !test.Goal.Holds(Array.ConvertAll(next, id => states[id]))))
                        return Stability.Unstable;
                    if (isNew)
                        open.Push(next);
                }
            }
        }

        return Stability.Stable;

        int IdOf(TState state)
        {
            if (ids.TryAdd(state, states.Count))
                states.Add(state);
            return ids[state];
        }
    }

    /// <summary>One pair of places for each ordered pair of states that can meet in a sorted configuration.</summary>
    private static IEnumerable<(int, int)> DifferentMeetings(int[] sorted)
    {
        int[] firsts = [.. Enumerable.Range(0, sorted.Length).Where(i => i == 0 || sorted[i] != sorted[i - 1])];
        return from i in firsts
               from j in firsts
               where i != j || (i + 1 < sorted.Length && sorted[i + 1] == sorted[i])
               select (i, i == j ? i + 1 : j);
    }

    private static int Hash(int[] ids)
    {
        var hash = 0UL;
        foreach (var id in ids)
            hash = Xoshiro.Mix(hash + (ulong)id + 1);
        return (int)hash;
    }
}
