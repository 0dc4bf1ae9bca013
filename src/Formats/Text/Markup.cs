using System.Text.RegularExpressions;

namespace Ssle.Formats;

/// <summary>
/// Takes off what LaTeX, Markdown, slides and ppsim's Python put around rules. Names in quotes and the comment stay as they are.
/// A $ or a full stop may also be part of a name, so the caller asks for <see cref="LostNames"/> before it takes the result.
/// </summary>
internal static partial class Markup
{
    // A name in quotes is hidden from the rewriting as its number between these two.
    private const char Hide = '\u0001', Show = '\u0002';
    private const string Bullets = "•◦▪▫‣⁃●○■□◆►▶➢➤✓·\uF0B7\uF0A7\uF0D8";

    private static readonly Rewrite[] Rewrites =
    [
        // Markdown
        new("!", "<!--[^<]*-->", " "),
        new("|", @"^\|(.*)\|$", "$1"),
        new("*", @"(?<![\w*])\*\*((?:[^*]|\*(?!\*))+)\*\*(?![\w*])", "$1"),
        new("*", @"\*(?<![\w*)\]\u0002]\s*\*)(?=\S)([^*]+)(?<=\S)\*(?![\w*])", "$1"),
        new("_", @"^(__?)([^_].*[^_])\1$", "$2"),

        // LaTeX. Commands that tell states apart, such as \bar and \mathbf, stay and are refused.
        new("$", @"\$\s*(\\[a-zA-Z]+)\s*\$", " $1 "),
        new("$", @"(?<![\w$])(\$\$?)([^$]+)\1(?![\w$])", "$2"),
        new("\\", @"\\\\|\\[,;:! ()\[\]]|\\(nonumber|notag|hline|left|right|displaystyle|centering|item|q?quad)(?![a-zA-Z])", " "),
        new("\\", @"\\(begin|end|label|tag|caption|paragraph|(sub)*section)\*?\{(?!comment\})[^{}]*\}(\{[lcrp|@ ]*\}|\[[a-zA-Z!]*\])?", " "),
        new("\\", @"\\([a-zA-Z]+)", match => FormulaSpelling.Symbol(match.Groups[1].Value) is { } plain ? $" {plain} " : match.Value),
        new("\\", @"\\(?:text(?:tt|sf|sc|it|rm|bf)?|math(?:rm|sf|tt|it)|mbox|emph)\{([^{}]*)\}", "$1"),
        new("\\", @"(?<![0-9]\s*)\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}", match => $"({Operand(match.Groups[1])}/{Operand(match.Groups[2])})"),
        new("\\", @"\\xrightarrow\{([^{}]*)\}", " @ $1 -> "),
        new("\\", @"\\(?:([{}_%&>*])|#)", "$1"),

        // ppsim: the head of a dictionary or a list, and a reaction's constant.
        new("[{", @"^(?!(?i:start|states|goal)\b)\w+\s*=\s*[\[{]|^\{(?=\s*\()", ""),
        new(".", @"\(([^()]*>>[^()]*)\)\.k\(([^()]*)\)", "$1 @ $2"),

        // Sets, the brackets around several lines, and slides
        new("{", @"(?<![\w^}])\{(?=[^{}]*[,+:=\s])([^{}]*)\}", "[$1]"),
        new("}", @"^[\s{}\[\],;]+$|(?<=[)\]])\s*\}[,;]?$", ""),
        new("{$", @"^(\{|\$\$?)$", ""),
        new("➝➞➜➙⟼⭢⮕\uF0E0\uF0E8\uF0AE\uD83E", "[➝➞➜➙⟼⭢⮕\uF0E0\uF0E8\uF0AE]|🡪|🡢|🡒", " -> "),
        new("⇄⇆⇋⟷⇔", "[⇄⇆⇋⟷⇔]", " <-> "),
        new("⟨⌊⌈", "[⟨⌊⌈]", match => match.Value switch { "⌊" => " floor(", "⌈" => " ceil(", _ => "(" }),
        new("⟩⌋⌉", "[⟩⌋⌉]", ")"),
        new(".。", @"(?<!\.)[.。](?=\s*(\(\w+\))?$)", ""),
    ];

