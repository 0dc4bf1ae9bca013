using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>
/// Algorithm 1 alone, among agents that are all in mode D with one target. In a proof the target r, the size R of R_name and the
/// most vassals L are any numbers. The instances need not fit a ρ, so that they can be small enough for exact means.
/// </summary>
internal abstract class DetectAlone(int n, int target, int vassals) : GenericProtocol<SsrkAgent>(n)
{
    public const string Example = "example";

    private static readonly SsrkSettings Unread = new(4);

    public override string Name => "detect alone";

    /// <summary>One configuration of the argument's start, at which its bound is tested.</summary>
    protected Start<SsrkAgent> WithRanks(Func<int, int> rankOf) => Starts.Choosing<SsrkAgent>(Example, () =>
    [
        .. Enumerable.Range(1, N).CountBy(rankOf)
            .Select(same => new Group<SsrkAgent>(same.Value, [new() { Rank = same.Key, Mode = Mode.D, Target = target }])),
    ]);

    protected DetectGivens<TNum> Givens<TNum>(Given<TNum> given)
        where TNum : struct, IWhole<TNum> =>
        new(given, Unread.SizesOver(given) with { Names = given.Number("R", N), MaxVassals = given.Number("L", vassals) },
            given.Number("r", target));
}

internal sealed record DetectGivens<TNum>(Given<TNum> Given, Sizes<TNum> Sizes, TNum Target)
    where TNum : struct, IWhole<TNum>;

/// <param name="givens">The numbers.</param>
/// <param name="isControl">Whether the meetings that the argument needs most do nothing.</param>
internal abstract class DetectRules<TNum, TSet>(DetectGivens<TNum> givens, bool isControl) : Rules<TNum, Agent<TNum, TSet>>(givens.Given)
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    public override Agent<TNum, TSet> Least { get; } = new() { Rank = 1, Mode = Mode.D, Target = givens.Target };

    public override Agent<TNum, TSet> Most => Least with { Rank = N, Susp = 1, Det = 1 };

    public override TNum LargestName => Paper.Constants.Names;

    protected Algorithms<TNum, TSet> Paper { get; } = new(new(givens.Sizes, Repairs.None), Repairs.None, LeaderModule.Fixed, derandomized: false);

    public override bool IsState(Agent<TNum, TSet> a) => a.List.Count <= Paper.Constants.MaxVassals;

    public override void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
    {
        if (!isControl || !IsNeededMost(u, v))
            Paper.Detect(ref u, ref v);
    }

    protected abstract bool IsNeededMost(Agent<TNum, TSet> u, Agent<TNum, TSet> v);
}
