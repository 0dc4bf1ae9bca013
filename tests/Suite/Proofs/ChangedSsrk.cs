using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Proofs;

/// <summary>A fault in SSRK's step. Those that only a solver can find begin past 9,000 agents.</summary>
public enum Change
{
    TreeEndsAt9000,
    TwoLeadersRaiseDet,
    RivalsStay,
    ShieldsBreak,
    RivalsStayPast9000,
    NobodyStandsPast9000,
    ShortDelay,
    FewNonces,
    SlowTree,
    LosersStay,
    NoSuspicion,
    TargetsDiffer,
}

internal sealed class ChangedSsrk(int n, Change change, LeaderModule leader = LeaderModule.Timer) : GenericProtocol<SsrkAgent>(n)
{
    protected override Func<Coin, SsrkAgent[]> Sampler => new SsrkStarts(new(Settings(N))).Arbitrary;

    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
        new ChangedRules<TNum, TSet>(given, Settings(N).SizesOver(given), Settings(4), change)
        {
            Timed = new(given.Number("ρ", 2), given.Number("η", 2), given.Number("c_L", 0)),
        };

    private SsrkSettings Settings(int agents) => new(agents) { Leader = leader };

    private sealed class ChangedRules<TNum, TSet>(Given<TNum> given, Sizes<TNum> sizes, SsrkSettings settings, Change change)
        : SsrkRules<TNum, TSet>(given, sizes, settings)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        public override void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin) => StepWithLines(ref u, ref v, coin);

        public override IReadOnlyList<int> StepWithLines(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
        {
            var (wasU, wasV) = (u, v);
            var lines = base.StepWithLines(ref u, ref v, coin);
            if (change == Change.RivalsStay || (change == Change.RivalsStayPast9000 && N > 9000))
                v.Leader = TNum.Max(v.Leader, wasV.Leader);
            if (change == Change.NobodyStandsPast9000 && N > 9000)
                (u.Leader, v.Leader) = (TNum.Min(u.Leader, wasU.Leader), TNum.Min(v.Leader, wasV.Leader));
            if (change == Change.ShieldsBreak)
                v.Shield = 0;
            if (change == Change.TreeEndsAt9000 && lines.Contains(31) && v.Rank > 9000)
                v.Rank = 0;
            if (change == Change.TwoLeadersRaiseDet && Leader == LeaderModule.Timer && u.Leader == 1 && v.Leader == 1 && v.Mode == Mode.D)
                v.Det = 1;
            if (change == Change.ShortDelay && lines.Contains(12) && N > 9000)
                v.Delay = 1;
            if (change == Change.FewNonces && lines.Contains(40) && N > 9000)
                v.Nonce = TNum.Min(v.Nonce, 2);
            if (change == Change.SlowTree && lines.Contains(28) && N > 9000 && wasV.Det == 1)
                (u, v) = (wasU, wasV);
            if (change == Change.LosersStay && lines.Contains(43) && N > 9000)
                v.Cand = wasV.Cand;
            if (change == Change.NoSuspicion && lines.Contains(4) && N > 9000)
                v.Susp = wasV.Susp;
            if (change == Change.TargetsDiffer && lines.Contains(66) && N > 9000)
                v.Target = wasV.Target;
            return lines;
        }
    }
}
