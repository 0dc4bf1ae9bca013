using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>How many trials to run, and for how long.</summary>
public sealed record SimulationOptions
{
    internal const int DefaultTrials = 20, MostTrials = 10_000_000;

    /// <summary>The number of independent runs.</summary>
    public int Trials { get; init; } = DefaultTrials;

    /// <summary>With a trial's number, it fixes all of that trial's chance.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How many trials run at once. It has no effect on the result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The parallel time at which a trial is given up. Null picks a limit that suits the protocol.</summary>
    public double? MaxTime { get; init; }

    /// <summary>Time the first configuration in the goal, even if the goal may fail again. A recurrence goal is always timed so.</summary>
    public bool FirstHit { get; init; }

    /// <summary>Is told how many trials have ended, from any thread.</summary>
    internal Action<int>? Progress { get; init; }

    /// <summary>Whether to skip null meetings always or never. Null decides as the run goes.</summary>
    internal bool? Skip { get; init; }

    /// <summary>Whether to run on counts wherever that is possible, or never. Null decides by n and the number of states.</summary>
    internal bool? OnCounts { get; init; }

    /// <summary>
    /// Time the first configuration outside the goal instead, which may be the start. A trial is then finished when the goal has
    /// failed, and stuck where it holds and nothing can change.
    /// </summary>
    internal bool Holding { get; init; }

    internal void Validate()
    {
        if (Trials is < 1 or > MostTrials)
            throw new InputException($"--trials must be from 1 to {MostTrials:N0}, not {Trials}.");
        if (Threads < 1)
            throw new InputException($"--threads must be at least 1, not {Threads}.");
        if (MaxTime is { } time && !(time > 0 && double.IsFinite(time)))
            throw new InputException($"--max-time must be a positive number, not {time}.");
    }
}
