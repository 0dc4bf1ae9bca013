using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Evidence from the explorer.</summary>
public static class SearchEvidence
{
    /// <summary>The method of such evidence.</summary>
    public const string Method = "exhaustive search";

    /// <summary>Searches the parts of an instance in turn, until one does not hold.</summary>
    /// <param name="context">The budgets.</param>
    /// <param name="parts">Problems that together make up the instance.</param>
    /// <param name="instance">The instance in words.</param>
    /// <param name="ifHolds">The finding if all hold.</param>
    /// <param name="ifRefuted">The finding if one does not.</param>
    public static Evidence Run(CheckContext context, IEnumerable<Problem> parts, string instance, string ifHolds, string ifRefuted)
    {
        List<ExplorationResult> results = [];
        foreach (var part in parts.TakeWhile(_ => results.TrueForAll(result => result.Verdict == Verdict.Holds)))
            results.Add(Exploration.Run(part, context.Budgets));
        var last = results[^1];
        var finding = last.Verdict switch
        {
            Verdict.Holds => ifHolds,
            Verdict.Refuted => ifRefuted,
            _ => $"The search stopped because {last.StopReason}.",
        };
        var visited = Wording.Counted(results.Sum(result => result.Configurations), "configuration");
        var scope = $"{instance}; {visited}; reductions: {string.Join(", ", last.Reductions)}";
        return new(last.Verdict, Method, finding, scope) { Counterexample = last.Counterexample };
    }
}
