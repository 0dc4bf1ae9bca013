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
            "Simulate a grid of n and ρ, and write tables and figures. The same command resumes after a kill, and under mpiexec, "
            + "srun or a job array each rank takes its share.\nExample: ssle sweep ssrk -n 64,256 --rho 2,4,8 --trials 20 --out results")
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
        var ranks = this.Count("--ranks", "K", "The number of processes that share the sweep.", most: int.MaxValue);
        var (maxMemory, json) = (this.MaxMemory(), this.Json());
        SetAction(parsed =>
        {
            var (definition, options) = (protocol.Definition(parsed), trialOptions(parsed));
            Experiment[] cells =
                [.. Grid(protocol.Request(parsed, Purpose.Simulate)).Select(cell => Experiment.Of(definition.Create(cell), options))];
            var folder = output(parsed) ?? throw new InputException("--out is missing: name a folder for the results.");
            if (folder == "-")
                throw new InputException("A sweep writes a folder, so --out cannot be the standard output. --json prints its results there.");
            SweepRow[] others = [.. (parsed.GetValue(beside) ?? []).SelectMany(SweepTables.Read)];
            var share = ShareOf(rank(parsed), ranks(parsed));
            SweepProgress outcome;
            using (new HeapLimit(maxMemory(parsed)))
            {
                outcome = ProgressBar.Around(progress =>
                    Sweep.Run(cells, folder, share, (done, total) => progress?.Invoke(new("trials", done, total)), Interrupt.Token));
            }

            var report =
                new SweepReport(cells, folder, share, outcome, outcome.Results is { } results ? Draw(folder, results, others) : []);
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
        ({ } own, { } all) when own < all => new((int)own, (int)all),
        ({ } own, { } all) => throw new InputException($"--rank counts from 0, so with --ranks {all} it is at most {all - 1}, not {own}."),
        _ => throw new InputException("--rank and --ranks go together, as in --rank 0 --ranks 4."),
    };

    private static List<Request> Grid(Request request)
    {
        var (sizes, rhos) = (Values(request, "n"), Values(request, "rho"));
        return (long)sizes.Length * rhos.Length <= Sweep.MostCells
            ? [.. from n in sizes from rho in rhos select With(With(request, "n", n), "rho", rho)]
            : throw new InputException($"A sweep has at most {Sweep.MostCells:N0} cells, not {sizes.Length:N0} × {rhos.Length:N0}.");

        static Request With(Request request, string name, long? value) =>
            value is null ? request : request with { Options = new Dictionary<string, string>(request.Options) { [name] = $"{value}" } };
    }

    /// <summary>Ascending and without repeats. A leading 0 is refused, so that 2,048 is not read as 2 and 48.</summary>
    private static long?[] Values(Request request, string name)
    {
        return request.Text(name) is { } list
            ? [.. list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(Value).Distinct().Order()]
            : [null];

        long? Value(string item) =>
            item is not ['0', _, ..] && Request.Whole(item) is >= 0 and var value
                ? value
                : throw new InputException($"{Request.Spell(name)} needs plain whole numbers, such as 16,64,1e9, not '{list}'.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<string> Draw(string folder, IReadOnlyList<SimulationResult> results, SweepRow[] others)
    {
        List<string> files = [];
        foreach (var (name, panels) in SweepCharts.Of([.. results.Select(SweepRow.Of)], others, results[0].Experiment.IsFirstHit))
        {
            files.AddRange($"{name}.svg", $"{name}.png");
            foreach (var file in files.TakeLast(2))
                ChartImage.Save(Path.Combine(folder, file), panels);
        }

        return files;
    }
}
