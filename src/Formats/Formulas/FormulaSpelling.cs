using System.Text.RegularExpressions;

namespace Ssle.Formats;

/// <summary>Brings a formula that was pasted from a paper, as Unicode or as LaTeX, to plain characters.</summary>
internal static partial class FormulaSpelling
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ·", RaisedAs = "0123456789-n.", Lowered = "₀₁₂₃₄₅₆₇₈₉";

    private static readonly string[] GreekNames =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma "
            + "sigma tau upsilon phi chi psi omega").Split(' ');

    public static string Plain(string text)
    {
        text = Superscripts().Replace(text, raised => $"^({string.Concat(raised.Value.Select(c => RaisedAs[Raised.IndexOf(c)]))})");
        text = WithoutLatex(text);
        return string.Concat(text.Replace("{O}", "O").EnumerateRunes().Select(rune => rune.Value switch
        {
            '{' or '[' => "(",
            '}' or ']' or '⌋' or '⌉' => ")",
            '⌊' => " floor(",
            '⌈' => " ceil(",
            '·' or '⋅' or '×' or '∗' or '∙' => "*",
            '−' or '–' or '‐' => "-",
            '÷' or '∕' or '⁄' => "/",
            '≤' or '⩽' => "<=",
            '≥' or '⩾' => ">=",
            'Ω' or '\u2126' => " Omega",
            'Θ' or 'ϴ' => " Theta",
            'Ο' or 0x1D4AA or 0x1D442 => "O",
            0x1D45B => "n",
            '\u03F1' => " rho ",
            '\n' or '\t' => " ",
            _ when rune.IsBmp && Lowered.IndexOf((char)rune.Value) is >= 0 and var digit => $"{digit}",
            >= 'α' and <= 'ω' => $" {GreekNames[rune.Value - 'α']} ",
            _ => rune.ToString(),
        })).Replace("**", "^").Trim();
    }

    public static string WithoutLatex(string text) =>
        Command().Replace(text.Replace("$", ""), command => command.Groups[1].Value switch
        {
            "left" or "right" or "big" or "bigl" or "bigr" or "Big" or "mathcal" or "mathrm" or "operatorname" or "(" or ")" => "",
            "," or ";" or "!" or " " => " ",
            "dfrac" or "tfrac" => " frac",
            var name => Symbol(name) ?? $" {name}",
        });

    /// <summary>The plain form of a LaTeX command that stands for a sign.</summary>
    public static string? Symbol(string command) => command switch
    {
        "to" or "rightarrow" or "longrightarrow" or "mapsto" or "longmapsto" or "Rightarrow" or "Longrightarrow" => "->",
        "leftrightarrow" or "rightleftharpoons" or "rightleftarrows" => "<->",
        "le" or "leq" or "leqslant" => "<=",
        "ge" or "geq" or "geqslant" => ">=",
        "ne" or "neq" => "!=",
        "land" or "wedge" => "&&",
        "lor" or "vee" => "||",
        "lnot" or "neg" => "!",
        "cdot" or "times" => "*",
        "bmod" => " mod ",
        "lfloor" => " floor(",
        "lceil" => " ceil(",
        "langle" => "(",
        "rfloor" or "rceil" or "rangle" => ")",
        "bot" => "⊥",
        "top" => "⊤",
        _ => null,
    };

    [GeneratedRegex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ]+(?:·[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?")]
    private static partial Regex Superscripts();

    [GeneratedRegex(@"\\([A-Za-z]+|[,;! ()])")]
    private static partial Regex Command();
}
