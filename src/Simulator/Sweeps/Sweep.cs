using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Where a sweep stands after one process has worked on it. <paramref name="Results"/> is null while trials are missing.</summary>
internal sealed record SweepProgress(int Total, int Saved, int RunNow, Stop? Stop, IReadOnlyList<SimulationResult>? Results)
{
    /// <summary>What a reader must know if an earlier simulator began the sweep.</summary>
    public string? Notice { get; init; }
}

/// <summary>Runs the trials of a grid that a folder does not hold yet.</summary>
internal static class Sweep
{
    public const string TrialsFile = "trials.csv", SummaryFile = "summary.csv";

    /// <summary>The names of the figures, each written as .svg and .png.</summary>
    public const string TimeFigure = "time", TradeoffFigure = "tradeoff";

    public const int MostCells = 1000;

    /// <summary>The name of the figure of time against an option.</summary>
    public static string FigureOf(string option) =>
        $"{TimeFigure}-by-{string.Concat(option.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'))}";

    /// <summary>Whichever process finds the last trial saved writes the tables.</summary>
    /// <param name="cells">All have the same simulation options.</param>
    /// <param name="swept">The protocol's options that get a column beside n and ρ.</param>
    /// <param name="folder">Where trials are saved.</param>
    /// <param name="share">This process's part.</param>
    /// <param name="progress">Is told how many of how many trials have ended.</param>
    /// <param name="cancellation">Stops the trials.</param>
    public static SweepProgress Run(
        IReadOnlyList<Experiment> cells, IReadOnlyList<string> swept, string folder, Share share, Action<int, int>? progress,
        CancellationToken cancellation)
    {
        if ((long)cells.Count * cells[0].Options.Trials > SimulationOptions.MostTrials)
            throw new InputException($"A sweep has at most {SimulationOptions.MostTrials:N0} trials in all.");
        try
        {
            return Resume(cells, swept, folder, share, progress, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot use the folder {folder}: {error.Message}", error);
        }
    }

    private static SweepProgress Resume(
        IReadOnlyList<Experiment> cells, IReadOnlyList<string> swept, string folder, Share share, Action<int, int>? progress,
        CancellationToken cancellation)
    {
        string[] figures = [TimeFigure, TradeoffFigure, .. swept.Select(FigureOf)];
        string[] outputs = [Journal.FolderName, TrialsFile, SummaryFile, .. figures.SelectMany(name => new[] { $"{name}.svg", $"{name}.png" })];
        var (options, manifest) = (cells[0].Options, new Manifest(folder, cells, cancellation));
        manifest.Claim(outputs);
        using var journal = new Journal(folder, manifest);
        var saved = journal.Read();
        (int Cell, int Number)[] all =
            [.. Enumerable.Range(0, cells.Count * options.Trials).Select(job => Math.DivRem(job, options.Trials))];
        var byFirst = manifest.Simulator.IsEarlier ? journal.Read(withLater: false) : null;
        if (byFirst is not null && !Array.TrueForAll(all, saved.ContainsKey))
            RequireAlike(cells, manifest, byFirst, folder);
        var done = 0;
        var stop = RunMissing(share);
        if (stop is null && share.TakesOver(hadNothingToDo: done == 0))
            stop = RunMissing(Share.Whole);
        if (!Array.TrueForAll(all, saved.ContainsKey))
            return new(all.Length, saved.Count, done, stop, null);

        // Two different commands may have found the folder empty at the same moment.
        manifest.Claim(outputs);
        SimulationResult[] results =
            [
                .. cells.Select((cell, index) =>
                new SimulationResult(cell, [.. Enumerable.Range(0, options.Trials).Select(number => saved[(index, number)])])
                {
                    Distribution = manifest.Simulator.StartsOf(cell),
                }),
        ];
        SweepTables.Write(folder, results, swept);
        var notice = byFirst is null ? null : Notice(cells, manifest, all.Length - byFirst.Count);
        return new(all.Length, all.Length, done, null, results) { Notice = notice };

        Stop? RunMissing(Share part)
        {
            (int Cell, int Number)[] missing = [.. all.Where((trial, job) => part.Has(job) && !saved.ContainsKey(trial))];
            var total = done + missing.Length;
            var stopped = Jobs.TryRun(missing.Length, options.Threads, RunOne, cancellation);
            journal.Dispose();
            saved = journal.Read();
            return stopped;

            void RunOne(int job, CancellationToken token)
            {
                var (cell, number) = missing[job];
                journal.Add(cell, number, cells[cell].RunTrial(number, token));
                var ended = Interlocked.Increment(ref done);
                progress?.Invoke(ended, total);
            }
        }
    }

    /// <summary>Refuses to add trials unless they are known to have the distribution of those that an earlier simulator saved.</summary>
    private static void RequireAlike(IReadOnlyList<Experiment> cells, Manifest manifest, Dictionary<(int Cell, int), Trial> saved, string folder)
    {
        var byCell = saved.ToLookup(trial => trial.Key.Cell, trial => trial.Value);
        var difference = cells.Select((cell, index) => manifest.Simulator.WhyNotAlike(cell, byCell[index])).FirstOrDefault(found => found is not null)
            ?? (manifest.MayBeOtherProtocol ? "this version cannot check that the protocol's code is still the same" : null);
        if (difference is not null)
        {
            throw new InputException(
                $"An earlier version of ssle began the sweep in {folder}, and {difference}. New trials must not be mixed with its own, "
                + "so the folder is left as it is. Finish the sweep with that version, or begin it again with another --out.");
        }
    }

    private static string? Notice(IReadOnlyList<Experiment> cells, Manifest manifest, int added) =>
        !cells.Any(manifest.Simulator.DrewOtherTrials) ? null
        : added > 0 ? $"An earlier version of ssle began this sweep. This one added {Wording.Counted(added, "trial")} with the same distribution, "
            + "in the journal files that have 'simulator' in their names. Any trial that was under way when the earlier version stopped was "
            + "drawn anew. Such trials tend to be long ones, so the times may be too short if there were many."
        : "An earlier version of ssle ran all these trials. A new folder would get other trials from the same seed."
            + (manifest.MayBeOtherProtocol ? " This version cannot check that the protocol's code is still the same." : "");
}
