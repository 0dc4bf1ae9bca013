using System.Runtime.CompilerServices;
using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>
/// Lists the configurations of a start on numbered states, in a fixed order: first the counts that its filter allows, then the
/// states that make up each count.
/// </summary>
internal sealed unsafe class StartLister<TState>
    where TState : notnull
{
    private const int MostCachedStates = 4096, FreeRefusals = 100_000, RefusalsPerState = 10;

    // Every pair of the states in a configuration is looked at, for every configuration.
    private const int MostStatesTogether = 4096;

    private readonly List<(CountSet Counts, int[][] States, bool HasOtherTests)> families = [];

    // For each family and group, a state of it for each number: a trace must begin unreduced.
    private readonly List<(int Count, Dictionary<int, TState> States)[]> originals = [];
    private readonly NumberedGoal<TState>? filter;
    private readonly IRestOfGoal? restOfFilter;
    private readonly int states;
    private readonly string name;
    private readonly CancellationToken cancellation;

    // 0 unknown, 1 allowed, −1 not.
    private readonly sbyte[]? allowedPairs;

    private (int Count, int[] States)[] choices = [];
    private int chosen;
    private long refused;
    private bool hasOtherTests;
    private Census census;
    private StartAction emit = null!;

    public StartLister(Problem<TState> problem, TransitionTable<TState> table, MemoryBudget budget, CancellationToken cancellation)
    {
        (this.cancellation, name) = (cancellation, problem.Start.Name);
        var start = problem.Start;
        var listed = start.Families?.Invoke() ?? throw new SearchStoppedException($"the start '{start.Name}' has too many configurations to list");
        filter = start.Filter is null ? null : new(problem.Protocol, start.Filter, table.Numbered);
        restOfFilter = filter?.NewRest(budget);
        foreach (var family in listed)
        {
            problem.RequireStartOf(family.Sum(group => (long)group.Count));
            originals.Add([.. family.Where(group => group.Count > 0).Select(group => (group.Count, Number(group.States, table)))]);
            if (Array.Exists(originals[^1], group => group.States.Count == 0))
                continue;
            if (filter is null)
                RequireFewTogether(originals[^1].Sum(group => Math.Min(group.Count, group.States.Count)));
            var cells = new StartCells<TState>(
                [.. originals[^1].Select(group => ((long)group.Count, (IReadOnlyList<TState>)[.. group.States.Values]))], start.Filter, cancellation);
            var size = originals[^1].Aggregate(1.0, (product, group) => product * Multisets(group.States.Count, group.Count));
            if (filter is null)
                RequireFew(size);
            Expected += filter is null ? (long)size : 0;
            families.Add((cells.Counts, [.. cells.States.Select(cell => cell.Select(table.Number).Order().ToArray())], cells.HasOtherTests));
        }

        states = table.States;
        allowedPairs = filter is not null && states <= MostCachedStates ? budget.Array<sbyte>(states * states) : null;
    }

    /// <summary>The search's budget of configurations. Those that a filter refuses never reach it, so they are limited here.</summary>
    public long? MaxStates { get; init; }

    /// <summary>The number of starts, or 0 if a filter makes it unknown.</summary>
    public long Expected { get; }

    public void List(Census room, Scratch scratch, StartAction action)
    {
        (emit, refused) = (action, 0);
        foreach (var (set, cells, hasTests) in families)
        {
            // Groups may come to share a state by reduction, so a census here can be longer than a packed one.
            var longest = (int)Math.Min(set.Agents.Sum(), cells.Sum(cell => (long)cell.Length));
            census = room with { States = scratch.Take<int>(longest), Counts = scratch.Take<int>(longest) };
            (choices, hasOtherTests) = (new (int, int[])[cells.Length], hasTests);
            foreach (var counts in CountSearch.List(set, cancellation))
                ListWith(counts, cells);
        }
    }

    /// <summary>A configuration of the start that reduces to a listed one.</summary>
    public AgentList<TState> Unreduce((int State, int Count)[] listed) =>
        new(originals.Select(family => StartSharing.Share(family, listed)).First(blocks => blocks is not null)!);

    private static double Multisets(int kinds, int size)
    {
        double count = 1;
        for (var i = 1; i <= Math.Min(size, kinds - 1) && double.IsFinite(count); i++)
            count = count * (size + kinds - i) / i;
        return count;
    }

    private static string Magnitude(double size) => double.IsFinite(size) ? FormattableString.Invariant($"about {size:0.#e0}") : "more than 1e308";

    private void RequireFew(double size)
    {
        if (size > ConfigurationSet.MostConfigurations)
            throw new SearchStoppedException($"the start '{name}' has {Magnitude(size)} configurations to try, too many to list");
    }

    private void RequireFewTogether(int together)
    {
        if (together > MostStatesTogether)
            throw new SearchStoppedException($"the start '{name}' has over {MostStatesTogether:N0} different states at once, too many to search");
    }

    private void ListWith(long[] counts, int[][] cells)
    {
        (census.Length, chosen) = (0, 0);
        var (size, together) = (1.0, 0);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (count, open) = ((int)counts[cell], cells[cell]);
            if (count == 0)
                continue;
            (size, together) = (size * Multisets(open.Length, count), together + Math.Min(count, open.Length));
            if (open.Length > 1)
                choices[chosen++] = (count, open);
            else if (!TryPush(open[0], count))
                return;
        }

        RequireFewTogether(together);
        RequireFew(size);
        ChooseFrom(0);
    }

    private Dictionary<int, TState> Number(IReadOnlyList<TState> group, TransitionTable<TState> table)
    {
        Dictionary<int, TState> numbers = [];
        foreach (var state in group)
        {
            cancellation.ThrowIfCancellationRequested();
            var number = table.Number(state);
            if (filter?.Allows(number) != false)
                numbers.TryAdd(number, state);
        }

        return numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseFrom(int group)
    {
        if (group < chosen)
            Choose(group, 0, choices[group].Count);
        else if (!hasOtherTests || restOfFilter?.Holds(census.States, census.Counts, census.Length) != false)
            emit(census);
        else if (++refused > FreeRefusals && (refused - FreeRefusals) / RefusalsPerState > MaxStates)
            throw new SearchStoppedException($"the start '{name}' is too rare among all configurations to list within the budget");
    }

    /// <summary>Gives the <paramref name="left"/> agents that remain of a group its states from number <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int group, int first, int left)
    {
        // A filter may refuse so many that the search sees none for long.
        cancellation.ThrowIfCancellationRequested();
        var open = choices[group].States;
        for (var i = first; i < open.Length; i++)
        {
            for (var count = i == open.Length - 1 ? left : 1; count <= left && TryPush(open[i], count); count++)
            {
                if (count == left)
                    ChooseFrom(group + 1);
                else
                    Choose(group, i + 1, left - count);
                census.Length--;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPush(int state, int count)
    {
        if (hasOtherTests)
        {
            if (count > 1 && !Allows(state, state))
                return false;
            for (var i = 0; i < census.Length; i++)
            {
                if (!Allows(census.States[i], state))
                    return false;
            }
        }

        census.States[census.Length] = state;
        census.Counts[census.Length++] = count;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Allows(int a, int b)
    {
        if (allowedPairs is null)
            return filter!.Allows(a, b);
        ref var known = ref allowedPairs[(a * states) + b];
        if (known == 0)
            known = (sbyte)(filter!.Allows(a, b) ? 1 : -1);
        return known > 0;
    }
}

internal delegate void StartAction(in Census census);
