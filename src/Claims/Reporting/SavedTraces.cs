using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>The files of <c>check --traces</c>, one for each counterexample.</summary>
internal sealed class SavedTraces
{
    private readonly Dictionary<(ClaimResult, Counterexample), string> paths = [];

    public SavedTraces(string? directory)
    {
        Directory = directory;
        if (directory is not null && File.Exists(directory))
            throw new InputException($"--traces needs a folder, and {directory} is a file.");
        if (directory is not null)
            WholeFile.PrepareFolder(directory);
    }

    public string? Directory { get; }

    public int Count => paths.Values.Distinct().Count();

    public string? PathOf(ClaimResult result, Counterexample counterexample) => paths.GetValueOrDefault((result, counterexample));

    public void Write(LedgerRun run)
    {
        if (Directory is null)
            return;
        foreach (var row in run.Rows)
        {
            foreach (var (edition, result) in row.Cells)
            {
                foreach (var (name, _, counterexample) in row.Traces(edition, result))
                    TraceFile.Write(paths[(result, counterexample)] = Path.Combine(Directory, $"{name}.json"), counterexample);
            }
        }
    }
}
