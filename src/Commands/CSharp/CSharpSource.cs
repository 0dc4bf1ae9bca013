using System.Text.RegularExpressions;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>A user's file as the compiler gets it, and the compiler's errors as the user gets them.</summary>
internal sealed partial class CSharpSource(TextFile file)
{
    private const int MostErrors = 10;

    public BuildSettings Settings { get; } = new(file, Directives(file.Text));

    /// <summary>What <c>dotnet run</c> compiles.</summary>
    public string Code { get; } = ForTheCompiler(RequireDecoded(file).Untidied, file.Name);

    /// <summary>Without the invisible marks that an editor may have left, for a file that does not compile with them.</summary>
    public string TidyCode { get; } = ForTheCompiler(file.Text, file.Name);

    /// <summary>A guess, which the compiler corrects.</summary>
    public bool LooksLikeProgram => file.Text.Contains("Tool.Run", StringComparison.Ordinal) || file.Text.Contains("Main(", StringComparison.Ordinal);

    /// <summary>Prints the errors but the last, which is the one to throw.</summary>
    public InputException Refusal(string compilerOutput)
    {
        // Further errors in a line mostly follow from its first.
        var errors = Diagnostic().Matches(compilerOutput).DistinctBy(error => PlaceOf(error).Name).Select(error =>
            PlaceOf(error).Error($"{error.Groups["text"].Value.TrimEnd().TrimEnd('.')} ({error.Groups["code"]})").Message).ToList();
        if (errors.Count == 0)
            return new($"The SDK's compiler failed on {file.Name}: {Place.Quote(compilerOutput.Trim())}.");
        if (errors.Count > MostErrors)
            errors = [.. errors[..MostErrors], $"{file.Name} has errors in {Wording.Counted(errors.Count - MostErrors, "more line")}."];
        errors[..^1].ForEach(error => Console.Error.WriteLine($"error: {error}"));
        return new(errors[^1]);
    }

    /// <summary>The compiler would take two strings for one if they differ only in bytes that are not UTF-8.</summary>
    private static TextFile RequireDecoded(TextFile file)
    {
        foreach (var piece in file.Text.Contains(Place.Undecoded) ? CommentOrCode().Matches(file.Text).AsEnumerable() : [])
            file.LineOf(piece.Index).RequireDecoded(piece.Groups["code"].Value);
        return file;
    }

    private static IEnumerable<Directive> Directives(string text) =>
        from line in Header().Match(text).Groups["directive"].Captures
        where line.Value[1] == ':'
        let words = line.Value[2..].Split([' ', '\t'], 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        select new Directive(words.FirstOrDefault() ?? "", words.ElementAtOrDefault(1) ?? "", text.AsSpan(0, line.Index).Count('\n') + 1);

    /// <summary>The lines for <c>dotnet run</c> are blank, and the others keep their file's path and their numbers.</summary>
    private static string ForTheCompiler(string text, string name)
    {
        foreach (var line in Header().Match(text).Groups["directive"].Captures.Reverse())
            text = text.Remove(line.Index, line.Length);
        return $"#line 1 \"{Place.Shorten(Path.GetFullPath(name), int.MaxValue).Replace('"', '\'')}\"\n{text}";
    }

    private Place PlaceOf(Match error) => !int.TryParse(error.Groups["line"].ValueSpan, provider: null, out var line) ? new(file.Name)
        : error.Groups["usings"].Success ? Settings.Usings[line - 1].Place
        : file.Line(line);

    /// <summary>Literals are matched whole, since no comment begins in one.</summary>
    [GeneratedRegex("""//.*|/\*[\s\S]*?\*/|(?<code>("{3,})[\s\S]*?\1|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w*\uFFFD\w*)""")]
    private static partial Regex CommentOrCode();

    /// <summary>Directives count only before the first code and the first #if, and not within a comment.</summary>
    [GeneratedRegex(@"\A(?>\s+|/\*[\s\S]*?\*/|(?:(?<directive>#[!:][^\r\n]*)|(?://|#(?![ \t]*if))[^\r\n]*))*")]
    private static partial Regex Header();

    [GeneratedRegex(@"(?:(?<usings>^usings\.cs)?\((?<line>[0-9]+),[0-9]+\): |^)error (?<code>CS[0-9]+): (?<text>.*)", RegexOptions.Multiline)]
    private static partial Regex Diagnostic();
}
