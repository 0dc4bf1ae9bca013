using System.Text.RegularExpressions;
using Ssle.Claims;

namespace Ssle.Tests.EndToEnd;

public partial class ReadmeTests
{
    private static readonly string Readme = File.ReadAllText(Checkout.PathOf("README.md"));

    private static readonly string[] Sampled = ["note-3", "lemma-9", "remark-2"];

    private static readonly string[] Proved = ["lemma-3", "lemma-6", "lemma-8", "theorem-1-states", "remark-1"];

    private static IEnumerable<(string Command, string Comment)> Commands =>
        from block in Readme.Split("```sh\n").Skip(1)
        from line in block.Split("```")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries)
        select (line.Split('#')[0].Trim(), line.Split('#').ElementAtOrDefault(1) ?? "");

    [Fact]
    [Trait("Time", "long")]
    public void Every_ssle_command_runs_and_the_table_is_what_check_finds()
    {
        using var scratch = new TempFolder();
        Directory.CreateDirectory(scratch["examples"]);
        foreach (var example in Directory.GetFiles(Checkout.PathOf("examples")))
            File.Copy(example, scratch[$"examples/{Path.GetFileName(example)}"]);
        var printed = "";

        foreach (var (command, comment) in Commands.Where(one => one.Command.StartsWith("ssle ", StringComparison.Ordinal)))
        {
            var (exitCode, output, errors) = Shell.Tool(command["ssle ".Length..], folder: scratch.Folder);
            Assert.Equal((command, comment.Contains("exit 1") ? 1 : 0, ""), (command, exitCode, errors));
            printed += output;
        }

        Assert.All(["report.html", "run.png", "graph.svg"], file => Assert.True(new FileInfo(scratch[file]).Length > 1000, file));
        var proved = new CheckContext().SolverNote is null ? "proved" : "(holds|supported)";
        Assert.Equal(15, TableRow().Count(Readme));
        Assert.All(TableRow().Matches(Readme),
            row => Assert.Matches($"{row.Groups[1]} +{row.Groups[2]} +{row.Groups[3]} ".Replace("proved", proved), printed));
        Assert.Equal(["conjecture-1"], Unchecked().Matches(printed).Select(row => row.Groups[1].Value));
        Assert.All(Sampled, id => Assert.Matches($@"(?m)^ +{id} +\w+ +supported ", printed));
        Assert.All(Proved, id => Assert.Matches($@"(?m)^ +{id} +\w+ +{proved} ", printed));
        Assert.All([.. Sampled, .. Proved, "lemma-1", "lemma-2", "observation-1", "lemma-5"], id =>
            EveryCheckStandsAndRejectsItsControl(File.ReadAllText(scratch["report.html"]), id));
    }

    [Fact]
    public void CI_runs_the_commands_that_a_test_cannot()
    {
        var scripts = File.ReadAllText(Checkout.PathOf(".ci/run")) + File.ReadAllText(Checkout.PathOf(".ci/packages"));

        Assert.All(Commands.Where(one => !one.Command.StartsWith("ssle ", StringComparison.Ordinal)), one => Assert.Contains(one.Command, scripts));
    }

    [Fact]
    public void Links_in_the_manual_lead_to_a_file_and_a_heading()
    {
        string[] folders = ["docs", "examples", "tests"];
        var links =
            from page in folders.SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.md", SearchOption.AllDirectories))
                .Append(Checkout.PathOf("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            let file = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
            let anchor = link.Groups[2].Value
            select (Text: $"{page}: {link.Value}", Resolves: Path.Exists(file) && (anchor == "" || Anchors(file).Contains(anchor)));

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(link.Resolves, link.Text));
    }

    /// <summary>The anchors that GitHub gives to a page's headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));

    /// <summary>This is the tests' one run of the whole ledger, and only its report has all the evidence. The repaired text comes last.</summary>
    private static void EveryCheckStandsAndRejectsItsControl(string report, string id)
    {
        var repaired = report.Split($"<section class=\"claim\" id=\"{id}\">")[1].Split("</section>")[0].Split("<div class=\"column\">")[^1];
        var pieces = repaired.Split("<div class=\"evidence\">")[1..];
        Assert.NotEmpty(pieces);
        Assert.All(pieces, piece => Assert.Matches("(?s)^<p><span class=\"method (supported|holds|proved)\">.*<dt>Control</dt>", piece));
    }

    [GeneratedRegex(@"^\| `([a-z0-9-]+)` \| (\w+) \| (\w+)", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    [GeneratedRegex(@"^ +([a-z0-9-]+) +unchecked ", RegexOptions.Multiline)]
    private static partial Regex Unchecked();

    [GeneratedRegex(@"\]\(([\w./-]*)(?:#([\w-]+))?\)")]
    private static partial Regex Link();
}
