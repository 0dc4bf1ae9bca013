namespace Ssle.Paper;

/// <summary>What the report says of the paper: its repairs, and its four algorithms with the repairs beside them.</summary>
internal static class SsrkReport
{
    public static ReportText Text => new()
    {
        Introduction = Html.Of($"""
            A machine check of Yuichi Sudo's self-stabilizing ranking protocol (arXiv 2505.23649). <i>Printed</i> is the text of the
            paper. <i>Repaired</i> is that text with {SsrkOptions.EachRepair.Count} small <a href="#repairs">repairs</a> to its pseudocode and
            definitions.
            """),
        Aside = new("repairs", "Repairs", Html.Of(
            $"<dl>{SsrkListings.EachRepair.Select(one => Html.Of($"<dt>{one.Repair.Word()}</dt><dd>{one.Place}. {one.Change}</dd>"))}</dl>")),
        Appendix = new("algorithms", "Algorithms", Html.Of($"""
            <p>Restated under the paper's line numbers. The initiator is u and the responder v; m = ⌈√n⌉, ℓ = ⌈√(n lg n)⌉ and z = ⌈n/ℓ⌉.
            In a counterexample, a1 → a2 means that a1 initiates a meeting with a2.</p>
            <div id="listing">{SsrkListings.All.Select(Algorithm)}</div>
            """)),
        TagsOf = problem => SsrkOptions.Names(SsrkOptions.ReadRepairs(Request.Of(problem.Parameters))),
    };

    private static Html Algorithm(Listing listing) =>
        Html.Of($"""<div class="algorithm"><p class="name">{listing.Title}</p>{listing.Lines.Select(line => Line(line.Number, line.Row))}</div>""");

    private static Html Line(int number, string row)
    {
        var repairs = SsrkListings.EachRepair.Where(one => one.Line == number).Select(one =>
            Html.Of($"""<span data-tag="{one.Repair.Word()}"><b>Repair {one.Repair.Word()}</b> {one.Change}</span>"""));
        return Html.Of($"""
            <div class="line" data-line="{number}"><span class="number">{number}</span>
            <span style="margin-left: {row.Length - row.TrimStart().Length}ch">{row.Trim()}{repairs}</span></div>
            """);
    }
}
