namespace Ssle.Model;

/// <summary>What a formula depends on.</summary>
[Flags]
internal enum Uses
{
    Nothing = 0,
    Size = 1,

    /// <summary>An option whose value the formula does not know.</summary>
    Option = 2,

    /// <summary>A bare variable.</summary>
    Agent = 4,
    Initiator = 8,
    Responder = 16,
    Population = 32,
    Local = 64,
    Coin = 128,
}

/// <summary>A truth value is 0 or 1, and a label is its code.</summary>
internal enum Operator
{
    /// <summary>Of any number of parts, like <see cref="Min"/>, <see cref="Max"/>, <see cref="And"/> and <see cref="Or"/>.</summary>
    Add,
    Negate,
    Multiply,

    /// <summary>Exact, so it may give a fraction.</summary>
    Divide,

    /// <summary>a − b·⌊a/b⌋.</summary>
    Mod,
    Power,
    Min,
    Max,
    Abs,
    Floor,
    Ceiling,
    Ln,
    Lg,
    Harmonic,
    Equal,
    Less,
    AtMost,
    Not,

    /// <summary>It stops at the first part that decides, like <see cref="Or"/>.</summary>
    And,
    Or,

    /// <summary>A uniform whole number from the first part to the second.</summary>
    Random,
    Chance,
}

internal enum Fold { Count, Every, Some, Distinct, Sum, Max, Min }

/// <summary>The syntax tree of every formula: a start, a goal, a range, a probability, a bound. Its names are resolved and its types fit.</summary>
internal abstract record Expr(ExprType Type, params Expr[] Parts)
{
    public const string SizeName = "n";

    public Spot At { get; init; }

    public Uses Uses { get; private protected init; } = Parts.Aggregate(Uses.Nothing, (all, part) => all | part.Uses);

    public int Depth { get; } = Parts.Aggregate(0, (deepest, part) => Math.Max(deepest, part.Depth)) + 1;

    /// <summary>The number of nodes, with every name written out.</summary>
    public long Weight { get; } = Parts.Sum(part => part.Weight) + 1;

    /// <summary>Whether n and the options decide its value.</summary>
    public bool IsConstant => (Uses & ~(Uses.Size | Uses.Option)) == 0;

    /// <summary>All nodes, each after its parts.</summary>
    public IEnumerable<Expr> Nodes => Parts.SelectMany(part => part.Nodes).Append(this);

    public static Literal Of(Real number) => new(number, ExprType.Number);

    public static Literal Of(bool truth) => new(truth ? 1 : 0, ExprType.Truth);

    public sealed override string ToString() => At.Text ?? "";

    public sealed record Literal(Real Value, ExprType Type) : Expr(Type);

    /// <summary>The number of agents.</summary>
    public sealed record Size : Expr
    {
        public Size()
            : base(ExprType.Number) => Uses = Uses.Size;
    }

    /// <summary>An option of a C# protocol. Its value may be another at each n.</summary>
    public sealed record Option : Expr
    {
        public Option(string name)
            : base(ExprType.Number) => (Name, Uses) = (name, Uses.Option);

        public string Name { get; }
    }

    /// <summary>An <c>option</c> or a <c>let</c> of a file, with the formula that is in force for it.</summary>
    public sealed record Named(string Name, Expr Definition) : Expr(Definition.Type, Definition);

    /// <summary>What a <see cref="Stmt.Let"/> with this number has set.</summary>
    public sealed record Local : Expr
    {
        public Local(int number, ExprType type)
            : base(type) => (Number, Uses) = (number, Uses.Local);

        public int Number { get; }
    }

    /// <summary>A variable of the <see cref="Uses.Initiator"/>, of the <see cref="Uses.Responder"/>, or of each <see cref="Uses.Agent"/>.</summary>
    public sealed record Field : Expr
    {
        public Field(Uses whose, AgentField variable)
            : base(variable.Type) => (Variable, Uses) = (variable, whose);

        public AgentField Variable { get; }
    }

    public sealed record Operation : Expr
    {
        public Operation(Operator op, params Expr[] parts)
            : base(op is >= Operator.Equal and not Operator.Random ? ExprType.Truth : ExprType.Number, parts)
        {
            Op = op;
            Uses |= op is Operator.Random or Operator.Chance ? Uses.Coin : Uses.Nothing;
        }

        public Operator Op { get; }

        public void Deconstruct(out Operator op, out Expr[] parts) => (op, parts) = (Op, Parts);
    }

    /// <summary>A value over all agents, or all ordered pairs of different ones. The count of a state A is count(state = A).</summary>
    public sealed record Aggregate : Expr
    {
        public Aggregate(Fold fold, Expr argument)
            : base(fold is Fold.Every or Fold.Some or Fold.Distinct ? ExprType.Truth : ExprType.Number, argument) =>
            (Fold, Uses) = (fold, (argument.Uses & (Uses.Size | Uses.Option)) | Uses.Population);

        public Fold Fold { get; }

        public Expr Argument => Parts[0];

        public bool IsOfPairs => Argument.Uses.HasFlag(Uses.Initiator);

        public void Deconstruct(out Fold fold, out Expr argument) => (fold, argument) = (Fold, Argument);
    }

    /// <summary>No meeting can change an agent's state.</summary>
    public sealed record Silent : Expr
    {
        public Silent()
            : base(ExprType.Truth) => Uses = Uses.Population;
    }
}

/// <summary>Where a formula or a statement stands, and how it was typed.</summary>
/// <param name="Source">The file and its line, or the option; empty if the caller names the place.</param>
/// <param name="Line">From 1; 0 outside a file.</param>
/// <param name="Column">From 1; 0 if it is not known.</param>
/// <param name="Text">As it was typed.</param>
internal readonly record struct Spot(string Source, int Line, int Column, string Text)
{
    public string Name => Column == 0 ? Source : $"{Source}, column {Column}";

    public InputException Error(string cause, Exception? inner = null) =>
        new($"{(string.IsNullOrEmpty(Source) ? "" : $"{Name}: ")}{cause}{(cause[^1] is '.' or '?' ? "" : ".")}", inner);
}

/// <summary>A number, a truth value, or one of some labels. Types are compared by reference.</summary>
internal sealed class ExprType(IReadOnlyList<(string Name, long Code)> labels)
{
    public static ExprType Number { get; } = new([]);

    public static ExprType Truth { get; } = new([]);

    public IReadOnlyList<(string Name, long Code)> Labels => labels;

    public override string ToString() =>
        this == Number ? "a number"
        : this == Truth ? "true or false"
        : $"one of {string.Join(", ", labels.Take(12).Select(label => label.Name))}{(labels.Count > 12 ? ", …" : "")}";
}

/// <summary>A variable of every agent. A number is whole.</summary>
internal sealed class AgentField(string name, int index, ExprType type)
{
    /// <summary>As traces write it.</summary>
    public string Name => name;

    /// <summary>Its place among the protocol's variables.</summary>
    public int Index => index;

    public ExprType Type => type;

    /// <summary>The least and the largest value or code, if a file declares it.</summary>
    public (Expr Least, Expr Most)? Range { get; init; }

    public Expr? Initial { get; set; }

    /// <summary>It is a number of generic rules, where flags are 0 or 1, so it may stand as a condition.</summary>
    public bool MayBeFlag { get; init; }
}
