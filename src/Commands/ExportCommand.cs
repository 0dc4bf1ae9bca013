using System.CommandLine;
using System.Text.Json.Nodes;
using Ssle.Explorer;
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
            var given = format(parsed) is { } word ? Wording.Parse<Format>("--format", word) : (Format?)null;
            var path = output(parsed) ?? throw new InputException("--out is missing: say which file to write.");
            var isPiped = path is "-" or "/dev/stdout";
            var chosen = given ?? ByEnding(path);
            var files = chosen == Format.Prism ? PrismExport.Files(path) : [path];
            if (isPiped && (chosen == Format.Prism || json(parsed)))
                throw new InputException($"{(json(parsed) ? "--json" : "--format prism")} needs --out to be a file, not the standard output.");
            if (chosen == Format.Murphi && SearchOptions.FirstOrDefault(name => parsed.GetResult(name) is not null) is { } stray)
                throw new InputException($"{stray} does not apply to --format murphi, which runs no search.");
            if (chosen == Format.Prism && problem.HasAdversary)
                throw new InputException($"--format prism needs a Markov chain, but an adversary makes choices in {problem}. Try murphi or dot.");
            if (chosen is Format.Prism or Format.Murphi && by(parsed) is not null)
                throw new InputException($"--by does not apply to --format {chosen.Word()}: a quotient is only a picture. Try svg, dot or graphml.");
            var projection = by(parsed) is { } names ? Projection.Of(problem, names) : null;
            Array.ForEach(files, WholeFile.Prepare);
            var report = chosen == Format.Murphi ? WriteModel(problem, path) : WriteGraph(problem, projection, chosen, path, budgets(parsed));
            if (json(parsed))
                JsonOutput.Print(ToJson(problem, chosen, report.IsWritten ? files : [], report));
            else if (!isPiped || !report.IsWritten)
                Print(problem, files, report);
            return report.IsWritten ? ExitCode.Stands : ExitCode.Inconclusive;
        });
    }

    private enum Format
    {
        Dot,
        Graphml,
        Svg,
        Prism,
        Murphi,
    }

    private static Format ByEnding(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".dot" or ".gv" => Format.Dot,
        ".graphml" => Format.Graphml,
        ".svg" => Format.Svg,
        ".tra" => Format.Prism,
        ".m" or ".murphi" => Format.Murphi,
        _ => throw new InputException("--format is missing: give one of dot, graphml, svg, prism, murphi."),
    };

    private static Report WriteModel(Problem problem, string path)
    {
        var (states, rules) = problem.Accept(new MurphiExport(path));
        return new(
            $"{Wording.Counted(states, "agent state")}, {Wording.Counted(rules, "rule")}",
            new() { ["agentStates"] = states, ["rules"] = rules },
            $"Check it with: rumur-run --deadlock-detection off {path}");
    }

    private static Report WriteGraph(Problem problem, Projection? projection, Format format, string path, ExploreOptions options) =>
        ProgressBar.Around(progress =>
        {
            var graph = StateGraph.Build(problem, out var result, options with { Progress = progress });
            var figures = new JsonObject { ["verdict"] = result.Verdict.Word(), ["configurations"] = result.Configurations };
            if (graph is null)
                return new Report(result.ToString(), figures, result.StopReason) { IsWritten = false };
            progress?.Invoke(new("writing configurations", graph.Count, null));
            if (projection is null)
                return new Report(graph.Headline(), figures, WriteWhole(graph, format, path, options.Cancellation));
            var quotient = new Quotient(graph, projection, options.Cancellation);
            figures["classes"] = quotient.Classes.Count;
            return new Report(graph.Headline(), figures, WriteQuotient(graph, quotient, format, path, options.Cancellation));
        });

    /// <returns>What a reader of the file must know, if anything.</returns>
    private static string? WriteWhole(StateGraph graph, Format format, string path, CancellationToken cancellation)
    {
        var diagram = format == Format.Svg ? Diagram.Of(graph) : null;
        if (format == Format.Prism)
            PrismExport.Write(graph, path, cancellation);
        else if (format == Format.Dot)
            WholeFile.WriteText(path, text => DotExport.Write(graph, text, cancellation));
        else if (format == Format.Graphml)
            WholeFile.WriteText(path, text => GraphMlExport.Write(graph, text, cancellation));
        else
            WholeFile.WriteText(path, text => SvgExport.Write(graph, diagram!, text));
        return diagram?.Note;
    }

    private static string? WriteQuotient(StateGraph graph, Quotient quotient, Format format, string path, CancellationToken cancellation)
    {
        var diagram = format == Format.Svg ? QuotientPicture.Of(quotient, cancellation) : quotient.Whole();
        if (format == Format.Dot)
            WholeFile.WriteText(path, text => DotExport.Write(graph, diagram, text, cancellation));
        else if (format == Format.Graphml)
            WholeFile.WriteText(path, text => GraphMlExport.Write(graph, quotient, text, cancellation));
        else
            WholeFile.WriteText(path, text => SvgExport.Write(graph, diagram, text));
        return diagram.Note;
    }

    private static JsonObject ToJson(Problem problem, Format format, string[] files, Report report)
    {
        var json = JsonOutput.Begin(problem);
        (json["export"], json["files"], json["note"]) = (format.Word(), JsonOutput.Strings(files), report.Note);
        foreach (var (key, value) in report.Figures)
            json[key] = value?.DeepClone();
        return json;
    }

    private static void Print(Problem problem, string[] files, Report report)
    {
        TextOutput.Begin(report.IsWritten ? $"wrote {string.Join(", ", files)}" : "inconclusive: nothing was written", problem);
        TextOutput.Fact("result", report.Summary);
        if (report is { IsWritten: true, Note: { } note })
            TextOutput.Fact("note", note);
    }

    private sealed record Report(string Summary, JsonObject Figures, string? Note)
    {
        public bool IsWritten { get; init; } = true;
    }
}
