using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Notices the first counts at which a goal has the <paramref name="sought"/> value, and tells which batches cannot have any.</summary>
internal sealed class CountedGoal<TState>(Goal<TState> goal, bool sought, TState[] states, CancellationToken cancellation)
    where TState : notnull
{
    private readonly Tally[] tallies = [.. goal.Clauses.OfType<ClassCounts<TState>>().Select(clause => new Tally(clause, states, cancellation))];

    // These cannot tell two agents in a state from more, and stay true when agents are taken away.
    private readonly Goal<TState> others = new([.. goal.Clauses.Where(clause => clause is not ClassCounts<TState>)]);
    private readonly long[] judged = new long[states.Length];
    private bool othersHold = true;

    public bool StopsAt(long[] counts) => MayStopWithin(counts, counts);

    /// <summary>False only if it stops at no counts within these bounds.</summary>
    public bool MayStopWithin(long[] low, long[] high)
    {
        foreach (var tally in tallies)
        {
            if (tally.ValueWithin(low, high) is var value && (sought ? value == false : value != true))
                return !sought;
        }

        var isNew = false;
        for (var state = 0; state < low.Length; state++)
        {
            var count = Math.Min((sought ? low : high)[state], 2);
            (isNew, judged[state]) = (isNew | (judged[state] != count), count);
        }

        return (isNew ? othersHold = others.HoldsOf([.. states.Zip(judged)]) : othersHold) == sought;
    }

    private sealed class Tally(ClassCounts<TState> clause, TState[] states, CancellationToken cancellation)
    {
        private readonly int[] classes = [.. states.Select(clause.ClassOf)];
        private readonly long[] least = new long[clause.Classes], most = new long[clause.Classes];
        private readonly CountRanges<TState> ranges = new(clause, cancellation);
        private readonly long[] latest = new long[clause.Classes];
        private FormulaWatch? watch;
        private long changes;

        public bool? ValueWithin(long[] low, long[] high)
        {
            Sum(low, least);
            if (low != high)
                Sum(high, most);
            if (clause.Formula is { } formula)
            {
                // The changes of a very long run could overflow.
                if (watch is null || (changes += Distance(least, latest)) > long.MaxValue / 2)
                    (watch, changes) = (new(formula), 0);
                least.CopyTo(latest, 0);
                var holds = watch.Holds<long>(least, changes);
                if (low == high || changes + Distance(least, most) <= watch.SureThrough)
                    return holds;
            }

            return low == high ? clause.Passes(least) : ranges.ValueWithin(least, most);
        }

        private static long Distance(long[] a, long[] b)
        {
            var distance = 0L;
            for (var i = 0; i < a.Length; i++)
                distance += Math.Abs(a[i] - b[i]);
            return distance;
        }

        private void Sum(long[] counts, long[] sums)
        {
            Array.Clear(sums);
            for (var state = 0; state < counts.Length; state++)
                sums[classes[state]] += counts[state];
        }
    }
}