    /// <param name="text">A line, a start or a goal.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="states">The states known so far.</param>
    /// <param name="isLine">Whether it may begin with a bullet or a number. In a goal, those are arithmetic.</param>
    public static string Strip(string text, Place place, StateNames states, bool isLine)
    {
        var tokens = Lexer.Split(text, place, states);
        if (tokens.Count == 0 || text.AsSpan().ContainsAny(Hide, Show))
            return text;
        var quoted = tokens.FindAll(token => token.Kind == TokenKind.Quoted);
        var (code, comment) = (Hidden(text[..tokens[^1].End], quoted), text[tokens[^1].End..]);
        code = WithoutListMarks(Rewrites.Aggregate(WithoutListMarks(code), (sofar, rewrite) => rewrite.Apply(sofar).Trim()));
        if (quoted.Count == 0)
            return code + comment;
        if (quoted is [var only] && text[only.Start] is not ('C' or 'c') && WhollyQuoted().Match(code) is { Success: true } whole)
            return Strip(whole.Groups[1].Value + only.Text, place, states, isLine) + comment;
        return HiddenName().Replace(code, match => Typed(quoted[int.Parse(match.Groups[1].ValueSpan, provider: null)])) + comment;

        string Typed(Token name) => text[name.Start..name.End];

        string WithoutListMarks(string line) => isLine ? ListMarks().Replace(line.Trim(), "") : line.Trim();
    }

    /// <summary>The names of a text that are gone from its stripped form, such as $A and F.</summary>
    public static List<string> LostNames(string text, string stripped, Place place, StateNames states)
    {
        if (text == stripped)
            return [];
        var left = Count(stripped);
        return [.. from typed in Count(text) where typed.Value > left.GetValueOrDefault(typed.Key) select typed.Key];

        Dictionary<string, int> Count(string line) => Names(line, place, states).CountBy(name => name).ToDictionary();
    }

    public static IEnumerable<string> Names(string text, Place place, StateNames states) =>
        Lexer.Split(text, place, states).Where(token => token.IsName).Select(token => token.Text);

    private static string Hidden(string code, List<Token> quoted) =>
        quoted.Count == 0 ? code
        : string.Concat(quoted.Select((name, index) => $"{code[(index == 0 ? 0 : quoted[index - 1].End)..name.Start]}{Hide}{index}{Show}"))
            + code[quoted[^1].End..];

    private static string Operand(Group part) => part.Value.Trim() is var text && text.All(char.IsAsciiDigit) ? text : $"({text})";

    // Not before a comma or a plus, where the mark is the first state.
    [GeneratedRegex(@"^(?:(?:[-–—*+>" + Bullets + @"]\s+|[•\uF0B7]|(?:[0-9]+|[a-zA-Z]|[ivx]+)[.)]\s+|[0-9]+\)|[(\[]\w+[)\]][.:]?\s+)(?![\s,+]))+")]
    private static partial Regex ListMarks();

    [GeneratedRegex(@"^((?i:start|goal)\s*[:=]\s*)?\u00010\u0002[,;]?$")]
    private static partial Regex WhollyQuoted();

    [GeneratedRegex(@"\u0001([0-9]+)\u0002")]
    private static partial Regex HiddenName();

    /// <summary>It applies only to text with one of the <paramref name="clues"/>, so that a plain file builds no expression.</summary>
    private sealed class Rewrite(string clues, string pattern, MatchEvaluator replacement)
    {
        private Regex? regex;

        public Rewrite(string clues, string pattern, string replacement)
            : this(clues, pattern, match => match.Result(replacement))
        {
        }

        public string Apply(string text) => text.AsSpan().ContainsAny(clues) ? (regex ??= new(pattern)).Replace(text, replacement) : text;
    }
}
