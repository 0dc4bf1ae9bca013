namespace Ssle.Model.Ssrk;

/// <summary>The four algorithms as printed, restated in the model's notation under the paper's line numbers, and their repairs.</summary>
internal static class SsrkListings
{
    public static Listing Detect { get; } = new("Algorithm 1: Detect", """
        if u is a king, v a ronin not in u.list, and |u.list| < ⌊ρ lg ρ⌋:
          add v.rank to u.list, and copy that list to v
        else if u is a king, v a vassal, and v.list ⊈ u.list:
          v.susp := 1
        else if both are vassals and u.list ⊆ v.list:
          v.susp := max(u.susp, v.susp)
        v.det := 1 if the ranks are equal; else max(u.susp, v.det) if u is a vassal, v a king and u.list ⊆ v.list; else max(u.det, v.det)
        """, FirstLine: 1);

    public static Listing Main { get; } = new("Algorithm 2: SSRK", """
        run the leader module
        both take reset := max(u.reset − 1, v.reset − 1, 0)
        if v.reset > 0:
          both take clock := 0
          both take delay := c_D·⌈lg n⌉
          both take mode := ⊥ and det := 0
        else if v is a leader and v.delay > 0:
          v.delay := v.delay − 1
        else:
          advance v.clock by the phase clock
          if v is in phase T4:
            v.reset := c_R·⌈lg n⌉
          p1, p2 := the phases of u and v
          r1, r2, d2 := u.target, v.target, v.det
          v enters mode F if p2 = T1 − 1, D if p2 = T2 − 1, R if p2 = T3 − 1 and d2 = 1; a new mode initializes its variables
          if the modes are equal and, in mode D, r1 = r2:
            run FindTarget (F), Detect (D) or Rank (R) if p1 and p2 are in its window: T1..T2 − 2, T2..T3 − 2 or T3..T4 − 2
        """, FirstLine: 8);

    public static Listing Rank { get; } = new("Algorithm 3: Rank", """
        p1, p2 := the phases of u and v
        if p2 < T3.5:
          if u has a rank, v has none, and u.index < ⌈lg n⌉:
            u.index := u.index + 1
            r := u.rank + 2^(⌈lg n⌉ − u.index)
            if r ≤ n − m:
              v.rank := r
              v.index := u.index
        if p2 ≥ T3.5 and p2 mod 2 = v.parity:
          flip v.parity
          h := p2 − T3.5
          if c_T divides h:
            if v.cand = 1:
              v.rank := n − m − 1 + h/c_T
            v.cand := 1 if v has no rank, else 0
          v.nonce := a draw from 1..n² if v.cand = 1, else 0
          (a comment: Note 3 does without this coin)
        if p1 = p2 ≥ T3.5 and v.nonce < u.nonce:
          v.cand := 0
          v.nonce := u.nonce
        """, FirstLine: 25);

    public static Listing FindTarget { get; } = new("Algorithm 4: FindTarget", """
        p1, p2 := the phases of u and v
        if p2 < T2 − 2:
          if the ranks are equal:
            v.target := v.rank
          k := (p2 − T1) mod z
          if p2 mod 2 = v.parity:
            flip v.parity
            if k·ℓ < v.rank ≤ (k + 1)·ℓ:
              draw a fair bit χ
              v.gID := (v.rank − k·ℓ, χ)
              v.infectivity := ⌊lg n − lg ℓ⌋
            else:
              v.gID := ⊥
              v.infectivity := 0
          if p1 = p2:
            if u has a gID, v has none, and u.infectivity > 0:
              v.gID := u.gID
              both take infectivity := u.infectivity − 1
            if both gIDs have the same slot α but different bits:
              v.target := min(n, k·ℓ + α)
        else:
          v.target := max(u.target, v.target)
        """, FirstLine: 45);

    public static IReadOnlyList<Listing> All { get; } = [Detect, Main, Rank, FindTarget];

    /// <summary>Each repair, where the paper has what it changes, the line that it shows in (0 for none), and what it does.</summary>
    public static IReadOnlyList<(Repairs Repair, string Place, int Line, string Change)> EachRepair { get; } =
    [
        (Repairs.SafeSet, "Definition 4", 0,
            "(C4) asks that a vassal whose rank its king has listed has no suspicion, and a list within the king's."),
        (Repairs.RankAward, "Line 38", 38, "The winner takes rank n − m + h/c_T."),
        (Repairs.LastRound, "The phases of Rank", 26,
            "T3.5 is T4 − 2 − c_T·m, one phase earlier, so that the last winner gets its rank."),
        (Repairs.ClearCandidate, "Table 3", 22, "Entering mode R also clears cand."),
        (Repairs.ClearGroup, "Table 3", 22, "Entering mode F also clears gID and infectivity."),
        (Repairs.InitialSet, "Definition 5", 0, "The set I asks for delay = 0 of the leader alone."),
    ];

    /// <summary>A listing with a note for each repair that is in force.</summary>
    public static Listing With(this Listing listing, Repairs repairs) => listing with
    {
        Notes = [.. EachRepair.Where(one => repairs.HasFlag(one.Repair)).Select(one => (one.Line, $"Repair {one.Repair.Word()}: {one.Change}"))],
    };
}
