using System.Text;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>The layout of a result as text: a headline, and under it labelled facts.</summary>
internal static class TextOutput
{
    private const int LabelWidth = 22, LinesAtOnce = 1000;

    /// <summary>Results have ρ and → in them, whatever the locale.</summary>
    public static void UseUtf8() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The headline, then the protocol with its parameters, and any notices.</summary>
    public static void Begin(string headline, Problem problem)
    {
        Console.WriteLine(headline);
        Fact("protocol", problem.ToString());
        foreach (var notice in problem.Notices)
            Fact("notice", notice);
    }

    public static string Named(string protocol, IEnumerable<Parameter> parameters) =>
        $"{protocol} ({string.Join(", ", parameters.Select(one => $"{one.Name}={one.Value}"))})";

    public static void Fact(string label, string value) => Console.WriteLine($"  {label.PadRight(LabelWidth)} {value}");

    public static void Trace(Counterexample counterexample, int mostSteps)
    {
        Console.WriteLine();
        foreach (var lines in counterexample.Narrate().Lines(mostSteps).Chunk(LinesAtOnce))
            Console.Write(string.Join('\n', lines) + '\n');
        Console.WriteLine(counterexample.Ending);
    }
}
