namespace Ssle.Explorer;

/// <summary>How far a piece of long work has got. <paramref name="Total"/> is null while it is unknown.</summary>
public readonly record struct WorkProgress(string Stage, long Done, long? Total);

/// <summary>The resources that a search may use. They decide whether it finishes, never what it finds.</summary>
public sealed record ExploreOptions
{
    /// <summary>The number of threads; by default, one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most configurations to visit.</summary>
    public long? MaxStates { get; init; }

    /// <summary>The most bytes to use; by default, most of what the process can really get.</summary>
    public long? MaxMemory { get; init; }

    /// <summary>Stops the search, which is then inconclusive.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Called often, from any thread.</summary>
    public Action<WorkProgress>? Progress { get; init; }

    /// <summary>The most operations for one solve of a Markov analysis.</summary>
    internal double MostWork { get; init; } = Effort.MostWork;
}
