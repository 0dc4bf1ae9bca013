using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Faults;

/// <summary>Runs the checks of each mutant in turn, until a claim is refuted or contradicted, or loses its proof.</summary>
internal sealed class Campaign(ModelSource model, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<string, Lazy<Verdict>> unchanged = [];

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
        foreach (var finding in workshop.Run(mutant.Checks, cancellation))
        {
            var outcome = OutcomeOf(finding, Unchanged(finding.Check));
            if (outcome < worst.Outcome)
                worst = new(mutant.Name, outcome, finding.Check);
            if (worst.IsCaught || (outcome == Outcome.Inconclusive && Worker.UsesSolver(finding.Check)))
                break;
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

    /// <summary>A check that fails anyway would seem to catch everything.</summary>
    private Verdict Unchanged(string check) => unchanged.GetOrAdd(check, _ => new(() =>
    {
        using Workshop workshop = new(model, mutant: null);
        var finding = workshop.Run([check], cancellation).Single();
        return finding.Verdict is Verdict.Proved or Verdict.Holds or Verdict.Supported
            ? finding.Verdict.Value
            : throw new ToolException($"{check} does not pass on the unchanged model: {finding.Text}");
    })).Value;
}
