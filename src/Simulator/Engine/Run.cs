using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Is told of every step of a run. Implement it on a struct, so that the loop is compiled for it.</summary>
internal interface IWatch
{
    /// <summary>Whether to stop, now that these two agents have met.</summary>
    bool StopsAfter(int initiator, int responder);
}

/// <summary>
/// One run under the uniform scheduler. While few meetings change anything, it draws the number of null meetings before the
/// next active one and skips them. The run is the same however it is cut into calls of Advance, so a copy replays it.
/// </summary>
internal sealed class Run<TState>
    where TState : notnull
{
    /// <summary>Past this a run is out of time whatever its limit, so that no count overflows.</summary>
    public const long MostInteractions = 1L << 62;

    private readonly Protocol<TState> protocol, watched;
    private readonly PairStream stream;
    private readonly SeededCoin coin = new(0, 0);
    private readonly ActivePairs<TState>? table;
    private readonly SkipIndex<TState>? index;
    private readonly CancellationToken cancellation;
    private readonly long pairs, skipUpTo, stepsBetweenReviews;
    private Xoshiro scheduler;
    private bool skipping;
    private long nextReview, nextActiveAt;

    /// <summary>Takes over <paramref name="agents"/>, and draws all that follows from <paramref name="source"/>.</summary>
    public Run(Protocol<TState> protocol, TState[] agents, SeededCoin source, CancellationToken cancellation)
        : this(protocol, agents, source, null, false, cancellation)
    {
    }

    public Run(
        Protocol<TState> protocol,
        TState[] agents,
        SeededCoin source,
        ActivePairs<TState>? table,
        bool alwaysSkip,
        CancellationToken cancellation)
    {
        (this.protocol, Agents, this.table, this.cancellation) = (protocol, agents, table, cancellation);
        (watched, scheduler) = (protocol.Watched(), source.Split());
        stream = new(agents.Length, ref scheduler);
        coin.CopyFrom(source);
        pairs = agents.Length * (agents.Length - 1L) * (table?.Scale ?? 1);
        nextReview = long.MaxValue;
        if (table is null)
            return;

        // What a skipping step costs, in plain steps: a logarithm, and a tree update for each state that it concerns.
        var cost = 8 + ((long)table.Count * (1 + BitOperations.Log2((uint)table.States)) / table.States);
        (index, nextReview, skipUpTo) = (new(table, agents.Length), 0, alwaysSkip ? pairs : pairs / cost);
        stepsBetweenReviews = (16L * (agents.Length + table.States)) + (4L * table.Count);
    }

    public TState[] Agents { get; }

    public CancellationToken Cancellation => cancellation;

    /// <summary>The meetings that were computed.</summary>
    public long Steps { get; private set; }

    /// <summary>The meetings up to the latest step, skipped ones included.</summary>
    public long Interactions { get; private set; }

    /// <summary>Whether it is known that no meeting can change anything.</summary>
    public bool IsSilent => skipping && index!.Total == 0;

    /// <summary>Runs to a step, or through an interaction, or to silence, whichever comes first.</summary>
    public void Advance(long lastStep, long lastInteraction) => Advance(default(NoWatch), lastStep, lastInteraction);

    /// <returns>Whether the watch stopped the run.</returns>
    public bool Advance<TWatch>(TWatch watch, long lastStep, long lastInteraction)
        where TWatch : IWatch
    {
        while (Steps < lastStep && Interactions < lastInteraction && !IsSilent && nextActiveAt <= lastInteraction)
        {
            var steps = lastStep - Steps;
            var plainSteps = Math.Min(steps, Math.Min(nextReview - Steps, lastInteraction - Interactions));
            if (!skipping && Steps == nextReview)
                Review();
            else if (skipping ? Skip(watch, steps, lastInteraction) : Meet(watch, plainSteps))
                return true;
        }

        return false;
    }

    public Run<TState> Clone()
    {
        var clone = new Run<TState>(protocol, new TState[Agents.Length], new(0, 0), table, skipUpTo == pairs, cancellation);
        clone.CopyFrom(this);
        return clone;
    }

    public void CopyFrom(Run<TState> other)
    {
        other.Agents.CopyTo(Agents, 0);
        coin.CopyFrom(other.coin);
        stream.CopyFrom(other.stream);
        if (other.skipping)
            index!.CopyFrom(other.index!);
        (scheduler, skipping, nextReview, nextActiveAt) = (other.scheduler, other.skipping, other.nextReview, other.nextActiveAt);
        (Steps, Interactions) = (other.Steps, other.Interactions);
    }

    private void Review()
    {
        index!.Rebuild(Agents);
        skipping = index.Total <= skipUpTo;
        nextReview = Steps + stepsBetweenReviews;
    }

    private bool Meet<TWatch>(TWatch watch, long steps)
        where TWatch : IWatch
    {
        for (var last = Steps + steps; Steps < last;)
        {
            cancellation.ThrowIfCancellationRequested();
            var drawn = stream.Peek(last - Steps);
            var stoppedAt = MeetAll(watch, drawn);
            var met = stoppedAt < 0 ? drawn.Length : stoppedAt + 1;
            stream.Consume(met);
            (Steps, Interactions) = (Steps + met, Interactions + met);
            if (stoppedAt >= 0)
                return true;
        }

        return false;
    }

    /// <summary>A small method of its own, so that the JIT can afford to inline the protocol's step into it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MeetAll<TWatch>(TWatch watch, ReadOnlySpan<ulong> drawn)
        where TWatch : IWatch
    {
        var (agents, rules, chance) = (Agents, watched, coin);
        for (var i = 0; i < drawn.Length; i++)
        {
            var (initiator, responder) = ((int)drawn[i], (int)(drawn[i] >> 32));
            rules.Step(ref agents[initiator], ref agents[responder], chance);
            if (watch.StopsAfter(initiator, responder))
                return i;
        }

        return -1;
    }

    private bool Skip<TWatch>(TWatch watch, long steps, long lastInteraction)
        where TWatch : IWatch
    {
        for (; steps > 0 && skipping && index!.Total > 0; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (nextActiveAt <= Interactions)
                nextActiveAt = Interactions + 1 + NullMeetings((double)index.Total / pairs);
            if (nextActiveAt > lastInteraction)
                return false;
            var (initiator, initiatorWas, responder, responderWas) = index.Take((long)scheduler.Below((ulong)index.Total));
            if (table!.Scale == 1 || !table.TryRareChange(initiatorWas, responderWas, ref Agents[initiator], ref Agents[responder], ref scheduler))
                watched.Step(ref Agents[initiator], ref Agents[responder], coin);
            index.PutBack(initiator, initiatorWas, Agents[initiator]);
            index.PutBack(responder, responderWas, Agents[responder]);
            (Steps, Interactions) = (Steps + 1, nextActiveAt);
            (skipping, nextReview) = (index.Total <= 2 * skipUpTo, Steps + stepsBetweenReviews);
            if (watch.StopsAfter(initiator, responder))
                return true;
        }

        return false;
    }

    /// <summary>A geometric number, by inversion.</summary>
    private long NullMeetings(double active) =>
        active >= 1 ? 0 : (long)Math.Min(Math.Log(scheduler.Fraction()) / SpecialFunctions.Log1p(-active), MostInteractions / 2);

    private readonly struct NoWatch : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => false;
    }
}
