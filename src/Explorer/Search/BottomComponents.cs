using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>
/// Judges the bottom components of a complete search: every run ends in one with probability 1, and then visits all of it.
/// This is Tarjan's search cut short. The first component that it completes is a bottom one; and as soon as it sees a
/// settled configuration, everything still on its stack leads there, lies in no new bottom component, and is settled too.
/// </summary>
internal sealed unsafe class BottomComponents : IDisposable
{
    // The mark of a slot: these three, or FirstOnStack plus its place on the stack.
    private const uint Unseen = 0, Settled = 1, Culprit = 2, FirstOnStack = 3;
    private const int Lookahead = 16, ReportEvery = 1 << 14;

    private readonly ConfigurationSet visited;
    private readonly KeyTable table;
    private readonly ExploreOptions options;
    private readonly bool goalMayLapse;
    private readonly ulong* key;
    private readonly NativeArray<uint> marks;
    private readonly SuccessorList successors;
    private readonly NativeList<uint> stack;
    private readonly NativeList<Traits> stackTraits;
    private readonly NativeList<uint> untried;
    private readonly NativeList<Frame> path;
    private long expanded;

    /// <param name="search">A complete search.</param>
    /// <param name="goalMayLapse">Whether one configuration that meets the goal makes a component good, as for recurrence.</param>
    /// <param name="budget">The search's budget.</param>
    /// <param name="options">The search's options.</param>
    public BottomComponents(BreadthFirstSearch search, bool goalMayLapse, MemoryBudget budget, ExploreOptions options)
    {
        (visited, table, this.goalMayLapse, this.options) = (search.Visited, search.Visited.Table, goalMayLapse, options);
        key = search.Expanders[0].Key;
        marks = new NativeArray<uint>(budget).Reset(visited.Slots);
        successors = new(search.Expanders[0], visited, budget) { BySlot = marks.Items };
        (stack, stackTraits, untried, path) = (new(budget), new(budget), new(budget), new(budget));
    }

    public bool FoundGood { get; private set; }

    public bool FoundBad { get; private set; }

    /// <summary>Far configurations first: they tend to be near a bottom, and settle those that come after in one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        for (var place = visited.Count - 1; place >= 0; place--)
        {
            if (place >= Lookahead)
            {
                var later = KeyTable.Hash(visited[place - Lookahead], visited.Words);
                table.Prefetch(later);
                KeyTable.Prefetch(marks.Items + table.Home(later));
            }

            if (SlotOf(place) is var slot && marks.Items[slot] == Unseen)
                Settle((uint)slot);
        }
    }

    /// <summary>Whether a configuration is in a bad bottom component, and itself breaks the goal or can change an output.</summary>
    public bool IsCulprit(long place) => marks.Items[SlotOf(place)] == Culprit;

    public void Dispose()
    {
        foreach (var part in new IDisposable[] { marks, successors, stack, stackTraits, untried, path })
            part.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SlotOf(long place) => table.SlotOf(visited[place], KeyTable.Hash(visited[place], visited.Words));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(uint root)
    {
        var searching = Enter(root);
        while (searching)
        {
            ref var frame = ref path[path.Count - 1];
            if (frame.Untried > 0)
            {
                frame.Untried--;
                var next = untried[--untried.Count];
                if (marks.Items[next] == Unseen)
                    searching = Enter(next);
                else
                    frame.Low = Math.Min(frame.Low, marks.Items[next]);
            }
            else if (frame.HasTriedOnlyOne)
            {
                Expand(stack[frame.Mark - FirstOnStack]);
                searching = Plan(ref frame, successors.Count);
            }
            else if (frame.Low < frame.Mark)
            {
                ref var parent = ref path[--path.Count - 1];
                parent.Low = Math.Min(parent.Low, frame.Low);
            }
            else
            {
                JudgeComponent(frame.Mark - FirstOnStack);
                searching = false;
            }
        }

        for (long i = 0; i < stack.Count; i++)
            marks.Items[stack[i]] = Settled;
        stack.Count = stackTraits.Count = untried.Count = path.Count = 0;
    }

    /// <returns>False if the configuration settles the whole stack.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(uint slot)
    {
        if (++expanded % ReportEvery == 0)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress?.Invoke(new("finding bottom components", expanded, visited.Count));
        }

        var mark = marks.Items[slot] = FirstOnStack + (uint)stack.Count;
        stack.Add(slot);
        Expand(slot);
        stackTraits.Add(successors.Traits);
        if (goalMayLapse && (successors.Traits & Traits.BreaksGoal) == 0)
        {
            FoundGood = true;
            return false;
        }

        // One successor usually leads to something settled, and each lookup is a cache miss. So the others wait.
        path.Add(new() { Mark = mark, Low = mark });
        ref var frame = ref path[path.Count - 1];
        return Plan(ref frame, Math.Min(1, successors.Count)) && (frame.Untried > 0 || Plan(ref frame, successors.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expand(uint slot)
    {
        table.CopyKey(slot, key);
        successors.Expand(key);
    }

    /// <summary>Sorts the first <paramref name="count"/> successors into those on the stack and those to try.</summary>
    /// <returns>False if one is settled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Plan(ref Frame frame, int count)
    {
        frame.HasTriedOnlyOne = count < successors.Count;
        foreach (ref var successor in successors.Locate(count))
        {
            var next = marks.Items[successor.Slot];
            if (next is Settled or Culprit)
                return false;
            if (next == Unseen)
            {
                untried.Add((uint)successor.Slot);
                frame.Untried++;
            }
            else
            {
                frame.Low = Math.Min(frame.Low, next);
            }
        }

        return true;
    }

    /// <summary>The stack from <paramref name="first"/> up is a bottom component. Takes it off.</summary>
    private void JudgeComponent(long first)
    {
        var isBad = false;
        for (var i = first; i < stack.Count; i++)
        {
            isBad |= stackTraits[i] != Traits.None;
            marks.Items[stack[i]] = stackTraits[i] == Traits.None ? Settled : Culprit;
        }

        (FoundBad, FoundGood) = (FoundBad || isBad, FoundGood || !isBad);
        stack.Count = first;
    }

    private struct Frame
    {
        public uint Mark;
        public uint Low;
        public int Untried;
        public bool HasTriedOnlyOne;
    }
}
