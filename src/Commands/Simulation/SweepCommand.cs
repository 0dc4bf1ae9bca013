using System.CommandLine;
using System.Globalization;
using System.Runtime.CompilerServices;
using Ssle.Model;
using Ssle.Plots;
using Ssle.Simulator;

namespace Ssle.Commands;

internal sealed class SweepCommand : Command
{
    public SweepCommand(Catalog catalog)
        : base(
            "sweep",
            "Simulate a grid of n and ρ, and write tables and figures. The same command resumes after a kill, and under mpiexec or srun "
            + "each rank takes its share.\nExample: ssle sweep ssrk -n 64,256 --rho 2,4,8 --trials 20 --out results")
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
        var json = this.Json();
        SetAction(parsed =>
        {
            var (definition, options) = (protocol.Definition(parsed), trialOptions(parsed));
            Experiment[] cells =
                [.. Grid(protocol.Request(parsed, Purpose.Simulate)).Select(cell => Experiment.Of(definition.Create(cell), options))];
            var folder = output(parsed) ?? throw new InputException("--out is missing: name a folder for the results.");
            SweepRow[] others = [.. (parsed.GetValue(beside) ?? []).SelectMany(SweepTables.Read)];
            var share = Share.From(Environment.GetEnvironmentVariable);
            var outcome = ProgressBar.Around(progress =>
                Sweep.Run(cells, folder, share, (done, total) => progress?.Invoke(new("trials", done, total)), Interrupt.Token));
            var report =
                new SweepReport(cells, folder, share, outcome, outcome.Results is { } results ? Draw(folder, results, others) : []);
            if (json(parsed))
                JsonOutput.Print(report.ToJson());
            else
                report.Print();
            return report.ExitCode;
        });
    }

    private static List<Request> Grid(Request request)
    {
        var (sizes, rhos) = (Values(request, "n"), Values(request, "rho"));
        return (long)sizes.Length * rhos.Length <= Sweep.MostCells
            ? [.. from n in sizes from rho in rhos select With(With(request, "n", n), "rho", rho)]
            : throw new InputException($"A sweep has at most {Sweep.MostCells:N0} cells, not {sizes.Length:N0} × {rhos.Length:N0}.");

        static Request With(Request request, string name, int? value) =>
            value is null ? request : request with { Options = new Dictionary<string, string>(request.Options) { [name] = $"{value}" } };
    }

    /// <summary>Ascending and without repeats. A leading 0 is refused, so that 2,048 is not read as 2 and 48.</summary>
    private static int?[] Values(Request request, string name)
    {
        return request.Text(name) is { } list
            ? [.. list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(Value).Distinct().Order()]
            : [null];

        int? Value(string item) =>
            int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && item is not ['0', _, ..]
                ? value
                : throw new InputException($"{Request.Spell(name)} needs plain whole numbers, such as 16,64,1024, not '{list}'.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<string> Draw(string folder, IReadOnlyList<SimulationResult> results, SweepRow[] others)
    {
        List<string> files = [];
        foreach (var (name, chart) in SweepCharts.Of([.. results.Select(SweepRow.Of)], others, results[0].Experiment.IsFirstHit))
        {
            files.AddRange($"{name}.svg", $"{name}.png");
            foreach (var file in files.TakeLast(2))
                ChartImage.Save(Path.Combine(folder, file), chart);
        }

        return files;
    }
}
