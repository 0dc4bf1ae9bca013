namespace Ssle.Paper;

/// <summary>What the report says of the paper: its repairs, and its four algorithms with the repairs beside them.</summary>
internal static class SsrkReport
{
    public static ReportText Text => new()
    {
        Introduction = Html.Of($"""
            A machine check of Yuichi Sudo's self-stabilizing ranking protocol (arXiv 2505.23649). <i>Printed</i> is the text of the
            paper. <i>Repaired</i> is that text with {SsrkParts.EachRepair.Count} small <a href="#repairs">repairs</a> to its pseudocode and
            definitions.
            """),
        Aside = new("repairs", "Repairs", Html.Of(
            $"<dl>{SsrkParts.EachRepair.Select(one => Html.Of($"<dt>{one.Repair.Word()}</dt><dd>{one.Place}. {one.Change}</dd>"))}</dl>")),
        Appendix = new("algorithms", "Algorithms", Html.Of($"""
            <p>Restated under the paper's line numbers. The initiator is u and the responder v; m = ⌈√n⌉, ℓ = ⌈√(n lg n)⌉ and z = ⌈n/ℓ⌉.
            In a counterexample, a1 → a2 means that a1 initiates a meeting with a2.</p>
            <div id="listing">{((IHasListings)new SsrkProtocol(new(4))).Listings.Select(Algorithm)}</div>
            """)),
        TagsOf = options => options.SelectMany(option => option switch
        {
            ("variant", "repaired") => Repairs.All.Names(),
            ("repair", var names) => [.. names.Split(',')],
            _ => [],
        }),
    };

    private static Html Algorithm(Listing listing)
    {
        var lines = listing.Text.Split('\n').Select((row, index) => Line(listing.FirstLine + index, row));
        return Html.Of($"""<div class="algorithm"><p class="name">{listing.Title}</p>{lines}</div>""");
    }

    private static Html Line(int number, string row)
    {
        var repairs = SsrkParts.EachRepair.Where(one => one.Line == number).Select(one =>
            Html.Of($"""<span data-tag="{one.Repair.Word()}"><b>Repair {one.Repair.Word()}</b> {one.Change}</span>"""));
        return Html.Of($"""
            <div class="line" data-line="{number}"><span class="number">{number}</span>
            <span style="margin-left: {row.Length - row.TrimStart().Length}ch">{row.Trim()}{repairs}</span></div>
            """);
    }
}
