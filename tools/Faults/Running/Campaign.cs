using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Faults;

/// <summary>Runs the ledger's checks, or property tests, on each mutant, until one loses the verdict that it has on the unchanged model.</summary>
/// <remarks>A thorough campaign goes on from there, until a claim is refuted or contradicted.</remarks>
internal sealed class Campaign(ModelSource model, Results results, bool thorough, CancellationToken cancellation)
{
    private Dictionary<string, Verdict?> standing = [];

    public void Run(IReadOnlyList<Mutant> mutants, int jobs, Action<Result> report)
    {
        if (mutants.Count == 0)
            return;
        standing = Unchanged([.. mutants.SelectMany(mutant => mutant.Claims).Distinct()]);
        ConcurrentQueue<Mutant> waiting = new(mutants);
        Parallel.For(0, jobs, _ =>
        {
            using Workshop workshop = new();
            while (waiting.TryDequeue(out var mutant))
            {
                var result = Try(mutant, workshop);
                results.Add(result);
                report(result);
            }
        });
    }

    /// <summary>A claim that falls anyway would seem to catch everything.</summary>
    private Dictionary<string, Verdict?> Unchanged(string[] claims)
    {
        using Workshop workshop = new();
        Finding[] findings = [.. Check(null, claims, workshop)];
        return Array.Find(findings, finding => finding.Verdict is not (Verdict.Proved or Verdict.Holds or Verdict.Supported)) is { } shaky
            ? throw new ToolException($"{shaky.Claim} does not stand on the unchanged model: {shaky.Text}")
            : findings.ToDictionary(finding => finding.Claim, finding => finding.Verdict);
    }

    private Result Try(Mutant mutant, Workshop workshop)
    {
        var lastToCatch = results.Of(mutant) is { IsCaught: true } earlier ? earlier.Finding!.Claim : null;
        List<Result> seen = [];
        foreach (var finding in Check(mutant, [.. mutant.Claims.OrderBy(claim => claim != lastToCatch)], workshop))
        {
            seen.Add(FateBy(finding) is var fate && fate == Fate.Survives ? new(mutant.Name, fate, null) : new(mutant.Name, fate, finding));
            if (fate == Fate.Falls || (fate == Fate.Unsettled && !thorough))
                break;
        }

        return seen.MinBy(result => result.Fate)! with { IsThorough = thorough };
    }

    private Fate FateBy(Finding finding) => finding.Verdict switch
    {
        null => finding.Method == Finding.Crash ? Fate.Crashes : Fate.OverBudget,
        Verdict.Refuted or Verdict.Contradicted => Fate.Falls,
        _ => finding.Verdict == standing[finding.Claim] || finding.IsAboutAControl ? Fate.Survives : Fate.Unsettled,
    };

    private IEnumerable<Finding> Check(Mutant? mutant, string[] claims, Workshop workshop) =>
        model.Compile(mutant, workshop.ModelAssembly) is { } error
            ? throw new ToolException($"{mutant?.Name ?? "The model"} does not compile: {error}")
            : workshop.Check(claims, thorough, cancellation);
}
