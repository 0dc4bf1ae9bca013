namespace Ssle.Cited;

internal enum NearRole : byte
{
    Ranked,
    Phase,
    Waiting,
    Electing,
    Resetting,
    Dormant,
}

/// <summary>
/// Ranked(rank), Phase(k, liveness), Waiting(t, liveness), Electing(heads still needed or 0 after a tail, timeout), Resetting(count)
/// or Dormant(delay). An agent without a rank keeps its last variable in Timer, and has a coin that turns whenever it responds.
/// </summary>
internal readonly record struct NearAgent(NearRole Role, int Value = 0, byte Timer = 0, bool Heads = false);

/// <summary>
/// Ranking with O(log² n) extra states, after a draft of Berenbrink et al. (2025) and its simulator, whose constants these are.
/// In phase k a leader hands out the upper half of the ranks 1 to f_k, and keeps count in its own rank.
/// </summary>
internal sealed class NearOptimal(int n) : Protocol<NearAgent>(n), IHasNotices, IHasObservables<NearAgent>, IHasDisplay<NearAgent>
{
    private readonly int phases = ExactLog.Ceiling(n);
    private readonly byte full = (byte)(4 * ExactLog.Ceiling(n));

    public override string Name => "near-optimal";

    public override IEnumerable<NearAgent> States =>
    [
        .. Enumerable.Range(1, N).Select(Ranked),
        .. Unranked(NearRole.Phase, 1, phases, leastTimer: 0),
        .. Unranked(NearRole.Waiting, 1, 2 * phases, leastTimer: 0),
        .. Unranked(NearRole.Electing, 0, phases, leastTimer: 1),
        .. Unranked(NearRole.Resetting, 0, 0, leastTimer: 1),
        .. Unranked(NearRole.Dormant, 0, 0, leastTimer: 1),
    ];

    public override Goal<NearAgent> Goal =>
        Goals.Every<NearAgent>(agent => agent.Role == NearRole.Ranked)
            .And(Goals.Distinct<NearAgent>(Output))
            .Named("distinct", "all agents have distinct ranks");

    public override IEnumerable<Start<NearAgent>> NamedStarts =>
    [
        Starts.Any(this),
        Starts.Of("one-collision", Enumerable.Range(1, N - 1).Append(N - 1).Select(Ranked)),
        Starts.Counted("elected", (Ranked(1), 1), (new(NearRole.Electing, phases, full, Heads: true), N - 1)),
    ];

    public IEnumerable<string> Notices =>
        ["near-optimal is restated at second hand, from a draft of Berenbrink et al. (2025) and its simulator, so a failure is not theirs."];

    public double? TimeLimit => (100.0 * N * phases) + 1e5;

    public IReadOnlyList<Observable<NearAgent>> Observables =>
    [
        Observable.Census<NearAgent>("agents", ["ranked", "in a phase", "waiting", "electing", "resetting", "dormant"], agent => (int)agent.Role),
        Observable.CollidingPairs<NearAgent>(Output),
    ];

    public override void Step(ref NearAgent u, ref NearAgent v, Coin coin)
    {
        if (u.Role == NearRole.Ranked && v.Role == NearRole.Ranked && u.Value != v.Value)
            return;
        if (!IsRanking(u) || !IsRanking(v))
        {
            SpreadReset(ref u, ref v);
            (u, v) = (Sleep(u), Sleep(v));
            if (u.Role == NearRole.Electing && v.Role == NearRole.Electing)
                u = Elect(u, v.Heads);
            (u, v) = (Join(u, v), Join(v, u));
        }

        if (IsRanking(u) && IsRanking(v))
            Rank(ref u, ref v);
        if (v.Role != NearRole.Ranked)
            v = v with { Heads = !v.Heads };
    }

    public override long Output(NearAgent state) => state.Role == NearRole.Ranked ? state.Value : 0;

    public IReadOnlyList<Variable> Describe(NearAgent state) =>
    [
        new(Variable.WholeState, state.Role switch
        {
            NearRole.Ranked => $"Ranked({state.Value})",
            NearRole.Resetting or NearRole.Dormant => $"{state.Role}({state.Timer},{(state.Heads ? 'H' : 'T')})",
            _ => $"{state.Role}({state.Value},{state.Timer},{(state.Heads ? 'H' : 'T')})",
        }),
    ];

