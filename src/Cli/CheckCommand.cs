using System.CommandLine;
using Ssle.Claims;
using Ssle.Commands;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Cli;

internal sealed class CheckCommand : Command
{
    public CheckCommand()
        : base(
            "check",
            "Give a verdict on each claim of Sudo's paper, as printed and as repaired, or on each claim of a claims file. For Sudo's paper, "
            + "the exit code follows the repaired text unless --variant or --repair picks one."
            + "\nExample: ssle check lemma-4 --traces traces\nExample: ssle check paper.toml my-protocol.cs --report paper.html")
    {
        var claims = new Argument<string[]>("CLAIM")
        {
            Description = "Claims from `ssle list`, shown with all their evidence (default: all, on one screen). "
                + "For a paper of your own: PAPER.toml, the C# files that it may run, and then claims of that file.",
        };
        Arguments.Add(claims);
        var text = new DeclaredOptions(
            this, [SsrkOptions.VariantOption with { Help = "Check one text only (default: both)." }, SsrkOptions.RepairOption]);
        var depth = this.Text("--depth", "quick|full", "quick (the default) takes about a minute and says what it left out; full takes minutes.");
        var traces = this.Text("--traces", "DIR", "Save each counterexample there, for `ssle replay`.");
        var report = this.Text("--report", "FILE", "Write all claims, with their evidence, as one self-contained HTML page.");
        var solver = new SolverArguments(this);
        var json = this.Json();
        var seed = this.Seed();
        var budgets = this.Budgets();
        SetAction(parsed =>
        {
            var (paper, limits) = (new PaperArguments(parsed.GetValue(claims) ?? [], text.Read(parsed, Purpose.Explore)), budgets(parsed));
            var (ledger, named) = (paper.Ledger, paper.Ids);
            var selected = ledger.Select(named);
            var context = new CheckContext
            {
                Depth = Wording.Parse<Depth>("--depth", depth(parsed) ?? "quick"),
                Seed = seed(parsed),
                Threads = limits.Threads,
                MaxStates = limits.MaxStates,
                MaxMemory = limits.MaxMemory,
                Cancellation = limits.Cancellation,
                Solver = solver.Name(parsed),
                SolverTimeLimit = solver.TimeLimit(parsed),
                ObligationsDirectory = solver.Obligations(parsed),
            };

            // A named solver that cannot be run is refused before any other work is done.
            if (context.Solver is not null)
                SolverChoice.Of(context);
            if (File.Exists(context.Solver))
                CommandFiles.Reads(context.Solver);
            if (context.ObligationsDirectory is { } folder)
                WholeFile.PrepareFolder(folder);
            var saved = new SavedTraces(traces(parsed));
            if (report(parsed) is { } planned)
                WholeFile.Prepare(planned);
            var run = ProgressBar.Around(progress =>
                ledger.Run(selected, context, (claim, done) => progress?.Invoke(new($"checking {claim.Id}", done, selected.Count))));
            saved.Write(run);
            if (json(parsed))
                JsonOutput.Print(LedgerJson.Fill(JsonOutput.Begin(), run, saved));
            else if (named.Length > 0)
                new LedgerText(run, saved, Console.Out).PrintEvidence();
            else
                new LedgerText(run, saved, Console.Out).PrintSummary(paper.Command);
            if (report(parsed) is { } page)
                WholeFile.WriteText(Interrupt.Sparing(page), ReportPage.Render(run, CommandLine(run.Context, paper)));
            return ExitCode.Of([.. run.Rows.Select(row => row.Cells[^1].Result.Verdict)]);
        });
    }

    /// <summary>The command that repeats a run.</summary>
    private static string CommandLine(CheckContext context, PaperArguments paper)
    {
        IEnumerable<string?> words =
        [
            paper.Command,
            .. paper.Choices,
            $"--depth {context.Depth.Word()} --seed {context.Seed}",
            context.Solver is null ? null : $"--solver {Path.GetFileName(context.Solver)}",
            context.MaxStates is null ? null : $"--max-states {context.MaxStates}",
            context.MaxMemory is null ? null : $"--max-memory {context.MaxMemory}B",
        ];
        return string.Join(' ', words.OfType<string>());
    }
}
