using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>The protocol has shown more agent states than the layout can tell apart. The search starts again with a wider one.</summary>
internal sealed class LayoutOutgrownException : Exception;

/// <summary>A configuration by its place in the visited list, its distance from the starts, and what is wrong with it.</summary>
internal readonly record struct Violation(long Place, int Level, Traits Traits);

/// <summary>
/// Visits the reachable configurations a level at a time, on all threads. Which thread finds a configuration first varies,
/// so every result is drawn from whole levels, and ties go to the least key.
/// </summary>
internal sealed unsafe class BreadthFirstSearch : IDisposable
{
    private const int Chunk = 256, BytesPerMissingPair = 64;

    // Its end in a list that doubles, and its place on a counterexample's path.
    private const int BytesPerLevel = 32;
    private const long LargestStartBlock = 1 << 20;

    private readonly TransitionTable table;
    private readonly ExploreOptions options;
    private readonly MemoryBudget budget;
    private readonly LevelWorker[] levelWorkers;
    private readonly List<long> levelEnds = [];

    // Starts wait here, to be added together.
    private readonly ulong* starts;
    private readonly int roomForStarts;
    private int startsWaiting;
    private long startsListed;

    public BreadthFirstSearch(Packing packing, TransitionTable table, MemoryBudget budget, ExploreOptions options)
    {
        (this.table, this.options, this.budget, Workers) = (table, options, budget, new(options));
        Visited = new(packing, budget, options.MaxStates);
        Expanders = [.. Enumerable.Range(0, Workers.Count).Select(_ => new Expander(packing, table, budget))];
        levelWorkers = [.. Expanders.Select(expander => new LevelWorker(expander, Visited, CheckMissing))];
        roomForStarts = Math.Max(1, LevelWorker.BatchWords / Visited.Words);
        starts = Expanders[0].Scratch.Take<ulong>((long)roomForStarts * Visited.Words);

        // Each pair is about to take room in the table anyway, so this stops no search that could have finished with room to spare.
        void CheckMissing(int pairs)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if ((long)pairs * BytesPerMissingPair * Workers.Count > budget.Left)
                throw budget.Exhausted;
        }
    }

    public ConfigurationSet Visited { get; }

    /// <summary>About how many starts will be added, so that the set need not grow several times.</summary>
    public long ExpectedStarts { get; set; }

    /// <summary>Whether the starts are every configuration there is, so that no successor can be new.</summary>
    public bool StartsAreEverything { get; set; }

    public Workers Workers { get; }

    public Expander[] Expanders { get; }

    /// <summary>The levels that were found whole.</summary>
    public int Levels => levelEnds.Count;

    /// <summary>The configurations in whole levels or, before there is one, the starts so far.</summary>
    public long Counted => Levels > 0 ? levelEnds[^1] : Math.Min(Visited.Count, options.MaxStates ?? long.MaxValue);

    public bool IsComplete { get; private set; }

    /// <summary>The traits that some visited configuration has.</summary>
    public Traits Seen { get; private set; }

    /// <summary>A nearest configuration with one of the forbidden traits.</summary>
    public Violation? Violation { get; private set; }

    public (long From, long To) Level(int level) => (level == 0 ? 0 : levelEnds[level - 1], levelEnds[level]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddStart(in Census census)
    {
        if (startsListed++ % Chunk == 0)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress?.Invoke(new("listing the starts", Visited.Count, ExpectedStarts > 0 ? ExpectedStarts : null));
            MakeRoom();
        }

        Expanders[0].Packing.Pack(census, starts + ((long)startsWaiting++ * Visited.Words));
        if (startsWaiting == roomForStarts)
            AddWaitingStarts();
    }

    public void Run(Traits forbidden, bool stopAtViolation)
    {
        AddWaitingStarts();
        for (long from = 0; from < Visited.Count; from = levelEnds[^1])
        {
            budget.Take(BytesPerLevel);
            levelEnds.Add(Visited.Count);
            var stop = ExpandLevel(from, levelEnds[^1], Violation is null ? forbidden : Traits.None, stopAtViolation);
            if (Violation is not null && stopAtViolation)
                return;
            if (stop is not null)
                throw stop;
        }

        IsComplete = true;
    }

    public void Dispose()
    {
        budget.Return((long)Levels * BytesPerLevel);
        Visited.Dispose();
    }

    private void MakeRoom()
    {
        while (Visited.IsCrowded)
            Visited.Grow(Workers, ExpectedStarts);
    }

    private void AddWaitingStarts()
    {
        do
        {
            startsWaiting = Visited.Add(starts, startsWaiting);
            MakeRoom();
        }
        while (startsWaiting > 0);
    }

    /// <summary>Runs something that may exhaust a budget. If violations are sought, that only ends the adding.</summary>
    private static void WhileAdding(LevelState level, Action add)
    {
        try
        {
            if (level.IsAdding)
                add();
        }
        catch (SearchStoppedException stop) when (level.Forbidden != Traits.None)
        {
            (level.Stop, level.IsAdding) = (stop, false);
        }
    }

    /// <summary>If a budget runs out, the level is still examined to its end, so that what it finds does not depend on timing.</summary>
    private SearchStoppedException? ExpandLevel(long from, long to, Traits forbidden, bool stopAtViolation)
    {
        var level = new LevelState(forbidden, stopAtViolation) { IsAdding = !StartsAreEverything };
        foreach (var worker in levelWorkers)
            worker.Begin(level);

        // The starts are in a fixed order and may be most of the space, so their pairs are learned a block at a time.
        for (long block = Levels == 1 ? Chunk : to - from; from < to; from += block, block = Math.Min(2 * block, LargestStartBlock))
        {
            var length = Math.Min(block, to - from);
            (level.First, level.Deferred) = (from, new ulong[(length + 63) / 64]);
            ExpandAll(length, level, (worker, start, end) => worker.Expand(start, end));
            if (LearnMissingPairs())
                ExpandAll(length, level, (worker, start, end) => worker.ExpandDeferred(start, end));
        }

        foreach (var worker in levelWorkers)
        {
            Seen |= worker.Seen;
            if (worker.Worst is { } found && (Violation is not { } best || worker.Precedes(found, (best.Place, best.Traits))))
                Violation = new(found.Place, Levels - 1, found.Traits);
        }

        return level.Stop;
    }

    /// <summary>Runs every chunk to its end. One that meets a crowded set gives up, and runs again once the set has grown.</summary>
    private void ExpandAll(long length, LevelState level, Func<LevelWorker, long, long, bool> expand)
    {
        var done = new bool[(length + Chunk - 1) / Chunk];
        do
        {
            Workers.ForChunks(length, Chunk, (worker, start, end) =>
            {
                if (done[start / Chunk] || (level.IsAdding && Visited.IsCrowded))
                    return;
                done[start / Chunk] = expand(levelWorkers[worker], level.First + start, level.First + end);
                options.Progress?.Invoke(new("visiting configurations", Visited.Count, null));
            });
            WhileAdding(level, MakeRoom);
        }
        while (Array.IndexOf(done, false) >= 0);
    }

    /// <returns>Whether there were any.</returns>
    private bool LearnMissingPairs()
    {
        long[] pairs = [.. levelWorkers.SelectMany(worker => worker.TakeMissing())];
        Array.Sort(pairs);
        var statesBefore = table.States;
        for (var i = 0; i < pairs.Length; i++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (i == 0 || pairs[i] != pairs[i - 1])
                table.Learn((int)(pairs[i] >> 32), (int)pairs[i]);

            // A step brings at most two new states, so these alone are too many configurations.
            if ((table.States - statesBefore) / 2 > options.MaxStates)
                throw Visited.OverBudget;
        }

        return table.States <= Expanders[0].Packing.Capacity ? pairs.Length > 0 : throw new LayoutOutgrownException();
    }
}
