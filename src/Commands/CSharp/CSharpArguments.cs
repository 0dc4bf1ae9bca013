using System.CommandLine;

namespace Ssle.Commands;

/// <summary>A command line that names a C# file. The file declares options of its own, so it is found before the line is parsed.</summary>
/// <param name="Before">The command, and what else precedes the file.</param>
/// <param name="Path">The file.</param>
/// <param name="Words">What stands between the file and the next option. The file may take these to choose among its protocols.</param>
/// <param name="After">The rest.</param>
internal sealed record CSharpArguments(string[] Before, string Path, string[] Words, string[] After)
{
    /// <summary>Null if no C# file is named. The value of an option, such as an output, is never taken for one.</summary>
    public static CSharpArguments? Find(string[] args, Command command)
    {
        for (var at = 1; at < args.Length; at++)
        {
            if (!IsCSharp(args[at]) || TakesValue(command, args[at - 1]))
                continue;
            string[] words = [.. args[(at + 1)..].TakeWhile(word => !word.StartsWith('-'))];
            return new(args[..at], args[at], words, args[(at + 1 + words.Length)..]);
        }

        return null;
    }

    // Notepad adds .txt.
    public static bool IsCSharp(string word) =>
        !word.StartsWith('-')
        && (word.EndsWith(".cs", StringComparison.OrdinalIgnoreCase) || word.EndsWith(".cs.txt", StringComparison.OrdinalIgnoreCase));

    private static bool TakesValue(Command command, string word) =>
        command.Options.Any(option => (option.Name == word || option.Aliases.Contains(word)) && option.Arity.MinimumNumberOfValues > 0);
}
