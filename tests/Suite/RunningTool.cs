using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.Json;

namespace Ssle.Tests;

/// <summary>
/// A process of the real ssle that runs one command line after another, since most of a short command is the compiling of its code.
/// A command goes in as a line of JSON. What it prints comes out of the real streams, and is followed by <see cref="End"/>.
/// </summary>
internal static class RunningTool
{
    public const string Flag = "SSLE_TESTS_SERVE";
    private const char End = '\0';
    private static readonly ConcurrentStack<Process> Idle = [];

    public static (int ExitCode, string Output, string Errors) Run(Command command)
    {
        var tool = Idle.TryPop(out var idle) ? idle : Start();
        using var patience = new CancellationTokenSource(OutsideProgram.Patience);
        using var killer = patience.Token.Register(() => tool.Kill(entireProcessTree: true));
        tool.StandardInput.WriteLine(JsonSerializer.Serialize(command));
        var errors = Task.Factory.StartNew(() => Read(tool.StandardError), TaskCreationOptions.LongRunning);
        var (output, exitCode) = (Read(tool.StandardOutput), tool.StandardOutput.ReadLine());
        Assert.True(exitCode is not null, $"ssle {string.Join(' ', command.Arguments)} did not return: {output}{errors.Result}");
        var result = (int.Parse(exitCode, provider: null), output, errors.Result);
        Idle.Push(tool);
        return result;
    }

    /// <summary>Takes the place of the tool's entry point, until the tests end and so close its input.</summary>
    public static void Serve()
    {
        var main = Assembly.GetEntryAssembly()!.EntryPoint!.CreateDelegate<Func<string[], int>>();
        while (Console.ReadLine() is { } line)
        {
            var (folder, arguments, variable, value) = JsonSerializer.Deserialize<Command>(line)!;
            var before = Exchange(variable, value);
            Environment.CurrentDirectory = folder;
            var exitCode = main(arguments);
            Environment.CurrentDirectory = AppContext.BaseDirectory;
            Exchange(variable, before);
            Console.Error.Write(End);
            Console.WriteLine($"{End}{exitCode}");
        }

        Environment.Exit(0);
    }

    /// <summary>Sets the variable, if there is one, and returns what it was.</summary>
    private static string? Exchange(string? variable, string? value)
    {
        if (variable is null)
            return null;
        var before = Environment.GetEnvironmentVariable(variable);
        Environment.SetEnvironmentVariable(variable, value);
        return before;
    }

    private static Process Start()
    {
        var start = Shell.StartInfo(null, "ssle");
        start.RedirectStandardInput = true;
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        start.Environment[Flag] = "1";
        return Process.Start(start)!;
    }

    private static string Read(StreamReader stream)
    {
        StringBuilder text = new();
        for (int letter; (letter = stream.Read()) is not (-1 or End);)
            text.Append((char)letter);
        return text.ToString();
    }

    internal sealed record Command(string Folder, string[] Arguments, string? Variable, string? Value);
}
