using System.Text.Json.Nodes;

namespace Ssle.Tests.EndToEnd;

/// <summary>Earlier releases wrote these folders. Beside a half-finished one are the tables that its release wrote for the whole sweep.</summary>
public sealed class ReleasedSweepTests : IDisposable
{
    private static readonly string Released = Checkout.PathOf("tests/Released/sweeps");
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("ssrk", "ssrk -n 9,16 --rho 2,3 --trials 3", "custom")]
    [InlineData("any", "majority.rules -n 50,200000 --start any --trials 4", "agent-by-agent")]
    public void A_finished_sweep_is_merged_and_plotted_and_names_the_starts_that_it_had(string name, string line, string starts)
    {
        Copy(name);
        File.Delete(scratch["out/summary.csv"]);
        File.Delete(scratch["out/trials.csv"]);

        var json = Resume(line);

        Assert.Equal((true, 0, starts), ((bool)json["complete"]!, (int)json["runNow"]!, (string?)json["cells"]![1]!["startDistribution"]));
        AssertTables($"{name}/");
        Assert.True(File.Exists(scratch["out/time.svg"]));
    }

    [Theory]
    [InlineData("ssrk-half", "ssrk -n 9,16 --trials 4 --max-time 380")]
    [InlineData("drawn-half", "majority.rules -n 50,200000 --start A>=1/2(n+1)&&B%=_3(1) --trials 4")]
    public void Where_a_seed_gives_the_same_trials_the_tables_are_those_of_the_release(string name, string line)
    {
        Copy(name);

        var json = Resume(line);

        Assert.Equal((4, 0), ((int)json["runNow"]!, json["notices"]!.AsArray().Count));
        AssertTables($"{name}.");
    }

    [Theory]
    [InlineData("majority-half", "majority.rules -n 50,200000 --trials 4")]
    [InlineData("timed-half", "rare.rules -n 20,100000 --trials 4 --max-time 2e6")]
    public void Where_the_distribution_is_the_same_todays_simulator_adds_trials_and_records_that(string name, string line)
    {
        Copy(name);

        Assert.Equal(2, (int)Resume($"{line} --rank 1 --ranks 4")["runNow"]!);
        Assert.Equal(2, (int)Resume(line)["runNow"]!);

        Assert.Contains("This one added 4 trials", (string?)Resume(line)["notices"]![0], StringComparison.Ordinal);
        Assert.Equal(4, Directory.GetFiles(scratch["out/journal"], "*.simulator-*.log").Sum(log => File.ReadAllLines(log).Length));
        Assert.Equal(EvenTrials(Path.Combine(Released, $"{name}.trials.csv")), EvenTrials(scratch["out/trials.csv"]));

        static IEnumerable<string> EvenTrials(string table) => File.ReadAllLines(table).Where(row => row.Split(',')[2] is "0" or "2");
    }

    [Theory]
    [InlineData("ciw-half", "ciw -n 8,32 --trials 4", "its starts were drawn agent by agent")]
    [InlineData("any-half", "majority.rules -n 50,200000 --start any --trials 4", "its starts were drawn agent by agent")]
    [InlineData("condition-half", "majority.rules -n 50,200000 --start A>B --trials 4", "its starts were drawn agent by agent")]
    [InlineData("inputs-half", "parity.pp -n 9,400000 --trials 4 --max-time 20", "its starts were drawn agent by agent")]
    [InlineData("rare-half", "rare.rules -n 20,100000 --trials 4", "at n = 20 it gave trials up after 1,000,000 computed steps")]
    [InlineData("majority-half", "majority.rules -n 50,200000 --trials 4 --seed 2", "its seed is 1")]
    [InlineData("majority-half", "majority.rules -n 50 --trials 4", "it has 2 cells")]
    public void Any_other_half_finished_sweep_is_refused_and_left_as_it_is(string name, string line, string cause)
    {
        Copy(name);
        var before = Contents();

        var run = Shell.Tool($"sweep {line} --out \"{scratch["out"]}\"", Released);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Errors, StringComparison.Ordinal);
        Assert.Equal(before, Contents());

        string[] Contents() => [.. Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
    }

    private void Copy(string name)
    {
        Directory.CreateDirectory(scratch["out/journal"]);
        foreach (var file in Directory.GetFiles(Path.Combine(Released, name), "*", SearchOption.AllDirectories))
            File.Copy(file, scratch[$"out/{Path.GetRelativePath(Path.Combine(Released, name), file)}"]);
    }

    private JsonNode Resume(string line) => JsonNode.Parse(Shell.Tool($"sweep {line} --out \"{scratch["out"]}\" --json", Released).Output)!;

    private void AssertTables(string prefix) => Assert.All(["trials.csv", "summary.csv"], table =>
        Assert.Equal(File.ReadAllLines(Path.Combine(Released, prefix + table)), File.ReadAllLines(scratch[$"out/{table}"])));
}
