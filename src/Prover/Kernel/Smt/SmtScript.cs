using System.Text;

namespace Ssle.Prover;

/// <summary>Writes terms as standard SMT-LIB with no quantifiers, so that z3 and cvc5 read the same text.</summary>
internal sealed class SmtScript
{
    public const string Preamble = """
        (set-logic QF_UFLIA)
        (declare-fun product (Int Int) Int)
        (declare-fun quotient (Int Int) Int)
        (declare-fun remainder (Int Int) Int)
        (declare-fun two-to-the (Int) Int)
        (declare-fun lg (Int) Int)

        """;

    private const int LongestUnnamed = 2000;

    private readonly HashSet<Term> seen = [];
    private readonly Dictionary<Term, string> names = [];
    private int renamed;

    /// <summary>A whole file that asks whether the formula can be true.</summary>
    public static string Question(string title, Term formula)
    {
        var script = new SmtScript();
        return Smt.Comment(title) + Preamble
            + $"; The formula\n{script.Assert(formula)}; Axioms\n{script.Assert(Term.All(Axioms.For([formula])))}(check-sat)\n";
    }

    public static string FunctionOf(Term term) => term.Op switch
    {
        Op.IfThenElse => "ite",
        Op.Not => "not",
        Op.And => "and",
        Op.Or => "or",
        Op.Equal => "=",
        Op.AtMost => "<=",
        Op.Add => "+",
        Op.Subtract => "-",
        Op.Scale => $"* {Smt.Number(term.Value)}",
        Op.Product => "product",
        Op.Quotient => "quotient",
        Op.Remainder => "remainder",
        Op.TwoToThe => "two-to-the",
        Op.Lg => "lg",
        Op.Member => "",
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>How the script refers to a term that it has defined.</summary>
    public string NameOf(Term term) => names[term];

    /// <summary>The lines that give a term a symbol of its own, as <c>check-sat-assuming</c> and <c>get-value</c> want.</summary>
    public string Name(Term term)
    {
        var lines = Define([term]);
        var application = names[term];
        return application[0] == '(' && !term.IsConstant
            ? $"{lines}{Declare(term, $"named{++renamed}", $"() {SortOf(term)}")}(assert (= {names[term]} {application}))\n"
            : lines;
    }

    public string Assert(Term formula) => $"{Define([formula])}(assert {names[formula]})\n";

    /// <summary>
    /// The lines that name the terms, and each new part that occurs twice. With define-fun in their place, z3 4.8 takes twenty times as long.
    /// </summary>
    public string Define(IReadOnlyList<Term> terms)
    {
        var (text, parts) = (new StringBuilder(), Term.Parts(terms, seen));
        var uses = parts.SelectMany(part => part.Operands).CountBy(operand => operand).ToDictionary();
        foreach (var term in parts)
        {
            if (term.Op == Op.Variable)
                text.Append(Declare(term, Symbol(term.Name), term.Sort == Sort.Set ? "(Int) Bool" : "() Int"));
            else if (term.Sort == Sort.Set)
                continue; // Such a set occurs only under the operations of the last case, which Axioms ties to its elements.
            else if (term.IsConstant)
                names[term] = term.Sort == Sort.Number ? Smt.Number(term.Value) : term == Term.True ? "true" : "false";
            else if (term.Op is Op.Subset or Op.Count or Op.Stray)
                text.Append(Declare(term, $"{term.Op.ToString().ToLowerInvariant()}-{names.Count}", $"() {SortOf(term)}"));
            else if (uses.GetValueOrDefault(term) == 1 && !terms.Contains(term) && Application(term) is { Length: < LongestUnnamed } inline)
                names[term] = inline;
            else
                text.Append(Declare(term, $"t{names.Count}", $"() {SortOf(term)}")).Append($"(assert (= {names[term]} {Application(term)}))\n");
        }

        return text.ToString();
    }

    /// <summary>A name may be a user's text. The prefix keeps it from being one of the script's own.</summary>
    private static string Symbol(string name) =>
        $"|?{string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' ? $"{letter}" : $"%{(int)letter:x4}"))}|";

    private static string SortOf(Term term) => term.Sort == Sort.Truth ? "Bool" : "Int";

    private string Declare(Term term, string name, string signature) => $"(declare-fun {names[term] = name} {signature})\n";

    private string Application(Term term) => $"({$"{FunctionOf(term)} {string.Join(' ', term.Operands.Select(NameOf))}".TrimStart()})";
}
