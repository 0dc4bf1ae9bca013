using PeterO.Numbers;
using Ssle.Explorer;

namespace Ssle.Paper;

/// <summary>The exact parts of the claims about time. An analysis that does not finish makes its claim inconclusive.</summary>
internal static class ExactChains
{
    public const string Method = "exact arithmetic", Bounded = "guaranteed bounds";

    public static StateGraph Chain(this CheckContext context, Problem problem) =>
        StateGraph.Build(problem, out var search, context.Budgets) ?? throw new SearchStoppedException(search.StopReason!);

    public static Timing Solve(this CheckContext context, StateGraph chain, long? within = null, bool exact = true) =>
        MarkovAnalysis.Run(chain, exact, within, context.Budgets) is var timing && timing.StopReason is { } reason
            ? throw new SearchStoppedException(reason)
            : timing;

    public static bool Is(this ERational left, ERational right) => left.CompareToValue(right) == 0;

    /// <summary>Holds if no instance fails, and otherwise names the first that does.</summary>
    public static Evidence ForAll<T>(IEnumerable<T> instances, Func<T, bool> holds, Func<T, string> name, string statement, string scope) =>
        instances.Where(one => !holds(one)).Select(name).FirstOrDefault() is { } failing
            ? new(Verdict.Refuted, Method, $"For {failing} it is false that {statement}.", scope)
            : new(Verdict.Holds, Method, $"{char.ToUpperInvariant(statement[0])}{statement[1..]}.", scope);
}
