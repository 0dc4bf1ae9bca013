namespace Ssle.Paper;

/// <summary>Ways to make and to combine evidence that several claims share.</summary>
internal static class Checks
{
    public const string Exact = "exact arithmetic";

    /// <summary>Holds if no instance fails, and otherwise names the first that does.</summary>
    public static Evidence ForAll<T>(IEnumerable<T> instances, Func<T, bool> holds, Func<T, string> name, string statement, string scope) =>
        instances.Where(one => !holds(one)).Select(name).FirstOrDefault() is { } failing
            ? new(Verdict.Refuted, Exact, $"For {failing} it is false that {statement}.", scope)
            : new(Verdict.Holds, Exact, $"{char.ToUpperInvariant(statement[0])}{statement[1..]}.", scope);

    /// <summary>What searches and samples say of a claim. They stand beside its proof, and decide where there is no solver.</summary>
    public static Evidence Tested(this ProtocolClaim claim, CheckContext context) => claim.Check(new()
    {
        Solver = "none",
        Depth = context.Depth,
        Seed = context.Seed,
        Threads = context.Threads,
        MaxStates = context.MaxStates,
        MaxMemory = context.MaxMemory,
        Cancellation = context.Cancellation,
    }).Evidence[0];

    /// <summary>A proof of the whole claim decides it. None is tried if the tests beside it have found the claim false.</summary>
    public static ClaimResult DecidedBy(this ClaimResult tested, CheckContext context, Func<Solver, Evidence> prove) =>
        tested.Verdict is Verdict.Refuted or Verdict.Contradicted || context.WithASolver(prove) is not { } proof
            ? tested.WithNotes(context.SolverNote)
            : new(proof.Verdict, [proof, .. tested.Evidence]) { RestsOn = proof.RestsOn };

    /// <summary>A search of Detect alone sees no other line, so its success must not hide that the proof for the whole step failed.</summary>
    public static Evidence Beside(this Evidence search, Evidence? proof) =>
        search.Verdict == Verdict.Holds && proof?.Verdict == Verdict.Inconclusive
            ? search with { Verdict = Verdict.Inconclusive, Finding = $"The search sees only Detect, and the proof fails: {proof.Finding}" }
            : search;
}
