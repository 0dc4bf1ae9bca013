using System.Diagnostics;
using System.Reflection;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>
/// Runs a command on a C# file, in this process. A file that is a program is started, and its call of <c>Tool.Run</c> comes back here.
/// The command line and the exit code are always ours, whatever the program passes on or returns.
/// </summary>
internal sealed class CSharpFile
{
    private static readonly AsyncLocal<CSharpFile?> Current = new();
    private readonly CSharpArguments arguments;
    private readonly TextFile file;
    private Action<ProtocolDefinition>? take;
    private int? exitCode;

    private CSharpFile(CSharpArguments arguments) =>
        (this.arguments, file) = (arguments, TextFile.Read(arguments.Path, FileLimits.ProtocolBytes));

    /// <summary>The file whose code is running, if any.</summary>
    public static CSharpFile? Running => Current.Value;

    public static int Run(CSharpArguments arguments) => Run(arguments, null);

    /// <summary>Runs the file only as far as it gives its protocol.</summary>
    /// <param name="path">The file.</param>
    /// <param name="words">What chooses among its protocols.</param>
    public static ProtocolDefinition Load(string path, string[] words)
    {
        ProtocolDefinition? given = null;
        Run(new(["check"], path, words, []), definition => given = definition);
        return given!;
    }

    private static int Run(CSharpArguments arguments, Action<ProtocolDefinition>? take)
    {
        CommandFiles.Reads(arguments.Path);
        var running = Current.Value = new(arguments) { take = take };
        Announce(Path.GetFullPath(arguments.Path));
        try
        {
            running.Start(CompiledFiles.Load(new(running.file)));
            return running.exitCode ?? throw new InputException($"{arguments.Path} ended without calling Tool.Run, so it gave no protocol.");
        }
        finally
        {
            Current.Value = null;
            Announce(null);
        }
    }

    /// <summary>Where <c>dotnet run</c> tells a program of its own file.</summary>
    private static void Announce(string? path)
    {
        AppContext.SetData("EntryPointFilePath", path);
        AppContext.SetData("EntryPointFileDirectoryPath", Path.GetDirectoryName(path));
    }

    /// <param name="definition">The file's protocol.</param>
    /// <param name="passedOn">The arguments that the file did not keep for itself.</param>
    public int RunCommand(ProtocolDefinition definition, string[] passedOn)
    {
        if (exitCode is not null)
            throw new InputException($"{file.Name} calls Tool.Run more than once, and a command takes one protocol.");
        string[] kept = [.. arguments.Words.Except(passedOn)];
        string[] args = [.. arguments.Before, .. arguments.Words.Where(passedOn.Contains), .. arguments.After];
        var source = new SourceText(string.Join(' ', [Path.GetFileName(file.Name), .. kept]), string.Join('\n', [file.Text, .. kept]), IsCode: true);
        var own = definition with { Summary = $"The protocol of {source.FileName}", Build = Build };
        try
        {
            take?.Invoke(own);
            exitCode = take is not null
                ? ExitCode.Stands : Tool.Invoke(args, new([own], Default: own) { File = file.Name }, $"Checks the population protocol {own.Name}.");
        }
        catch (Exception error)
        {
            // Here, or the program could catch it, and would be blamed for it.
            exitCode = CommandRun.Explain(error, args.Contains("--json"));
        }

        return exitCode.Value;

        Problem Build(Request request)
        {
            var problem = definition.Build(request);
            problem.Source = source;
            return problem;
        }
    }

    private void Start(Assembly assembly)
    {
        Trace.Listeners.Clear();
        Trace.Listeners.Add(new Assertions());
        if (assembly.EntryPoint is not { } main)
        {
            ProtocolClass.Run(assembly, file.Name, arguments.Words);
            return;
        }

        // Its statements may set the protocol up, so its classes alone could be another protocol.
        if (!assembly.GetReferencedAssemblies().Any(used => used.Name == typeof(Tool).Assembly.GetName().Name))
            throw new InputException($"{file.Name} is a program that never calls Tool.Run. Keep only its types, or start it with `dotnet run`.");
        string[] args = [.. arguments.Words, .. arguments.Before, .. arguments.After];
        main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, main.GetParameters().Length == 0 ? [] : [args], null);
    }

    /// <summary>A failed <c>Debug.Assert</c> is reported like any other exception. Left alone, it would abort the process.</summary>
    private sealed class Assertions : DefaultTraceListener
    {
        public override void Fail(string? message, string? detailMessage) => throw new InvalidOperationException($"An assertion failed. {message}");
    }
}
