namespace Ssle.Model.Ssrk;

/// <summary>The paper's sets condition by condition, in its own words, for a counterexample to name the one that fails.</summary>
internal static class SsrkBreaches
{
    /// <summary>Definition 4.</summary>
    public static IEnumerable<Breach<SsrkAgent>> OfSafeSet(Algorithms<Whole, NameSet> paper, IReadOnlyList<(SsrkAgent State, long Count)> census)
    {
        var holders = census.AggregateBy(entry => entry.State.Rank, 0L, (sum, entry) => sum + entry.Count).ToDictionary();
        var kings = Where(census, a => paper.IsKing(a)).ToLookup(king => king.Target);
        var vassals = Where(census, a => kings[a.Target].Any(king => !paper.MeetsC4(king, a)));
        var isRepaired = paper.With(Repairs.SafeSet);
        Breach<SsrkAgent>[] parts =
        [
            new("(C1) all agents have distinct ranks", Where(census, a => holders[a.Rank] > 1)),
            new("(C2) no agent is in mode R", Where(census, a => a.Mode == Mode.R)),
            new("(C3) every agent has det = 0", Where(census, a => a.Det != 0)),
            new(
                isRepaired
                    ? "(C4) a vassal that its king has listed has susp = 0, and a list within the king's"
                    : "(C4) every vassal that is not outdated has susp = 0",
                vassals,
                vassals is [var first, ..] ? OfKing(first, kings[first.Target].First(king => !paper.MeetsC4(king, first))) : null)
            {
                Repair = isRepaired ? null : RepairOf(Repairs.SafeSet),
            },
        ];
        return parts.Where(part => part.States.Count > 0);

        string OfKing(SsrkAgent vassal, SsrkAgent king) =>
            $"the king of target {king.Target} has the list {king.List}"
            + (isRepaired ? "" : $", which contains {vassal.List}, so a vassal with that list is not outdated");
    }

    /// <summary>Definition 5, for any protocol whose agents stand for the paper's.</summary>
    public static IEnumerable<Breach<TState>> OfInitialSet<TState>(
        Algorithms<Whole, NameSet> paper, IReadOnlyList<(TState State, long Count)> census, Func<TState, SsrkAgent> agentOf)
    {
        var delayed = Failing(a => !paper.IsInitial(new() { Delay = a.Delay, Leader = a.Leader }));
        Breach<TState>[] parts =
        [
            new(paper.With(Repairs.InitialSet) ? "the leader has delay = 0" : "every agent has delay = 0", delayed)
            {
                Repair = delayed.Any(state => agentOf(state).Leader == 0) ? RepairOf(Repairs.InitialSet) : null,
            },
            new("every agent has clock = 0", Failing(a => a.Clock != 0)),
            new("every agent has reset = 0", Failing(a => a.Reset != 0)),
            new("every agent has mode = ⊥ and det = 0", Failing(a => a.Mode != Mode.None || a.Det != 0)),
        ];
        return parts.Where(part => part.States.Count > 0);

        TState[] Failing(Func<SsrkAgent, bool> fails) => Where(census, state => fails(agentOf(state)));
    }

    private static TState[] Where<TState>(IReadOnlyList<(TState State, long Count)> census, Func<TState, bool> test) =>
        [.. census.Select(entry => entry.State).Where(test)];

    private static string RepairOf(Repairs repair) =>
        SsrkListings.EachRepair.Where(one => one.Repair == repair).Select(one => $"Repair {repair.Word()}, of {one.Place}: {one.Change}").Single();
}
