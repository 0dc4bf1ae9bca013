namespace Ssle.Faults;

/// <summary>The repository that the tool was built in.</summary>
internal static class Checkout
{
    public static string PathOf(string relative) => Path.Combine(Find(AppContext.BaseDirectory), relative);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "SsleVerification.sln")) ? folder
        : Path.GetDirectoryName(folder) is { } parent ? Find(parent)
        : throw new ToolException("This tool runs only from within a checkout of SsleVerification.");
}

/// <summary>The run cannot go on. The message says why.</summary>
internal sealed class ToolException(string message) : Exception(message);
