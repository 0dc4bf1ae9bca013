using Ssle.Model;

namespace Ssle.Formats;

/// <summary>
/// The files that the running command reads and writes. <see cref="WholeFile"/> asks here before each write, so no command
/// can replace its own input, or one output with another.
/// </summary>
internal sealed class CommandFiles : IDisposable
{
    private static readonly AsyncLocal<CommandFiles?> Running = new();
    private readonly Action takeStandardOutput;
    private readonly List<string> inputs = [];
    private readonly List<string> planned = [];
    private readonly HashSet<string> written = [];

    /// <param name="takeStandardOutput">Called when an option claims the standard output, which must then hold nothing else.</param>
    public CommandFiles(Action takeStandardOutput) => (this.takeStandardOutput, Running.Value) = (takeStandardOutput, this);

    public static void Reads(string path) => WithRunning(files =>
    {
        files.inputs.Add(path);
        files.planned.ForEach(files.RequireNoInput);
    });

    /// <summary>Claims a path for one option, which writes it once.</summary>
    public static void Plans(string path) => WithRunning(files =>
    {
        files.RequireNoInput(path);
        foreach (var other in files.planned.Where(other => other == "-" ? path == "-" : AreOneFile(other, path)))
            throw Clash(path, other);
        if (path == "-")
            files.takeStandardOutput();
        else if (OperatingSystem.IsLinux() && !StandardStream.IsNamedBy(path) && AreOneFile(path, "/proc/self/fd/1"))
            throw Clash(path, "the standard output");
        files.planned.Add(path);
    });

    public static void PlansFolder(string folder) => WithRunning(files =>
    {
        foreach (var other in files.planned.Where(other => other != "-" && AsFolder(folder).StartsWith(AsFolder(other), StringComparison.Ordinal)))
            throw Clash(folder, other);

        static string AsFolder(string path) => FileStatus.RealPath(path) + Path.DirectorySeparatorChar;
    });

    public static void Writes(string path) => WithRunning(files =>
    {
        files.RequireNoInput(path);
        foreach (var other in files.planned.Where(other => AreOneFile(other, path) && !files.written.Add(other)))
            throw Clash(path, other);
    });

    public void Dispose() => Running.Value = null;

    private static void WithRunning(Action<CommandFiles> act)
    {
        if (Running.Value is not { } files)
            return;
        lock (files.inputs)
            act(files);
    }

    private static bool AreOneFile(string first, string second) =>
        first != "-" && second != "-" && FileStatus.Of(first) is { IsStream: false } file && file.Identity == FileStatus.Of(second).Identity;

    private static InputException Clash(string path, string other) =>
        new($"Two outputs would go to {(path == "-" ? "the standard output" : path)}{(other == path ? "" : $", which is also {other}")}. "
            + "Give each a path of its own.");

    private void RequireNoInput(string output)
    {
        foreach (var input in inputs.Where(input => AreOneFile(input, output)))
            throw new InputException(
                $"Writing {output} would overwrite {(input == output ? "an" : $"{input}, an")} input of this command. Give another path.");
    }
}
