using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Proofs that speak of the given numbers, and of no step of a protocol.</summary>
public static class Calculation
{
    /// <summary>Adds a fact about the given numbers to what some theorems say. The new theorem has all their assumptions.</summary>
    /// <param name="name">Begins the names of the saved obligations.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="basis">The theorems.</param>
    /// <param name="assumed">Further assumptions.</param>
    /// <param name="fact">Comparisons joined by &amp;&amp;. They are proved in turn, and each may use those before it.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    public static ProofResult Prove(
        string name, Solver solver, IReadOnlyList<Theorem> basis, IReadOnlyList<Assumption> assumed, Func<bool> fact,
        CancellationToken cancellation = default) =>
        Prove(name, solver, basis, assumed, Assumption.FormulaOf(fact), "The arithmetic holds.", cancellation);

    /// <summary>
    /// For any protocol with n ≥ 4, and parallel times from every configuration: a mean of at most f gives a time of at most
    /// <paramref name="likely"/> with probability 1 − n^−η, and a time of f with that probability gives a mean of at most <paramref name="mean"/>.
    /// </summary>
    /// <param name="name">Begins the names of the saved obligations.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="likely">A formula in the given numbers n, f and η.</param>
    /// <param name="mean">Likewise.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    public static ProofResult TryingAgain(string name, Solver solver, Unknown likely, Unknown mean, CancellationToken cancellation = default)
    {
        var (n, f, eta) = (GivenNumbers.N, GivenNumbers.Variable("f"), GivenNumbers.Variable("η"));
        Prospect inTheMean = new(f, IsMean: true, 0, 0), surely = new(f, IsMean: false, 1, 0);
        var (insisted, retried) = (inTheMean.Insisted(eta), surely.Retried());
        return Prove(
            name,
            solver,
            [],
            [new("n ≥ 4", 4 <= n), new("f ≥ 0", 0 <= f), new("η ≥ 1", 1 <= eta)],
            (insisted.Time <= likely.Term) & surely.MissesAreFew(eta) & (retried.Time <= mean.Term),
            $"If the mean from every configuration is at most f·n interactions, a run is done {ChanceText.Of(insisted, eta)}. "
                + $"If it is done {ChanceText.Of(surely, eta)}, then it is done {ChanceText.Of(retried, eta)}.",
            cancellation);
    }

    private static ProofResult Prove(
        string name, Solver solver, IReadOnlyList<Theorem> basis, IReadOnlyList<Assumption> assumed, Term fact, string finding,
        CancellationToken cancellation)
    {
        try
        {
            return new ProofResult(Theorem.Calculated(solver, name, basis, assumed, fact, cancellation), finding).UnlessItRestsOnOthers();
        }
        catch (UnprovedException failure)
        {
            return new(Verdict.Inconclusive, $"{failure.Message} {DutyText.Failure(failure.Duty!, solver, cancellation)}");
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }
}
