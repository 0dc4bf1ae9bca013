namespace Ssle.Faults;

internal static class Catalogue
{
    private const string Detect = "Algorithms.Detect.cs", Main = "Algorithms.Main.cs", Modes = "Algorithms.Modes.cs", Rank = "Algorithms.Rank.cs";
    private const string FindTarget = "Algorithms.FindTarget.cs", Predicates = "Algorithms.Predicates.cs";

    public static IReadOnlyList<Fault> Faults { get; } =
    [
        // Algorithm 1
        new("line-1-no-capacity-test", "remark-3", Detect, " && u.List.Count < c.MaxVassals", ""),
        new("line-2-king-forgets-vassal", "lemma-3", Detect, "v.List = u.List = u.List.With", "v.List = u.List.With"),
        new("line-3-no-subset-test", "lemma-4", Detect, " && !v.List.IsSubsetOf(u.List)) // 3", ")"),
        new("line-4-no-suspicion", "lemma-3", Detect, "v.Susp = 1;", ""),
        new("line-5-no-subset-test", "lemma-4", Detect, " && u.List.IsSubsetOf(v.List)) // 5", ")"),
        new("line-7-no-subset-test", "lemma-4", Detect, "IsKing(v) && IsVassal(u) && u.List.IsSubsetOf(v.List)", "IsKing(v) && IsVassal(u)"),
        new("line-7-no-direct-collision", "observation-1", Detect, "v.Det = 1;", "v.Det = u.Det;"),
        new("line-7-det-does-not-spread", "lemma-3", Detect, "TNum.Max(u.Det, v.Det)", "v.Det"),

        // Algorithm 2 and the phase clock
        new("line-8-no-leader-is-created", "lemma-5", "Algorithms.Leader.cs", "u.Leader = v.Leader = 1;", "u.Fuse = 1;"),
        new("line-9-reset-never-decays", "lemma-7", Main, "TNum.Max(u.Reset, v.Reset) - 1", "TNum.Max(u.Reset, v.Reset)"),
        new("line-11-clock-is-kept", "lemma-7", Main, "v.Clock = u.Clock = 0;", ""),
        new("line-13-det-is-kept", "lemma-7", Main, "v.Det = u.Det = 0;", ""),
        new("line-15-delay-never-ends", "lemma-7", Main, "v.Delay -= 1;", ""),
        new("line-17-everyone-ticks", "lemma-6", Main, "v.Leader == 1 && u.Clock == v.Clock", "u.Clock == v.Clock"),
        new("line-18-reset-one-phase-late", "lemma-7", Main, "p2 == c.T4)", "p2 == c.T4 + 1)"),
        new("line-22-rank-without-alarm", "remark-3", Main, " && d2 == 1", ""),
        new("line-23-no-same-target-test", "lemma-4", Main, " && (v.Mode != Mode.D || r1 == r2)", ""),
        new("line-24-rank-ends-early", "lemma-8", Main, "p2 <= c.T4 - 2", "p2 <= c.T4 - 3"),

        // Algorithm 3
        new("line-29-wrong-bit", "lemma-8", Rank, "c.LogN - u.Index", "c.LogN - u.Index + 1"),
        new("line-30-one-rank-short", "lemma-8", Rank, "rNew <= c.N - c.M", "rNew < c.N - c.M"),
        new("line-32-index-is-not-passed", "lemma-8", Rank, "v.Index = u.Index;", ""),
        new("line-43-losers-stay-in", "lemma-8", Rank, "v.Cand = 0;", ""),
        new("line-44-nonce-does-not-spread", "lemma-8", Rank, "v.Nonce = u.Nonce;", ""),
        new("note-3-bits-are-constant", "note-3", "Algorithms.Coins.cs", "(2 * u.Bits) + 1", "2 * u.Bits"),

        // Algorithm 4
        new("line-61-group-does-not-spread", "lemma-9", FindTarget, "u.Infectivity > 0", "u.Infectivity < 0"),
        new("line-63-no-bit-test", "lemma-9", FindTarget, " && u.GroupBit != v.GroupBit", ""),
        new("line-64-no-segment-offset", "lemma-9", FindTarget, "SegmentStart(p2) + u.GroupSlot", "u.GroupSlot"),
        new("line-66-least-target-wins", "lemma-9", FindTarget, "TNum.Max(v.Target, u.Target)", "TNum.Min(v.Target, u.Target)"),

        // Table 3 and Note 2
        new("table-3-no-list-reset", "lemma-4", Modes, "a.List = TSet.Empty;", ""),
        new("table-3-no-target-reset", "lemma-9", Modes, "a.Target = 1;", ""),
        new("table-3-wrong-parity", "lemma-8", Modes, "c.T35 % 2", "(c.T35 + 1) % 2"),
        new("note-2-rank-stays-null", "remark-3", Modes, "a.Rank = 1;", "a.Rank = None;"),

        // The predicates
        new("ronin-may-be-suspicious", "lemma-4", Detect, " && a.Susp == 0", ""),
        new("safe-set-without-c2", "lemma-4", Predicates, "a.Mode != Mode.R && a.Det == 0", "a.Det == 0"),
        new("safe-set-without-inclusion", "lemma-4", Predicates, "(vassal.List.IsSubsetOf(king.List) && vassal.Susp == 0)", "vassal.Susp == 0"),
    ];

    /// <summary>Each repair, with a claim that falls when the other five are made and it is not.</summary>
    public static IReadOnlyList<(string Name, string Claim)> Repairs { get; } =
    [
        ("safe-set", "lemma-4"),
        ("rank-award", "lemma-8"),
        ("last-round", "lemma-8"),
        ("clear-candidate", "lemma-8"),
        ("clear-group", "lemma-9"),
        ("initial-set", "lemma-7"),
    ];
}
