using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ssle.Tests;

/// <summary>Runs a command line as the manual spells it, beginning with ssle or dotnet.</summary>
internal static partial class Shell
{
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string ToolFile { get; } = Path.Combine(AppContext.BaseDirectory, "ssle.dll");

    /// <summary>For a process of its own.</summary>
    public static ProcessStartInfo StartInfo(string? folder, string line, (string Name, string Value)? variable = null)
    {
        var words = Words(line);
        var start = OutsideProgram.StartInfo(folder, Dotnet, words[0] == "ssle" ? [ToolFile, .. words[1..]] : words[1..]);
        if (variable is var (name, value))
            start.Environment[name] = value;
        return start;
    }

    public static (int ExitCode, string Output, string Errors) Run(string? folder, string line, (string Name, string Value)? variable = null)
    {
        // The runtime reads its variables when it starts, and a memory budget counts what earlier commands left behind.
        var isAboutTheProcess = variable?.Name.StartsWith("DOTNET_", StringComparison.Ordinal) == true || line.Contains("--max-memory");
        if (!isAboutTheProcess && Words(line) is ["ssle", .. var arguments])
            return RunningTool.Run(new(folder ?? Environment.CurrentDirectory, arguments, variable?.Name, variable?.Value));
        return OutsideProgram.Run(StartInfo(folder, line, variable));
    }

    /// <summary>Runs ssle with these arguments, and optionally one more environment variable.</summary>
    public static (int ExitCode, string Output, string Errors) Tool(
        string arguments, string? folder = null, (string Name, string Value)? variable = null) => Run(folder, $"ssle {arguments}", variable);

    public static JsonNode Json(string arguments, int exitCode = 0, string? folder = null)
    {
        var result = Tool($"{arguments} --json", folder);
        Assert.Equal((exitCode, ""), (result.ExitCode, result.Errors));
        return JsonNode.Parse(result.Output)!;
    }

    private static string[] Words(string line) => [.. Word().Matches(line.Split(" #")[0]).Select(word => word.Value.Trim('"'))];

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
