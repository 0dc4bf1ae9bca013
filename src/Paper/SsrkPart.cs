namespace Ssle.Paper;

internal delegate void PartOfAStep(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin);

/// <summary>Some of the model's own lines as a protocol, for a lemma that speaks of them alone.</summary>
internal sealed class SsrkPart(SsrkSettings settings, PartOfAStep step) : AgentProtocol(settings)
{
    /// <summary>What <see cref="WithoutDirectCollisions"/> does, for a scope.</summary>
    public const string Indirectly = "indirectly means that agents of one rank ignore each other, and c_T is doubled";

    public override string Name => "a part of ssrk";

    public override IEnumerable<SsrkAgent> States => new SsrkProtocol(Settings).States;

    public override Goal<SsrkAgent> Goal => new SsrkProtocol(Settings).Goal;

    /// <summary>The constants of a sampled claim, for its scope.</summary>
    public static string Constants(SsrkSettings settings) =>
        $"c_M = {settings.CM}, c_T = {settings.CT}, c_R = {settings.CR}, c_D = {settings.CD}";

    /// <summary>Algorithm 1 on agents that have just entered mode D.</summary>
    public static Problem<SsrkAgent> Detecting(
        SsrkSettings settings, IEnumerable<int> ranks, int target, Goal<SsrkAgent> goal, bool directly = true)
    {
        var part = new SsrkPart(settings, (paper, ref u, ref v, _) =>
        {
            if (directly || u.Rank != v.Rank)
                paper.Detect(ref u, ref v);
        });
        var starts = new SsrkStarts(new(settings));
        return part.Reaching(
            goal, ranks.Select(rank => starts.Entering(Mode.D, starts.InitialAgent(rank, isLeader: false) with { Target = target })));
    }

    /// <summary>At the sizes that can be sampled, duplicates usually meet (lines 7 and 48), which would hide a fault in groups or vassals.</summary>
    public static AgentProtocol WithoutDirectCollisions(SsrkSettings settings) =>
        new SsrkPart(settings with { CT = 2 * settings.CT }, (paper, ref u, ref v, coin) =>
        {
            if (u.Rank != v.Rank || u.Rank == 0)
                paper.Step(ref u, ref v, coin);
        });

    public static AgentProtocol WithoutCoin(AgentProtocol protocol) =>
        new SsrkPart(protocol.Settings, (_, ref u, ref v, _) => protocol.Step(ref u, ref v, LeastCoin.Instance));

    public Problem<SsrkAgent> Reaching(Goal<SsrkAgent> goal, IEnumerable<SsrkAgent> start) =>
        new(this, Starts.Of("given", start), goal.Asking(Question.Recurrence));

    private protected override void Step(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin) =>
        step(paper, ref u, ref v, coin);
}
