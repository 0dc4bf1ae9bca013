namespace Ssle.Formats;

/// <summary>The paths that stand for a stream which the process was given. Opening one anew would lose its position.</summary>
internal static class StandardStream
{
    public static bool IsNamedBy(string path) => Descriptor(path) is not null;

    /// <summary>The console's streams ignore a reader that has gone.</summary>
    public static Stream Open(string path) => Descriptor(path) switch
    {
        "1" => Console.OpenStandardOutput(),
        "2" => Console.OpenStandardError(),
        _ => new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite),
    };

    private static string? Descriptor(string path) => path.Split('/') switch
    {
        ["-"] or ["", "dev", "stdout"] => "1",
        ["", "dev", "stderr"] => "2",
        ["", "dev", "fd", var number] => number,
        ["", "proc", "self", "fd", var number] => number,
        _ => null,
    };
}
