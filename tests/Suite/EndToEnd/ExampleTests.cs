using Ssle.Prover;

namespace Ssle.Tests.EndToEnd;

/// <summary>Runs each example by the command that examples/README.md gives, and follows docs/your-protocol.md.</summary>
public class ExampleTests
{
    private const string NoSolver = "Neither z3 nor cvc5 is on the PATH.";
    private static readonly string Examples = Checkout.PathOf("examples");
    private static readonly string Guide = Page("your-protocol.md");

    private static readonly Dictionary<string, (int ExitCode, string Output)> Expected = new()
    {
        ["approximate-majority.rules"] = (0, "16255/791"),
        ["exact-majority.rules"] = (0, "10455/616"),

        // Three times the epidemic's 2(n − 1)·H(n − 1).
        ["lossy-rumor.rules"] = (0, @"expected interactions +33\b"),
        ["restless-election.rules"] = (0, "^proved"),
        ["ciw.rules"] = (0, "334347/3584"),
        ["averaging.rules"] = (0, @"^proved: for averaging.rules \(most=4\)"),
        ["junta.rules"] = (0, @"^supported: 20 of 20 .*\(cap=11\)"),
        ["phase-clock.rules"] = (0, "^supported: 20 of 20"),
        ["loose-election.rules"] = (0, "holding"),
        ["majority.json"] = (0, "configurations +41,"),
        ["parity.pp"] = (0, "configurations +42,"),
        ["find-the-bug.json"] = (1, "2 steps"),
        ["duel.cs"] = (0, "^proved"),
        ["proved-election.cs"] = (0, "(?s)^proved.*own argument"),
        ["timed-gathering.cs"] = (0, @"(?s)^proved.*at most 2\*n\^2\s.*The two were compared"),
        ["fading-timer.cs"] = (0, @"(?s)^proved.*O\(n log n\).*The two were compared"),
        ["phase-clock.cs"] = (0, "^proved.*except with probability 130·n"),
        ["my-protocol.cs"] = (0, "83/3"),
        ["random-ranking.cs"] = (0, "21/2"),
        ["properties.cs"] = (0, @"(?s)Ok, passed 300 tests.*Falsifiable.*Shrunk:\s+Averaging \(n=2\)"),
    };

    public static TheoryData<string> Files(bool needsABuild) =>
    [
        .. Directory.GetFiles(Examples).Where(path => Path.GetExtension(path) is ".rules" or ".json" or ".pp" or ".cs")
            .Select(path => Path.GetFileName(path))
            .Where(file => RowOf(file).Split('`')[^2].StartsWith("dotnet run", StringComparison.Ordinal) == needsABuild),
    ];

    [SkippableTheory]
    [MemberData(nameof(Files), true)]
    [Trait("Time", "long")]
    public void An_example_for_dotnet_run_runs_as_its_README_says(string file) => An_example_runs_as_its_README_says(file);

    [SkippableTheory]
    [MemberData(nameof(Files), false)]
    [Trait("Time", "long")]
    public void An_example_runs_as_its_README_says(string file)
    {
        var row = RowOf(file);
        Skip.If(row.Contains("ssle prove") && Solver.Find() is null, NoSolver);
        var (exitCode, output, errors) = Shell.Run(Examples, row.Split('`')[^2]);
        Assert.True(exitCode == Expected[file].ExitCode, $"exit code {exitCode}: {output}{errors}");
        Assert.Matches(Expected[file].Output, output);
    }

    [SkippableTheory]
    [InlineData("approximate-majority.toml", "proved supported supported supported proved refuted")]
    [InlineData("ciw.toml", "holds holds holds supported refuted")]
    [InlineData("junta.toml", "supported supported supported refuted")]
    [InlineData("averaging.toml", "holds supported supported contradicted")]
    [InlineData("phase-clock.toml", "supported supported supported contradicted")]
    [InlineData("exact-majority.toml", "proved proved supported proved contradicted")]
    [InlineData("loose-election.toml", "supported supported holds contradicted")]
    [InlineData("messages.toml", "supported supported supported supported supported supported supported supported contradicted")]
    [Trait("Time", "long")]
    public void Of_a_worked_paper_only_the_last_claim_falls(string file, string verdicts)
    {
        Skip.If(Solver.Find() is null, NoSolver);
        var row = File.ReadLines(Path.Combine(Examples, "README.md")).Single(line => line.StartsWith($"| `{file}`", StringComparison.Ordinal));
        var (exitCode, output, _) = Shell.Run(Examples, $"{row.Split('`')[^2]} --json");
        var claims = System.Text.Json.Nodes.JsonNode.Parse(output)!["claims"]!.AsArray();
        Assert.Equal((1, verdicts), (exitCode, string.Join(' ', claims.Select(claim => claim!["verdict"]))));
    }

