using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// The simulator that began a sweep, by its number in sweep.json, and how it differs from today's. Ask about a cell only once a trial of
/// it has begun.
/// </summary>
internal readonly record struct SimulatorVersion(int Number)
{
    private const int FirstOnCounts = 2, FirstWithUniformStarts = 3, FirstToSkipIdleOutcomes = 3;

    /// <summary>Raise it whenever a seed comes to give other trials, and say below which cells that concerns.</summary>
    public static SimulatorVersion Today => new(3);

    public bool IsEarlier => Number > 0 && Number < Today.Number;

    public StartDistribution? StartsOf(Experiment cell) =>
        Number < FirstWithUniformStarts && cell.Distribution is StartDistribution.Uniform or StartDistribution.Walk
            ? StartDistribution.AgentByAgent
            : cell.Distribution;

    /// <summary>Whether a seed gave other trials than it gives today, be their distribution the same or not.</summary>
    public bool DrewOtherTrials(Experiment cell) => StartsOf(cell) != cell.Distribution || ComputedOtherSteps(cell);

    /// <summary>Why today's trials of a cell would have another distribution than those that were saved; null if it is the same.</summary>
    public string? WhyNotAlike(Experiment cell, IEnumerable<Trial> saved)
    {
        if (StartsOf(cell) != cell.Distribution)
            return "its starts were drawn agent by agent, while today every configuration of the start is about equally likely";

        // Skipping more meetings leaves every time as it was. It moves only a limit that is counted in computed steps.
        var wasCutOff = cell.Limit.Steps is not null && saved.Any(trial => trial.End is TrialEnd.OutOfTime or TrialEnd.Unconfirmed);
        return wasCutOff && (ComputedOtherSteps(cell) || (Number < FirstOnCounts && cell.Limit.BoundsEffort))
            ? $"at n = {cell.Problem.LongN:N0} it gave trials up after {cell.Limit.Steps:N0} computed steps, and that limit is at another time today"
            : null;
    }

    private bool ComputedOtherSteps(Experiment cell) =>
        (Number < FirstOnCounts && cell.RunsOnCounts) || (Number < FirstToSkipIdleOutcomes && cell.SkipsIdleOutcomes);
}
