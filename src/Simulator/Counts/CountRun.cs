using System.Runtime.CompilerServices;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// A run on the number of agents in each state. It goes in batches while many meetings are active,
/// and otherwise skips to the next active one. Only the counts decide which.
/// </summary>
internal sealed class CountRun<TState>(
    Reactions table, TState[] states, long n, long[] counts, Xoshiro bits, bool? alwaysSkip, CancellationToken cancellation) : Run<TState>
    where TState : notnull
{
    private const int SkipsBetweenReviews = 64;

    private readonly Batch batch = new(table, n);
    private readonly long[] after = new long[counts.Length], low = new long[counts.Length], high = new long[counts.Length];

    // For each state, the other agents with which one of its agents is active.
    private readonly long[] partners = new long[counts.Length];

    // The same with each agent counted at its pair's rate, if some are rare.
    private readonly double[]? rates = table.Rates is null ? null : new double[counts.Length];
    private readonly double pairs = n * (n - 1.0);
    private Xoshiro bits = bits;
    private BatchOrder? begun;
    private Int128 nextActiveAt;
    private long effort;
    private int skipsLeft;

    /// <summary>A batch counts as the steps that take as long.</summary>
    public override long Effort => effort;

    public override long EffortBetweenLooks => Math.Min(16 * n, 1 << 14);

    public override Int128 MostInteractions => Int128.One << 120;

    public override bool IsSilent => ActivePairs() == 0;

    public override TState[] Agents
    {
        get
        {
            var agents = new TState[n];
            for (int state = 0, next = 0; state < states.Length; next += (int)counts[state++])
                agents.AsSpan(next, (int)counts[state]).Fill(states[state]);
            return agents;
        }
    }

    private long[] Counts => counts;

    public override (TState State, long Count)[] Census() => [.. states.Zip(counts).Where(entry => entry.Second > 0)];

    public override bool Meets(Goal<TState> goal) => goal.HoldsOf(Census());

    public override void Advance(RunLimit limit) => Advance(limit, null);

    public override bool Reach(Goal<TState> goal, RunLimit limit) => Meets(goal) || Advance(limit, new(goal, sought: true, states, cancellation));

    public override bool Leave(Goal<TState> goal, RunLimit limit) => !Meets(goal) || Advance(limit, new(goal, sought: false, states, cancellation));

    /// <returns>Whether the watch stopped the run.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(RunLimit limit, CountedGoal<TState>? watch)
    {
        var (lastStep, lastInteraction, lastEffort) = limit;
        while (Steps < lastStep && Interactions < lastInteraction && nextActiveAt <= lastInteraction && (Effort < lastEffort || begun is not null))
        {
            cancellation.ThrowIfCancellationRequested();
            var active = ActivePairs();
            if (active == 0)
                return false;
            if (begun is null && skipsLeft > 0)
            {
                if (Skip(active, lastInteraction) && watch?.StopsAt(counts) == true)
                    return true;
                continue;
            }

            var room = (long)Int128.Min(lastStep - Steps, lastInteraction - Interactions);
            if (begun is null)
                Review(active, room, watch);
            else if (Continue(room, watch))
                return true;
        }

        return false;
    }

    public override CountRun<TState> Clone()
    {
        var clone = new CountRun<TState>(table, states, n, new long[counts.Length], bits, alwaysSkip, cancellation);
        clone.CopyFrom(this);
        return clone;
    }

    public override void CopyFrom(Run<TState> run)
    {
        var other = (CountRun<TState>)run;
        other.Counts.CopyTo(counts, 0);
        other.after.CopyTo(after, 0);
        (bits, begun, nextActiveAt, skipsLeft) = (other.bits, other.begun?.Clone(), other.nextActiveAt, other.skipsLeft);
        (Steps, effort, Interactions) = (other.Steps, other.Effort, other.Interactions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ActivePairs()
    {
        var total = 0.0;
        for (var u = 0; u < counts.Length; u++)
        {
            var others = 0L;
            foreach (var v in counts[u] == 0 ? [] : table.Responders[u])
                others += counts[v] - (u == v ? 1 : 0);
            total += (double)counts[u] * (partners[u] = others);
        }

        return rates is null ? total : WeighPairs(rates);
    }

    private double WeighPairs(double[] sums)
    {
        var total = 0.0;
        for (var u = 0; u < counts.Length; u++)
        {
            sums[u] = 0;
            for (var place = 0; counts[u] > 0 && place < table.Responders[u].Length; place++)
                sums[u] += Rate(u, place);
            total += counts[u] * sums[u];
        }

        return total;
    }

    private double Rate(int u, int place) =>
        (counts[table.Responders[u][place]] - (u == table.Responders[u][place] ? 1 : 0)) * table.Rates![u][place];

    /// <summary>Draws a batch if that is cheaper than skipping. It is taken whole if there is room and the watch has no interest in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(double active, long room, CountedGoal<TState>? watch)
    {
        var (present, reacting) = (0, 0);
        for (var state = 0; state < counts.Length; state++)
            (present, reacting) = (present + (counts[state] > 0 ? 1 : 0), reacting + (partners[state] > 0 ? 1 : 0));

        // A batch is cheapest when its collisions cost as much as its bulk. One of length k has about 2k²/n of them.
        var collisions = 2 + (present * reacting);
        var (length, cost) = (Math.Min((long)Math.Sqrt(collisions * (n / 2.0)), n), 3 * collisions);
        if (alwaysSkip ?? active / pairs * length < cost)
        {
            skipsLeft = SkipsBetweenReviews;
            return;
        }

        batch.Draw(ref bits, counts, length, after);
        effort += cost;
        var seed = bits.Next();
        if (watch is not null)
            batch.Bound(counts, low, high);
        if (length > room || watch?.MayStopWithin(low, high) == true)
            begun = new(batch, seed);
        else
            Finish(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(long steps)
    {
        after.AsSpan().CopyTo(counts);
        (Steps, Interactions, begun) = (Steps + steps, Interactions + steps, null);
    }

    private bool Continue(long room, CountedGoal<TState>? watch)
    {
        var (order, taken, stops) = (begun!, 0, false);
        if (watch is null && order.Left <= room)
        {
            Finish(order.Left);
            return false;
        }

        for (var most = Math.Min(Math.Min(room, order.Left), 1 << 16); taken < most && !stops; taken++)
        {
            if (order.Next() is not Reactions.Null and var reaction)
            {
                table.All[reaction].Apply(counts, 1);
                stops = watch?.StopsAt(counts) == true;
            }
        }

        (Steps, Interactions, begun) = (Steps + taken, Interactions + taken, order.Left > 0 ? order : null);
        return stops;
    }

    /// <returns>Whether the next active meeting came in time.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(double active, Int128 lastInteraction)
    {
        if (nextActiveAt <= Interactions)
        {
            var nulls = Variates.Geometric(ref bits, Variates.GeometricScale(active / pairs));
            nextActiveAt = Interactions + 1 + (nulls < long.MaxValue ? (long)nulls : (Int128)Math.Min(nulls, (double)MostInteractions));
        }

        if (nextActiveAt > lastInteraction)
            return false;

        table.All[rates is null ? DrawActive(active) : DrawWeighed(active, rates)].Apply(counts, 1);
        (Steps, effort, Interactions, skipsLeft) = (Steps + 1, Effort + 1, nextActiveAt, skipsLeft - 1);
        return true;
    }

    /// <summary>The sums are those of ActivePairs, rounding included, so the last one reaches any point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawActive(double active)
    {
        var (u, point) = (0, bits.Fraction() * active);
        for (var sum = (double)counts[0] * partners[0]; sum < point; sum += (double)counts[u] * partners[u])
            u++;
        var index = (long)bits.Below((ulong)partners[u]);
        foreach (var v in table.Responders[u])
        {
            if ((index -= counts[v] - (u == v ? 1 : 0)) < 0)
                return table.Draw(ref bits, u, v);
        }

        throw new System.Diagnostics.UnreachableException();
    }

    private int DrawWeighed(double active, double[] sums)
    {
        var (u, place, point) = (0, 0, bits.Fraction() * active);
        for (var sum = counts[0] * sums[0]; sum < point; sum += counts[u] * sums[u])
            u++;
        point = bits.Fraction() * sums[u];
        for (var sum = Rate(u, 0); sum < point; sum += Rate(u, place))
            place++;
        return table.Draw(ref bits, u, table.Responders[u][place], table.Rates![u][place]);
    }
}
