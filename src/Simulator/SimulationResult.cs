using System.Numerics;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// The trials of one simulation, and what they say. Times are parallel times: interactions divided by n. Where they are only upper
/// bounds, as after <see cref="TrialEnd.FinishedBy"/>, they have no interval: it runs from 0 to infinity.
/// </summary>
public sealed class SimulationResult
{
    internal SimulationResult(Experiment experiment, IReadOnlyList<Trial> trials, Stop? stop = null) =>
        (Experiment, Trials, Stop, Distribution) = (experiment, trials, stop, experiment.Distribution);

    /// <summary>The trials, by number.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>How many trials got to the goal.</summary>
    public int Finished => Trials.Count(trial => trial.IsFinished);

    /// <summary>Whether the simulation was stopped, or ran out of memory, before all its trials had ended.</summary>
    public bool WasInterrupted => Trials.Count < Experiment.Options.Trials;

    /// <summary>Supported if every trial finished, contradicted if one never can, and otherwise inconclusive.</summary>
    public Verdict Verdict =>
        Count(TrialEnd.Stuck) > 0 ? Verdict.Contradicted : Finished == Experiment.Options.Trials ? Verdict.Supported : Verdict.Inconclusive;

    internal Experiment Experiment { get; }

    internal Stop? Stop { get; }

    /// <summary>Where the starts came from. An earlier version may have drawn them in another way than the experiment does.</summary>
    internal StartDistribution? Distribution { get; init; }

    /// <summary>Whether some trial may have been stable before the time that it reports.</summary>
    internal bool HasUpperBounds => Trials.Any(trial => trial.End is TrialEnd.FinishedBy or TrialEnd.Unconfirmed);

    internal BigInteger TotalInteractions => Trials.Aggregate(BigInteger.Zero, (sum, trial) => sum + trial.LongInteractions);

    /// <summary>The mean time, with Student's interval. Null unless every trial ran and finished, since the others have no time.</summary>
    public Estimate? MeanTime(double confidence = Statistics.DefaultConfidence) =>
        Finished == Experiment.Options.Trials ? Qualified(Statistics.Mean([.. Trials.Select(TimeOf)], confidence)) : null;

    /// <summary>The time by which a fraction of all runs finish. Null if too few trials finished to tell.</summary>
    public Estimate? TimeQuantile(double fraction, double confidence = Statistics.DefaultConfidence)
    {
        // A trial that was given up could have finished at any later time, so no later time has a known place in the order.
        var horizon = Trials.Where(trial => !trial.IsFinished && trial.End != TrialEnd.Stuck).Min(trial => (Int128?)trial.LongInteractions);
        double[] times = [.. Trials.Select(one => one.IsFinished && !(one.LongInteractions > horizon) ? TimeOf(one) : double.PositiveInfinity)];

        // An interrupt tends to fall in a long trial. That one counts as the longest, and for the lower end as the shortest.
        var known = Statistics.Quantile(WasInterrupted ? [.. times, double.PositiveInfinity] : times, fraction, confidence);
        return double.IsFinite(known.Value)
            ? Qualified(WasInterrupted ? known with { Low = Statistics.Quantile([.. times, 0], fraction, confidence).Low } : known)
            : null;
    }

    /// <summary>
    /// The probability that a run finishes within the limit, with Clopper and Pearson's interval. After an interrupt the trial
    /// under way could have gone either way, so the interval allows for both, and the value is not a number.
    /// </summary>
    public Estimate FinishProbability(double confidence = Statistics.DefaultConfidence) =>
        WasInterrupted
            ? new(
                double.NaN,
                Statistics.Proportion(Finished, Trials.Count + 1, confidence).Low,
                Statistics.Proportion(Finished + 1, Trials.Count + 1, confidence).High)
            : Statistics.Proportion(Finished, Trials.Count, confidence);

    internal int Count(TrialEnd end) => Trials.Count(trial => trial.End == end);

    private double TimeOf(Trial trial) => (double)trial.LongInteractions / Experiment.Problem.LongN;

    private Estimate Qualified(Estimate time) => HasUpperBounds ? new(time.Value, 0, double.PositiveInfinity) : time;
}
