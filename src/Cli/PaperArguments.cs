using Ssle.Claims;
using Ssle.Commands;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Cli;

/// <summary>The paper that <c>check</c> is asked about: Sudo's in some of its texts, or a claims file with the C# files that it may run.</summary>
internal sealed class PaperArguments
{
    private readonly string[] code;

    /// <param name="words">Files and the names of claims, in any order.</param>
    /// <param name="text">The options that pick a text of Sudo's paper.</param>
    public PaperArguments(string[] words, Request text)
    {
        code = Array.FindAll(words, CSharpArguments.IsCSharp);
        var files = words.Except(code).Where(ClaimsFile.IsNamedBy).Take(1).ToList();
        Ids = [.. words.Except(code).Except(files)];
        Command = string.Join(' ', ["ssle check", .. files.Concat(code).Select(Quoted)]);
        if (files is not [var path])
        {
            (Ledger, var options) = code is [var stray, ..]
                ? throw new InputException($"{stray} needs a claims file that names it, as in `ssle check paper.toml {stray}`.")
                : Sudo(text);
            Choices = [.. Ids.Length == 0 ? [] : Ledger.Select(Ids).Select(claim => claim.Id), .. options];
            return;
        }

        if (Array.Find(Ids, id => id.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)) is { } second)
            throw new InputException($"check takes one claims file, not both {path} and {second}.");
        if (text.Options.Keys.FirstOrDefault() is { } option)
            throw new InputException($"{Request.Spell(option)} is for Sudo's paper. In {path}, give a claim options = {{ {option} = \"…\" }}.");
        foreach (var missing in code.Where(file => !File.Exists(file)))
            throw new InputException($"Cannot read {missing}: there is no such file.");
        CommandFiles.Reads(path);
        Array.ForEach(code, CommandFiles.Reads);
        (Ledger, Choices) = (new ClaimsFile(path, Find).Read(Ids), [.. Ids.Select(Quoted)]);
    }

    public Ledger Ledger { get; }

    public string[] Ids { get; }

    /// <summary>The command that checks the whole paper.</summary>
    public string Command { get; }

    /// <summary>The claims and options that follow it.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>Sudo's ledger in the texts that were asked for, and the options that ask for them.</summary>
    private static (Ledger Ledger, IEnumerable<string> Options) Sudo(Request request)
    {
        if (request.Options.Count == 0)
            return (SudoPaper.Ledger(Repairs.None, Repairs.All), []);
        var repairs = SsrkOptions.ReadRepairs(request);
        var ledger = SudoPaper.Ledger(repairs);
        return (ledger, repairs is Repairs.None or Repairs.All
            ? [$"--variant {ledger.Editions[0].Name}"]
            : SsrkOptions.Names(repairs).Select(name => $"--repair {name}"));
    }

    private static string Quoted(string word) => word.Contains(' ') ? $"\"{word}\"" : word;

    /// <summary>A C# file may be followed by the words that choose among its protocols, as on a command line.</summary>
    private ProblemFamily? Find(string name, string folder)
    {
        var words = name.Replace('\\', '/').Split(' ');
        if (Array.FindIndex(words, CSharpArguments.IsCSharp) is not (>= 0 and var end))
            return BuiltIns.Find(name)?.Asking(null, null);
        var path = Path.Combine(folder, string.Join(' ', words[..(end + 1)]));
        return !File.Exists(path) ? throw new InputException($"there is no file {path}")
            : Array.Find(code, file => FileStatus.RealPath(file) == FileStatus.RealPath(path)) is { } named
                ? CSharpFile.Load(named, Array.FindAll(words[(end + 1)..], word => word.Length > 0)).Asking(null, null)
            : throw new InputException(
                $"{path} is code, and a claims file runs none unasked. If you trust it, name it too: {Command} {Quoted(path)}");
    }
}
