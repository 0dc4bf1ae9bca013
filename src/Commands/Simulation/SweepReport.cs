using System.Text.Json.Nodes;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The result of <c>sweep</c>, as text and as JSON.</summary>
internal sealed class SweepReport(
    IReadOnlyList<Experiment> cells, string folder, Share share, SweepProgress progress, SweepRow[] rows, IReadOnlyList<string> figures)
{
    /// <summary>A rank that has done its share has not failed, and a launcher may stop the others if it says so.</summary>
    public int ExitCode => Verdict is { } verdict ? Commands.ExitCode.Of(verdict) : Commands.ExitCode.Stands;

    private Verdict? Verdict =>
        progress.Results is not { } results ? (progress.Stop is not null ? Model.Verdict.Inconclusive : null)
        : results.Select(result => result.Verdict)
            .MaxBy(verdict => (verdict == Model.Verdict.Contradicted, verdict == Model.Verdict.Inconclusive));

    private IEnumerable<string> Files => progress.Results is null ? [] : [Sweep.SummaryFile, Sweep.TrialsFile, .. figures];

    public JsonObject ToJson()
    {
        var json = JsonOutput.Begin();
        json["protocol"] = cells[0].Problem.ProtocolName;
        json["verdict"] = Verdict?.Word();
        json["complete"] = progress.Results is not null;
        json["rank"] = share.Rank;
        json["ranks"] = share.Ranks;
        json["trials"] = progress.Total;
        json["saved"] = progress.Saved;
        json["runNow"] = progress.RunNow;
        json["notices"] = JsonOutput.Strings(new[] { progress.Notice, share.Notice }.OfType<string>());
        json["files"] = JsonOutput.Strings(Files.Select(name => Path.Combine(folder, name)));
        json["cells"] = new JsonArray([.. (progress.Results ?? []).Select(result => new SimulationReport(result).ToJson())]);
        return json;
    }

    public void Print()
    {
        var saved = $"{progress.Saved:N0} of {Wording.Counted(progress.Total, "trial")} are saved in {folder}";
        if (progress.Results is not { } results)
        {
            Console.WriteLine(progress.Stop is { } stop
                ? $"inconclusive: {SimulationWords.Reason(stop)}; {saved}. The same command resumes"
                    + (stop == Stop.OutOfMemory ? ", given a larger --max-memory." : ".")
                : $"Process {share.Rank} of {share.Ranks} has done its share; {saved}. The last one to finish writes the results; "
                    + "if no other process works in this folder, add --rank 0 --ranks 1.");
            return;
        }

        var finished = cells[0].IsFirstHit ? "met the goal" : "stabilized";
        Console.WriteLine($"{Verdict?.Word()}: {SimulationWords.Outcome(results)}.");
        var common = cells[0].Problem.Parameters.Where(one => cells.All(cell => cell.Problem.Parameters.Contains(one)));
        TextOutput.Fact("protocol", TextOutput.Named(cells[0].Problem.ProtocolName, common));
        var notices = results.SelectMany(result => result.Experiment.Notices.Concat(new SimulationReport(result).Notices));
        foreach (var notice in notices.Prepend(progress.Notice).OfType<string>().Distinct())
            TextOutput.Fact("notice", notice);
        SimulationWords.TellStarts(results);
        TextOutput.Fact("trials", $"{progress.RunNow:N0} run by this process, seed {cells[0].Options.Seed}");
        TextOutput.Fact("written", $"{string.Join(", ", Files)} in {folder}; {Manifest.FileName} has every cell's parameters");
        var width = Math.Max(10, $"{cells.Max(cell => cell.Problem.LongN):N0}".Length);
        string[] options = [.. rows[0].Options.Select(option => option.Name)];
        Console.WriteLine($"\n  {"n".PadLeft(width)} {Columns(name => name)}{"bits",9} {finished,13}  mean parallel time");
        foreach (var (result, row) in results.Zip(rows))
        {
            var mean = row.Mean is { } known ? SimulationWords.Time(known, row.IsUpperBound) : "unknown";
            var (size, ended) = ($"{row.N:N0}".PadLeft(width), $"{result.Finished}/{result.Trials.Count}");
            Console.WriteLine($"  {size} {Columns(row.ValueOf)}{row.Bits,9:N1} {ended,13}  {mean}");
        }

        string Columns(Func<string, string?> text) => string.Concat(options.Select(name =>
            $"{text(name)} ".PadLeft(1 + rows.Select(row => row.ValueOf(name)?.Length ?? 0).Append(name.Length).Append(5).Max())));
    }
}