    [Theory]
    [InlineData("your-paper.md")]
    [InlineData("../README.md")]
    public void The_claims_in_the_manual_are_those_of_the_worked_paper(string page)
    {
        var lines = Blocks("toml", Page(page))[0].Split('\n').Select(line => line.Split('#')[0].Trim());
        Assert.Empty(lines.Except(File.ReadLines(Path.Combine(Examples, "approximate-majority.toml"))));
    }

    [Fact]
    public void One_more_transition_mends_the_bug()
    {
        using var folder = new TempFolder();
        var text = File.ReadAllText(Path.Combine(Examples, "find-the-bug.json"));
        File.WriteAllText(
            folder["mended.json"], text.Replace("\"transitions\": [", """ "transitions": [{"pre": [2, 2], "post": ["alarm", "alarm"]},"""));
        Assert.Equal(0, Shell.Run(Examples, "ssle explore find-the-bug.json -n 3").ExitCode);
        Assert.Equal(0, Shell.Run(folder.Folder, "ssle explore mended.json -n 8").ExitCode);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void The_commands_of_the_guide_do_what_it_says()
    {
        Skip.If(Solver.Find() is null, NoSolver);
        using var folder = new TempFolder();
        File.WriteAllText(folder["majority.rules"], Blocks("text")[0]);
        File.WriteAllText(folder["junta.rules"], Blocks("rules")[0]);
        File.WriteAllText(folder["my-protocol.cs"], Blocks("csharp")[0]);
        Directory.CreateDirectory(folder["examples"]);
        File.Copy(Path.Combine(Examples, "lossy-rumor.rules"), folder["examples/lossy-rumor.rules"]);
        var outputs = Blocks("sh").SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries)).Select(line =>
        {
            var (exitCode, output, errors) = Shell.Run(folder.Folder, line);
            Assert.True(exitCode == (line.Contains("# exit 1") ? 1 : 0), $"{line} exited with {exitCode}: {output}{errors}");
            return output.ReplaceLineEndings("\n");
        }).ToList();

        // The reasons are those of one solver.
        Assert.StartsWith(Blocks("text")[1].Split("  checked")[0], outputs[0]);
        Assert.Contains(outputs, output => output.StartsWith(Blocks("text")[2], StringComparison.Ordinal));
        Assert.Contains(outputs, output => output.Contains(Blocks("text")[3].Split('\n')[0], StringComparison.Ordinal));
        Assert.Contains("5×B", File.ReadAllText(folder["majority.svg"]));
    }

    [Fact]
    public void The_code_in_the_guide_is_the_code_in_the_repository()
    {
        Assert.EndsWith(Blocks("csharp")[0].Split("using Ssle.Model;")[1], File.ReadAllText(Path.Combine(Examples, "my-protocol.cs")));
        var edit = Blocks("diff", Page("check-the-paper.md"))[0];
        Assert.Contains(edit.Split('\n')[0][1..], File.ReadLines(Checkout.PathOf("src/Model/Ssrk/Algorithms.Detect.cs")));
    }

    [Theory]
    [InlineData("api.md")]
    [InlineData("own-checks.md")]
    [InlineData("property-tests.md")]
    public void The_code_in_the_manual_is_what_CI_runs_against_the_packages(string page)
    {
        var consumer = string.Concat(Directory.GetFiles(Checkout.PathOf(".ci/consumer"), "*.cs").Select(File.ReadAllText));
        var lines = Blocks("csharp", Page(page)).SelectMany(block => block.Split('\n', StringSplitOptions.TrimEntries)).ToList();
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Contains(line, consumer));
    }

    private static string Page(string name) => File.ReadAllText(Checkout.PathOf($"docs/{name}"));

    private static string[] Blocks(string language, string? page = null) =>
        [.. (page ?? Guide).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];

    private static string RowOf(string file) =>
        File.ReadLines(Path.Combine(Examples, "README.md")).Single(line => line.StartsWith($"| `{file}`", StringComparison.Ordinal));
}
