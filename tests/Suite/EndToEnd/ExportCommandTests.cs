using System.Text.Json.Nodes;

namespace Ssle.Tests.EndToEnd;

public sealed class ExportCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--format DOT --out g.txt", "digraph", "g.txt")]
    [InlineData("--out sub/g.graphml", "<?xml", "sub/g.graphml")]
    [InlineData("--format prism --out g", "4 ", "g.tra", "g.lab", "g.srew")]
    [InlineData("--format murphi --out g.m", "-- elimination", "g.m")]
    public void A_refuted_protocol_is_exported_all_the_same(string options, string beginning, params string[] files)
    {
        var (exitCode, output, _) = Shell.Run(folder.Folder, $"ssle export elimination -n 3 --start any --json {options}");
        Assert.Equal(0, exitCode);
        Assert.Equal(files, JsonNode.Parse(output)!["files"]!.AsArray().Select(file => (string)file!));
        Assert.StartsWith(beginning, File.ReadAllText(folder[files[0]]));
        Assert.Equal(files.Length, Directory.GetFiles(folder.Folder, "*", SearchOption.AllDirectories).Length);
    }

    [Theory]
    [InlineData("ciw -n 3 --format png --out g", 2, "--format must be one of")]
    [InlineData("ciw -n 3 --format dot", 2, "--out is missing")]
    [InlineData("detect -n 4 --format prism --out g", 2, "adversary")]
    [InlineData("ciw -n 3 --out g.m --max-states 5", 2, "--max-states does not apply")]
    [InlineData("ciw -n 3 --by state --out g.tra", 2, "--by does not apply")]
    [InlineData("ssrk -n 4 --by mode,phaze --out g.svg", 2, "no variable or observable 'phaze'. It has: rank, leader, mode,")]
    [InlineData("ciw -n 8 --out g.dot --max-states 5", 3, "nothing was written")]
    public void An_export_that_fails_leaves_no_file(string arguments, int expected, string message)
    {
        var (exitCode, output, errors) = Shell.Run(folder.Folder, $"ssle export {arguments}");
        Assert.Equal(expected, exitCode);
        Assert.Contains(message, output + errors);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Folder));
    }

    [Fact]
    public void A_quotient_takes_variables_and_observables_together()
    {
        var json = Shell.Json("export ssrk -n 2 --by mode,phase --out g.dot", folder: folder.Folder);
        var boxes = File.ReadLines(folder["g.dot"]).Where(line => line.Contains("fillcolor")).ToList();
        Assert.Equal((int)json["classes"]!, boxes.Count);
        Assert.Contains(boxes, box => box.Contains(@"2×[mode=F]\nphase (highest): 3\nphase (lowest): 2\n"));
    }

    [Fact]
    public void The_file_of_the_protocol_is_not_overwritten()
    {
        const string Rules = "A, B -> A, A\ngoal: B = 0\n";
        File.WriteAllText(folder["p.rules"], Rules);
        Assert.Equal(2, Shell.Run(folder.Folder, "ssle export p.rules -n 3 --format dot --out p.rules").ExitCode);
        Assert.Equal(Rules, File.ReadAllText(folder["p.rules"]));
    }
}
