using System.Numerics;

namespace Ssle.Model.Ssrk;

/// <summary>
/// Algorithm 1 on the ranks 1..n under a hostile clock: at any time an agent may leave mode D, or enter it with any
/// target. An agent outside D has no state but its rank.
/// </summary>
/// <param name="settings">The instance.</param>
/// <param name="onlyTarget">Allows this target alone. Agents with different targets never affect each other.</param>
internal sealed class DetectProtocol(SsrkSettings settings, int? onlyTarget = null)
    : AgentProtocol(settings), IHasParameters, IHasAdversary<SsrkAgent>, IHasReduction<SsrkAgent>, IHasDomain<SsrkAgent>, IHasListings
{
    public override string Name => "detect";

    public override IEnumerable<SsrkAgent> States => Ranks.SelectMany(StatesOfRank);

    public override Goal<SsrkAgent> Goal => NoFalsePositive;

    public override IEnumerable<Goal<SsrkAgent>> OtherGoals => [Closure];

    public override IEnumerable<Start<SsrkAgent>> NamedStarts =>
    [
        Starts.Of("clean", Ranks.Select(rank => Outside(rank))),
        Starts.Choosing("safe", () => OneOfEachRank(a => Algorithms.IsSafe(a)), Closure),
        Starts.Choosing(Starts.AnyName, () => OneOfEachRank(_ => true)),
    ];

    public IEnumerable<Parameter> Parameters => SsrkOptions.Write(Settings, SsrkOptions.OfDetect);

    public IEnumerable<Listing> Listings => [SsrkListings.Detect];

    public string Reduction => onlyTarget is null ? "hostile clock" : "hostile clock, one target at a time";

    public bool HasAdversary => true;

    public BigInteger StateCount => AllStates.Count;

    private protected override IEnumerable<Domain<Whole, NameSet>> Domains =>
        Algorithms.Domains.Where(domain => domain.Name is "rank" or "mode" or "target" or "det" or "susp");

    private IReadOnlyList<SsrkAgent> AllStates => field ??= Limits.ListStates(Name, States);

    private IEnumerable<int> Ranks => Enumerable.Range(1, N);

    /// <summary>A target that is not allowed keeps its place as a move that does nothing, so that traces carry over.</summary>
    public IReadOnlyList<SsrkAgent> Moves(SsrkAgent state) =>
        state.Mode == Mode.D ? [Outside(state.Rank)] : [.. Ranks.Select(target => IsAllowed(target) ? Inside(state.Rank, target) : state)];

    /// <summary>The abstraction is in the states themselves, so none is merged.</summary>
    public SsrkAgent Reduce(SsrkAgent state) => state;

    bool IHasDomain<SsrkAgent>.IsState(SsrkAgent state) =>
        Algorithms.IsInDomain(state) && (state.Mode == Mode.D || state == Outside(state.Rank));

    public SsrkAgent RandomState(Coin coin) => AllStates[(int)coin.Below(AllStates.Count)];

    private protected override IReadOnlyList<Variable> Describe(SsrkAgent state) =>
        [.. base.Describe(state).Where(variable => state.Mode == Mode.D || variable.Name != "target")];

    private protected override void Step(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin)
    {
        if (u.Mode == Mode.D && v.Mode == Mode.D && u.Target == v.Target)
            paper.Detect(ref u, ref v);
    }

    private static SsrkAgent Outside(Whole rank) => new() { Rank = rank, Target = 1 };

    private bool IsAllowed(int target) => target == (onlyTarget ?? target);

    private SsrkAgent Inside(Whole rank, int target)
    {
        var agent = Outside(rank) with { Target = target };
        Algorithms.SwitchMode(ref agent, Mode.D);
        return agent;
    }

    private Group<SsrkAgent>[] OneOfEachRank(Func<SsrkAgent, bool> wanted) =>
        [.. AllStates.Where(wanted).GroupBy(a => a.Rank).Select(ofRank => new Group<SsrkAgent>(1, [.. ofRank]))];

    private IEnumerable<SsrkAgent> StatesOfRank(int rank) =>
        (from list in Lists(NameSet.Empty, 1)
         from target in Ranks.Where(IsAllowed)
         from susp in Enumerable.Range(0, 2)
         from det in Enumerable.Range(0, 2)
         select Outside(rank) with { Mode = Mode.D, Target = target, List = list, Susp = susp, Det = det }).Prepend(Outside(rank));

    /// <summary>Every list that extends <paramref name="list"/> by names from <paramref name="next"/> up.</summary>
    private IEnumerable<NameSet> Lists(NameSet list, long next)
    {
        yield return list;
        for (var name = next; name <= Algorithms.Constants.Names && list.Count < Algorithms.Constants.MaxVassals; name++)
        {
            foreach (var longer in Lists(list.With(name), name + 1))
                yield return longer;
        }
    }
}
