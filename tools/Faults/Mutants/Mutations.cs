using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ssle.Faults;

/// <summary>Other text for one node. A mutant's name quotes <paramref name="Shown"/>, which contains that node.</summary>
internal sealed record Mutation(SyntaxNode Node, string Text, SyntaxNode Shown);

/// <summary>The ways in which a piece of syntax is changed. docs/proofs/faults.md sums them up.</summary>
internal static class Mutations
{
    private static readonly Dictionary<string, string[]> Operators = new()
    {
        ["<"] = ["<=", ">="],
        ["<="] = ["<", ">"],
        [">"] = [">=", "<="],
        [">="] = [">", "<"],
        ["=="] = ["!="],
        ["!="] = ["=="],
        ["&&"] = ["||"],
        ["||"] = ["&&"],
        ["+"] = ["-"],
        ["-"] = ["+"],
        ["*"] = ["+"],
        ["/"] = ["*"],
        ["%"] = ["/"],
        ["<<"] = [">>"],
        ["+="] = ["-="],
        ["-="] = ["+="],
    };

    private static readonly Dictionary<string, string> Names = new()
    {
        ["TNum.Max"] = "TNum.Min",
        ["TNum.Min"] = "TNum.Max",
        ["ExactLog.Floor"] = "ExactLog.Ceiling",
        ["ExactLog.Ceiling"] = "ExactLog.Floor",
        ["Mode.None"] = "Mode.F",
        ["Mode.F"] = "Mode.D",
        ["Mode.D"] = "Mode.R",
        ["Mode.R"] = "Mode.None",
        ["None"] = "1",
        ["rho"] = "2",
        ["CM"] = "2",
        ["CT"] = "2",
        ["CR"] = "2",
        ["CD"] = "2",
    };

    public static IEnumerable<Mutation> Of(SyntaxNode node) =>
        OfOperator(node).Concat(OfConstant(node)).Concat(OfCondition(node)).Concat(OfStatement(node));

    /// <summary>Whether this tests for a repair. The repaired text is mutated, where such a test is always true.</summary>
    public static bool IsRepair(SyntaxNode node) =>
        node is InvocationExpressionSyntax call && call.ArgumentList.ToString().StartsWith("(Repairs.", StringComparison.Ordinal);

    private static IEnumerable<Mutation> OfOperator(SyntaxNode node) => node switch
    {
        BinaryExpressionSyntax binary => Swapped(binary, binary.Left, binary.OperatorToken, binary.Right),
        AssignmentExpressionSyntax assignment => Swapped(assignment, assignment.Left, assignment.OperatorToken, assignment.Right),
        PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression) => [new(not, $"{not.Operand}", not)],
        _ => [],
    };

    private static IEnumerable<Mutation> Swapped(SyntaxNode node, SyntaxNode left, SyntaxToken sign, SyntaxNode right) =>
        Operators.GetValueOrDefault(sign.Text, []).Select(other => new Mutation(node, $"({left} {other} {right})", node));

    private static IEnumerable<Mutation> OfConstant(SyntaxNode node)
    {
        string[] others = node switch
        {
            _ when IsCoveredByAnOperator(node) => [],
            LiteralExpressionSyntax { Token.Value: 0 } => ["1"],
            LiteralExpressionSyntax { Token.Value: int value } => [$"{value - 1}", $"{value + 1}"],
            _ when node.Parent is CaseSwitchLabelSyntax || IsAssignedTo(node) => [],
            MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "c" } } => [$"({node} + 1)"],
            IdentifierNameSyntax or MemberAccessExpressionSyntax when node.Parent is not MemberAccessExpressionSyntax
                && Names.TryGetValue($"{node}", out var other) => [other],
            _ => [],
        };
        return others.Select(other => new Mutation(node, other, node.Ancestors().First(IsWorthShowing)));

        static bool IsAssignedTo(SyntaxNode node) => node.Parent is AssignmentExpressionSyntax assignment && assignment.Left == node;

        static bool IsWorthShowing(SyntaxNode node) => node is ExpressionSyntax and not TupleExpressionSyntax or VariableDeclaratorSyntax;
    }

    /// <summary>Whether another rule makes the same mutant: a &lt; c.N + 1 is a &lt;= c.N, and a flag that equals 2 is false.</summary>
    private static bool IsCoveredByAnOperator(SyntaxNode node) =>
        node.Parent is BinaryExpressionSyntax parent && (node, parent.OperatorToken.Text) switch
        {
            (LiteralExpressionSyntax, "==") => parent.Left is not BinaryExpressionSyntax,
            (MemberAccessExpressionSyntax, "+" or "-") => parent.Right is LiteralExpressionSyntax,
            (MemberAccessExpressionSyntax, "<" or ">=") => parent.Right == node,
            (MemberAccessExpressionSyntax, "<=" or ">") => parent.Left == node,
            _ => false,
        };

    /// <summary>A whole condition becomes true and false, and each part of one is left out.</summary>
    private static IEnumerable<Mutation> OfCondition(SyntaxNode node) => node switch
    {
        IfStatementSyntax statement => Forced(statement.Condition),
        ConditionalExpressionSyntax choice => Forced(choice.Condition),
        BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" } chain =>
            from part in new[] { chain.Left, chain.Right }
            where !part.IsKind(chain.Kind())
            select new Mutation(part, chain.IsKind(SyntaxKind.LogicalAndExpression) ? "true" : "false", part),
        _ => [],
    };

    private static Mutation[] Forced(ExpressionSyntax condition) =>
        IsRepair(condition) ? [new(condition, "false", condition)] : [new(condition, "true", condition), new(condition, "false", condition)];

    /// <summary>A statement is left out, and so is each target of a = b = c.</summary>
    private static IEnumerable<Mutation> OfStatement(SyntaxNode node) => node switch
    {
        ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: DeclarationExpressionSyntax } } => [],
        ExpressionStatementSyntax or ReturnStatementSyntax { Expression: null } => [new(node, ";", node)],
        AssignmentExpressionSyntax link when link.Right is AssignmentExpressionSyntax || link.Parent is AssignmentExpressionSyntax =>
            [new(link, $"{link.Right}", link.FirstAncestorOrSelf<StatementSyntax>()!)],
        _ => [],
    };
}
