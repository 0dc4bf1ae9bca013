namespace Ssle.Model.Ssrk;

/// <summary>What lines 9 to 19 read and write. <paramref name="Cleared"/> stands for mode = ⊥ and det = 0.</summary>
internal readonly record struct ClockAgent(bool Leader, int Clock, int Reset, int Delay, bool Cleared);

/// <summary>
/// The reset and the phase clock under a fixed leader. A step runs the whole of SSRK on agents that stand for their class,
/// which is exact because nothing else influences these variables (docs/proofs/reductions.md).
/// </summary>
internal sealed class ClockProtocol(SsrkSettings settings, bool tracksCleared = true)
    : Protocol<ClockAgent>(settings.N), IHasParameters, IHasNotices, IHasReduction<ClockAgent>, IHasLines<ClockAgent>, IHasListings
{
    private readonly Algorithms<Whole, NameSet> paper = settings.Algorithms();

    public override string Name => "ssrk-clock";

    public override IEnumerable<ClockAgent> States =>
        from leader in Enumerable.Range(0, 2)
        from clock in UpTo(paper.Constants.MaxClock)
        from reset in UpTo(paper.Constants.MaxReset)
        from delay in UpTo(paper.Constants.MaxDelay)
        from cleared in Enumerable.Range(0, 2)
        select new ClockAgent(leader == 1, clock, reset, delay, cleared == 1);

    /// <summary>The set I; if <c>Cleared</c> is not tracked, its conditions on the timers alone.</summary>
    public override Goal<ClockAgent> Goal =>
        Goals.Every<ClockAgent>(a => paper.IsInitial(Judged(a)))
            .ExplainedBy(census => SsrkBreaches.OfInitialSet(paper, census, Judged))
            .Named("initial", tracksCleared ? "the configuration is in the set I" : "the timers are as in the set I")
            .Asking(Question.Recurrence);

    public override IEnumerable<Start<ClockAgent>> NamedStarts =>
    [
        Starts.Counted("initial", (new ClockAgent(true, 0, 0, 0, true), 1), (new ClockAgent(false, 0, 0, 0, true), N - 1)),
        Starts.Choosing<ClockAgent>(
            Starts.AnyName,
            () => [new(1, [.. AllStates.Where(a => a.Leader)]), new(N - 1, [.. AllStates.Where(a => !a.Leader)])]),
    ];

    public IEnumerable<Parameter> Parameters => SsrkOptions.Write(settings, SsrkOptions.OfClock);

    public IEnumerable<string> Notices => settings.Notices;

    public IEnumerable<Listing> Listings => [SsrkListings.Main];

    public string Reduction => "clock layer, dead variables";

    private IReadOnlyList<ClockAgent> AllStates => field ??= Limits.ListStates(Name, States);

    public static ClockAgent Narrow(SsrkAgent a) =>
        new(a.Leader == 1, (int)a.Clock.Value, (int)a.Reset.Value, (int)a.Delay.Value, a.Mode == Mode.None && a.Det == 0);

    /// <summary>One agent of the class. In mode ⊥ no sub-protocol runs, so no coin is drawn.</summary>
    public static SsrkAgent Widen(ClockAgent a) =>
        new() { Rank = 1, Target = 1, Leader = a.Leader ? 1 : 0, Clock = a.Clock, Reset = a.Reset, Delay = a.Delay, Det = a.Cleared ? 0 : 1 };

    public override void Step(ref ClockAgent u, ref ClockAgent v, Coin coin) => Step(paper, ref u, ref v, coin);

    public IReadOnlyList<int> StepWithLines(ref ClockAgent u, ref ClockAgent v, Coin coin)
    {
        List<int> lines = [];
        Step(settings.Algorithms(lines), ref u, ref v, coin);
        return lines;
    }

    public ClockAgent Reduce(ClockAgent state) =>
        Narrow(paper.WithoutDeadVariables(Widen(state with { Cleared = state.Cleared && tracksCleared })));

    private static void Step(Algorithms<Whole, NameSet> paper, ref ClockAgent u, ref ClockAgent v, Coin coin)
    {
        var (initiator, responder) = (Widen(u), Widen(v));
        paper.Step(ref initiator, ref responder, coin);
        (u, v) = (Narrow(initiator), Narrow(responder));
    }

    private SsrkAgent Judged(ClockAgent a) => Widen(a with { Cleared = a.Cleared || !tracksCleared });

    private static IEnumerable<int> UpTo(Whole largest) => Enumerable.Range(0, (int)Math.Min(largest.Value, Limits.MostListedStates) + 1);
}
