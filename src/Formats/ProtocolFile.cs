using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Reads a protocol from a rule file or a Peregrine file.</summary>
internal static class ProtocolFile
{
    /// <summary>Whether a command's argument names a file. Ask the built-in names first: a file may share one.</summary>
    public static bool LooksLikeFile(string argument) => argument.AsSpan().ContainsAny('/', '\\', '.') || File.Exists(argument);

    public static ProtocolDefinition Load(string path) =>
        HasEnding(path, ".cs")
            ? throw new InputException($"A C# protocol is a program of its own. Run it as: dotnet run {path} -- explore -n 5")
            : Parse(TextFile.Read(path, FileLimits.ProtocolBytes));

    public static ProtocolDefinition Parse(TextFile file)
    {
        var source = new SourceText(Path.GetFileName(file.Name), file.Text);
        if (IsPeregrine(file))
        {
            var peregrine = new PeregrineFile(file);
            return new(source.FileName, "A Peregrine file", [], request => PeregrineProtocol.Pose(peregrine, source, request));
        }

        var rules = new RuleFile(file);
        return new(source.FileName, "A rule file", [], request => RuleProtocol.Pose(rules, source, request));
    }

    /// <summary>The ending decides. A pipe has none, and Notepad adds .txt, so otherwise the first character does.</summary>
    private static bool IsPeregrine(TextFile file) =>
        HasEnding(file.Name, ".json") || HasEnding(file.Name, ".pp")
        || (!HasEnding(file.Name, ".rules") && file.Text.AsSpan().TrimStart() is ['{', ..]);

    private static bool HasEnding(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
