using System.Numerics;
using System.Text;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>How a configuration stands towards the question, from worst to best.</summary>
internal enum Mark
{
    Bad,
    Plain,
    Goal,
    Stable,
}

/// <summary>What every export says about a graph, and in which colours.</summary>
internal static class GraphMarks
{
    public const string CounterexampleColour = "#2563eb", EdgeColour = "#6b7280";

    public static Mark[] Marks(this StateGraph graph)
    {
        var question = graph.Problem.Question;
        bool[] isTrap = [.. Enumerable.Range(0, graph.Components.Count).Select(graph.IsBadBottom)];
        return [.. Enumerable.Range(0, graph.Count).Select(vertex =>
            IsBad(vertex) ? Mark.Bad : graph.IsDone(vertex) ? Mark.Stable : graph.MeetsGoal(vertex) ? Mark.Goal : Mark.Plain)];

        bool IsBad(int vertex) => question is Question.Invariant or Question.Closure
            ? !graph.MeetsGoal(vertex) || (question == Question.Closure && graph.CanChangeAnOutput(vertex))
            : isTrap[graph.Components.Of[vertex]];
    }

    public static Mark Worse(this Mark one, Mark other) => one < other ? one : other;

    public static string Meaning(this Mark mark, Question question) => (mark, question) switch
    {
        (Mark.Bad, Question.Invariant) => "breaks the goal",
        (Mark.Bad, Question.Closure) => "breaks the goal or can change an output",
        (Mark.Bad, _) => "a run that gets here fails for ever",
        (Mark.Plain, _) => "goal not met",
        (Mark.Goal, _) => "meets the goal for now",
        (_, Question.Recurrence) => "meets the goal",
        _ => "meets the goal for ever",
    };

    public static (string Fill, string Stroke) Colours(this Mark mark) => mark switch
    {
        Mark.Bad => ("#fecaca", "#b91c1c"),
        Mark.Plain => ("#ffffff", "#4b5563"),
        Mark.Goal => ("#ecfdf5", "#15803d"),
        _ => ("#bbf7d0", "#15803d"),
    };

    public static string Headline(this StateGraph graph) =>
        $"{graph.Result.Verdict.Word()} over {Wording.Counted(graph.Count, "configuration")}";

    public static HashSet<(int Source, int Target)> CounterexampleEdges(this StateGraph graph) =>
        [.. graph.CounterexamplePath.Zip(graph.CounterexamplePath.Skip(1))];

    public static IEnumerable<Arrow> Arrows(this StateGraph graph)
    {
        var path = graph.CounterexampleEdges();
        return Enumerable.Range(0, graph.Count).SelectMany(vertex =>
            graph.Arrows(vertex).Select(edge => new Arrow(vertex, edge.Target, edge.Probability, path.Contains((vertex, edge.Target)))));
    }

    /// <summary>The edges out of a configuration, each with its probability in lowest terms unless an adversary chooses.</summary>
    public static IEnumerable<(int Target, string? Probability)> Arrows(this StateGraph graph, int vertex) =>
        graph.HasProbabilities
            ? graph.Row(vertex).Where(edge => edge.Target != vertex).Select(edge => (edge.Target, (string?)Fraction(edge.Weight, graph.Denominator)))
            : graph.Edges.From(vertex).ToArray().Select(target => (target, (string?)null));

    public static double Probability(this StateGraph graph, BigInteger weight)
    {
        // Many fine coins can push the common denominator past the range of a double.
        var excess = (int)Math.Max(0, graph.Denominator.GetBitLength() - 1000);
        return (double)(weight >> excess) / (double)(graph.Denominator >> excess);
    }

    /// <summary>Text that XML can hold and that stays on its line. A C# protocol's states can be any strings.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static string Fraction(BigInteger weight, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(weight, denominator);
        return weight == denominator ? "1" : $"{weight / common}/{denominator / common}";
    }
}
