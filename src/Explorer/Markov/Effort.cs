namespace Ssle.Explorer;

/// <summary>What one Markov analysis may spend: threads, memory and work. It also hears an interrupt.</summary>
internal sealed class Effort(ExploreOptions options)
{
    /// <summary>
    /// A solve that would take more is not begun. Work is counted, never timed, so that every machine gives the same answer;
    /// its unit takes about a nanosecond.
    /// </summary>
    public const double MostWork = 1e12;

    /// <summary>What is worth spending on a try, or on digits that the answer can do without.</summary>
    public const double SpareWork = 5e9;

    private const double HeapSlack = 1.15;

    // The default budget is a share of what was free, so what the heap held then is not part of it.
    private readonly long uncounted = options.MaxMemory is null ? GC.GetTotalMemory(forceFullCollection: false) : 0;

    /// <summary>Counts what is taken outside the managed heap. The heap is measured.</summary>
    public MemoryBudget Budget { get; } = new(options.MaxMemory);

    public Workers Workers { get; } = new(options);

    public CancellationToken Cancellation { get; } = options.Cancellation;

    /// <summary>The most work for any task: <see cref="MostWork"/>, unless the caller allows less.</summary>
    public double Ceiling => options.MostWork;

    /// <summary>The most work for the task at hand.</summary>
    public double WorkLimit { get => Math.Min(field, Ceiling); set; } = MostWork;

    /// <summary>Ends the analysis before a task that would take too long.</summary>
    public void RequireWork(double work, string task)
    {
        if (work > WorkLimit)
            throw new SearchStoppedException(
                FormattableString.Invariant($"{task} would take about {work:0e0} operations, past the limit of {WorkLimit:0e0}"));
    }

    public void ObeyInterrupt() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Runs an action for each number below <paramref name="count"/>, on all threads.</summary>
    public void ForEach(int count, int chunk, Action<int> action) =>
        Workers.ForChunks(count, chunk, (_, from, to) =>
        {
            for (var i = (int)from; i < to; i++)
            {
                ObeyInterrupt();
                action(i);
            }
        });

    /// <summary>Reports progress, and stops if the work was cancelled or its numbers have outgrown the memory budget.</summary>
    public void Pulse(string activity, long done, long? total)
    {
        ObeyInterrupt();
        options.Progress?.Invoke(new(activity, done, total));
        if (!Fits(0))
            throw Budget.Exhausted;
    }

    public bool Fits(double bytes)
    {
        var room = Budget.Left + uncounted - bytes;
        if (room < 0 || GC.GetTotalMemory(forceFullCollection: false) <= room)
            return room >= 0;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return GC.GetTotalMemory(forceFullCollection: false) * HeapSlack <= room;
    }

    /// <summary>Ends the analysis before a task that would not fit.</summary>
    public void RequireMemory(double bytes, string task)
    {
        if (!Fits(bytes))
            throw new SearchStoppedException(
                FormattableString.Invariant($"{Budget.Exhausted.Message}: {task} needs about {Math.Ceiling(bytes / 1048576):N0} MB more"));
    }
}
