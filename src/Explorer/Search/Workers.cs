using System.Runtime.ExceptionServices;

namespace Ssle.Explorer;

/// <summary>Shares a range of work among threads, a chunk at a time.</summary>
internal sealed class Workers(ExploreOptions options)
{
    public const int MostThreads = 256;

    public delegate void ChunkAction(int worker, long from, long to);

    public int Count { get; } = Math.Clamp(options.Threads, 1, MostThreads);

    public void ForChunks(long length, int chunk, ChunkAction action)
    {
        long next = 0;
        var threads = (int)Math.Min(Count, (length + chunk - 1) / chunk);
        if (threads <= 1)
        {
            Work(0);
            return;
        }

        try
        {
            Parallel.For(0, threads, Work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        void Work(int worker)
        {
            for (long from; (from = Interlocked.Add(ref next, chunk) - chunk) < length;)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                action(worker, from, Math.Min(from + chunk, length));
            }
        }
    }
}
