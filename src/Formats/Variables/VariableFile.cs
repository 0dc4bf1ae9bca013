using System.Text.RegularExpressions;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A .rules file with variables, sorted into its parts. Those stay text until the options are known.</summary>
internal sealed partial class VariableFile
{
    private static readonly string[] Keywords = ["var", "option", "let", "meet", "output", "start", "goal", "question"];
    private readonly Dictionary<string, Phrase> parts = [];
    private readonly List<Phrase> variables = [], step = [];

    // The part that further lines may go on with, and the indentation of its first line.
    private (string Keyword, int Indentation)? open;

    public VariableFile(TextFile file)
    {
        Source = new(Path.GetFileName(file.Name), file.Text);
        foreach (var (index, text) in file.Text.Split('\n').Index().Where(line => !RuleFile.CodeFence().IsMatch(line.Item)))
        {
            var line = new Phrase(text, file.Line(index + 1)) { Column = 1 };
            if (new TokenReader(line, Scope.NoStates) is { AtEnd: false } tokens)
                Read(line, tokens);
        }

        foreach (var (keyword, empty) in parts.Where(part => part.Key != "meet" && part.Value.Text.Length == 0))
            throw empty.Place.At(empty.Column).Error($"the {keyword} is empty (# begins a comment)");
        if (variables.Count == 0)
            throw new Place(file.Name).Error("there is no variable. Declare one, as in var level: 0..n");
        if (step.Count == 0)
        {
            throw parts.TryGetValue("meet", out var meet)
                ? meet.Place.Error("the step is empty. Write its statements below meet:, indented")
                : new Place(file.Name).Error("there is no step. Add a line 'meet:', and below it what happens when u meets v");
        }
    }

    public SourceText Source { get; }

    public Definitions Definitions { get; } = new();

    /// <summary>The lines that begin with var.</summary>
    public IReadOnlyList<Phrase> Variables => variables;

    /// <summary>The lines of the step, with their indentation.</summary>
    public IReadOnlyList<Phrase> Step => step;

    /// <summary>What follows output:, start:, goal: or question:.</summary>
    public Phrase? this[string keyword] => parts.GetValueOrDefault(keyword);

    /// <summary>The step as the file has it.</summary>
    public Listing Listing =>
        new(Source.FileName, string.Join('\n', Source.Text.Split('\n')[(FirstLine - 1)..step[^1].Place.Line]), FirstLine);

    private int FirstLine => parts["meet"].Place.Line;

    /// <summary>Whether a text declares a variable or a step, and so is no table.</summary>
    public static bool Declares(string text) =>
        (text.Contains("var", StringComparison.OrdinalIgnoreCase) || text.Contains("meet", StringComparison.OrdinalIgnoreCase))
        && Declaration().IsMatch(text);

    [GeneratedRegex(@"^[ \t]*(var[ \t]+[\p{L}_]\w*([ \t]*,[ \t]*\w+)*[ \t]*:|meet[ \t]*:[ \t]*(#|$))",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    private void Read(Phrase line, TokenReader tokens)
    {
        var (word, keyword) = (tokens.Next, Array.Find(Keywords, tokens.Next.Is));
        var within = word.Start > open?.Indentation ? open?.Keyword : null;
        if (within == "meet" && keyword is null or "let")
            step.Add(line);
        else if (keyword is not null)
            Begin(keyword, tokens);
        else
            parts[within ?? throw Unreadable(tokens, open?.Keyword)] = Continued(parts[within], tokens.Rest);
    }

    private void Begin(string keyword, TokenReader tokens)
    {
        open = null;
        if (keyword == "var")
        {
            variables.Add(tokens.Rest);
        }
        else if (keyword is "option" or "let")
        {
            Definitions.Read(tokens);
        }
        else
        {
            var place = tokens.Place;
            open = (keyword, tokens.Take().Start);
            if (!tokens.Skip(":", "="))
                throw tokens.Expected("':'");
            if (!parts.TryAdd(keyword, tokens.Rest))
                throw place.Error($"a second {keyword}; the first is at {parts[keyword].Place.Name}");
            if (keyword == "meet" && !tokens.AtEnd)
                step.Add(tokens.Rest);
        }
    }

    /// <summary>A formula may go on in lines that are indented further. An error in it then names its first line.</summary>
    private static Phrase Continued(Phrase sofar, Phrase more) =>
        sofar.Text.Length == 0 ? more : sofar.Then(more);

    private static InputException Unreadable(TokenReader tokens, string? open) => tokens.Place.Error(
        tokens.Remaining.Any(token => token.Is("->"))
            ? "a file with variables has no rules with arrows. Write what happens below meet:, as in if u.x = A and v.x = B: v.x = A"
        : Array.Find(Keywords, keyword => tokens.Next.Text.Length > 2 && Letters.IsNear(tokens.Next.Text, keyword)) is { } near
            ? $"no line begins with {tokens.Next}. Did you mean '{near}'?"
        : open == "meet" ? "a statement of the step is indented further than meet:"
        : $"a line begins with var, option, let, meet:, output:, start:, goal: or question:, not with {tokens.Next}. # begins a comment");
}
