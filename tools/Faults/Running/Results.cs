namespace Ssle.Faults;

/// <summary>What a check makes of a mutant. Of several checks, the first outcome in this list counts.</summary>
internal enum Outcome
{
    Refuted,
    Contradicted,

    /// <summary>A claim is inconclusive, or no longer proved. That does not show a fault, so the mutant is not caught.</summary>
    Inconclusive,

    /// <summary>The check threw an exception.</summary>
    Crashed,

    /// <summary>The check ran out of time or memory.</summary>
    Unfinished,

    /// <summary>Every claim keeps its verdict.</summary>
    Survived,
}

/// <summary>What became of a mutant, and the check that decided it. A survivor has no such check.</summary>
internal sealed record Result(string Mutant, Outcome Outcome, string Check = "")
{
    public bool IsCaught => Outcome is Outcome.Refuted or Outcome.Contradicted;

    public string Word => $"{Outcome}".ToLowerInvariant();
}

/// <summary>A file with the outcome, the check and the name of each mutant, between tabs. It is saved after every mutant.</summary>
internal sealed class Results
{
    public const string OfTheManual = "tools/Faults/results.tsv";

    private readonly string path;
    private readonly SortedDictionary<string, Result> byMutant = new(StringComparer.Ordinal);

    public Results(string path)
    {
        this.path = Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(this.path)!);
        foreach (var (index, line) in (File.Exists(path) ? File.ReadAllLines(path) : []).Index().Where(line => line.Item.Trim() != ""))
        {
            if (line.Split('\t', StringSplitOptions.TrimEntries) is not [var word, var check, var mutant]
                || !Enum.TryParse<Outcome>(word, ignoreCase: true, out var outcome))
                throw new ToolException($"Line {index + 1} of {path} is not a result. Delete the line, or name another file.");
            byMutant[mutant] = new(mutant, outcome, check);
        }
    }

    public IReadOnlyCollection<Result> All => byMutant.Values;

    /// <summary>The results of the whole campaign that docs/proofs/faults.md reports.</summary>
    public static Results Recorded() => new(Checkout.PathOf(OfTheManual));

    public Result? Of(Mutant mutant)
    {
        lock (byMutant)
            return byMutant.GetValueOrDefault(mutant.Name);
    }

    public void Add(Result result)
    {
        lock (byMutant)
        {
            byMutant[result.Mutant] = result;
            File.WriteAllLines($"{path}.new", byMutant.Values.Select(one => $"{one.Word}\t{one.Check}\t{one.Mutant}"));
            File.Move($"{path}.new", path, overwrite: true);
        }
    }
}
