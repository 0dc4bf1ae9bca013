using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ssle.Tests.Files;

namespace Ssle.Tests.EndToEnd;

/// <summary>Runs a command line as the manual spells it, beginning with ssle or dotnet.</summary>
internal static partial class Shell
{
    public static string Checkout { get; } = FindCheckout(new(AppContext.BaseDirectory));

    public static ProcessStartInfo StartInfo(string? folder, string line)
    {
        string[] words = [.. Word().Matches(line.Split(" #")[0]).Select(word => word.Value.Trim('"'))];
        var start = OutsideProgram.StartInfo(
            folder,
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            words[0] == "ssle" ? [Path.Combine(AppContext.BaseDirectory, "ssle.dll"), .. words[1..]] : words[1..]);

        // As for the tests themselves, in Directory.Build.props.
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    public static (int ExitCode, string Output, string Errors) Run(string? folder, string line) => OutsideProgram.Run(StartInfo(folder, line));

    /// <summary>Runs ssle with these arguments, and optionally one more environment variable.</summary>
    public static (int ExitCode, string Output, string Errors) Tool(
        string arguments, string? folder = null, (string Name, string Value)? variable = null)
    {
        var start = StartInfo(folder, $"ssle {arguments}");
        if (variable is var (name, value))
            start.Environment[name] = value;
        return OutsideProgram.Run(start);
    }

    public static JsonNode Json(string arguments, int exitCode = 0, string? folder = null)
    {
        var result = Tool($"{arguments} --json", folder);
        Assert.Equal((exitCode, ""), (result.ExitCode, result.Errors));
        return JsonNode.Parse(result.Output)!;
    }

    private static string FindCheckout(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "SsleVerification.sln")) ? folder.FullName : FindCheckout(folder.Parent!);

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
