using Ssle.Cited;

namespace Ssle.Model.Ssrk;

/// <summary>
/// The parts of SSRK that the paper's lemmas speak of, each as a protocol. A family comes with its argument. As a control, it lacks
/// the meetings which that argument needs most.
/// </summary>
public static class SsrkParts
{
    private delegate void PartOfAStep(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin);

    /// <summary>Each repair, where the paper has what it changes, the line that it shows in (0 for none), and what it does.</summary>
    public static IReadOnlyList<(Repairs Repair, string Place, int Line, string Change)> EachRepair => SsrkListings.EachRepair;

    /// <summary>The epidemic of Lemma 1, on any number of values.</summary>
    public static ProblemFamily Epidemic(bool isControl = false) => ProblemFamily.Of(n => new MaximumEpidemic(n, isControl));

    /// <summary>The labeled epidemic of Lemma 2.</summary>
    public static ProblemFamily LabeledEpidemic(bool isControl = false) => ProblemFamily.Of(n => new LabeledEpidemic(n, isControl));

    /// <summary>Algorithm 1 with x colliding pairs, for Observation 1.</summary>
    public static ProblemFamily CollidingPairs(bool isControl = false) =>
        ProblemFamily.Of(n => new CollidingPairs(n, isControl), DetectAlone.Example);

    /// <summary>Algorithm 1 with two kings or more, for Lemma 3.</summary>
    public static ProblemFamily Kings(bool isControl = false) => ProblemFamily.Of(n => new AnyKings(n, isControl: isControl), Starts.AnyName);

    /// <summary>The phase clock, for Lemma 6.</summary>
    public static ProblemFamily Clock(bool isControl = false) => ProblemFamily.Of(n => new ClockAlone(n, isControl: isControl), Starts.AnyName);

    /// <summary>The built-in <c>detect</c>, with any target or with just one.</summary>
    public static AgentProtocol Detect(SsrkSettings settings, int? onlyTarget = null) => new DetectProtocol(settings, onlyTarget);

    /// <summary>Whether the built-in <c>ssrk-clock</c> reaches the set I or, if it does not track the modes, brings its timers to rest.</summary>
    public static Problem Reset(SsrkSettings settings, string start, bool tracksModes) => new ClockProtocol(settings, tracksModes).Problem(start);

    /// <summary>Every meeting runs Algorithm 1, whatever the modes and the clocks are.</summary>
    public static AgentProtocol OnlyDetect(SsrkSettings settings) => new Part(settings, (paper, ref u, ref v, _) => paper.Detect(ref u, ref v));

    /// <summary>Every meeting runs line 17, and no other.</summary>
    public static AgentProtocol OnlyClock(SsrkSettings settings) => new Part(settings, (paper, ref u, ref v, _) => paper.PhaseClock(u, ref v));

    /// <summary>SSRK in which agents of one rank ignore each other, so that only groups and vassals can find them.</summary>
    public static AgentProtocol WithoutDirectCollisions(SsrkSettings settings) => new Part(settings, (paper, ref u, ref v, coin) =>
    {
        if (u.Rank != v.Rank || u.Rank == 0)
            paper.Step(ref u, ref v, coin);
    });

    /// <summary>One of these protocols, or SSRK, with a coin that always shows 0.</summary>
    public static AgentProtocol WithoutCoin(AgentProtocol protocol) =>
        new Part(protocol.Settings, (_, ref u, ref v, _) => protocol.Step(ref u, ref v, LeastCoin.Instance));

    private sealed class Part(SsrkSettings settings, PartOfAStep step) : AgentProtocol(settings)
    {
        public override string Name => "a part of ssrk";

        public override IEnumerable<SsrkAgent> States => new SsrkProtocol(Settings).States;

        public override Goal<SsrkAgent> Goal => new SsrkProtocol(Settings).Goal;

        private protected override void Step(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin) =>
            step(paper, ref u, ref v, coin);
    }

    private sealed class LeastCoin : Coin
    {
        public static LeastCoin Instance { get; } = new();

        public override long Below(long count) => 0;

        public override int Pick(ReadOnlySpan<long> weights) => weights.IndexOfAnyExcept(0);
    }
}
