using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// The ordered pairs of states whose meeting may change something. All trials of a problem share one table. A pair's weight, over
/// <see cref="Scale"/>, is the share of its meetings that are computed: all of them, or for a rare change just enough.
/// </summary>
internal sealed class ActivePairs<TState>
    where TState : notnull
{
    // The table tries every pair of states, which must not take longer than the trials, and all trials hold its active pairs in memory.
    private const int FewStates = 2048, StatesPerAgent = 8, MostStates = 1 << 16, MostPairs = 1 << 22;

    // To weigh a pair takes every value of its coin, so the pairs that draw one share a budget.
    private const int MostPairsWeighed = 1 << 17, MostOutcomesListed = 1 << 22;


    private readonly Protocol<TState> protocol;
    private readonly Dictionary<TState, int> ids;
    private readonly Dictionary<(int Initiator, int Responder), RareChange<TState>> rare;

    private ActivePairs(Protocol<TState> protocol, TState[] states, int[][] responders, Dictionary<(int, int), RareChange<TState>> rare)
    {
        (this.protocol, this.rare) = (protocol, rare);

        // The weights of all pairs of agents add up to less than 2^61.
        Scale = rare.Count == 0 ? 1 : 1L << (60 - (int)long.Log2(protocol.LongN * protocol.LongN));
        Responders = rare.Count == 0 ? responders : [.. responders.Select((row, id) => Array.FindAll(row, other => Weight(id, other) > 0))];
        ids = states.Index().ToDictionary(state => state.Item, state => state.Index);
        Initiators = Transposed(Responders);
        OwnWeights = [.. Responders.Select((row, id) => Array.BinarySearch(row, id) >= 0 ? Weight(id, id) : 0)];
        Count = Responders.Sum(row => row.Length);
        if (rare.Count == 0)
            return;
        ResponderWeights = [.. Responders.Select((row, id) => Array.ConvertAll(row, responder => Weight(id, responder)))];
        InitiatorWeights = [.. Initiators.Select((row, id) => Array.ConvertAll(row, initiator => Weight(initiator, id)))];
    }

    /// <summary>For each state, the responders with which it is active.</summary>
    public int[][] Responders { get; }

    /// <summary>For each state, the initiators with which it is active.</summary>
    public int[][] Initiators { get; }

    /// <summary>The weights of <see cref="Responders"/>; null if all are 1.</summary>
    public long[][]? ResponderWeights { get; }

    public long[][]? InitiatorWeights { get; }

    /// <summary>For each state, the weight of its meeting with itself.</summary>
    public long[] OwnWeights { get; }

    public long Scale { get; }

    public int States => Responders.Length;

    public int Count { get; }

    /// <summary>Null if the table would cost more than skipping can save.</summary>
    public static ActivePairs<TState>? Build(Protocol<TState> protocol, int threads, CancellationToken cancellation)
    {
        if (protocol.FewStates(Math.Clamp(StatesPerAgent * protocol.N, FewStates, MostStates)) is not { } states)
            return null;
        var (responders, withCoin) = (new int[states.Length][], new List<int>[states.Length]);
        var pairs = 0;
        Jobs.Run(states.Length, threads, FillRow, cancellation);
        return pairs > MostPairs ? null
            : new(protocol, states, responders, withCoin.Sum(row => row.Count) is > 0 and <= MostPairsWeighed ? FindRare() : []);

        void FillRow(int id, CancellationToken _)
        {
            if (Volatile.Read(ref pairs) > MostPairs)
                return;
            var (probe, initiator, row, drawn) = (new Probe<TState>(protocol), states[id], new List<int>(), withCoin[id] = []);
            for (var responder = 0; responder < states.Length; responder++)
            {
                if (probe.IsNull(initiator, states[responder]))
                    continue;
                row.Add(responder);
                if (probe.HasDrawn)
                    drawn.Add(responder);
            }

            responders[id] = [.. row];
            Interlocked.Add(ref pairs, row.Count);
        }

        Dictionary<(int, int), RareChange<TState>> FindRare()
        {
            (int U, int V)[] drawing = [.. withCoin.SelectMany((row, initiator) => row.Select(responder => (initiator, responder)))];
            var (changes, most) = (new RareChange<TState>?[drawing.Length], Math.Min(MostOutcomesListed / drawing.Length, Outcomes.MostPerMeeting));
            Jobs.Run(drawing.Length, threads, Weigh, cancellation);
            return drawing.Zip(changes).Where(pair => pair.Second is not null).ToDictionary(pair => pair.First, pair => pair.Second!);

            void Weigh(int pair, CancellationToken _) =>
                changes[pair] = RareChange<TState>.Of(protocol, states[drawing[pair].U], states[drawing[pair].V], most);
        }
    }

    /// <summary>Plays a computed meeting of a pair whose change is rare. False for any other pair.</summary>
    public bool TryRareChange(int initiator, int responder, ref TState u, ref TState v, ref Xoshiro bits)
    {
        if (!rare.TryGetValue((initiator, responder), out var change))
            return false;
        change.Apply(bits.Fraction() * Weight(change) / Scale, ref u, ref v);
        return true;
    }

    public int IdOf(TState state) =>
        ids.TryGetValue(state, out var id)
            ? id
            : throw new InputException(
                $"A run of {protocol.Name} reached the state {protocol.Label(state)}, which its States do not list.");

    private static int[][] Transposed(int[][] rows)
    {
        var columns = Array.ConvertAll(rows, _ => new List<int>());
        foreach (var (index, row) in rows.Index())
            Array.ForEach(row, column => columns[column].Add(index));
        return Array.ConvertAll(columns, column => column.ToArray());
    }

    private long Weight(int initiator, int responder) => rare.TryGetValue((initiator, responder), out var change) ? Weight(change) : Scale;

    private long Weight(RareChange<TState> change) => (long)Math.Ceiling(change.Chance * Scale);
}
