namespace Ssle.Paper;

/// <summary>The steps of Section 7, which prove Lemma 8.</summary>
internal sealed class RankSteps(SsrkSettings settings)
{
    private const int LargestN = 130;

    private readonly Algorithms<Whole, NameSet> paper = settings.Algorithms();
    private readonly SsrkStarts starts = new(new(settings));

    private Constants<Whole> C => paper.Constants;

    private IEnumerable<long> SecondPart => ProofSteps.Range(C.T35, C.T4 - 2);

    public static Evidence Check(Repairs repairs) => ProofSteps.Check(
        [.. Enumerable.Range(4, LargestN - 3).Select(n => new RankSteps(new(n) { CT = 2 + (n % 2), Repairs = repairs }))],
        $"every n from 4 to {LargestN}; c_T = 2 or 3; every phase of Rank",
        new("the first part hands out rank n − m + 1", one => one.Tree().Contains(one.C.N.Value - one.C.M.Value + 1)),
        new ProofStep<RankSteps>(
            "the first part hands out each rank from 1 to n − m once, and no other",
            one => one.Tree().Order().SequenceEqual(ProofSteps.Range(1, one.C.N - one.C.M))),
        new("it runs in the phases before T_3.5, and in no later one", one => one.PartsTakeTurns()),
        new("in each later phase a candidate draws one nonce, uniformly from 1 to n² or more, and every other agent takes 0", one => one.Draws()),
        new("a larger nonce of the same phase spreads and ends a candidacy, and no other nonce does", one => one.LargestNonceWins()));

    public override string ToString() => $"n = {settings.N}, c_T = {settings.CT}";

    private SsrkAgent Entered(bool isLeader, Whole phase) =>
        paper.InPhase(starts.Entering(Mode.R, new() { Rank = 2, Target = 1, Leader = isLeader ? 1 : 0, Index = 1, Nonce = 1 }), phase);

    /// <summary>The ranks, once each agent that has one has met agents with none more than ⌈lg n⌉ times.</summary>
    private List<long> Tree()
    {
        List<SsrkAgent> ranked = [Entered(isLeader: true, C.T3)];
        var unranked = Entered(isLeader: false, C.T3);
        for (var i = 0; i < ranked.Count && ranked.Count <= settings.N; i++)
        {
            for (var meeting = 0; meeting <= C.LogN; meeting++)
            {
                (ranked[i], var v) = paper.Meet(ranked[i], unranked);
                if (v.Rank != 0)
                    ranked.Add(v);
            }
        }

        return ranked.ConvertAll(a => a.Rank.Value);
    }

    private bool PartsTakeTurns() => ProofSteps.Range(C.T3, C.T4 - 2).All(phase =>
        (paper.Meet(Entered(isLeader: true, phase), Entered(isLeader: false, phase)).U.Index == 1) == (phase < C.T35));

    /// <summary>Takes an agent with a rank, and one that has not been paid yet, through every phase: it responds twice in each.</summary>
    private bool Draws()
    {
        return Follows(isLeader: true, greatest: true) && Follows(isLeader: false, greatest: true) && Follows(isLeader: false, greatest: false);

        bool Follows(bool isLeader, bool greatest)
        {
            var agent = Entered(isLeader, C.T3);
            return SecondPart.All(phase =>
            {
                var (coin, u) = (new ExtremeCoin(greatest), Entered(isLeader: true, phase) with { Nonce = 0 });
                agent = paper.Meet(u, paper.Meet(u, agent, coin).V, coin).V;
                return agent.Rank != 0
                    ? coin.Choices.Count == 0 && agent.Nonce == 0 && agent.Cand == 0
                    : coin.Choices is [var count] && count >= C.N * C.N && agent.Nonce == (greatest ? count : 1) && agent.Cand == 1;
            });
        }
    }

    private bool LargestNonceWins() => SecondPart.All(phase =>
    {
        var candidate = Entered(isLeader: false, phase) with { Cand = 1, Nonce = 2, Parity = (phase + 1) % 2 };
        return Hears(3, phase) == candidate with { Cand = 0, Nonce = 3 }
            && Hears(2, phase) == candidate && Hears(1, phase) == candidate && Hears(3, phase - 1) == candidate;

        SsrkAgent Hears(long nonce, long ofPhase) => paper.Meet(paper.InPhase(candidate with { Nonce = nonce }, ofPhase), candidate).V;
    });
}
