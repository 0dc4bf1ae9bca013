using System.CommandLine;
using System.Text.Json.Nodes;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

internal sealed class ExportCommand : Command
{
    private static readonly string[] SearchOptions = ["--threads", "--max-states", "--max-memory"];

    public ExportCommand(Catalog catalog)
        : base(
            "export",
            "Draw the state graph, or write it or the protocol for another tool. The exit code is 0 once the file is written, "
            + "whatever the verdict.\nExample: ssle export ciw -n 4 --format svg --out ciw.svg")
    {
        var protocol = new ProtocolArguments(this, catalog);
        var format = this.Text("--format", "dot|graphml|svg|prism|murphi", "What to write (default: by the ending of --out).");
        var output = this.Text(
            "--out", "PATH", "The file to write, or - for the standard output. For prism, the stem of PATH.tra, PATH.lab and PATH.srew.");
        var by = this.Text(
            "--by", "VARIABLE,...", "Write the quotient: a box for all configurations that agree in these variables or observables.");
        var json = this.Json();
        var budgets = this.Budgets();
        SetAction(parsed =>
        {
            var problem = protocol.Problem(parsed, Purpose.Explore);
            var given = format(parsed) is { } word ? Wording.Parse<ExportFormat>("--format", word) : (ExportFormat?)null;
            var path = output(parsed) ?? throw new InputException("--out is missing: say which file to write.");
            var isPiped = path is "-" or "/dev/stdout";
            var chosen = given ?? Export.ByEnding(path);
            if (isPiped && (chosen == ExportFormat.Prism || json(parsed)))
                throw new InputException($"{(json(parsed) ? "--json" : "--format prism")} needs --out to be a file, not the standard output.");
            if (chosen == ExportFormat.Murphi && SearchOptions.FirstOrDefault(name => parsed.GetResult(name) is not null) is { } stray)
                throw new InputException($"{stray} does not apply to --format murphi, which runs no search.");
            var result =
                ProgressBar.Around(progress => Export.Write(problem, path, chosen, by(parsed), budgets(parsed) with { Progress = progress }));
            if (json(parsed))
                JsonOutput.Print(ToJson(problem, chosen, result));
            else if (!isPiped || result.Files is [])
                Print(problem, result);
            return result.Files is [] ? ExitCode.Inconclusive : ExitCode.Stands;
        });
    }

    private static JsonObject ToJson(Problem problem, ExportFormat format, ExportResult result)
    {
        var json = JsonOutput.Begin(problem);
        (json["export"], json["files"], json["note"]) = (format.Word(), JsonOutput.Strings(result.Files), result.Note);
        if (result.Search is { } search)
            (json["verdict"], json["configurations"]) = (search.Verdict.Word(), search.Configurations);
        foreach (var (name, value) in result.Counts)
            json[name] = value;
        return json;
    }

    private static void Print(Problem problem, ExportResult result)
    {
        TextOutput.Begin(result.Files is [] ? "inconclusive: nothing was written" : $"wrote {string.Join(", ", result.Files)}", problem);
        TextOutput.Fact("result", result.Summary);
        if (result is { Files: not [], Note: { } note })
            TextOutput.Fact("note", note);
    }
}
