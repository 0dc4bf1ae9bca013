using System.Numerics;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>The trials of one simulation, and what they say. Times are parallel times: interactions divided by n.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Experiment experiment, IReadOnlyList<Trial> trials) => (Experiment, Trials) = (experiment, trials);

    /// <summary>The trials, by number.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>How many trials got to the goal.</summary>
    public int Finished => Trials.Count(trial => trial.IsFinished);

    /// <summary>Whether the simulation was stopped before all its trials had ended.</summary>
    public bool WasInterrupted => Trials.Count < Experiment.Options.Trials;

    /// <summary>Supported if every trial finished, contradicted if one never can, and otherwise inconclusive.</summary>
    public Verdict Verdict =>
        Count(TrialEnd.Stuck) > 0 ? Verdict.Contradicted : Finished == Experiment.Options.Trials ? Verdict.Supported : Verdict.Inconclusive;

    internal Experiment Experiment { get; }

    internal BigInteger TotalInteractions => Trials.Aggregate(BigInteger.Zero, (sum, trial) => sum + trial.Interactions);

    /// <summary>The mean time, with Student's interval. Null unless every trial finished, since the others have no time.</summary>
    public Estimate? MeanTime(double confidence = Statistics.DefaultConfidence) =>
        Finished == Trials.Count && Finished > 0 ? Statistics.Mean([.. Trials.Select(TimeOf)], confidence) : null;

    /// <summary>The time by which a fraction of all runs finish. Null if too few trials finished to tell.</summary>
    public Estimate? TimeQuantile(double fraction, double confidence = Statistics.DefaultConfidence)
    {
        // A trial that was given up could have finished at any later time, so no later time has a known place in the order.
        var horizon = Trials.Where(trial => !trial.IsFinished && trial.End != TrialEnd.Stuck).Min(trial => (long?)trial.Interactions);
        var times = Trials.Select(trial => trial.IsFinished && !(trial.Interactions > horizon) ? TimeOf(trial) : double.PositiveInfinity);
        return Trials.Count > 0 && Statistics.Quantile([.. times], fraction, confidence) is { Value: < double.PositiveInfinity } known
            ? known
            : null;
    }

    /// <summary>The probability that a run finishes within the limit, with Clopper and Pearson's interval.</summary>
    public Estimate FinishProbability(double confidence = Statistics.DefaultConfidence) =>
        Statistics.Proportion(Finished, Trials.Count, confidence);

    internal int Count(TrialEnd end) => Trials.Count(trial => trial.End == end);

    private double TimeOf(Trial trial) => (double)trial.Interactions / Experiment.Problem.N;
}
