using System.Text.RegularExpressions;
using Ssle.Tests.Files;

namespace Ssle.Tests.EndToEnd;

/// <summary>Runs a command line as the manual spells it, beginning with ssle or dotnet.</summary>
internal static partial class Shell
{
    public static string Checkout { get; } = FindCheckout(new(AppContext.BaseDirectory));

    public static (int ExitCode, string Output, string Errors) Run(string folder, string line)
    {
        string[] words = [.. Word().Matches(line.Split(" #")[0]).Select(word => word.Value.Trim('"'))];
        return OutsideProgram.RunIn(
            folder,
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            words[0] == "ssle" ? [Path.Combine(AppContext.BaseDirectory, "ssle.dll"), .. words[1..]] : words[1..]);
    }

    private static string FindCheckout(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "SsleVerification.sln")) ? folder.FullName : FindCheckout(folder.Parent!);

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
