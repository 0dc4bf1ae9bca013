using System.Collections.Concurrent;

namespace Ssle.Prover;

internal enum Sort
{
    Truth,
    Number,
    Set,
}

/// <summary><see cref="Valuation"/> gives each its meaning.</summary>
internal enum Op
{
    Constant,
    Variable,
    IfThenElse,
    Not,
    And,
    Or,
    Equal,
    AtMost,
    Add,
    Subtract,
    Scale,
    With,
    Range,

    // The solver knows the rest only through Axioms.
    Product,
    Quotient,
    Remainder,
    TwoToThe,
    Lg,
    Member,
    Subset,
    Count,
    Stray,
}

/// <summary>An expression over whole numbers and finite sets of them. Equal terms are one object, so they compare by reference.</summary>
internal sealed partial class Term
{
    private static readonly ConcurrentDictionary<Shape, Term> Interned = new();

    private readonly Shape shape;

    private Term(Shape shape) => this.shape = shape;

    public static Term True { get; } = Make(Op.Constant, Sort.Truth, value: 1);

    public static Term False { get; } = Make(Op.Constant, Sort.Truth);

    public static Term Zero { get; } = Make(Op.Constant, Sort.Number);

    public static Term EmptySet { get; } = Make(Op.Constant, Sort.Set);

    public Op Op => shape.Op;

    public Sort Sort => shape.Sort;

    /// <summary>The value of a constant, or the factor of <see cref="Op.Scale"/>.</summary>
    public long Value => shape.Value;

    public string Name => shape.Name ?? throw new InvalidOperationException("Only a variable has a name.");

    public Term A => shape.A!;

    public Term B => shape.B!;

    public Term C => shape.C!;

    public bool IsConstant => Op == Op.Constant;

    /// <summary>Whether the solver knows this operation only through axioms.</summary>
    public bool IsAbstracted => Op >= Op.Product;

    public Term[] Operands => shape switch
    {
        { A: null } => [],
        { B: null } => [A],
        { C: null } => [A, B],
        _ => [A, B, C],
    };

    public static Term Constant(long value) => Make(Op.Constant, Sort.Number, value: value);

    public static Term Truth(bool value) => value ? True : False;

    public static Term Variable(string name, Sort sort = Sort.Number) => Make(Op.Variable, sort, name: name);

    /// <summary>Every part of the given terms once, operands first. What is in <paramref name="seen"/> is passed over.</summary>
    public static List<Term> Parts(IEnumerable<Term> terms, HashSet<Term>? seen = null)
    {
        seen ??= [];
        List<Term> parts = [];
        foreach (var term in terms)
            Visit(term);
        return parts;

        void Visit(Term? term)
        {
            if (term is null || !seen.Add(term))
                return;
            Visit(term.shape.A);
            Visit(term.shape.B);
            Visit(term.shape.C);
            parts.Add(term);
        }
    }

    private static Term Make(Op op, Sort sort, Term? a = null, Term? b = null, Term? c = null, long value = 0, string? name = null) =>
        Interned.GetOrAdd(new(op, sort, a, b, c, value, name), shape => new(shape));

    private readonly record struct Shape(Op Op, Sort Sort, Term? A, Term? B, Term? C, long Value, string? Name);
}
