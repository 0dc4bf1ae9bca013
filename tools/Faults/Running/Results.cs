using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ssle.Faults;

/// <summary>The first that applies counts.</summary>
internal enum Fate
{
    /// <summary>A claim is refuted or contradicted.</summary>
    Falls,

    /// <summary>A claim is inconclusive, or no longer proved: a step of its argument fails.</summary>
    Unsettled,

    /// <summary>No claim lost its verdict, but a check threw an exception.</summary>
    Crashes,

    /// <summary>No claim lost its verdict, but a check ran out of time or memory.</summary>
    OverBudget,

    Survives,
}

/// <summary>What became of a mutant, and the finding that decided it.</summary>
internal sealed record Result(string Mutant, Fate Fate, Finding? Finding)
{
    /// <summary>Whether the search for a false claim went on past one that was only unsettled.</summary>
    public bool IsThorough { get; init; }

    [JsonIgnore]
    public bool IsCaught => Fate is Fate.Falls or Fate.Unsettled;
}

/// <summary>A file with a line for each mutant that was run, written at once, so that an interrupted campaign loses nothing.</summary>
internal sealed class Results
{
    private static readonly JsonSerializerOptions Readable =
        new() { Converters = { new JsonStringEnumConverter() }, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string path;
    private readonly Dictionary<string, Result> latest = [];

    public Results(string path)
    {
        this.path = Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(this.path)!);
        foreach (var (index, line) in (File.Exists(path) ? File.ReadAllLines(path) : []).Index().Where(line => line.Item.Trim() != ""))
        {
            var result = Read(line) ?? throw new ToolException($"Line {index + 1} of {path} is not a result. Delete the line, or name another file.");
            latest[result.Mutant] = result;
        }
    }

    public Result? Of(Mutant mutant)
    {
        lock (latest)
            return latest.GetValueOrDefault(mutant.Name);
    }

    public void Add(Result result)
    {
        lock (latest)
        {
            latest[result.Mutant] = result;
            File.AppendAllLines(path, [JsonSerializer.Serialize(result, Readable)]);
        }
    }

    private static Result? Read(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Result>(line, Readable) is { Mutant: not null } result ? result : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
