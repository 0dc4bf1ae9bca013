using System.CommandLine;
using System.Runtime.CompilerServices;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

internal sealed class SweepCommand : Command
{
    public SweepCommand(Catalog catalog)
        : base(
            "sweep",
            "Simulate a grid, and write tables and figures. -n and any numeric option of the protocol take a list. The same command resumes "
            + "after a kill, and under mpiexec, srun or a job array each process takes its share.\n"
            + "Example: ssle sweep ssrk -n 64,256 --rho 2,4,8 --trials 20 --out results")
    {
        var protocol = new ProtocolArguments(
            this, catalog, new("n", "N,N,...", "The numbers of agents."), new("rho", "R,R,...", "The values of ρ (default 2)."));
        var trialOptions = this.TrialOptions();
        var output = this.Text("--out", "DIR", "The folder for the saved trials, the tables and the figures.");
        var beside = new Option<string[]>("--beside")
        {
            Description = "The folder of a finished sweep to draw beside this one. Repeatable.",
            HelpName = "DIR",
        };
        Options.Add(beside);
        var rank = this.Count("--rank", "R", "Run only part R of --ranks, counted from 0, whatever the launcher says.", 0, int.MaxValue);
        var ranks = this.Count("--ranks", "K", "The number of processes that share the sweep, if the launcher does not say.", most: int.MaxValue);
        var (maxMemory, json) = (this.MaxMemory(), this.Json());
        SetAction(parsed =>
        {
            var (definition, options) = (protocol.Definition(parsed), trialOptions(parsed));
            var grid = SweepGrid.Of(
                definition, protocol.Request(parsed, Purpose.Simulate), list => output(parsed) is { } begun && Manifest.Has(begun, list));
            Experiment[] cells = [.. grid.Cells.Select(cell => Experiment.Of(definition.Create(cell), options))];
            var folder = output(parsed) ?? throw new InputException("--out is missing: name a folder for the results.");
            if (folder == "-")
                throw new InputException("A sweep writes a folder, so --out cannot be the standard output. --json prints its results there.");
            SweepRow[] others = [.. (parsed.GetValue(beside) ?? []).SelectMany(SweepTables.Read)];
            var share = ShareOf(rank(parsed), ranks(parsed));

            // At once, since the report comes when the time is spent.
            if (share.Notice is { } notice)
                Console.Error.WriteLine($"notice: {notice}");
            SweepProgress outcome;
            using (new HeapLimit(maxMemory(parsed)))
            {
                outcome = ProgressBar.Around(progress =>
                    Sweep.Run(cells, grid.Swept, folder, share, (done, total) => progress?.Invoke(new("trials", done, total)), Interrupt.Token));
            }

            SweepRow[] rows = [.. (outcome.Results ?? []).Select(result => SweepRow.Of(result, grid.Swept))];
            var report = new SweepReport(cells, folder, share, outcome, rows, rows is [] ? [] : Draw(folder, rows, others, cells[0].IsFirstHit));
            if (json(parsed))
                JsonOutput.Print(report.ToJson());
            else
                report.Print();
            return report.ExitCode;
        });
    }

    private static Share ShareOf(long? rank, long? ranks) => (rank, ranks) switch
    {
        (null, null) => Share.From(Environment.GetEnvironmentVariable),
        (null, { } all) when Share.RankIn(Environment.GetEnvironmentVariable) is var (variable, own) =>
            own < all ? new(own, (int)all) : throw new InputException($"The launcher sets {variable}={own}, so --ranks {all} is too few."),
        ({ } own, { } all) when own < all => new((int)own, (int)all),
        ({ } own, { } all) => throw new InputException($"--rank counts from 0, so with --ranks {all} it is at most {all - 1}, not {own}."),
        _ => throw new InputException("--rank and --ranks go together, as in --rank 0 --ranks 4."),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<string> Draw(string folder, SweepRow[] rows, SweepRow[] others, bool isFirstHit)
    {
        List<string> files = [];
        foreach (var (name, panels) in SweepCharts.Of(rows, others, isFirstHit))
        {
            files.AddRange($"{name}.svg", $"{name}.png");
            foreach (var file in files.TakeLast(2))
                ChartImage.Save(Path.Combine(folder, file), panels);
        }

        return files;
    }
}
