using Ssle.Explorer;

namespace Ssle.Formats;

/// <summary>The Markov chain as PRISM's explicit files. The reward until "goal" is the number of interactions to stabilize.</summary>
internal static class PrismExport
{
    private static readonly string[] Endings = [".tra", ".lab", ".srew"];

    /// <summary>The three files for a path, which may be a stem, one of the three, or a folder.</summary>
    public static string[] Files(string path)
    {
        var stem = Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? Path.Combine(path, "model")
            : Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) ? Path.ChangeExtension(path, null)
            : path;
        return Array.ConvertAll(Endings, ending => stem + ending);
    }

    public static void Write(StateGraph graph, string path, CancellationToken cancellation = default)
    {
        // Nested, so that no file replaces an older one until all three are written.
        var files = Files(path);
        WholeFile.WriteText(files[0], transitions =>
        {
            WriteTransitions(graph, transitions, cancellation);
            transitions.Flush();
            WholeFile.WriteText(files[1], labels =>
            {
                WriteLabels(graph, labels);
                labels.Flush();
                WholeFile.WriteText(files[2], rewards => WriteRewards(graph, rewards));
            });
        });
    }

    private static IEnumerable<int> Vertices(StateGraph graph) => Enumerable.Range(0, graph.Count);

    private static void WriteTransitions(StateGraph graph, TextWriter text, CancellationToken cancellation)
    {
        text.WriteLine($"{graph.Count} {Vertices(graph).Sum(vertex => graph.Row(vertex).LongCount())}");
        foreach (var vertex in Vertices(graph))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (target, weight) in graph.Row(vertex).OrderBy(edge => edge.Target))
                text.WriteLine(FormattableString.Invariant($"{vertex} {target} {graph.Probability(weight)}"));
        }
    }

    private static void WriteLabels(StateGraph graph, TextWriter text)
    {
        text.WriteLine("0=\"init\" 1=\"deadlock\" 2=\"goal\"");
        foreach (var vertex in Vertices(graph).Where(vertex => graph.IsStart(vertex) || graph.IsDone(vertex)))
            text.WriteLine($"{vertex}:{(graph.IsStart(vertex) ? " 0" : "")}{(graph.IsDone(vertex) ? " 2" : "")}");
    }

    private static void WriteRewards(StateGraph graph, TextWriter text)
    {
        var running = Vertices(graph).Where(vertex => !graph.IsDone(vertex));
        text.WriteLine($"{graph.Count} {running.Count()}");
        foreach (var vertex in running)
            text.WriteLine($"{vertex} 1");
    }
}
