using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ssle.Faults;

/// <summary>All mutants, in the order of the source.</summary>
internal static partial class Catalogue
{
    private const string Time = "theorem-1-time", Predicates = "Algorithms.Predicates.cs", Sizes = "SsrkSettings.Formulas.cs";

    private static readonly string[] AboutOneStep = ["remark-3", "lemma-4"];

    private static readonly string[] Files =
    [
        "Algorithms.Detect.cs", "Algorithms.Main.cs", "Algorithms.Rank.cs", "Algorithms.FindTarget.cs", "Algorithms.Modes.cs", "Algorithms.Coins.cs",
        "Constants.cs", Sizes,
    ];

    /// <summary>What no rule of <see cref="Mutations"/> makes: two edits at once, added code, and faults in the paper's definitions.</summary>
    private static readonly (string File, string Before, string After, string Claim)[] Written =
    [
        (Sizes, "CeilingOfRatio(n, rho, rho, n)", "CeilingOfRatio(n, 2, 2, n)", Time),
        ("Algorithms.Rank.cs", "rNew <= c.N - c.M", "rNew <= TNum.Min(c.N - c.M, 9000)", "theorem-1-ranking"),
        (
            "Algorithms.Main.cs",
            "ElectLeader(ref u, ref v, coin);",
            "ElectLeader(ref u, ref v, coin); "
            + "if (leaderModule == LeaderModule.Timer && u.Leader == 1 && v.Leader == 1 && v.Mode == Mode.D) v.Det = 1;",
            "no-false-positive"),
        (Predicates, "a.Mode != Mode.R && a.Det == 0", "a.Det == 0", "lemma-4"),
        (Predicates, "(vassal.List.IsSubsetOf(king.List) && vassal.Susp == 0)", "vassal.Susp == 0", "lemma-4"),
        (Predicates, "With(Repairs.SafeSet)", "false", "lemma-4"),
        (Predicates, "With(Repairs.InitialSet)", "false", "lemma-7"),
    ];

    public static IReadOnlyList<Mutant> Of(ModelSource model)
    {
        var made = from file in Files
                   from node in model.Tree(file).GetRoot().DescendantNodes(IsOfThePaper).Where(IsOfThePaper)
                   from mutation in Mutations.Of(node)
                   select Make(file, mutation);
        return [.. Numbered(made.DistinctBy(mutant => (mutant.File, mutant.Change))), .. Written.Select(edit => Make(model.Tree(edit.File), edit))];
    }

    /// <summary>
    /// Searches and samples come first, since they catch most mutants. The solver follows on the claims that it can refute.
    /// Remark 3 needs a long search if there is no solver.
    /// </summary>
    public static string[] ChecksOf(params string[] claims) =>
        [.. claims.Except(["remark-3"]).Select(claim => claim + Worker.NoSolver), .. AboutOneStep.Intersect(claims)];

    private static string[] ClaimsAbout(string file, string place) => (file, place) switch
    {
        ("Algorithms.Detect.cs", _) or (_, "Initialize D") => ["lemma-3", "lemma-4", "remark-3", "observation-1"],
        ("Algorithms.Rank.cs", _) => ["lemma-8", "remark-3"],
        (_, "Initialize R") => ["lemma-8", "remark-3", "theorem-1-ranking"],
        ("Algorithms.FindTarget.cs", _) or (_, "Initialize F") => ["lemma-9", "remark-3"],
        ("Algorithms.Coins.cs", _) => ["note-3", "lemma-8", "remark-3"],
        (_, "PhaseClock") => ["lemma-6", "remark-3", Time],
        (_, "Step" or "Restart") => ["lemma-7", Time, "note-3", "remark-3"],
        (_, "RunPhase" or "SwitchMode") => [Time, "remark-3", "lemma-4", "lemma-7", "lemma-8", "lemma-9"],
        (_, "Names" or "MaxVassals" or "DetectRounds") => ["theorem-1-states", "lemma-3", Time],
        (_, "SegmentLength" or "Segments" or "MaxInfectivity") => ["lemma-9"],
        (_, "MaxReset" or "MaxDelay") => ["lemma-7"],
        (_, "T35" or "M" or "Nonces") => ["lemma-8", "note-3", "remark-3"],
        _ => [Time, "lemma-8", "lemma-9", "lemma-7"],
    };

    /// <summary>Leaves out the line markers, the printed arm of each repair, and a role that no algorithm reads.</summary>
    private static bool IsOfThePaper(SyntaxNode node) =>
        node is not (AttributeListSyntax or MethodDeclarationSyntax { Identifier.Text: "IsCommoner" })
        && !(node is ExpressionStatementSyntax && $"{node}".StartsWith("Line(", StringComparison.Ordinal))
        && !(node.Parent is ConditionalExpressionSyntax choice && choice.WhenFalse == node && Mutations.IsRepair(choice.Condition));

    private static Mutant Make(string file, Mutation mutation)
    {
        var (node, text, shown) = mutation;
        var place = PlaceOf(node);
        var after = shown == node && node is BinaryExpressionSyntax or AssignmentExpressionSyntax && text.StartsWith('(')
            ? text[1..^1]
            : $"{shown}".Remove(node.SpanStart - shown.SpanStart, node.Span.Length).Insert(node.SpanStart - shown.SpanStart, text);
        var code = node is AssignmentExpressionSyntax && shown == node ? after : text;
        return new(Name(place, $"{shown}", after), file, new(node.Span, code), ChecksOf(ClaimsAbout(file, place)));
    }

    private static Mutant Make(SyntaxTree tree, (string File, string Before, string After, string Claim) edit)
    {
        if ($"{tree.GetText()}".Split(edit.Before) is not [var head, _])
            throw new ToolException($"A written fault needs '{edit.Before}' exactly once in {edit.File}.");
        var place = PlaceOf(tree.GetRoot().FindNode(new(head.Length, edit.Before.Length)));
        return new(Name(place, edit.Before, edit.After), edit.File, new(new(head.Length, edit.Before.Length), edit.After), ChecksOf(edit.Claim));
    }

    private static string Name(string place, string before, string after) =>
        Spaces().Replace($"{place}: {before.TrimEnd(';')} → {(after == ";" ? "nothing" : after.TrimEnd(';'))}", " ");

    /// <summary>The method, with the mode for a row of Table 3; or the constant that is being defined.</summary>
    private static string PlaceOf(SyntaxNode node)
    {
        var around = ((node as ExpressionStatementSyntax)?.Expression ?? node).AncestorsAndSelf().ToList();
        if (around.OfType<AssignmentExpressionSyntax>().LastOrDefault() is { Left: IdentifierNameSyntax constant })
            return $"{constant}";
        var row = around.OfType<SwitchSectionSyntax>().Select(section => $" {section.Labels[0].ToString()[^2]}").FirstOrDefault();
        return $"{around.OfType<MethodDeclarationSyntax>().First().Identifier}{row}";
    }

    private static IEnumerable<Mutant> Numbered(IEnumerable<Mutant> mutants)
    {
        Dictionary<string, int> seen = [];
        foreach (var mutant in mutants)
        {
            var count = seen[mutant.Name] = seen.GetValueOrDefault(mutant.Name) + 1;
            yield return count == 1 ? mutant : mutant with { Name = $"{mutant.Name} (#{count})" };
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
