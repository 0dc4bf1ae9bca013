using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Where a sweep stands after one process has worked on it. <paramref name="Results"/> is null while trials are missing.</summary>
internal sealed record SweepProgress(int Total, int Saved, int RunNow, bool WasInterrupted, IReadOnlyList<SimulationResult>? Results);

/// <summary>Runs the trials of a grid that a folder does not hold yet.</summary>
internal static class Sweep
{
    public const string TrialsFile = "trials.csv", SummaryFile = "summary.csv";

    /// <summary>The names of the figures, each written as .svg and .png.</summary>
    public const string TimeFigure = "time", TradeoffFigure = "tradeoff";

    public const int MostCells = 1000;

    private static readonly string[] Outputs =
        [
            Journal.FolderName,
            TrialsFile,
            SummaryFile,
            $"{TimeFigure}.svg",
            $"{TimeFigure}.png",
            $"{TradeoffFigure}.svg",
            $"{TradeoffFigure}.png",
        ];

    /// <summary>All cells have the same options. Whichever process finds the last trial saved writes the tables.</summary>
    public static SweepProgress Run(
        IReadOnlyList<Experiment> cells, string folder, Share share, Action<int, int>? progress, CancellationToken cancellation)
    {
        if ((long)cells.Count * cells[0].Options.Trials > SimulationOptions.MostTrials)
            throw new InputException($"A sweep has at most {SimulationOptions.MostTrials:N0} trials in all.");
        try
        {
            return Resume(cells, folder, share, progress, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot use the folder {folder}: {error.Message}", error);
        }
    }

    private static SweepProgress Resume(
        IReadOnlyList<Experiment> cells, string folder, Share share, Action<int, int>? progress, CancellationToken cancellation)
    {
        var (options, manifest) = (cells[0].Options, new Manifest(cells, cancellation));
        manifest.Claim(folder, Outputs);
        using var journal = new Journal(folder, manifest);
        var saved = journal.Read();
        (int Cell, int Number)[] all =
            [.. Enumerable.Range(0, cells.Count * options.Trials).Select(job => Math.DivRem(job, options.Trials))];
        (int Cell, int Number)[] missing = [.. all.Where((trial, job) => share.Has(job) && !saved.ContainsKey(trial))];
        var done = 0;
        try
        {
            Jobs.Run(missing.Length, options.Threads, RunOne, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // What has finished is saved, and the caller is told how much.
        }

        journal.Dispose();
        saved = journal.Read();
        if (!Array.TrueForAll(all, saved.ContainsKey))
            return new(all.Length, saved.Count, done, done < missing.Length, null);

        // Two different commands may have found the folder empty at the same moment.
        manifest.Claim(folder, Outputs);
        SimulationResult[] results =
            [
                .. cells.Select((cell, index) =>
                    new SimulationResult(cell, [.. Enumerable.Range(0, options.Trials).Select(number => saved[(index, number)])])),
            ];
        SweepTables.Write(folder, results);
        return new(all.Length, all.Length, done, false, results);

        void RunOne(int job, CancellationToken stop)
        {
            var (cell, number) = missing[job];
            journal.Add(cell, number, cells[cell].RunTrial(number, stop));
            var ended = Interlocked.Increment(ref done);
            progress?.Invoke(ended, missing.Length);
        }
    }
}
