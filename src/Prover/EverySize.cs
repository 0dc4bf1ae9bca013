using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Decides a question for every n: by the protocol's own argument, by a stage proof, or by a counterexample at some n.</summary>
public static class EverySize
{
    private const string NoSolver = "The protocol comes with a proof, but there is no solver to check it. Install z3, or give --solver.";

    /// <summary>Does what <c>ssle prove</c> does. No proof stands alone: the small sizes are searched before it and beside it.</summary>
    /// <param name="family">The question.</param>
    /// <param name="solver">The solver. With none, the sizes are only searched.</param>
    /// <param name="options">The budget of the search, at all sizes together. Cancelling makes the verdict inconclusive.</param>
    /// <exception cref="InputException">The protocol has a mistake, or its start has no configuration at any n.</exception>
    public static ProofResult Prove(ProblemFamily family, Solver? solver, ExploreOptions? options = null) =>
        From(2, family, solver, options ?? new(), asksTime: false);

    /// <summary>
    /// Does what <c>ssle prove --time</c> does: as <see cref="Prove"/>, but the verdict is proved only with a <see cref="ProofResult.Time"/>.
    /// That bound has been compared with the exact times at small sizes.
    /// </summary>
    /// <inheritdoc cref="Prove" path="/param"/>
    /// <exception cref="InputException">As for <see cref="Prove"/>; or there is no time, as with an adversary or an invariant.</exception>
    public static ProofResult ProveTime(ProblemFamily family, Solver? solver, ExploreOptions? options = null) =>
        From(2, family, solver, options ?? new(), asksTime: true);

    /// <summary>Does what <c>ssle prove --lemma</c> does: checks one lemma of the protocol's own argument, or one leg of it.</summary>
    /// <param name="family">The protocol and its options.</param>
    /// <param name="lemma">The lemma's name. For a leg, add the names down to it, as in "lemma / leg / part". One leg proves nothing.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="options">The threads, and the cancellation.</param>
    /// <exception cref="InputException">There is no such lemma or leg, or it is ill-formed.</exception>
    public static ProofResult ProveLemma(ProblemFamily family, string lemma, Solver? solver, ExploreOptions? options = null)
    {
        if (family.Sample.AnyProtocol is not IHasRules)
            throw new InputException("The protocol has no argument, and so no lemmas.");
        try
        {
            var result = solver is null ? Open(NoSolver) : ArgumentProver.Create(family, solver, options ?? new()).Lemma(lemma);
            return result.Verdict == Verdict.Proved ? result with { Lemma = lemma } : Open(result.Finding);
        }
        catch (Exception error) when (error is UnprovedException or OperationCanceledException)
        {
            return Open(error is UnprovedException ? error.Message : "it was interrupted");
        }

        ProofResult Open(string reason) => ProofResult.Open(family, reason) with { Lemma = lemma };
    }

    /// <summary>As <see cref="Prove"/> or <see cref="ProveTime"/>, where the sizes below <paramref name="leastN"/> do not matter.</summary>
    internal static ProofResult From(int leastN, ProblemFamily family, Solver? solver, ExploreOptions options, bool asksTime)
    {
        if (asksTime)
            MarkovAnalysis.RequireChain(family.Sample);
        var result = Decide(leastN, family, solver, options, asksTime);
        if (!asksTime || result.Verdict != Verdict.Proved || result.Time is not null)
            return result;
        if (result.Cases is [])
            return result.WithoutTime("the protocol's argument has no rounds, and a schedule says nothing about time");
        try
        {
            var (theorem, cases) = TableTimes.Prove(result.Theorem!, result.Cases, options.Cancellation);
            return result.WithTime(theorem, cases, ExactTimes.Compare(family, _ => theorem.Time!, n => n >= leastN, options));
        }
        catch (Exception error) when (TableProver.WhyNoProof(error) is { } reason)
        {
            return result.WithoutTime(reason);
        }
    }

    internal static ProofResult ByItsOwnArgument(ProblemFamily family, Solver solver, ExploreOptions options)
    {
        using var search = new SizeSearch(family, options);
        return OwnArgument(family, solver, search, persists: false, asksTime: false);
    }

    private static ProofResult Decide(int leastN, ProblemFamily family, Solver? solver, ExploreOptions options, bool asksTime)
    {
        using var search = new SizeSearch(family, options, leastN);
        var own = solver is not null && InductionProver.Applies(family)
            ? search.Beside(new InductionProver(family, solver, search).Prove, _ => true, persists: false)
            : family.Sample.AnyProtocol is IHasRules { Subject: not null } ? OwnArgument(family, solver, search, persists: true, asksTime) : null;
        if (own is { Theorem: not null } or { Verdict: Verdict.Refuted })
            return own;
        var result = search.Beside(new TableProver(family, solver, search).Prove, _ => true, persists: true);
        return own is not null && result.Verdict == Verdict.Inconclusive ? search.Inconclusive(own.Reason!) : result;
    }

    /// <summary>It may assume more than n ≥ 2, so only the sizes that it speaks of are a test of it.</summary>
    private static ProofResult OwnArgument(ProblemFamily family, Solver? solver, SizeSearch search, bool persists, bool asksTime)
    {
        if (ArguedFamily.Mismatch(family) is { } mismatch)
            return search.Inconclusive(mismatch);
        if (solver is null)
            return search.Inconclusive(NoSolver);
        ArgumentProver prover;
        try
        {
            prover = ArgumentProver.Create(family, solver, search.Options with { Cancellation = search.Proving });
        }
        catch (UnprovedException refusal)
        {
            return search.Beside(() => search.Inconclusive(refusal.Message), _ => true, persists);
        }

        ProofResult? timed = null;
        var own = search.Beside(
            () => Check() is var result && result.Verdict == Verdict.Proved ? result : search.Inconclusive(result.Finding), prover.Assumes, persists);
        return !asksTime || timed is null || own.Verdict != Verdict.Proved ? own
            : timed.Verdict != Verdict.Proved ? own.WithoutTime(timed.Finding)
            : timed.Time is not null ? own.WithTime(own.Theorem!, [], timed.ExactMeans!)
            : own.WithoutTime($"{(prover.HasRounds ? "the rounds give" : "the lemma gives")} {TimeOfATheorem.Mean(timed.Theorem!)} interactions "
                + "in the mean, which is no formula in n and ln(n) alone");

        // A lemma may ask more of the options than the schedule does, which can then still prove that the protocol stabilizes.
        ProofResult Check()
        {
            var empty = search.Settled.Empty;
            timed = prover.HasASchedule && !asksTime ? null
                : prover.HasRounds ? prover.ByRounds(inN: asksTime, empty)
                : prover.HasRetries ? prover.ByRetries(isTested: true, empty)
                : null;
            return timed is null || (timed.Verdict != Verdict.Proved && prover is { HasASchedule: true, HasRounds: false })
                ? prover.BySchedule(empty)
                : timed with { ExactMeans = null };
        }
    }
}
