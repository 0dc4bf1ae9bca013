using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ssle.Tests.EndToEnd;

public sealed class SimulateCommandTests : IDisposable
{
    private static readonly string Tool = Shell.ToolFile, Dotnet = Shell.Dotnet, Released = Checkout.PathOf("tests/Released/sweeps");
    private static readonly string[] SmallSweep = ["sweep", "ssrk", "-n", "16,9", "--rho", "2,3", "--trials", "5", "--out"];
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Json_has_the_documented_keys_and_the_plot_is_written()
    {
        var json = Shell.Json("simulate ssrk -n 16 --trials 30 --plot run.svg", folder: scratch.Folder);
        Assert.Equal(
            (1, 30, 30, "timer"),
            ((int)json["format"]!, (int)json["trials"]!, (int)json["stabilized"]!, (string?)json["parameters"]!["leader"]));
        var time = json["parallelTime"]!;
        Assert.Equal((long)json["totalInteractions"]! / (30.0 * 16), (double)time["mean"]!, 1e-6);
        Assert.InRange((double)time["mean"]!, (double)time["low"]! + 1, (double)time["high"]! - 1);
        Assert.Contains("colliding pairs", File.ReadAllText(scratch["run.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plot_names_every_option_and_stops_at_the_limit()
    {
        Shell.Tool("simulate ssrk -n 16 --cd 11 --trials 1 --max-time 0.5 --plot run.svg", scratch.Folder);
        var svg = File.ReadAllText(scratch["run.svg"]);
        Assert.Matches("<title>.*cd = 11.*seed 1</title>", svg);
        Assert.Equal("0.5", Regex.Matches(svg, """text-anchor="middle"[^>]*>([0-9.]+)<""")[^1].Groups[1].Value);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_launcher_that_names_only_the_rank_gets_a_notice_or_shares_by_the_number_of_ranks()
    {
        Skip.If(OperatingSystem.IsWindows(), "It sets the variable with env.");
        string[] sweep = ["PMIX_RANK=1", Dotnet, Tool, "sweep", "ciw", "-n", "4", "--trials", "6", "--out", scratch["out"]];
        Assert.StartsWith(
            "Process 1 of 3 has done its share; 2 ", OutsideProgram.Succeed("env", [.. sweep, "--ranks", "3"]), StringComparison.Ordinal);
        Assert.Contains("each process runs every trial", OutsideProgram.Run("env", sweep).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("simulate ciw -n 5 --log-time", 2, "goes with --plot or --history")]
    [InlineData("sweep ssrk -n 8 --cm 1,000 --out unused", 2, "--cm needs plain numbers")]
    [InlineData("simulate ciw -n 30 --max-time 1", 3, "20 trials reached the limit")]
    [InlineData("simulate elimination -n 2 --start any --trials 50", 1, "stuck")]
    [InlineData("simulate ciw -n 5 --first-hit", 0, "may fail again")]
    [InlineData("simulate ciw -n 5 --max-time 1,5", 2, "--max-time needs a positive number")]
    [InlineData("simulate ciw -n 5 --plot run.pdf", 2, "ends in .svg or .png")]
    [InlineData("sweep ciw -n 2,048 --out unused", 2, "plain whole numbers")]
    [InlineData("sweep ciw -n 4 --rho 2 --out unused", 2, "--rho does not apply")]
    [InlineData("sweep ciw -n 4", 2, "--out is missing")]
    public void The_exit_code_and_the_text_say_what_happened(string line, int exitCode, string said)
    {
        var run = Shell.Tool(line);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(said, exitCode == 2 ? run.Errors : run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exhausted_heap_is_inconclusive()
    {
        var run = Shell.Tool("simulate ssrk -n 10000000 --trials 2 --max-time 1 --json", variable: ("DOTNET_GCHeapHardLimit", "0x10000000"));
        var json = JsonNode.Parse(run.Output)!;
        Assert.Equal((3, "inconclusive", true), (run.ExitCode, (string?)json["verdict"], (bool)json["outOfMemory"]!));
    }

    [Theory, InlineData("majority", "majority.rules", "1e6"), InlineData("ssrk", "ssrk", "9")]
    public void A_history_is_the_one_that_the_release_wrote(string name, string protocol, string n)
    {
        Assert.Equal(0, Shell.Tool($"simulate {protocol} -n {n} --trials 1 --history \"{scratch["run.csv"]}\"", Released).ExitCode);
        Assert.Equal(File.ReadAllLines(Path.Combine(Released, $"{name}.history.csv")), File.ReadAllLines(scratch["run.csv"]));
    }

    [Fact]
    public void Simulate_runs_without_the_drawing_code()
    {
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Append(Path.ChangeExtension(Tool, ".runtimeconfig.json")))
        {
            if (Path.GetFileName(file).Split('.') is not (["OxyPlot" or "ChartForgeX", ..] or ["Ssle", "Plots", ..]))
                File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        Assert.StartsWith(
            "supported", OutsideProgram.Succeed(Dotnet, scratch["ssle.dll"], "simulate", "ciw", "-n", "5"), StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Time", "long")]
    public async Task A_killed_sweep_resumes_to_the_same_files()
    {
        const string Sweep = "sweep ssrk -n 64 --trials 400 --out";
        using (var victim = Process.Start(Shell.StartInfo(scratch.Folder, $"ssle {Sweep} killed"))!)
        {
            var journal = scratch["killed/journal"];
            while (!victim.HasExited && !(Directory.Exists(journal) && new DirectoryInfo(journal).GetFiles().Any(log => log.Length > 0)))
                await Task.Delay(5);
            victim.Kill();
            await victim.WaitForExitAsync();
        }

        Assert.InRange((int)Shell.Json($"{Sweep} killed", folder: scratch.Folder)["runNow"]!, 0, 399);
        Shell.Json($"{Sweep} whole", folder: scratch.Folder);
        AssertSameFiles("whole", "killed", 5);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Three_ranks_under_mpiexec_give_the_files_of_one_process()
    {
        var mpiexec = OutsideProgram.Find("mpiexec.mpich", "mpiexec");
        OutsideProgram.Succeed(mpiexec, ["-n", "3", Dotnet, Tool, .. SmallSweep, scratch["ranks"]]);
        Assert.Equal([6, 7, 7], Directory.GetFiles(scratch["ranks/journal"]).Select(log => File.ReadAllLines(log).Length).Order());
        OutsideProgram.Succeed(Dotnet, [Tool, .. SmallSweep, scratch["alone"]]);
        AssertSameFiles("alone", "ranks", 7);
    }

    /// <summary>A shell function stands in for srun, and starts two tasks with the variables that Slurm documents.</summary>
    [SkippableFact]
    [Trait("Time", "long")]
    public void The_slurm_script_runs_a_whole_sweep()
    {
        Skip.If(OperatingSystem.IsWindows(), "Slurm jobs run on Unix.");
        const string Cluster = """
            dotnet=$1 tool=$2 script=$3; shift 3
            ssle() { "$dotnet" "$tool" "$@"; }
            srun() { shift; for task in 0 1; do SLURM_PROCID=$task SLURM_STEP_NUM_TASKS=2 "$@"; done; }
            source "$script" "$@"
            """;
        var script = Checkout.PathOf("examples/slurm/sweep.sbatch");
        var output = OutsideProgram.Succeed(
            OutsideProgram.Find("bash"), ["-c", Cluster, "job", Dotnet, Tool, script, .. SmallSweep[1..], scratch["job"]]);
        Assert.StartsWith("Process 0 of 2 has done its share; 10 of 20", output, StringComparison.Ordinal);
        Assert.Contains("supported: 20 of 20", output, StringComparison.Ordinal);
    }

    private void AssertSameFiles(string expected, string found, int count)
    {
        var names = Directory.GetFiles(scratch[expected]).Select(Path.GetFileName).ToList();
        Assert.Equal(count, names.Count);
        Assert.All(names, name =>
            Assert.Equal(File.ReadAllBytes(scratch[$"{expected}/{name}"]), File.ReadAllBytes(scratch[$"{found}/{name}"])));
    }
}
