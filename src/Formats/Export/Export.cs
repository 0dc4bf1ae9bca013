using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>What <see cref="Export"/> can write.</summary>
public enum ExportFormat
{
    /// <summary>The state graph, for Graphviz.</summary>
    Dot,

    /// <summary>The state graph, for graph editors and libraries.</summary>
    Graphml,

    /// <summary>A drawing of the state graph.</summary>
    Svg,

    /// <summary>The Markov chain, as PRISM's three explicit files.</summary>
    Prism,

    /// <summary>The protocol and its question, for Rumur.</summary>
    Murphi,
}

/// <summary>What an export did.</summary>
public sealed class ExportResult
{
    internal ExportResult(string[] files, string summary, string? note) => (Files, Summary, Note) = (files, summary, note);

    /// <summary>The files that were written: none if the search ran out of budget.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>What they hold, in a line.</summary>
    public string Summary { get; }

    /// <summary>What a reader of the files must know, or why there are none.</summary>
    public string? Note { get; }

    internal ExplorationResult? Search { get; init; }

    internal IReadOnlyList<(string Name, long Value)> Counts { get; init; } = [];
}

/// <summary>Does what <c>ssle export</c> does.</summary>
public static class Export
{
    /// <summary>Writes the state graph of a problem, or its protocol. A file is written whole or not at all.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="path">The file; for PRISM, the stem of three.</param>
    /// <param name="format">By default, that of the path's ending.</param>
    /// <param name="by">Variables or observables, with commas between them. Configurations that agree in these become one vertex.</param>
    /// <param name="options">The budgets of the search.</param>
    /// <exception cref="InputException">The format does not suit the problem, or the file cannot be written.</exception>
    public static ExportResult Write(Problem problem, string path, ExportFormat? format = null, string? by = null, ExploreOptions? options = null)
    {
        var chosen = format ?? ByEnding(path);
        if (chosen == ExportFormat.Prism && problem.HasAdversary)
            throw new InputException($"--format prism needs a Markov chain, but an adversary makes choices in {problem}. Try murphi or dot.");
        if (chosen is ExportFormat.Prism or ExportFormat.Murphi && by is not null)
            throw new InputException($"--by does not apply to --format {chosen.Word()}: a quotient is only a picture. Try svg, dot or graphml.");
        var projection = by is null ? null : Projection.Of(problem, by);
        var files = chosen == ExportFormat.Prism ? PrismExport.Files(path) : [path];
        Array.ForEach(files, WholeFile.Prepare);
        if (chosen == ExportFormat.Murphi)
            return WriteModel(problem, path);

        options ??= new();
        if (StateGraph.Build(problem, out var search, options) is not { } graph)
            return new([], search.ToString(), search.StopReason) { Search = search };
        options.Progress?.Invoke(new("writing configurations", graph.Count, null));
        var quotient = projection is null ? null : new Quotient(graph, projection, options.Cancellation);
        return new(files, graph.Headline(), WriteGraph(graph, quotient, chosen, path, options.Cancellation))
        {
            Search = search,
            Counts = quotient is null ? [] : [("classes", quotient.Classes.Count)],
        };
    }

    internal static ExportFormat ByEnding(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".dot" or ".gv" => ExportFormat.Dot,
        ".graphml" => ExportFormat.Graphml,
        ".svg" => ExportFormat.Svg,
        ".tra" => ExportFormat.Prism,
        ".m" or ".murphi" => ExportFormat.Murphi,
        _ => throw new InputException("--format is missing: give one of dot, graphml, svg, prism, murphi."),
    };

    private static ExportResult WriteModel(Problem problem, string path)
    {
        var (states, rules) = problem.Accept(new MurphiExport(path));
        var summary = $"{Wording.Counted(states, "agent state")}, {Wording.Counted(rules, "rule")}";
        return new([path], summary, $"Check it with: rumur-run --deadlock-detection off {path}")
        {
            Counts = [("agentStates", states), ("rules", rules)],
        };
    }

    /// <returns>What a reader of the file must know, if anything.</returns>
    private static string? WriteGraph(StateGraph graph, Quotient? quotient, ExportFormat format, string path, CancellationToken cancellation)
    {
        if (format == ExportFormat.Svg)
        {
            var diagram = quotient is null ? Diagram.Of(graph) : QuotientPicture.Of(quotient, cancellation);
            WholeFile.WriteText(path, text => SvgExport.Write(graph, diagram, text));
            return diagram.Note;
        }

        if (format == ExportFormat.Prism)
            PrismExport.Write(graph, path, cancellation);
        else if (format == ExportFormat.Dot)
            WholeFile.WriteText(path, text => DotExport.Write(graph, quotient?.Whole(), text, cancellation));
        else if (quotient is null)
            WholeFile.WriteText(path, text => GraphMlExport.Write(graph, text, cancellation));
        else
            WholeFile.WriteText(path, text => GraphMlExport.Write(graph, quotient, text, cancellation));
        return quotient?.Note;
    }
}
