namespace Ssle.Faults;

/// <summary>Prints the results of a campaign.</summary>
internal static class Score
{
    private const int LeastPercentByProperties = 90;

    public static void Print(Result result) => Console.WriteLine($"{result.Word,-13} {result.Check,-31} {result.Mutant}");

    /// <returns>Whether the mutants that are caught are the same as in the recorded campaign.</returns>
    public static bool Summarize(IReadOnlyList<Result> results, IEnumerable<Result> recorded)
    {
        var caught = results.Count(result => result.IsCaught);
        Console.WriteLine($"\nCaught: {caught} of {results.Count} ({100.0 * caught / results.Count:F1}%).");
        foreach (var same in results.OrderBy(result => result.Outcome).CountBy(result => result.Word))
            Console.WriteLine($"{same.Value,6} {same.Key}");

        var caughtBefore = recorded.Where(result => result.IsCaught).Select(result => result.Mutant).ToHashSet();
        var changed = results.Where(result => result.IsCaught != caughtBefore.Contains(result.Mutant)).ToList();
        foreach (var result in changed)
            Console.WriteLine($"{(result.IsCaught ? "Caught" : "Not caught")}, unlike in {Results.OfTheManual}: {result.Mutant}");
        return changed.Count == 0;
    }

    /// <summary>How the property tests fare on each mutant, by what <c>check</c> makes of it.</summary>
    /// <returns>Whether they catch enough of the mutants that <c>check</c> catches.</returns>
    public static bool Compare(IReadOnlyList<(Result Check, Result Properties)> results)
    {
        var byCheck = results.ToLookup(one => one.Check.IsCaught);
        var missed = byCheck[true].Where(one => !one.Properties.IsCaught).ToList();
        Console.WriteLine($"\ntests/Properties catches {Share(true)} mutants that `check` catches, and {Share(false)} others.");
        foreach (var (check, _) in missed)
            Console.WriteLine($"Missed, though {check.Check} is {check.Word}: {check.Mutant}");
        return 100 * missed.Count <= (100 - LeastPercentByProperties) * byCheck[true].Count();

        string Share(bool isCaught) => $"{byCheck[isCaught].Count(one => one.Properties.IsCaught)} of the {byCheck[isCaught].Count()}";
    }
}
