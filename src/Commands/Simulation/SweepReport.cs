using System.Text.Json.Nodes;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The result of <c>sweep</c>, as text and as JSON.</summary>
internal sealed class SweepReport(
    IReadOnlyList<Experiment> cells, string folder, Share share, SweepProgress progress, IReadOnlyList<string> figures)
{
    /// <summary>A rank that has done its share has not failed, and a launcher may stop the others if it says so.</summary>
    public int ExitCode => Verdict is { } verdict ? Commands.ExitCode.Of(verdict) : Commands.ExitCode.Stands;

    private Verdict? Verdict =>
        progress.Results is not { } results ? (progress.WasInterrupted ? Model.Verdict.Inconclusive : null)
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
        json["files"] = JsonOutput.Strings(Files.Select(name => Path.Combine(folder, name)));
        json["cells"] = new JsonArray([.. (progress.Results ?? []).Select(result => new SimulationReport(result).ToJson())]);
        return json;
    }

    public void Print()
    {
        var saved = $"{progress.Saved:N0} of {Wording.Counted(progress.Total, "trial")} are saved in {folder}";
        if (progress.Results is not { } results)
        {
            Console.WriteLine(progress.WasInterrupted
                ? $"inconclusive: interrupted; {saved}. The same command resumes."
                : $"Rank {share.Rank} of {share.Ranks} has done its share; {saved}. The last rank to finish writes the results.");
            return;
        }

        var finished = cells[0].IsFirstHit ? "met the goal" : "stabilized";
        Console.WriteLine(
            $"{Verdict?.Word()}: {results.Sum(result => result.Finished):N0} of {Wording.Counted(progress.Total, "trial")} {finished}.");
        var common = cells[0].Problem.Parameters.Where(one => cells.All(cell => cell.Problem.Parameters.Contains(one)));
        TextOutput.Fact(
            "protocol", $"{cells[0].Problem.ProtocolName} ({string.Join(", ", common.Select(one => $"{one.Name}={one.Value}"))})");
        foreach (var notice in results.SelectMany(result => result.Experiment.Notices.Concat(new SimulationReport(result).Notices)).Distinct())
            TextOutput.Fact("notice", notice);
        TextOutput.Fact("trials", $"{progress.RunNow:N0} run by this process, seed {cells[0].Options.Seed}");
        TextOutput.Fact("written", $"{string.Join(", ", Files)} in {folder}; {Manifest.FileName} has every cell's parameters");
        Console.WriteLine($"\n  {"n",10} {"rho",5} {"bits",9} {finished,13}  mean parallel time");
        foreach (var result in results)
        {
            var row = SweepRow.Of(result);
            var mean = row.Mean is { } known ? SimulationReport.Show(known) : "unknown";
            Console.WriteLine($"  {row.N,10:N0} {row.Rho,5} {row.Bits,9:N1} {$"{result.Finished}/{result.Trials.Count}",13}  {mean}");
        }
    }
}
