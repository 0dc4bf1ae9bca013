namespace Ssle.Faults;

internal static class Checkout
{
    /// <summary>The root of the repository that a folder is in.</summary>
    public static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "SsleVerification.sln")) ? folder
        : Path.GetDirectoryName(folder) is { } parent ? Find(parent)
        : throw new ToolException("This tool runs only from within a checkout of SsleVerification.");
}
