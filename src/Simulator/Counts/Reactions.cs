using System.Runtime.CompilerServices;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>One way in which a meeting ends, on numbered states.</summary>
/// <param name="U">The initiator's state.</param>
/// <param name="V">The responder's state.</param>
/// <param name="NewU">The initiator's state afterwards.</param>
/// <param name="NewV">The responder's state afterwards.</param>
/// <param name="Chance">Its probability, given the pair.</param>
/// <param name="LaterChance">That of the pair's later reactions together, which are at least as likely. It is 0 for the last.</param>
internal readonly record struct Reaction(int U, int V, int NewU, int NewV, double Chance, double LaterChance)
{
    public bool IsIdle => NewU == U && NewV == V;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(long[] counts, long times)
    {
        counts[U] -= times;
        counts[V] -= times;
        counts[NewU] += times;
        counts[NewV] += times;
    }
}

/// <summary>A protocol with few states, as a table. All trials of a problem share it.</summary>
internal sealed class Reactions
{
    /// <summary>The number of the reaction of a pair that changes nothing.</summary>
    public const int Null = -1;

    /// <summary>If a meeting changes something with less than this chance, its idle outcomes are skipped like null meetings.</summary>
    public const double Rare = 0.125;
    private const int MostReactions = 1 << 22;

    private readonly int[] firstOfPair;
    private readonly Dictionary<int, InputException> faults = [];

    private Reactions(int states)
    {
        (States, firstOfPair, Responders) = (states, new int[states * states], new int[states][]);
        Array.Fill(firstOfPair, Null);
    }

    public int States { get; }

    /// <summary>The reactions of each pair stand together.</summary>
    public Reaction[] All { get; private set; } = [];

    /// <summary>For each state, the responders with which it can change something.</summary>
    public int[][] Responders { get; }

    /// <summary>For each of those, the chance of a change if it is rare, and otherwise 1. Null if none is rare.</summary>
    public double[][]? Rates { get; private set; }

    /// <summary>Null if the coins have too many values to list.</summary>
    public static Reactions? Of<TState>(Protocol<TState> protocol, TState[] states, CancellationToken cancellation)
        where TState : notnull
    {
        var (table, probe, all) = (new Reactions(states.Length), new Probe<TState>(protocol), new List<Reaction>());
        var ids = states.Index().ToDictionary(state => state.Item, state => state.Index);
        for (var u = 0; u < states.Length; u++)
        {
            List<int> responders = [];
            for (var v = 0; v < states.Length; v++)
            {
                cancellation.ThrowIfCancellationRequested();
                var first = all.Count;
                if ((protocol.Guard.IsOn || !probe.IsNull(states[u], states[v])) && !TryAdd(u, v))
                    return null;
                if (all.Count == first)
                    continue;
                table.firstOfPair[(u * states.Length) + v] = first;
                responders.Add(v);
            }

            table.Responders[u] = [.. responders];
        }

        table.All = [.. all];
        if (all.Exists(one => one.Chance < Rare))
            table.Weigh();
        return table;

        bool TryAdd(int u, int v)
        {
            try
            {
                Add(all, u, v, Outcomes.Of(protocol, states[u], states[v]).ConvertAll(one =>
                    new Reaction(u, v, IdOf(one.Initiator), IdOf(one.Responder), (double)one.Numerator / one.Denominator, 0)));
                return all.Count <= MostReactions;
            }
            catch (InputException error) when (UserCode.IsFault(error))
            {
                // The pair may never meet, so the error waits until it does.
                table.faults[all.Count] = error;
                all.Add(new(u, v, u, v, 1, 0));
                return true;
            }
            catch (InputException)
            {
                return false;
            }

            int IdOf(TState state) => ids.TryGetValue(state, out var id) ? id : throw protocol.Guard.Outside(state, states[u], states[v]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstOf(int u, int v)
    {
        var first = firstOfPair[(u * States) + v];
        return faults.Count > 0 && faults.TryGetValue(first, out var fault) ? throw fault : first;
    }

    /// <summary>The reaction of one meeting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref Xoshiro bits, int u, int v)
    {
        var number = FirstOf(u, v);
        while (number != Null && All[number] is { LaterChance: > 0 } one && bits.Fraction() * (one.Chance + one.LaterChance) > one.Chance)
            number++;
        return number;
    }

    /// <summary>The reaction of a meeting that was not skipped, given its pair's rate.</summary>
    public int Draw(ref Xoshiro bits, int u, int v, double rate)
    {
        if (rate == 1)
            return Draw(ref bits, u, v);

        // The idle outcome is the likeliest, and so the last.
        var number = FirstOf(u, v);
        for (var point = bits.Fraction() * rate; point > All[number].Chance && !All[number + 1].IsIdle; number++)
            point -= All[number].Chance;
        return number;
    }

    private void Weigh()
    {
        var rare = All.Where(one => !one.IsIdle).AggregateBy(one => (one.U, one.V), 0.0, (chance, one) => chance + one.Chance)
            .Where(pair => pair.Value < Rare).ToDictionary();
        if (rare.Count > 0)
            Rates = [.. Responders.Select((row, u) => Array.ConvertAll(row, v => rare.GetValueOrDefault((u, v), 1)))];
    }

    private static void Add(List<Reaction> all, int u, int v, List<Reaction> outcomes)
    {
        if (outcomes.TrueForAll(one => one.IsIdle))
            return;
        var (first, later) = (all.Count, 0.0);
        all.AddRange(outcomes.Count == 1
            ? outcomes
            : outcomes.GroupBy(one => (one.NewU * Limits.MostCountedStates) + one.NewV)
                .Select(same => same.First() with { Chance = same.Sum(one => one.Chance) }).OrderBy(one => one.Chance));
        for (var number = all.Count - 1; number >= first; later += all[number--].Chance)
            all[number] = all[number] with { LaterChance = later };
    }
}
