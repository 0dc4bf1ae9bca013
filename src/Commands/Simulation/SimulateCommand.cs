using System.CommandLine;
using System.Runtime.CompilerServices;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

internal sealed class SimulateCommand : Command
{
    private const int MostCurves = 8;

    public SimulateCommand(Catalog catalog)
        : base(
            "simulate",
            "Time runs under the uniform random scheduler until they stabilize, with confidence intervals.\n"
            + "Example: ssle simulate ssrk -n 256 --rho 8 --plot run.svg")
    {
        var protocol = new ProtocolArguments(this, catalog);
        var trialOptions = this.TrialOptions();
        var plot = this.Text("--plot", "FILE", "Draw the first trial over time, as .svg or .png.");
        var history = this.Text("--history", "FILE", "Write the first trial as CSV: the parallel time, and each state or observable.");
        var (maxMemory, json) = (this.MaxMemory(), this.Json());
        SetAction(parsed =>
        {
            var (problem, options) = (protocol.Problem(parsed, Purpose.Simulate), trialOptions(parsed));
            var (plotFile, historyFile) = (plot(parsed), history(parsed));
            if (plotFile is not null)
                PrepareFigure(plotFile);
            if (historyFile is not null)
                WholeFile.Prepare(historyFile);
            using var heap = new HeapLimit(maxMemory(parsed));
            var result = ProgressBar.Around(progress =>
            {
                progress?.Invoke(new("trials", 0, options.Trials));
                return Trials.Run(
                    problem, options with { Progress = done => progress?.Invoke(new("trials", done, options.Trials)) }, Interrupt.Token);
            });

            // The figures come first, so that trouble with a file cannot lose them.
            var report = new SimulationReport(result);
            if (json(parsed))
                JsonOutput.Print(report.ToJson());
            else
                report.Print();
            Save("history", historyFile, WriteHistory);
            Save("plot", plotFile, Draw);
            return ExitCode.Of(result.Verdict);

            void Save(string label, string? path, Action<SimulationResult, string> write)
            {
                if (path is not null && !result.WasInterrupted)
                    write(result, path);
                if (path is not null && !json(parsed))
                    TextOutput.Fact(label, result.WasInterrupted ? "not written" : path);
            }
        });
    }

    private static void WriteHistory(SimulationResult result, string path) =>
        History.Write(path, Follow(result.Experiment, result.Trials[0].LongInteractions, History.MostStates));

    private static IReadOnlyList<Chart> Follow(Experiment experiment, Int128 end, int mostStates)
    {
        var panels = experiment.Timeline(0, end, mostStates, Interrupt.Token);
        return experiment.Problem is Problem<Voter> ? [WithoutRemarks(panels[0])] : panels;
    }

    /// <summary>All agents of a Peregrine run expect one answer, so that is no part of a state's name.</summary>
    private static Chart WithoutRemarks(Chart states) => states with
    {
        Series =
        [
            .. states.Series.GroupBy(curve => PeregrineProtocol.Remarks.Aggregate(curve.Name, (name, remark) => name.Replace($" {remark}", "")))
                .Select(same => same.MaxBy(curve => curve.Points.Max(point => point.Y))! with { Name = same.Key }),
        ],
    };

    private static void PrepareFigure(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".SVG" or ".PNG"))
            throw new InputException($"--plot needs a file that ends in .svg or .png, not '{path}'.");
        WholeFile.Prepare(path);
    }

    /// <summary>A method of its own, so that the drawing code is loaded only when it runs.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Draw(SimulationResult result, string path)
    {
        var (experiment, problem) = (result.Experiment, result.Experiment.Problem);

        // A little more than the trial, so that its end can be seen.
        var end = result.Trials[0].LongInteractions;
        var panels = Follow(experiment, end + Int128.Max(end / 25, problem.LongN), MostCurves);
        var shown = problem.Parameters.Where(one => one.Name is "n" or "rho" or "variant" or "start")
            .Select(one => $"{one.Name} = {one.Value}");
        var title = $"One run of {problem.ProtocolName}: {string.Join(", ", shown)}, seed {experiment.Options.Seed}";
        ChartImage.Save(path, [panels[0] with { Title = title }, .. panels.Skip(1)]);
    }
}
