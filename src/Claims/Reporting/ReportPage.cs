using Ssle.Model;

namespace Ssle.Claims;

/// <summary>The page of <c>check --report</c>. It is one file, and its security policy lets it fetch nothing.</summary>
internal static class ReportPage
{
    private static readonly (Verdict Verdict, string Meaning)[] Meanings =
    [
        (Verdict.Proved, "True for every n, and for all parameters in its scope, by a solver."),
        (Verdict.Holds, "True on the stated instances, by a finished search or exact arithmetic."),
        (Verdict.Supported, "Samples agree at a stated confidence, or exact figures for some sizes do. This is no proof."),
        (Verdict.Refuted, "False: a counterexample that was replayed, or a finished search."),
        (Verdict.Contradicted, "Samples disagree at a stated confidence, or exact figures for some sizes do."),
        (Verdict.Inconclusive, "A budget ran out, or a check could not decide. This is no success."),
        (Verdict.Unchecked, "Out of reach, for the reason given."),
    ];

    public static string Render(LedgerRun run, string commandLine)
    {
        var (title, text) = (run.Ledger.Title, run.Ledger.Report);
        var claims = run.Rows.Select(row => new ClaimSection(row, text)).ToList();
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{title}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <header>
            <h1>{title}</h1>
            <p>{text.Introduction} Each verdict was computed in this run, and holds only within its scope.</p>
            <p class="quiet">Made by ssle {typeof(ReportPage).Assembly.GetName().Version?.ToString(3)}.
            To repeat it: <code>{commandLine}</code></p>
            <nav class="screen" aria-label="Sections"><a href="#ledger">All claims</a> <a href="#verdicts">Verdicts</a>{Link(text.Aside)}
            <a href="#evidence">Evidence</a>{Link(text.Appendix)}</nav>
            </header>
            <main>
            <h2 id="ledger">All claims</h2>
            <table class="ledger">
            <thead><tr><th scope="col">claim</th>{run.Ledger.Editions.Select((edition, index) => Heading(run, edition, index))}</tr></thead>
            <tbody>{claims.Select(claim => claim.LedgerRow())}</tbody>
            </table>
            <div class="columns plain">
            <section><h2 id="verdicts">Verdicts</h2>
            <dl>{Meanings.Select(one => Html.Of($"<dt>{ClaimSection.Badge(one.Verdict)}</dt><dd>{one.Meaning}</dd>"))}</dl>
            <p>A <i>control</i> is a false statement or a broken instance that the same check rejected in this run.</p></section>
            <section>{Section(text.Aside)}
            </section>
            </div>
            <h2 id="evidence">Evidence</h2>
            {claims.Select(claim => claim.Section())}
            {Section(text.Appendix)}
            </main>
            <script>{Resource("report.js")}</script>
            </body>
            </html>

            """).Markup!;
    }

    private static Html Heading(LedgerRun run, Edition edition, int index)
    {
        var counts = run.Rows.CountBy(row => row.Cells[index].Result.Verdict).ToDictionary();
        var tally = Meanings.Where(one => counts.ContainsKey(one.Verdict)).Select(one => $"{counts[one.Verdict]} {one.Verdict.Word()}");
        return Html.Of($"""<th scope="col">{edition.Title}<span class="about">{string.Join(", ", tally)}</span></th>""");
    }

    private static Html Link(ReportSection? section) => Html.If(section is not null, $""" <a href="#{section?.Id}">{section?.Title}</a>""");

    private static Html Section(ReportSection? section) => Html.If(section is not null, $"""
        <h2 id="{section?.Id}">{section?.Title}</h2>
        {section?.Body}
        """);

    private static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd());
    }
}
