using System.Text.RegularExpressions;
using Ssle.Claims;
using Ssle.Tests.Files;

namespace Ssle.Tests.EndToEnd;

public partial class ReadmeTests
{
    private static readonly string Readme = File.ReadAllText(Path.Combine(Shell.Checkout, "README.md"));

    private static IEnumerable<(string Command, string Comment)> Commands =>
        from block in Readme.Split("```sh\n").Skip(1)
        from line in block.Split("```")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries)
        select (line.Split('#')[0].Trim(), line.Split('#').ElementAtOrDefault(1) ?? "");

    [Fact]
    public void Every_ssle_command_runs_and_the_table_is_what_check_finds()
    {
        using var scratch = new TempFolder();
        Directory.CreateDirectory(scratch["examples"]);
        foreach (var example in Directory.GetFiles(Path.Combine(Shell.Checkout, "examples")))
            File.Copy(example, scratch[$"examples/{Path.GetFileName(example)}"]);
        var printed = "";

        foreach (var (command, comment) in Commands.Where(one => one.Command.StartsWith("ssle ", StringComparison.Ordinal)))
        {
            var (exitCode, output, errors) = Shell.Tool(command["ssle ".Length..], folder: scratch.Folder);
            Assert.Equal((command, comment.Contains("exit 1") ? 1 : 0, ""), (command, exitCode, errors));
            printed += output;
        }

        Assert.All(["report.html", "run.png", "graph.svg"], file => Assert.True(new FileInfo(scratch[file]).Length > 1000, file));
        Assert.Contains("9527/192", printed);
        var proved = new CheckContext().SolverNote is null ? "proved" : "holds";
        Assert.Equal(8, TableRow().Count(Readme));
        Assert.All(TableRow().Matches(Readme),
            row => Assert.Matches($"{row.Groups[1]} +{row.Groups[2]} +{row.Groups[3]} ".Replace("proved", proved), printed));
        Assert.Equal(["lemma-5", "conjecture-1"], Unchecked().Matches(printed).Select(row => row.Groups[1].Value));
    }

    [Fact]
    public void CI_runs_the_commands_that_a_test_cannot()
    {
        var scripts = File.ReadAllText(Path.Combine(Shell.Checkout, ".ci/run")) + File.ReadAllText(Path.Combine(Shell.Checkout, ".ci/packages"));

        Assert.All(Commands.Where(one => !one.Command.StartsWith("ssle ", StringComparison.Ordinal)), one => Assert.Contains(one.Command, scripts));
    }

    [Fact]
    public void Links_in_the_manual_lead_somewhere() =>
        Assert.All(
            from page in Directory.GetFiles(Path.Combine(Shell.Checkout, "docs"), "*.md", SearchOption.AllDirectories)
                .Append(Path.Combine(Shell.Checkout, "README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            select Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value),
            target => Assert.True(Path.Exists(target), target));

    [GeneratedRegex(@"^\| `([a-z0-9-]+)` \| (\w+) \| (\w+)", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    [GeneratedRegex(@"^ +([a-z0-9-]+) +unchecked ", RegexOptions.Multiline)]
    private static partial Regex Unchecked();

    [GeneratedRegex(@"\]\(([\w./-]+)[)#]")]
    private static partial Regex Link();
}
