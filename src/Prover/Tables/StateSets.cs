namespace Ssle.Prover;

/// <summary>Finds traps and siphons.</summary>
internal static class StateSets
{
    /// <summary>A trap or siphon of the rules that is empty in <paramref name="counts"/> and useful, with no state to spare.</summary>
    /// <param name="kind">Which of the two.</param>
    /// <param name="rules">The rules that must not break it.</param>
    /// <param name="counts">A configuration.</param>
    /// <param name="useful">States of which it must have one.</param>
    public static StateSet? Smallest(SetKind kind, IEnumerable<CountRule> rules, long[] counts, IEnumerable<int> useful)
    {
        HashSet<int> wanted = [.. useful], states = [.. Enumerable.Range(0, counts.Length).Where(state => counts[state] == 0)];
        List<CountRule> near = [.. rules];
        states = Largest(kind, near, states);
        if (!states.Overlaps(wanted))
            return null;

        // Dropping many states at once takes a logarithmic number of rounds to get to a small set.
        for (var stride = (states.Count + 1) / 2; stride > 0; stride /= 2)
        {
            foreach (var dropped in states.Order().Chunk(stride).ToList().Where(chunk => states.Overlaps(chunk)))
            {
                near.RemoveAll(rule => !rule.TakesFrom(states) && !rule.PutsInto(states));
                if (Largest(kind, near, [.. states.Except(dropped)]) is var fewer && fewer.Overlaps(wanted))
                    states = fewer;
            }
        }

        return new(kind, states);
    }

    private static HashSet<int> Largest(SetKind kind, List<CountRule> rules, HashSet<int> states)
    {
        var set = new StateSet(kind, states);
        for (var before = -1; before != states.Count;)
        {
            before = states.Count;
            foreach (var rule in rules.Where(set.IsBrokenBy))
                states.ExceptWith(set.Ends(rule.Before, rule.After).From);
        }

        return states;
    }
}
