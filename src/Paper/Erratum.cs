namespace Ssle.Paper;

/// <summary>A repair, what it changes in a few words, and the claims that fail without it. The tests leave out each in turn.</summary>
internal sealed record Erratum(Repairs Repair, string Change, params string[] Claims)
{
    public static IReadOnlyList<Erratum> All { get; } =
    [
        new(Repairs.SafeSet, "Definition 4: (C4) speaks of the vassals that a king has listed", "lemma-4"),
        new(Repairs.RankAward, "line 38: no − 1", "lemma-8", "theorem-1-ranking", "theorem-1-time"),
        new(Repairs.LastRound, "T_3.5: one less", "lemma-8", "theorem-1-ranking", "theorem-1-time"),
        new(Repairs.ClearCandidate, "Table 3", "lemma-8"),
        new(Repairs.ClearGroup, "Table 3: entering mode F clears gID and infectivity", "lemma-9"),
        new(Repairs.InitialSet, "Definition 5: only the leader needs delay = 0", "lemma-7"),
    ];

    /// <summary>Names those that a claim needs, beyond the repairs in force.</summary>
    public static string? Remedy(string claim, Repairs inForce) =>
        All.Where(erratum => erratum.Claims.Contains(claim) && !inForce.HasFlag(erratum.Repair)).ToList() is [_, ..] missing
            ? $"repair: {string.Join(", ", missing.Select(erratum => $"{erratum.Repair.Word()} ({erratum.Change})"))}"
            : null;
}
