using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>Finds the way back from a configuration to a start. No parent is stored, so each level is expanded once more.</summary>
internal static unsafe class ShortestPath
{
    private const int Chunk = 1024;

    /// <summary>The places of the configurations on a shortest path, the start first.</summary>
    public static long[] To(BreadthFirstSearch search, long place, int level)
    {
        var path = new long[level + 1];
        for (path[level] = place; level > 0; level--)
        {
            var target = search.Visited[path[level]];
            path[level - 1] = Least(search, level - 1, (worker, from, to, found) =>
            {
                var sink = new Sink(search.Expanders[worker].Key, target, found);
                search.Expanders[worker].Expand(search.Visited[0], from, to, ref sink);
            }) ?? throw new InvalidOperationException("A visited configuration has no predecessor.");
        }

        return path;
    }

    /// <summary>The same, to a nearest configuration that passes a test. There must be one.</summary>
    public static long[] ToNearest(BreadthFirstSearch search, Func<long, bool> wanted)
    {
        for (var level = 0; ; level++)
        {
            var nearest = Least(search, level, (_, from, to, found) =>
            {
                for (var place = from; place < to; place++)
                {
                    if (wanted(place))
                        found(place);
                }
            });
            if (nearest is { } place)
                return To(search, place, level);
        }
    }

    /// <summary>The configuration with the least key among those that a scan of one level reports.</summary>
    private static long? Least(BreadthFirstSearch search, int level, Action<int, long, long, Action<long>> scan)
    {
        var (first, end) = search.Level(level);
        var visited = search.Visited;
        var gate = new Lock();
        long? least = null;
        search.Workers.ForChunks(end - first, Chunk, (worker, from, to) => scan(worker, first + from, first + to, Offer));
        return least;

        void Offer(long place)
        {
            lock (gate)
            {
                if (least is not { } other || Keys.Compare(visited[place], visited[other], visited.Words) < 0)
                    least = place;
            }
        }
    }

    private struct Sink(ulong* room, ulong* target, Action<long> found) : ISuccessorSink
    {
        private bool leadsToTarget;

        public readonly ulong* Room(int words) => room;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Written(int words, int i, int j, int outcome) => leadsToTarget |= Keys.Compare(room, target, words) == 0;

        public readonly void Missing(int a, int b) =>
            throw new InvalidOperationException("An expanded configuration has a pair that was never learned.");

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Expanded(long index, Traits traits)
        {
            if (leadsToTarget)
                found(index);
            leadsToTarget = false;
        }
    }
}
