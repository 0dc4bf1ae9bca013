using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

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
        var protocol = new SsrkProtocol(Searches.Smallest(repairs));
        var problem = protocol.Problem(start, protocol.RankResult.Name);
        var steering = new Steering(protocol, problem.Start.Sample(new ScriptedCoin([])), record: true);
        if (steering.Agents[0].Mode != Mode.R)
            steering.ThroughDetect();
        steering.ThroughRank();
        var ranks = string.Join(
            ", ", steering.Agents.Select(a => a.Rank.Value).Order().Select(rank => rank == 0 ? "⊥ (then 1, by Note 2)" : $"{rank}"));
        return never with
        {
            Verdict = Verdict.Refuted,
            Finding = $"No step ever writes rank n, so a population without it never has distinct ranks. "
                + $"Even the kindest schedule at n = {protocol.N} ends Rank with {ranks}.",
            Counterexample = problem.Goal.Holds([.. steering.Agents])
                ? null
                : new Counterexample<SsrkAgent>(problem, steering.Trace, Failure.GoalBroken),
        };
    }

    private static Evidence Search(CheckContext context, Repairs repairs)
    {
        var slice = new StepSlice(repairs);
        var n = slice.Protocol.N;
        return new Evidence(Writes(n) ? Verdict.Refuted : Verdict.Holds, Searches.Method, "No step writes rank n.", slice.Scope)
            .Controlled("no step writes rank n − m", () => Writes((n - slice.Protocol.Algorithms.Constants.M).Value));

        bool Writes(long rank) =>
            slice.FirstFailure(context, (in u, in v, in uAfter, in vAfter) =>
                (uAfter.Rank != rank || u.Rank == rank) && (vAfter.Rank != rank || v.Rank == rank)) is not null;
    }
}
