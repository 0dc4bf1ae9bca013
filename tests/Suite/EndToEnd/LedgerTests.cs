using System.Text.RegularExpressions;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Tests.EndToEnd;

public class LedgerTests
{
    private static readonly Lazy<LedgerRun> Shared = new(() =>
    {
        var ledger = SudoPaper.Ledger(Repairs.None, Repairs.All);
        return ledger.Run(ledger.Select("lemma-2", "lemma-4", "no-false-positive"), new() { Solver = "none", Seed = 5, Threads = 3 });
    });

    [Fact]
    [Trait("Time", "long")]
    public void Without_a_solver_the_searches_decide_and_every_trace_replays()
    {
        using var scratch = new TempFolder();

        var claims = Shell.Json("check remark-3 lemma-4 no-false-positive lemma-7 lemma-8 theorem-1-ranking --solver none --traces out",
            folder: scratch.Folder)["claims"]!.AsArray();

        Assert.Equal(
            [
                "remark-3 holds holds", "lemma-4 refuted holds", "no-false-positive holds holds",
                "lemma-7 refuted supported", "lemma-8 refuted supported", "theorem-1-ranking refuted supported",
            ],
            claims.Select(claim => $"{claim!["id"]} {claim["printed"]!["verdict"]} {claim["repaired"]!["verdict"]}"));
        Assert.Contains("For a proof for every n", claims[1]!["repaired"]!["notes"]!.ToJsonString());
        Assert.Contains("--depth full", claims[^1]!["repaired"]!["notes"]!.ToJsonString());
        Assert.All(claims, claim => Assert.NotNull(claim!["repaired"]!["evidence"]![0]!["control"]));
        Assert.All(["lemma-4", "lemma-7", "lemma-8", "theorem-1-ranking"], id => Assert.True(File.Exists(scratch[$"out/{id}-printed.json"]), id));
        Assert.All(Directory.GetFiles(scratch["out"]),
            file => Assert.Equal(0, Shell.Tool($"replay {Path.GetFileName(file)}", folder: scratch["out"]).ExitCode));
    }

    [Fact]
    [Trait("Time", "long")]
    public void The_summary_gives_each_failure_two_lines_with_its_repair_and_says_what_a_solver_would_add()
    {
        var (run, claims) = (Shared.Value, Shared.Value.Rows);
        using StringWriter output = new() { NewLine = "\n" };

        new LedgerText(run, new(null), output).PrintSummary("ssle check");

        Assert.InRange(output.ToString().TrimEnd().Split('\n').Length, claims.Count, claims.Count + 12);
        Assert.Matches(@"lemma-4, printed: One step leads out of the safe set\.\s+repair: safe-set \(Definition 4", output.ToString());
        Assert.Matches(@"proofs for every n: lemma-2, lemma-4, no-false-positive\.", output.ToString());
        Assert.Contains("`ssle check CLAIM`", output.ToString());
    }

