using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The paper's algorithms as rules, over any numbers.</summary>
internal class SsrkRules<TNum, TSet> : Rules<TNum, Agent<TNum, TSet>>
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    private readonly Repairs repairs;
    private readonly bool derandomized;

    public SsrkRules(Given<TNum> given, Sizes<TNum> sizes, SsrkSettings variant)
        : base(given)
    {
        (repairs, Leader, derandomized) = (variant.Repairs, variant.Leader, variant.Derandomized);
        Paper = new(new(sizes, repairs), repairs, Leader, derandomized);
        Agent<TNum, TSet> least = default, most = default;
        foreach (var domain in Paper.Domains)
            (domain.Of(ref least), domain.Of(ref most)) = (domain.Min, domain.Max);
        (Least, Most) = (least, most);
    }

    public Algorithms<TNum, TSet> Paper { get; }

    public LeaderModule Leader { get; }

    /// <summary>Without these numbers, the argument has no lemmas about time.</summary>
    public TimeGivens<TNum>? Timed { get; init; }

    public override Agent<TNum, TSet> Least { get; }

    public override Agent<TNum, TSet> Most { get; }

    public override TNum LargestName => Paper.Constants.Names;

    public override bool Accepts => SizeFacts.Hold(Paper.Constants);

    public override bool HasAdversary => Leader == LeaderModule.Hostile;

    /// <summary>The paper with further repairs, for their definitions. The step stays as it is.</summary>
    public Algorithms<TNum, TSet> PaperWith(Repairs more, List<int>? firedLines = null) =>
        new(Paper.Constants, repairs | more, Leader, derandomized, firedLines);

    public override bool IsState(Agent<TNum, TSet> a) => Paper.IsInDomain(a);

    public override void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin) => Paper.Step(ref u, ref v, coin);

    public override IReadOnlyList<int> StepWithLines(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
    {
        List<int> lines = [];
        PaperWith(Repairs.None, lines).Step(ref u, ref v, coin);
        return lines;
    }

    public override TNum Output(Agent<TNum, TSet> a) => a.Rank;

    public override void Argue(Argument<TNum, Agent<TNum, TSet>> proof)
    {
        new RankingSchedule<TNum, TSet>(PaperWith(Repairs.SafeSet | Repairs.InitialSet), Leader, proof).Write();
        if (Timed is not null && !derandomized && Leader is LeaderModule.Fixed or LeaderModule.Lottery)
            new TimeLemmas<TNum, TSet>(PaperWith(Repairs.SafeSet), Timed, elects: Leader == LeaderModule.Lottery).Write(proof);
    }
}
