using System.Net;
using System.Text.RegularExpressions;
using Ssle.Claims;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Tests.EndToEnd;

public partial class ReportTests
{
    private const string Hostile = "</script><img src=x onerror=\"alert(1)\">&amp;{0}";
    private static readonly Lazy<Counterexample> OfDetect = new(() => Refute("detect", "n=3 variant=printed start=safe"));
    private static readonly Lazy<Counterexample> OfSsrk =
        new(() => Refute("ssrk", "n=4 cm=1 ct=3 cr=1 cd=1 start=one-collision goal=no-false-positive"));

    private static readonly Lazy<string> Page = new(() =>
    {
        Edition[] editions = [new("printed", [new SampleClaim().For(Repairs.None)]), new("repaired", [new SampleClaim().For(Repairs.All)])];
        var ledger = new Ledger(Hostile, editions) { Report = SsrkReport.Text };
        return ReportPage.Render(ledger.Run(ledger.Select(), new()), "ssle check --depth quick --seed 1");
    });

    [Fact]
    public void The_page_holds_both_verdicts_with_their_scopes_controls_notes_and_plots()
    {
        Assert.Matches("(?s)data-column=\"printed\">.{0,60}refuted.*data-column=\"repaired\">.{0,60}supported", Page.Value);
        Assert.All(["the scope of the search", "a false rate", "a note", "<svg", "--depth quick --seed 1"],
            text => Assert.Contains(text, Page.Value));
    }

    [Fact]
    public void The_page_needs_nothing_else_and_text_stays_text()
    {
        Assert.DoesNotContain("<img", Page.Value);
        Assert.Contains(Hostile, WebUtility.HtmlDecode(Page.Value));
        var links = Link().Matches(Page.Value).Select(link => link.Groups[1].Value)
            .Where(link => !link.StartsWith("data:", StringComparison.Ordinal));
        Assert.All(links, link => Assert.Contains($"id=\"{link[1..]}\"", Page.Value));
    }

    [Fact]
    public void A_trace_saved_from_the_page_replays()
    {
        var link = Link().Matches(Page.Value).Select(link => link.Groups[1].Value).First(link => link.StartsWith("data:", StringComparison.Ordinal));
        var file = TextFile.Decode("saved.json", Convert.FromBase64String(link.Split(',')[1]));
        Assert.Equal(OfDetect.Value.ToString(), TraceReader.Read(file, BuiltIns.All).ToString());
    }

    [Theory]
    [InlineData(4, "v.susp := 1")]
    [InlineData(19, "v.reset := c_R")]
    [InlineData(38, "Repair rank-award")]
    [InlineData(44, "v.nonce := u.nonce")]
    [InlineData(53, "fair bit")]
    [InlineData(66, "max(u.target, v.target)")]
    public void The_listing_keeps_the_numbers_of_the_paper(int line, string text) =>
        Assert.Contains(text, Assert.Single(SsrkReport.Text.Appendix!.Body.Markup!.Split("<div"), row => row.Contains($"data-line=\"{line}\"")));

    [Fact]
    public void Every_repair_is_explained() =>
        Assert.Equal(Enum.GetValues<Repairs>().Except([Repairs.None, Repairs.All]), SsrkListings.EachRepair.Select(one => one.Repair));

    [Fact]
    public void The_command_writes_the_page_and_refuses_a_bad_path_before_it_checks()
    {
        using var folder = new TempFolder();
        Assert.Equal(0, Shell.Run(folder.Folder, "ssle check conjecture-1 --variant printed --report page.html").ExitCode);
        Assert.Contains("ssle check conjecture-1 --variant printed --depth quick --seed 1", File.ReadAllText(folder["page.html"]));
        var (exitCode, output, _) = Shell.Run(folder.Folder, "ssle check --report .");
        Assert.Equal((2, ""), (exitCode, output));
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void In_a_narrow_browser_the_keys_step_through_a_run_and_mark_its_lines()
    {
        var steps = OfSsrk.Value.Narrate().Steps;
        var seen = InBrowser("""
            const trace = document.getElementById("sample-printed+2"), seen = [];
            document.documentElement.style.width = "360px";
            trace.querySelector("button").focus();
            for (const key of ["ArrowLeft", "ArrowRight", "End", "ArrowRight", "ArrowLeft", "Home"]) {
              document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
              const lines = [...trace.querySelectorAll(".algorithm:not([hidden]) .fired")].map(line => line.dataset.line).sort((a, b) => a - b);
              seen.push(`${trace.querySelector("input").value}: ${lines}: ${trace.querySelectorAll(".changed").length}`
                + `: ${[...trace.querySelectorAll(".conclusion")].some(one => one.checkVisibility())}`);
            }
            seen.push(`fits: ${document.body.scrollWidth <= 360}`, `open: ${trace.querySelector("details").open}`);
            dispatchEvent(new Event("beforeprint"));
            seen.push(`open: ${trace.querySelector("details").open}`);
            document.title = seen.join("|");
            """);
        int[] visited = [0, 1, steps.Count, steps.Count, steps.Count - 1, 0];
        Assert.Equal([.. visited.Select(Expected), "fits: true", "open: false", "open: true"], seen.Split('|'));

        string Expected(int at) =>
            (at == 0 ? "0: : 0" : $"{at}: {string.Join(',', steps[at - 1].Lines.Distinct().Order())}: {steps[at - 1].Changes.Count}")
            + (at == steps.Count ? ": true" : ": false");
    }

    /// <summary>Opens the page with one more script at its end, and returns the title that the script leaves.</summary>
    private static string InBrowser(string script)
    {
        using var scratch = new TempFolder();
        File.WriteAllText(scratch["report.html"], Page.Value.Replace("</body>", $"<script>{script}</script></body>"));
        var page = OutsideProgram.Succeed(
            Browser.Program, [.. Browser.Options(scratch), "--window-size=500,800", "--dump-dom", new Uri(scratch["report.html"]).AbsoluteUri]);
        return page.Split("<title>")[1].Split("</title>")[0];
    }

    private static Counterexample Refute(string protocol, string options)
    {
        var request = Request.Of(options.Split(' ').Select(option => option.Split('=')).Select(parts => new Parameter(parts[0], parts[1])));
        return Exploration.Run(BuiltIns.Find(protocol)!.Create(request)).Counterexample!;
    }

    [GeneratedRegex("(?:href|src)=\"([^\"]*)\"")]
    private static partial Regex Link();

    private sealed class SampleClaim() : SsrkClaim("sample", Hostile, Hostile)
    {
        public override ClaimResult Check(CheckContext context, Repairs repairs) => repairs == Repairs.None
            ? ClaimResult.Strongest(
                new Evidence(Verdict.Refuted, "exhaustive search", Hostile, "the scope of the search") { Counterexample = OfDetect.Value },
                new Evidence(Verdict.Refuted, "exhaustive search", "An alarm.", "n = 4") { Counterexample = OfSsrk.Value })
            : ClaimResult.Strongest(new Evidence(Verdict.Supported, "sampling", "It grows.", "9 trials")
            {
                Control = "a false rate",
                Chart = new(Hostile, "n", "time", [new("mean", [new(1, 2), new(2, 5)])]),
            }) with
            { Notes = ["a note"] };
    }
}
