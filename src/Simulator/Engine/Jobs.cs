using System.Runtime.ExceptionServices;

namespace Ssle.Simulator;

/// <summary>Runs numbered jobs on a few threads, in ascending order. The first failure stops the others and is thrown as it is.</summary>
internal static class Jobs
{
    public static void Run(int jobs, int threads, Action<int, CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var taken = -1L;
        var workers = Math.Clamp(jobs, 1, threads);
        Parallel.For(0, workers, new() { MaxDegreeOfParallelism = workers }, _ => Work());
        failure?.Throw();

        void Work()
        {
            try
            {
                for (long next; (next = Interlocked.Increment(ref taken)) < jobs;)
                {
                    stop.Token.ThrowIfCancellationRequested();
                    job((int)next, stop.Token);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }
    }
}
