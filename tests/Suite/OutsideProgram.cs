using System.Diagnostics;
using System.Text;

namespace Ssle.Tests;

/// <summary>Runs a program that is not ours, and skips the test where it is not installed.</summary>
internal static class OutsideProgram
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>The first of these programs that is on the PATH.</summary>
    public static string Find(params string[] names)
    {
        var found = (
            from name in names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);
        Skip.If(found is null, $"{names[0]} is not on the PATH.");
        return found;
    }

    public static ProcessStartInfo StartInfo(string? folder, string program, IEnumerable<string> arguments) =>
        new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,

            // A build node that stayed behind would hold the output open.
            Environment = { ["MSBUILDDISABLENODEREUSE"] = "1" },
        };

    public static (int ExitCode, string Output, string Errors) Run(string program, params string[] arguments) =>
        Run(StartInfo(null, program, arguments));

    public static (int ExitCode, string Output, string Errors) Run(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not finish.");
        }

        return (process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>The output of a run that must succeed.</summary>
    public static string Succeed(string program, params string[] arguments)
    {
        var (exitCode, output, errors) = Run(program, arguments);
        Assert.True(exitCode == 0, $"{program} exited with {exitCode}: {errors}{output}");
        return output;
    }
}