    [SkippableTheory]
    [InlineData("exit 127")]
    [InlineData("echo hello")]
    [InlineData("case $1 in --version) echo Z3 version 4.8.12;; *) exit 1;; esac")]
    [InlineData("case $1 in --version) echo Z3 version 4.8.12;; *) echo unsat; while read -r line; do :; done;; esac")]
    [Trait("Time", "long")]
    public void A_broken_solver_on_the_PATH_is_passed_over_with_a_note(string script)
    {
        Skip.If(OperatingSystem.IsWindows(), "The broken solver is a shell script.");
        using var scratch = new TempFolder();
        File.WriteAllText(scratch["z3"], $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(scratch["z3"], UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var (exitCode, output, errors) =
            Shell.Tool("check observation-1", variable: ("PATH", $"{scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}"));

        Assert.Equal((0, ""), (exitCode, errors));
        Assert.Matches("observation-1 +supported", output);
        Assert.Contains("name another with --solver", output);
    }

    [Theory]
    [InlineData("--variant printed", 1, "printed", "refuted")]
    [InlineData("--repair safe-set", 0, "printed", "holds")]
    [InlineData("--variant repaired --max-states 100", 3, "repaired", "inconclusive")]
    [Trait("Time", "long")]
    public void The_exit_code_follows_the_text_that_was_asked_for(string options, int exitCode, string key, string verdict)
    {
        var claim = Shell.Json($"check lemma-4 --solver none {options}", exitCode)["claims"]![0]!;

        Assert.Equal(verdict, (string?)claim[key]!["verdict"]);
        Assert.Null(claim[key == "printed" ? "repaired" : "printed"]);
    }

    [Fact]
    [Trait("Time", "long")]
    public void The_same_seed_gives_the_same_ledger_on_any_number_of_threads()
    {
        var alone = Shell.Json("check lemma-4 lemma-2 --solver none --seed 5 --threads 1");
        var shared = Shared.Value with { Rows = [.. Shared.Value.Rows.Take(2)] };

        Assert.Equal(LedgerJson.Fill(new() { ["format"] = 1 }, shared, new(null)).ToJsonString(), alone.ToJsonString());
    }

    [Fact]
    public void Another_paper_gets_the_table_the_JSON_the_traces_and_the_report()
    {
        using var scratch = new TempFolder();
        var fails = BuiltIns.Find("elimination")!.Create(Request.Of([new("n", "3"), new("start", "any")]));
        Ledger ledger = new(
            "Duels & leaders",
            new Claim("elects", "One leader", "It elects.", context =>
                ClaimResult.Strongest(SearchEvidence.Run(context, [fails], "n = 3", "It does.", "No leader is left."))),
            new Claim("budget", "Too large", "It ends.", _ => throw new OperationCanceledException()),
            new Claim("open", "Open", "It is optimal.", _ => ClaimResult.Strongest(Evidence.Unchecked("Nobody knows."))));
        var (run, saved) = (ledger.Run(ledger.Select(), new()), new SavedTraces(scratch.Folder));
        using StringWriter text = new();

        saved.Write(run);
        new LedgerText(run, saved, text).PrintSummary("ssle check");
        var (json, page) = (LedgerJson.Fill([], run, saved), ReportPage.Render(run, "ssle check duels"));

        Assert.Matches("(?s)elects +refuted +n = 3 +One leader.*elects: \"It elects.*refuted: No leader is left", text.ToString());
        Assert.Equal("Duels & leaders", (string?)json["title"]);
        Assert.Equal(["refuted", "inconclusive", "unchecked"], json["claims"]!.AsArray().Select(claim => (string?)claim!["verdict"]));
        Assert.Equal(scratch["elects.json"], (string?)json["claims"]![0]!["evidence"]![0]!["counterexample"]!["file"]);
        Assert.Equal(0, Shell.Tool("replay elects.json", folder: scratch.Folder).ExitCode);
        Assert.Contains("<h1>Duels &amp; leaders</h1>", page);
        Assert.Distinct(Regex.Matches(page, " id=\"([^\"]*)\"").Select(id => id.Groups[1].Value));
        Assert.DoesNotMatch("(?i)ssrk|sudo|repair(?!\": null)|printed|ρ", $"{text}{json}{page}");
    }

    [Fact]
    public void An_interrupted_ledger_shows_no_success()
    {
        var ledger = SudoPaper.Ledger(Repairs.All);
        var run = ledger.Run(ledger.Select(), new() { Cancellation = new(canceled: true) });

        Assert.All(run.Rows, row => Assert.Equal(Verdict.Inconclusive, row.Cells[0].Result.Verdict));
    }

    [Fact]
    public void A_control_that_passes_or_a_proof_that_fails_voids_a_success()
    {
        var search = new Evidence(Verdict.Holds, SearchEvidence.Method, "It holds.", "n = 4");

        Assert.Equal(Verdict.Inconclusive, search.WithControl("a falsehood", rejected: false).Verdict);
        Assert.Equal(Verdict.Inconclusive, search.Beside(search with { Verdict = Verdict.Inconclusive }).Verdict);
    }
}
