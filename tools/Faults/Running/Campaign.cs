using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Faults;

/// <summary>Runs the claims, or the property tests, on each mutant until one is refuted or contradicted.</summary>
/// <param name="model">The source to mutate.</param>
/// <param name="solvers">A mutant faces its claims with each of these values of <c>--solver</c> in turn.</param>
/// <param name="cancellation">Stops the campaign.</param>
internal sealed class Campaign(ModelSource model, string[] solvers, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<(string Claim, string Solver), Lazy<Verdict>> unchanged = [];

    public void Run(IReadOnlyList<Mutant> mutants, int jobs, Action<Result> report)
    {
        ConcurrentQueue<Mutant> waiting = new(mutants);
        Parallel.For(0, jobs, _ =>
        {
            while (waiting.TryDequeue(out var mutant))
                report(Try(mutant));
        });
    }

    public Result Try(Mutant mutant)
    {
        using Workshop workshop = new(model, mutant);
        Result worst = new(mutant.Name, Outcome.Survived);
        foreach (var solver in solvers)
        {
            foreach (var finding in workshop.Check(mutant.Claims, solver, cancellation))
            {
                if (OutcomeOf(finding, Unchanged(finding.Claim, solver)) is var outcome && outcome < worst.Outcome)
                    worst = new(mutant.Name, outcome, finding.Claim);
                if (worst.IsCaught)
                    return worst;
            }
        }

        return worst;
    }

    private static Outcome OutcomeOf(Finding finding, Verdict unchanged) => finding.Verdict switch
    {
        null => finding.IsACrash ? Outcome.Crashed : Outcome.Unfinished,
        Verdict.Refuted => Outcome.Refuted,
        Verdict.Contradicted => Outcome.Contradicted,
        _ => finding.Verdict == unchanged || finding.IsAboutAControl ? Outcome.Survived : Outcome.Inconclusive,
    };

    /// <summary>A claim that falls anyway would seem to catch everything.</summary>
    private Verdict Unchanged(string claim, string solver) => unchanged.GetOrAdd((claim, solver), _ => new(() =>
    {
        using Workshop workshop = new(model, mutant: null);
        var finding = workshop.Check([claim], solver, cancellation).Single();
        return finding.Verdict is Verdict.Proved or Verdict.Holds or Verdict.Supported
            ? finding.Verdict.Value
            : throw new ToolException($"{claim} does not stand on the unchanged model: {finding.Text}");
    })).Value;
}