    private static NearAgent Ranked(int rank) => new(NearRole.Ranked, rank);

    private static bool IsRanking(NearAgent agent) => agent.Role <= NearRole.Waiting;

    private static NearAgent WithTimer(NearAgent agent, int timer) => agent with { Timer = (byte)Math.Max(timer, 0) };

    private IEnumerable<NearAgent> Unranked(NearRole role, int least, int most, int leastTimer) =>
        from value in Enumerable.Range(least, most - least + 1)
        from timer in Enumerable.Range(leastTimer, full - leastTimer + 1)
        from side in Enumerable.Range(0, 2)
        select new NearAgent(role, value, (byte)timer, side == 1);

    /// <summary>A new role begins with a full timer, and keeps the coin.</summary>
    private NearAgent Become(NearAgent agent, NearRole role, int value = 0) => new(role, value, full, agent.Heads);

    /// <summary>f_k = ⌈n / 2^(k − 1)⌉, the largest rank of phase k.</summary>
    private int Top(int phase) => ((N - 1) >> (phase - 1)) + 1;

    private void SpreadReset(ref NearAgent u, ref NearAgent v)
    {
        if (u.Role != NearRole.Resetting)
            return;
        var count = Math.Max(u.Timer, v.Role == NearRole.Resetting ? v.Timer : 0) - 1;
        u = Resetting(u, count);
        if (v.Role != NearRole.Dormant)
            v = Resetting(v, count);
    }

    private NearAgent Resetting(NearAgent agent, int count) =>
        count == 0 ? Become(agent, NearRole.Dormant) : WithTimer(Become(agent, NearRole.Resetting), count);

    private NearAgent Sleep(NearAgent agent) =>
        agent.Role != NearRole.Dormant ? agent
        : agent.Timer == 1 ? Become(agent, NearRole.Electing, phases)
        : WithTimer(agent, agent.Timer - 1);

    private NearAgent Elect(NearAgent agent, bool seesHeads) =>
        agent.Timer == 1 ? Resetting(agent, full)
        : seesHeads && agent.Value == 1 ? Become(agent, NearRole.Waiting, 2 * phases)
        : WithTimer(agent, agent.Timer - 1) with { Value = seesHeads ? Math.Max(agent.Value - 1, 0) : 0 };

    private NearAgent Join(NearAgent agent, NearAgent partner) =>
        agent.Role == NearRole.Electing && IsRanking(partner) ? Become(agent, NearRole.Phase, 1) : agent;

    private void Rank(ref NearAgent u, ref NearAgent v)
    {
        if (u.Role == v.Role && (u.Role == NearRole.Waiting || (u.Role == NearRole.Ranked && u.Value == v.Value)))
        {
            u = Resetting(u, full);
            return;
        }

        if (v.Role == NearRole.Ranked)
            return;
        if (u.Role != NearRole.Ranked)
        {
            var liveness = Math.Max(u.Timer, v.Timer) - 1;
            (u, v) = (WithTimer(u, liveness), WithTimer(v, liveness));
        }
        else if (u.Value >= N - 1)
        {
            v = WithTimer(v, v.Timer - 1);
        }

        if (v.Timer == 0)
            u = Resetting(u, full);
        else if (v.Role == NearRole.Phase && v.Heads)
            HandOut(ref u, ref v);
        else if (v.Role == NearRole.Phase && (u.Role == NearRole.Waiting || (u.Role == NearRole.Ranked && u.Value <= N >> v.Value)))
            v = WithTimer(v, full);
    }

    private void HandOut(ref NearAgent u, ref NearAgent v)
    {
        var (k, r) = (v.Value, u.Value);
        var width = Top(k) - Top(k + 1);
        switch (u.Role)
        {
            case NearRole.Ranked when r <= width:
                v = Ranked(Top(k + 1) + r);
                u = r < width ? Ranked(r + 1) : k < phases ? Become(u, NearRole.Waiting, 2 * phases) : u;
                break;
            case NearRole.Ranked when r == Top(k):
                v = k < phases ? v with { Value = k + 1 } : Resetting(v, full);
                break;
            case NearRole.Phase:
                (u, v) = (u with { Value = Math.Max(r, k) }, v with { Value = Math.Max(r, k) });
                break;
            case NearRole.Waiting:
                u = r == 1 ? Ranked(1) : u with { Value = r - 1 };
                break;
        }
    }
}
