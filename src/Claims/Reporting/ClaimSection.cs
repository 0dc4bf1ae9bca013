using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>One claim on the page: its row in the table, and its section with all the evidence.</summary>
internal sealed class ClaimSection(LedgerRow row, ReportText text)
{
    public static Html Badge(Verdict verdict) => Html.Of($"""<span class="verdict {verdict.Word()}">{verdict.Word()}</span>""");

    public Html LedgerRow() => Html.Of($"""
        <tr><th scope="row"><a href="#{row.Claim.Slug}">{row.Claim.Id}</a><span class="about">{row.Claim.Title}</span></th>
        {row.Cells.Select(Cell)}</tr>
        """);

    public Html Section() => Html.Of($"""
        <section class="claim" id="{row.Claim.Slug}">
        <h3>{row.Claim.Id}: {row.Claim.Title} <a class="back screen" href="#ledger">all claims ↑</a></h3>
        <p class="statement">{row.Claim.Statement}</p>
        <div class="columns">{row.Merged.Select(cell => Column(cell.Title, cell.Result))}</div>
        {Traces()}
        {Charts().Select(Figure)}
        </section>
        """);

    private static Html Column(string title, ClaimResult result) => Html.Of($"""
        <div class="column"><h4>{title} {Badge(result.Verdict)}</h4>
        {result.Evidence.Select(Piece)}
        {result.Notes.Select(note => Html.Of($"""<p class="note"><b>Note</b> {note}</p>"""))}
        {Html.If(result.Remedy is not null, $"""<p class="note remedy">{result.Remedy}</p>""")}</div>
        """);

    private static Html Piece(Evidence piece) => !piece.WasChecked ? Html.Of($"<p>{piece.Finding}</p>") : Html.Of($"""
        <div class="evidence"><p><span class="method {piece.Verdict.Word()}">{piece.Verdict.Word()}, by {piece.Method}.</span> {piece.Finding}</p>
        <dl><dt>Scope</dt><dd>{piece.Scope}</dd>{Html.If(piece.Control is not null, $"<dt>Control</dt><dd>rejected: {piece.Control}</dd>")}</dl></div>
        """);

    private Html Figure(IGrouping<Chart, string> chart) => Html.Of($"""
        <figure>{new Html(ChartImage.Svg(chart.Key))}<figcaption>{Caption(chart)}</figcaption></figure>
        """);

    private string Caption(IEnumerable<string> titles) => row.Cells[0].Edition.Qualify(row.Claim.Id, ", ", string.Join(" and ", titles.Distinct()));

    private Html Cell((Edition Edition, ClaimResult Result) cell, int column)
    {
        var deciding = cell.Result.Evidence[0];
        var scope = column > 0 && row.Cells[column - 1].Result.Evidence[0] == deciding ? "likewise"
            : deciding.WasChecked ? $"{deciding.Method}: {deciding.Scope}"
            : deciding.Finding;
        return Html.Of($"""<td data-column="{cell.Edition.Title}">{Badge(cell.Result.Verdict)} <span class="scope">{scope}</span></td>""");
    }

    private IEnumerable<Html> Traces() =>
        from cell in row.Merged
        from trace in row.Traces(cell.Edition, cell.Result)
        let origin = cell.Edition.Name.Length > 0 ? $"{cell.Title}, by {trace.Method}" : $"by {trace.Method}"
        let anchor = trace.Name == row.Claim.Slug ? $"{trace.Name}+1" : trace.Name
        select StepThrough.Render(trace.Counterexample, trace.Name, anchor, origin, text.TagsOf(trace.Counterexample.Subject.Parameters));

    private IEnumerable<IGrouping<Chart, string>> Charts() =>
        from cell in row.Merged from piece in cell.Result.Evidence where piece.Chart is not null group cell.Title by piece.Chart!;
}
