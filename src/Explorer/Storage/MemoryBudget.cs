using System.Globalization;

namespace Ssle.Explorer;

/// <summary>Ends a search early. The message says why, and the verdict is inconclusive.</summary>
internal sealed class SearchStoppedException(string reason) : Exception(reason)
{
    /// <summary>The reason, if the exception is one of those that end a search as inconclusive.</summary>
    public static string? ReasonOf(Exception error) => error switch
    {
        SearchStoppedException => error.Message,
        OperationCanceledException => "it was interrupted",
        OutOfMemoryException => "the system had no more memory to give",
        _ => null,
    };
}

/// <summary>Counts a search's memory before it is taken, so that a search that is too large stops instead of being killed.</summary>
internal sealed class MemoryBudget
{
    private const long RuntimeAllowance = 64L << 20;
    private const double DefaultShare = 0.8;
    private readonly long limit;

    public MemoryBudget(long? bytes)
    {
        limit = bytes ?? (long)(Available() * DefaultShare);
        Left = limit - Math.Min(RuntimeAllowance, limit / 2);
    }

    public long Left { get; private set; }

    public SearchStoppedException Exhausted => new(FormattableString.Invariant($"the memory budget of {limit / 1048576.0:#,0.#} MB ran out"));

    public void Take(long bytes) => Left -= bytes <= Left ? bytes : throw Exhausted;

    public void Return(long bytes) => Left += bytes;

    /// <summary>A managed array, counted until the search ends.</summary>
    public T[] Array<T>(long length)
    {
        Take(length * System.Runtime.CompilerServices.Unsafe.SizeOf<T>());
        return length <= System.Array.MaxLength ? new T[length] : throw new SearchStoppedException("the graph is too large to hold");
    }

    /// <summary>The runtime knows a container's limit; only the kernel knows what other processes have left free.</summary>
    private static long Available()
    {
        var total = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        const string MemInfo = "/proc/meminfo";
        if (!File.Exists(MemInfo))
            return total;
        foreach (var line in File.ReadLines(MemInfo))
        {
            if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["MemAvailable:", var kilobytes, "kB"])
                return Math.Min(total, long.Parse(kilobytes, CultureInfo.InvariantCulture) << 10);
        }

        return total;
    }
}
