using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A state graph in which the configurations that a projection cannot tell apart are one class.</summary>
internal sealed class Quotient
{
    public Quotient(StateGraph graph, Projection projection, CancellationToken cancellation = default)
    {
        var partition = new Partition<Reading>(graph, graph.Marks(), projection.ReaderOf(graph), cancellation);
        var traffic = graph.HasProbabilities ? Traffic.Sample(graph, partition.ClassOf, cancellation) : null;
        (Projection, Classes) = (projection, partition.Classes);
        Arrows = [.. partition.Arrows.Select(arrow => arrow with { Traffic = traffic?.GetValueOrDefault((arrow.Source, arrow.Target)) })];
        TrafficNote = traffic is null
            ? ""
            : $" The darker an arrow, the more it was used in {Traffic.Runs} random runs, each of up to {Traffic.Steps(graph):N0} changes.";
        Note = $"Quotient by {projection.Names}. An arrow is a step of some configuration of its box, so a path of arrows need not be a run. "
            + "A box takes the colour of its worst configuration."
            + (graph.Result.Reductions.Count > 1 ? $" Values are read after reduction ({string.Join(", ", graph.Result.Reductions.Skip(1))})." : "");
    }

    public Projection Projection { get; }

    public IReadOnlyList<VertexClass<Reading>> Classes { get; }

    public IReadOnlyList<Arrow> Arrows { get; }

    public string Note { get; }

    public string TrafficNote { get; }

    /// <summary>One box for one or more classes.</summary>
    public static Box BoxOf(IReadOnlyList<VertexClass<Reading>> members, IEnumerable<string> label, int order)
    {
        string[] lines = [.. label, Wording.Counted(members.Sum(one => one.Size), "configuration")];
        var worst = members.Min(one => one.Worst);
        return new(lines, string.Join("; ", lines), worst, members.Any(one => one.Starts > 0), members.Any(one => one.IsOnPath), order);
    }

    public Diagram Whole() => new([.. Classes.Select((one, index) => BoxOf([one], Projection.Lines(one.Key), index))], Arrows, Note);
}
