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
        var logTime = this.Flag("--log-time", "For --plot and --history: space the moments evenly in the logarithm of time.");
        var (maxMemory, json) = (this.MaxMemory(), this.Json());
        SetAction(parsed =>
        {
            var (problem, options) = (protocol.Problem(parsed, Purpose.Simulate), trialOptions(parsed));
            var (plotFile, historyFile) = (plot(parsed), history(parsed));
            var isFollowed = (plotFile ?? historyFile) is not null;
            if (logTime(parsed) && !isFollowed)
                throw new InputException("--log-time goes with --plot or --history.");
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
            var report = new SimulationReport(result, isFollowed);
            if (json(parsed))
                JsonOutput.Print(report.ToJson());
            else
                report.Print();
            Save("history", historyFile, WriteHistory);
            Save("plot", plotFile, Draw);
            return ExitCode.Of(result.Verdict);

            void Save(string label, string? path, Action<SimulationResult, string, bool> write)
            {
                if (path is not null && !result.WasInterrupted)
                    write(result, path, logTime(parsed));
                if (path is not null && !json(parsed))
                    TextOutput.Fact(label, result.WasInterrupted ? "not written" : path);
            }
        });
    }

    private static void WriteHistory(SimulationResult result, string path, bool logTime) =>
        HistoryTable.Write(path, Follow(result.Experiment, result.Trials[0].LongInteractions, HistoryTable.MostStates, logTime));

    private static IReadOnlyList<Chart> Follow(Experiment experiment, Int128 end, int mostStates, bool logTime)
    {
        var panels = experiment.Timeline(0, end, mostStates, logTime, Interrupt.Token);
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
    private static void Draw(SimulationResult result, string path, bool logTime)
    {
        var (experiment, problem) = (result.Experiment, result.Experiment.Problem);

        // A little more than a finished trial, so that its end can be seen.
        var (end, last) = (result.Trials[0].LongInteractions, experiment.Limit.At(problem.LongN, Int128.MaxValue).Interaction);
        if (result.Trials[0].End is not (TrialEnd.OutOfTime or TrialEnd.Unconfirmed))
            end = Int128.Min(end + Int128.Max(end / 25, problem.LongN), last);
        var panels = Follow(experiment, end, MostCurves, logTime);

        // What takes long is mostly the work of a few agents, whom a linear axis hides.
        if (logTime && panels is [{ LogY: false } only])
            panels = [only with { XLabel = "" }, only with { LogY = true }];
        var shown = problem.Parameters.Where(one => one.Name != "goal").Select(one => $"{one.Name} = {one.Value}");
        var title = $"One run of {problem.ProtocolName}: {string.Join(", ", shown)}, seed {experiment.Options.Seed}";
        ChartImage.Save(path, [panels[0] with { Title = title }, .. panels.Skip(1)]);
    }
}
