namespace Ssle.Paper;

/// <summary>How a search leans on what the solver proves.</summary>
internal static class Premises
{
    /// <summary>
    /// A result that leans on facts that a solver checks for every n. If there is a solver and it does not prove one of
    /// them, the result is void; if there is none, the result rests on the arguments in docs/proofs.
    /// </summary>
    public static Evidence Given(this Evidence evidence, params IEnumerable<Evidence?> premises) =>
        premises.FirstOrDefault(premise => premise is { Verdict: not Verdict.Proved }) is { } unproved && evidence.Verdict != Verdict.Inconclusive
            ? evidence with
            {
                Verdict = Verdict.Inconclusive,
                Finding = $"The search relies on a fact that the solver did not prove: {unproved.Finding}",
                Counterexample = null,
            }
            : evidence;

    /// <summary>A search of Detect alone sees no other line, so its success must not hide that the proof for the whole step failed.</summary>
    public static Evidence Beside(this Evidence search, Evidence? proof) =>
        search.Verdict == Verdict.Holds && proof?.Verdict == Verdict.Inconclusive ? search.Given(proof) : search;

    /// <summary>Lists the premises after the evidence, where they cannot be taken for the claim's own verdict.</summary>
    public static ClaimResult WithPremises(this ClaimResult result, params IEnumerable<Evidence?> premises) =>
        result with
        {
            Evidence = [.. result.Evidence, .. premises.OfType<Evidence>().Select(one => one with { Method = $"{one.Method} (a premise)" })],
        };
}
