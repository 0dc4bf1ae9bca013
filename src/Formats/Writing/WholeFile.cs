using System.Collections.Concurrent;
using System.Text;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Writes files whole or not at all: beside the target first, then by a rename. The path "-" is the standard output.</summary>
internal static class WholeFile
{
    private const int BrokenPipe = 32, BufferSize = 1 << 16;
    private static readonly ConcurrentDictionary<string, bool> Drafts = [];

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    public static void WriteText(string path, Action<TextWriter> write) =>
        Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferSize, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });

    public static void Write(string path, Action<Stream> write) => Naming(path, () =>
    {
        CommandFiles.Writes(path);
        if (Target(path) is { } target)
        {
            Replace(target, write);
            return;
        }

        try
        {
            using var stream = StandardStream.IsNamedBy(path)
                ? StandardStream.Open(path)
                : new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
        }
        catch (IOException error) when (error.HResult == BrokenPipe && !OperatingSystem.IsWindows())
        {
            // The reader has all that it wants.
        }
    });

    /// <summary>Claims the path for one write, creates its folder and tries it. Call it before long work, so that a bad path wastes none.</summary>
    public static void Prepare(string path) => Naming(path, () =>
    {
        CommandFiles.Plans(path);
        if (Target(path) is { } target)
            Try(Path.GetDirectoryName(target)!);
    });

    /// <summary>The same for a folder that is to take any number of files.</summary>
    public static void PrepareFolder(string path) => Naming(path, () =>
    {
        CommandFiles.PlansFolder(path);
        if (File.Exists(path))
            throw new InputException($"Cannot write into {path}: it is a file, not a folder.");
        Try(Directory.CreateDirectory(path).FullName);
    });

    /// <summary>For a process that is about to end in the middle of its work.</summary>
    public static void DiscardDrafts()
    {
        foreach (var draft in Drafts.Keys)
            File.Delete(draft);
    }

    /// <summary>The file to replace, in a folder that exists; or null for a stream.</summary>
    private static string? Target(string path)
    {
        if (StandardStream.IsNamedBy(path))
            return null;
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException($"Cannot write {path}: it is a folder.");
        if (FileStatus.Of(path).IsStream)
            return null;
        var target = FileStatus.RealPath(path);
        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
            throw new InputException($"Cannot write {path}: it is read-only.");
        CommandFiles.PlansFolder(Path.GetDirectoryName(target)!);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        return target;
    }

    private static void Replace(string target, Action<Stream> write)
    {
        var draft = DraftIn(Path.GetDirectoryName(target)!);
        Drafts[draft] = true;
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    FileStatus.Of(target).PassOwnerTo(draft);
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
            Drafts.TryRemove(draft, out _);
        }
    }

    private static void Try(string folder) => File.Create(DraftIn(folder), 1, FileOptions.DeleteOnClose).Dispose();

    private static string DraftIn(string folder) => Path.Combine(folder, $"ssle-{Guid.NewGuid().ToString("N")[..12]}.tmp");

    /// <summary>The system's message names the draft, which means nothing to a user.</summary>
    private static void Naming(string path, Action work)
    {
        try
        {
            if (string.IsNullOrEmpty(path) || path.Contains('\0'))
                throw new InputException($"Cannot write '{path}': it is not a path.");
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is UnauthorizedAccessException ? "permission is denied" : error.Message.Split(" : '")[0].TrimEnd('.');
            throw new InputException($"Cannot write {(path == "-" ? "the standard output" : path)}: {cause}.", error);
        }
    }
}
