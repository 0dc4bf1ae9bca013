namespace Ssle.Paper;

/// <summary>If no step ever writes rank n, a population without it never has distinct ranks. That refutes Lemma 8 and Theorem 1.</summary>
internal static class LastRank
{
    /// <summary>The refutation, with a run from <paramref name="start"/> that shows it; or null if some step does write rank n.</summary>
    public static Evidence? Refutation(CheckContext context, Repairs repairs, string start)
    {
        var never = SolverEvidence.NeverWritesLastRank(context, repairs) switch
        {
            { Verdict: Verdict.Proved } proof => proof,
            { Verdict: Verdict.Refuted } => null,
            _ => context.Once((nameof(LastRank), repairs), () => Search(context, repairs)) is { Verdict: Verdict.Holds } search ? search : null,
        };
        if (never is null)
            return null;
        var protocol = new SsrkProtocol(SmallestInstance.Of(repairs));
        var problem = protocol.Problem(start, protocol.RankResult.Name);
        var agents = problem.Start.Sample(new ScriptedCoin([]));
        var run = protocol.Schedule(agents, new SeededCoin(context.Seed, 0));
        if (agents[0].Mode == Mode.R)
            run.From(RankingStages.EnterRank, Array.FindIndex(agents, a => a.Leader == 1), Array.FindIndex(agents, a => a.Leader == 0));
        run.Until(cancellation: context.Cancellation);
        var (trace, end) = UntilBroken(problem, run.Trace);
        var ranks = string.Join(
            ", ", end.Select(a => a.Rank.Value).Order().Select(rank => rank == 0 ? "⊥ (then 1, by Note 2)" : $"{rank}"));
        return never with
        {
            Verdict = Verdict.Refuted,
            Finding = $"No step ever writes rank n, so a population without it never has distinct ranks. "
                + $"At n = {protocol.N}, the schedule that ranks the repaired text ends Rank with {ranks}.",
            Counterexample = problem.Goal.Holds(end) ? null : new Counterexample<SsrkAgent>(problem, trace, Failure.GoalBroken),
        };
    }

    /// <summary>The schedule may stop short, at an award that never comes. The leader then tells everyone the time, which ends Rank.</summary>
    private static (Trace<SsrkAgent> Trace, SsrkAgent[] End) UntilBroken(Problem<SsrkAgent> problem, Trace<SsrkAgent> whole)
    {
        SsrkAgent[] agents = [.. whole.Start];
        var leader = Array.FindIndex(agents, a => a.Leader == 1);
        var news = Enumerable.Range(0, agents.Length).Where(agent => agent != leader).Select(agent => new Meeting(leader, agent, []));
        List<TraceStep> steps = [];
        foreach (var meeting in whole.Steps.Cast<Meeting>().Concat(news).TakeWhile(_ => problem.Goal.Holds(agents) || !HasRanked(agents)))
        {
            RecordingCoin coin = new(new ScriptedCoin(meeting.Coin));
            problem.Protocol.Step(ref agents[meeting.Initiator], ref agents[meeting.Responder], coin);
            steps.Add(meeting with { Coin = coin.Take() });
        }

        return (whole with { Steps = steps }, agents);

        static bool HasRanked(SsrkAgent[] agents) => agents.Any(a => a.Mode == Mode.R);
    }

    private static Evidence Search(CheckContext context, Repairs repairs)
    {
        var slice = new StepSlice(repairs);
        var n = slice.Protocol.N;
        return new Evidence(Writes(n) ? Verdict.Refuted : Verdict.Holds, SearchEvidence.Method, "No step writes rank n.", slice.Scope)
            .Controlled("no step writes rank n − m", () => Writes((n - slice.Protocol.Algorithms.Constants.M).Value));

        bool Writes(long rank) =>
            slice.FirstFailure(context, (in u, in v, in uAfter, in vAfter) =>
                (uAfter.Rank != rank || u.Rank == rank) && (vAfter.Rank != rank || v.Rank == rank)) is not null;
    }
}
