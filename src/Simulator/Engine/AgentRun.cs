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

/// <summary>A run that holds every agent. While few meetings change anything, it draws how many null ones come next, and skips them.</summary>
internal sealed class AgentRun<TState> : Run<TState>
    where TState : notnull
{
    private const long LastInteraction = 1L << 62;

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
    public AgentRun(
        Protocol<TState> protocol, TState[] agents, SeededCoin source, CancellationToken cancellation,
        ActivePairs<TState>? table = null, bool alwaysSkip = false)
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

    public override TState[] Agents { get; }

    public override long EffortBetweenLooks => 16L * Agents.Length;

    public override Int128 MostInteractions => LastInteraction;

    public override bool IsSilent => skipping && index!.Total == 0;

    public override (TState State, long Count)[] Census() => [.. Agents.CountBy(agent => agent).Select(same => (same.Key, (long)same.Value))];

    public override bool Meets(Goal<TState> goal) => goal.Holds(Agents);

    public override void Advance(RunLimit limit) => Advance(default(NoWatch), limit);

    public override bool Reach(Goal<TState> goal, RunLimit limit) => Meets(goal) || Advance(new UntilGoal(new(goal, Agents, cancellation)), limit);

    public override bool Leave(Goal<TState> goal, RunLimit limit) =>
        !Meets(goal) || Advance(new UntilFailure(new(goal, Agents, cancellation)), limit);

    /// <returns>Whether the watch stopped the run.</returns>
    public bool Advance<TWatch>(TWatch watch, RunLimit limit)
        where TWatch : IWatch
    {
        var (lastStep, lastInteraction) = (Math.Min(limit.Step, limit.Effort), (long)limit.Interaction);
        while (Steps < lastStep && Interactions < lastInteraction && !IsSilent && nextActiveAt <= lastInteraction)
        {
            var steps = lastStep - Steps;
            var plainSteps = Math.Min(steps, Math.Min(nextReview - Steps, lastInteraction - (long)Interactions));
            if (!skipping && Steps == nextReview)
                Review();
            else if (skipping ? Skip(watch, steps, lastInteraction) : Meet(watch, plainSteps))
                return true;
        }

        return false;
    }

    public override AgentRun<TState> Clone()
    {
        var clone = new AgentRun<TState>(protocol, new TState[Agents.Length], new(0, 0), cancellation, table, skipUpTo == pairs);
        clone.CopyFrom(this);
        return clone;
    }

    public override void CopyFrom(Run<TState> run)
    {
        var other = (AgentRun<TState>)run;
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
            if (nextActiveAt <= (long)Interactions)
                nextActiveAt = (long)Interactions + 1 + NullMeetings((double)index.Total / pairs);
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
        active >= 1 ? 0 : (long)Math.Min(Math.Log(scheduler.Fraction()) / SpecialFunctions.Log1p(-active), LastInteraction / 2);

    private readonly struct NoWatch : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => false;
    }

    private readonly struct UntilGoal(GoalWatch<TState> goal) : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => goal.HoldsAfter(initiator, responder);
    }

    private readonly struct UntilFailure(FailureWatch<TState> goal) : IWatch
    {
        public bool StopsAfter(int initiator, int responder) => goal.FailsAfter(initiator, responder);
    }
}
