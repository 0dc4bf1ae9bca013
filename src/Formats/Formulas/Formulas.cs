using System.Globalization;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Reads the formulas of the command line and of claims files.</summary>
public static class Formulas
{
    private const int LongestFormula = 500;

    /// <summary>A goal in the variables of any protocol, such as "count(leader) = 1". Its question is stabilization.</summary>
    /// <exception cref="InputException">The formula has a mistake.</exception>
    public static Goal<TState> Goal<TState>(Protocol<TState> protocol, string formula)
        where TState : notnull
    {
        var agents = AgentReader<TState>.Of(protocol.Unreduced());
        var phrase = Phrase.OfOption("goal", formula, agents.Scope.States)!;
        return FormulaGoal.Of(agents, FormulaParser.Condition(phrase, agents.Scope, Level.Population, new())).Named(phrase.Text, phrase.Text);
    }

    /// <summary>A start in the variables of any protocol: a condition, or groups such as "1 with leader = true; rest with leader = false".</summary>
    /// <exception cref="InputException">The formula has a mistake.</exception>
    public static Start<TState> Start<TState>(Protocol<TState> protocol, string formula)
        where TState : notnull
    {
        var agents = AgentReader<TState>.Of(protocol.Unreduced());
        var phrase = Phrase.OfOption("start", formula, agents.Scope.States)!;
        return new FormulaStart<TState>(protocol, agents, phrase, StartParser.Read(phrase, agents.Scope, new())).Build();
    }

    /// <summary>A number in n and some options. An error names no place.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="options">The names beside n.</param>
    /// <param name="basesMatter">False inside O, Ω and Θ, where a bare log is allowed.</param>
    internal static Expr Number(string text, IEnumerable<string> options, bool basesMatter = true) => InSize(text, options, parser =>
    {
        parser.BasesMatter = basesMatter;
        return parser.Number();
    });

    /// <summary>A condition on n and some options, such as "n >= 3 and n mod 2 = 1". An error names no place.</summary>
    internal static Expr Condition(string text, params IEnumerable<string> options) => InSize(text, options, parser => parser.Condition());

    /// <summary>A number over the agents, such as "count(leader)" or "A - B", from the number of agents in each state.</summary>
    internal static Func<IReadOnlyList<(TState State, long Count)>, double> Measure<TState>(string text, Protocol<TState> protocol)
        where TState : notnull
    {
        var (agents, formula) = (AgentReader<TState>.Of(protocol), MeasureTree(text, protocol));
        return census => agents.Value(formula, census).ToDouble();
    }

    /// <summary>The tree of a <see cref="Measure"/>. It reads states as they are, so it turns the protocol's reduction off.</summary>
    internal static Expr MeasureTree<TState>(string text, Protocol<TState> protocol)
        where TState : notnull
    {
        var scope = AgentReader<TState>.Of(protocol.Unreduced()).Scope;
        var phrase = Phrase.Alone(WithoutComments(text), Place.Unnamed, scope.States);
        return FormulaParser.Read(phrase, scope, Level.Population, new(), parser => parser.Number());
    }

    /// <summary>The text on one line. No notice can be given here, so // and %, which may be arithmetic, are refused.</summary>
    internal static string WithoutComments(string text)
    {
        var lines = TextFile.Tidy(text).Split('\n')
            .Select(line => (Line: line, End: Lexer.Split(line, Place.Unnamed, new()) is [.., var last] ? last.End : 0));
        return string.Join(' ', lines.Select(one => one.Line[one.End..].Trim() is [not '#', ..] comment
            ? throw Place.Unnamed.Error(
                $"{Place.Quote(comment)} has two readings. For a comment, write #; to divide, floor(n/2); for a remainder, mod")
            : one.Line[..one.End])).Trim();
    }

    /// <summary>The value of a parameter that is a number.</summary>
    internal static Real? OptionValue(Parameter option) =>
        Numbers.IsNumeral(option.Value) ? Numbers.Parse(option.Value, Place.Unnamed)
        : double.TryParse(option.Value, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? Real.About(value)
        : null;

    /// <summary>The same protocol in C#, whose start and goal may be formulas as well as names.</summary>
    internal static ProtocolDefinition WithFormulas(this ProtocolDefinition definition) => definition.Creator is null ? definition : definition with
    {
        Build = request =>
        {
            var (start, goal) = (IfFormula(request.Start), IfFormula(request.Goal));
            if (start is null && goal is null)
                return definition.Build(request);
            var named = request.Options.Where(one => one.Key != "goal" || goal is null).ToDictionary();
            if (start is not null)
                named["start"] = Starts.AnyName;
            return definition.Build(request with { Options = named }).Accept(new Restating(start, goal));
        },
    };

    private static string? IfFormula(string? text) => text?.Any("=<>(≤≥≠".Contains) == true ? text : null;

    private static Expr InSize(string text, IEnumerable<string> options, Func<FormulaParser, Expr> read)
    {
        if ((text = WithoutComments(text)).Length > LongestFormula)
            throw new InputException($"a formula has at most {LongestFormula} characters");
        var scope = new Scope { IgnoresCase = true };
        foreach (var name in options)
            scope.AddOption(name);
        return FormulaParser.Read(new(FormulaSpelling.Plain(text), Place.Unnamed), scope, Level.Size, new(), read);
    }

    /// <summary>A name that the protocol has given comes first.</summary>
    private sealed class Restating(string? start, string? goal) : IProblemVisitor<Problem>
    {
        public Problem Visit<TState>(Problem<TState> problem)
            where TState : notnull
        {
            var protocol = problem.Protocol;
            return new Problem<TState>(
                protocol,
                start is null ? problem.Start : protocol.NamedStarts.FirstOrDefault(one => IsCalled(one.Name, start)) ?? Start(protocol, start),
                goal is null ? problem.Goal
                    : protocol.OtherGoals.Prepend(protocol.Goal).FirstOrDefault(one => IsCalled(one.Name, goal)) ?? Goal(protocol, goal))
            {
                Source = problem.Source,
            };

            static bool IsCalled(string name, string typed) => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase);
        }
    }
}

internal static class FormulaValues
{
    extension(Expr formula)
    {
        /// <summary>The names that it leaves open: n, and options.</summary>
        public IEnumerable<string> Variables =>
            from node in formula.Nodes where node is Expr.Size or Expr.Option select (node as Expr.Option)?.Name ?? Expr.SizeName;

        /// <summary>The value of a formula in n and options. It may be infinite or NaN.</summary>
        public double ValueAt(Func<string, double> valueOf) =>
            new Evaluation(name => Real.About(valueOf((name as Expr.Option)?.Name ?? Expr.SizeName)), isLenient: true).Of(formula).ToDouble();

        /// <summary>Whether a condition on n alone holds.</summary>
        public bool HoldsAt(long n) => Evaluation.At(n).Holds(formula);

        /// <summary>The formula with others in place of some options, and with what a file has named written out.</summary>
        public Expr With(Func<string, Expr?> meaning) => formula switch
        {
            Expr.Option option => meaning(option.Name) ?? formula,
            Expr.Named named => named.Definition.With(meaning),
            Expr.Operation(var op, var parts) => new Expr.Operation(op, Array.ConvertAll(parts, part => part.With(meaning))) { At = formula.At },
            _ => formula,
        };
    }
}
