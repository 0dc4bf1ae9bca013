namespace Ssle.Paper;

/// <summary>If no step ever writes rank n, a population without it never has distinct ranks. That refutes Lemma 8 and Theorem 1.</summary>
internal static class LastRank
{
    /// <summary>The refutation, with a run from C_init(R) or from one collision that shows it; or null if some step does write rank n.</summary>
    public static Evidence? Refutation(CheckContext context, Repairs repairs, bool beginsInRank)
    {
        var never = Proved(context, repairs) switch
        {
            { Verdict: Verdict.Proved } proof => proof,
            { Verdict: Verdict.Refuted } => null,
            _ => context.Once((nameof(LastRank), repairs), () => Search(context, repairs)) is { Verdict: Verdict.Holds } search ? search : null,
        };
        if (never is null)
            return null;
        var protocol = new SsrkProtocol(SmallestInstance.Of(repairs));
        var problem = protocol.Problem(beginsInRank ? "rank-init" : "one-collision", "rank-result");
        var agents = SsrkRuns.Clean([1, 2, 3, 3]);
        if (beginsInRank)
            agents = Array.ConvertAll(agents, a => protocol.Algorithms.Entering(Mode.R, a with { Det = 1 }));
        protocol.TryFollowSchedule(agents, new SeededCoin(context.Seed, 0), out var run, beginsInRank ? "to Rank" : null, cast: [0, 1]);

        // The schedule may stop short, at an award that never comes. The leader then tells everyone the time, which ends Rank.
        var news = Enumerable.Range(1, agents.Length - 1).Select(follower => new Meeting(0, follower, []));
        var untilBroken = run.Steps.Concat(news).TakeWhile(_ => problem.Goal.Holds(agents) || !agents.Any(a => a.Mode == Mode.R));
        run = run with { Steps = [.. untilBroken.RunOn(protocol, agents)] };
        var ranks = string.Join(
            ", ", agents.Select(a => a.Rank.Value).Order().Select(rank => rank == 0 ? "⊥ (then 1, by Note 2)" : $"{rank}"));
        return never.ShownBy(problem, run) with
        {
            Verdict = Verdict.Refuted,
            Finding = $"No step ever writes rank n, so a population without it never has distinct ranks. "
                + $"At n = {protocol.N}, the schedule that ranks the repaired text ends Rank with {ranks}.",
        };
    }

    /// <summary>Proved if no step gives rank n to an agent that did not have it, and refuted if some step does.</summary>
    public static Evidence? Proved(CheckContext context, Repairs repairs) => new StepProof(
        "No step gives rank n to an agent that does not have it.",
        [new NeverGivesRank(0)],
        "no step gives rank n − 2",
        new NeverGivesRank(2)).Run(context, repairs);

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
