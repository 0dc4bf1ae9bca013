using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Decides a question for every n: by the protocol's own argument, by a stage proof, or by a counterexample at some n.</summary>
public static class EverySize
{
    /// <summary>Does what <c>ssle prove</c> does. No proof stands alone: the small sizes are searched before it and beside it.</summary>
    /// <param name="family">The question.</param>
    /// <param name="solver">The solver. With none, the sizes are only searched.</param>
    /// <param name="options">The budget of the search, at all sizes together. Cancelling makes the verdict inconclusive.</param>
    /// <exception cref="InputException">The protocol has a mistake, or its start has no configuration at any n.</exception>
    public static ProofResult Prove(ProblemFamily family, Solver? solver, ExploreOptions? options = null)
    {
        using var search = new SizeSearch(family, options ?? new());
        var own = OwnArgument(family, solver, search, persists: true);
        if (own is { Verdict: not Verdict.Inconclusive })
            return own;
        var tables = new TableProver(family, solver, search);
        var result = search.Beside(tables.Prove, _ => true, persists: true);
        return own is not null && result.Verdict == Verdict.Inconclusive ? search.Inconclusive(own.Reason!) : result;
    }

    internal static ProofResult ByItsOwnArgument(ProblemFamily family, Solver solver, ExploreOptions options)
    {
        using var search = new SizeSearch(family, options);
        return OwnArgument(family, solver, search, persists: false) ?? search.Inconclusive("The argument is not about this start and this goal.");
    }

    /// <summary>It may assume more than n ≥ 2, so only the sizes that it speaks of are a test of it.</summary>
    private static ProofResult? OwnArgument(ProblemFamily family, Solver? solver, SizeSearch search, bool persists)
    {
        if (!ScheduleProver.Argues(family))
            return null;
        if (solver is null)
            return search.Inconclusive("The protocol comes with a proof, but there is no solver to check it. Install z3, or give --solver.");
        var prover = ScheduleProver.For(family, solver, search.Options.Threads, search.Proving);
        return search.Beside(
            () => prover.Stabilizes(search.Settled.Empty) is var result && result.Verdict == Verdict.Proved
                ? result
                : search.Inconclusive(result.Finding),
            prover.Assumes,
            persists);
    }
}
