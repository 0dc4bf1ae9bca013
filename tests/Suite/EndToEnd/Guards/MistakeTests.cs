using FsCheck.Fluent;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.EndToEnd;

public class MistakeTests
{
    private static readonly string[] Engines = ["explore", "graph", "murphi", "generate", "simulate", "counts"];

    [Theory]
    [InlineData("mutable", "Voter is a class, which is compared by reference, and its field Opinion is mutable")]
    [InlineData("mutable-record", "changes the mutable field Yes of a state in place")]
    [InlineData("shared-array", "changes the mutable field Items of a state in place")]
    [InlineData("array", "the field Items of Bag has the type Int32[], which is compared by reference")]
    [InlineData("fresh-array", "the field Items of Bag has the type Int32[], which is compared by reference")]
    [InlineData("no-hash", "hash codes differ")]
    [InlineData("coarse-equals", "Equals takes")]
    [InlineData("null", "produces null")]
    [InlineData("random", "not pure: it draws from Random")]
    [InlineData("random-delegate", "one coin gave")]
    [InlineData("counter", "one coin gave")]
    [InlineData("drifting-odds", "is not pure")]
    [InlineData("order", "depends on the agents' order")]
    [InlineData("order-inside", "depends on the agents' order")]
    [InlineData("outside", "produces '2', which is not among its States")]
    [InlineData("start-outside", "has '7', which is not among its States")]
    [InlineData("throws", "throws DivideByZeroException at Mistakes.cs, line ")]
    [InlineData("goal-throws", "throws DivideByZeroException at Mistakes.cs, line ")]
    [InlineData("lines", "but StepWithLines gives")]
    [InlineData("moves", "to '5', which is not among its States")]
    [InlineData("reduce-output", "but Output tells them apart")]
    [InlineData("reduce-goal", "but the goal 'goal' tells them apart")]
    [InlineData("reduce-pairs", "but the goal 'goal' tells them apart")]
    [InlineData("reduce-step", "but a step with")]
    public void Every_engine_names_a_mistake(string mistake, string message) =>
        Assert.All(Engines, engine =>
            Assert.Contains(message, Assert.Throws<InputException>(() => Mistakes.With(mistake, new Engine(engine))).Message));

    [Theory]
    [InlineData("mutable explore -n 5 --exact", "its field Opinion is mutable")]
    [InlineData("throws explore -n 3", "When '0' meets '")]
    [InlineData("constructor list", "throws ArgumentException at Mistakes.cs, line ")]
    public void A_program_gives_one_line_and_exit_code_2(string line, string message)
    {
        var (exitCode, output, errors) = Shell.Run(null, $"dotnet \"{typeof(Mistakes).Assembly.Location}\" {line}");

        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(message, Assert.Single(errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_mistake_is_not_blamed_on_the_trace_that_meets_it()
    {
        const string Trace = """
            {"format": 1, "protocol": "deep", "parameters": {"n": 5000}, "failure": "trapped", "start": [1START],
             "steps": [{"initiator": 1, "responder": 2}]}
            """;
        var deep = ProtocolDefinition.Of("deep", "", request => new Sketch<int>(request.N, () => [1, 0], (ref u, ref v, _) => v = 2));
        var file = new TextFile("t.json", Trace.Replace("START", string.Concat(Enumerable.Repeat(", 0", 4999))));

        Assert.Contains("When '1' meets '0'", Assert.Throws<InputException>(() => TraceReader.Read(file, [deep])).Message);
    }

    [Theory, InlineData("impure", "not pure"), InlineData("outside", "not among"), InlineData("order", "agents' order")]
    public void A_search_finds_a_mistake_that_lies_beyond_the_trial_runs(string mistake, string message)
    {
        const int Far = 1000;
        var calls = 0;
        var protocol = new Sketch<int>(
            3,
            () => Enumerable.Range(0, Far + 1),
            (ref u, ref v, _) => v = v == 0 ? 0 : v < Far ? v + 1 : mistake == "impure" ? Far - (++calls % 2) : mistake == "outside" ? -1 : Far,
            Goals.Where<int>(agents => mistake != "order" || agents[0] < Far / 2))
        {
            Start = Starts.Counted("low", (0, 2), (1, 1)),
        };

        Assert.Contains(message, Assert.Throws<InputException>(() => Exploration.Run(protocol.Problem())).Message);
    }

    private sealed class Engine(string name) : IUse<object?>
    {
        public object? Of<TState>(Func<int, Protocol<TState>> create)
            where TState : notnull
        {
            using var folder = new TempFolder();
            return name switch
            {
                "explore" => Exploration.Run(create(4).Problem()),
                "simulate" => Trials.Run(create(4).Problem(), new() { Trials = 2 }),
                "counts" => Trials.Run(create(4).Problem(), new() { Trials = 2, OnCounts = true }),
                "graph" => StateGraph.Build(create(4).Problem(), out _),
                "murphi" => create(4).Problem().Accept(new MurphiExport(folder["model.m"])),
                _ => Scenarios.Of(create, 4, 4).Generator.Sample(1).Single().Always(create(4).Goal),
            };
        }
    }
}
