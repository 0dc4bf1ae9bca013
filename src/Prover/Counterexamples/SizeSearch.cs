using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Gives the sizes to the explorer in turn, from the smallest, until one fails or a budget is spent.</summary>
internal sealed class SizeSearch(ProblemFamily family, ExploreOptions options)
{
    /// <summary>The question holds at every size up to this one at which the start is defined.</summary>
    public int Through { get; private set; } = 1;

    /// <summary>The sizes at which it was seen to hold.</summary>
    public List<int> Held { get; } = [];

    /// <summary>The search that refuted the question, if one did.</summary>
    public ExplorationResult? Refutation { get; private set; }

    /// <summary>Goes on from where it stopped.</summary>
    /// <param name="configurations">How many it may visit at all sizes together.</param>
    /// <param name="last">The largest size to try.</param>
    public void Extend(long configurations, int last = int.MaxValue)
    {
        foreach (var n in family.InARow.Where(n => n > Through && n <= last))
        {
            if (configurations <= 0 || Refutation is not null || options.Cancellation.IsCancellationRequested)
                return;
            var budget = options with { MaxStates = configurations };
            if (ProblemFamily.IfDefined(() => family.At(n) is { } problem ? Exploration.Run(problem, budget) : null) is { } result)
            {
                Refutation = result.Verdict == Verdict.Refuted ? result : null;
                if (result.Verdict != Verdict.Holds)
                    return;

                // The work on a size includes stepping its agents' states and listing them, however few configurations it has.
                configurations -= result.Configurations + n;
                Held.Add(n);
            }

            Through = n;
        }
    }
}
