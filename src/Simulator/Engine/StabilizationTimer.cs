namespace Ssle.Simulator;

/// <summary>
/// Times a run until it is stable. What is stable stays stable, so the run is examined only now and then, which costs its steps
/// nothing. The first stable step is found afterwards, by replaying the last stretch in halves.
/// </summary>
internal static class StabilizationTimer
{
    public static Trial Time<TState>(Run<TState> run, StabilityTest<TState> test, RunLimit limit)
        where TState : notnull
    {
        var now = test.Decide(run);
        if (now == Stability.Stable)
            return new(TrialEnd.Finished, 0);
        var earlier = run.Clone();
        while (true)
        {
            // An examination that finds no answer has used its whole budget, so those grow rare quickly.
            var (before, stretch) = (now, Math.Max(run.EffortBetweenLooks, now == Stability.Unknown ? run.Effort / 2 : run.Effort / 32));
            var target = Math.Min(run.Effort + stretch, limit.Effort);
            run.Advance(limit with { Effort = target });
            now = test.Decide(run);
            if (now == Stability.Stable)
                return FirstStable(earlier, before, run, test, limit.Interaction);
            if (run.Effort < target || IsSpent(run, limit))
                return GiveUp(run, limit, now == Stability.Unknown);
            earlier.CopyFrom(run);
        }
    }

    public static Trial GiveUp<TState>(Run<TState> run, RunLimit limit, bool mayBeStable)
        where TState : notnull =>
        run.IsSilent
            ? Trial.After(TrialEnd.Stuck, run.Interactions)
            : Trial.After(mayBeStable ? TrialEnd.Unconfirmed : TrialEnd.OutOfTime, IsSpent(run, limit) ? run.Interactions : limit.Interaction);

    private static bool IsSpent<TState>(Run<TState> run, RunLimit limit)
        where TState : notnull => run.Steps == limit.Step || run.Effort >= limit.Effort;

    private static Trial FirstStable<TState>(
        Run<TState> earlier, Stability ofEarlier, Run<TState> spare, StabilityTest<TState> test, Int128 lastInteraction)
        where TState : notnull
    {
        var (stableStep, stableAt) = (spare.Steps, spare.Interactions);
        while (stableStep - earlier.Steps > 1)
        {
            spare.CopyFrom(earlier);
            spare.Advance(new(earlier.Steps + ((stableStep - earlier.Steps) / 2), lastInteraction));
            var found = test.Decide(spare);
            if (found == Stability.Stable)
                (stableStep, stableAt) = (spare.Steps, spare.Interactions);
            else
                (earlier, spare, ofEarlier) = (spare, earlier, found);
        }

        return Trial.After(ofEarlier == Stability.Unstable ? TrialEnd.Finished : TrialEnd.FinishedBy, stableAt);
    }
}
