namespace Ssle.Paper;

/// <summary>What the bound of Lemma 9, which the paper cites, needs of FindTarget's groups. Each step is checked for every rank.</summary>
internal sealed class GroupSteps(SsrkSettings settings)
{
    private static readonly int[] Sizes = [5, 16, 17, 64, 100, 255];

    private readonly Algorithms<Whole, NameSet> paper = settings.Algorithms();
    private readonly SsrkStarts starts = new(new(settings));

    private Constants<Whole> C => paper.Constants;

    private IEnumerable<long> Ranks => ProofSteps.Range(1, C.N);

    public static Evidence Check(Repairs repairs) => ProofSteps.Check(
        [.. Sizes.Select(n => new GroupSteps(new(n) { CT = 3, Repairs = repairs }))],
        $"n = {Wording.Listed(Sizes)}; c_T = 3; every rank; every phase of FindTarget",
        new("two groups of one rank name it even if their coins agree", one => one.NameTheirRank(sameCoin: true)),
        new ProofStep<GroupSteps>(
            "each rank founds a group, with one fair coin, in one of any z consecutive phases, and is in no group of its own in the others",
            one => one.Ranks.All(one.TakesTurns)),
        new("a group grows to 2^⌊lg n − lg ℓ⌋ agents by taking those of no group, and no further", one => one.Ranks.All(one.Doubles)),
        new("two groups of one rank with different coins name that rank", one => one.NameTheirRank(sameCoin: false)),
        new("groups of two ranks, or of two phases, neither name a rank nor take each other's agents", one => one.Ranks.All(one.KeepsApart)),
        new("in phase T_2 − 2 the largest target spreads", one => one.LargestTargetSpreads()));

    public override string ToString() => $"n = {settings.N}";

    /// <summary>An agent of no group that has already acted in this phase. Its rank is no agent's, so line 47 stays out of it.</summary>
    private SsrkAgent Bystander(Whole phase) => paper.InPhase(new() { Mode = Mode.F, Target = 1, Parity = (phase + 1) % 2 }, phase);

    /// <summary>An agent of this rank in each phase before the last, after it has responded twice there.</summary>
    private IEnumerable<(SsrkAgent Agent, List<long> Choices)> Life(long rank, bool chi)
    {
        var agent = starts.Entering(Mode.F, new() { Rank = rank, Target = 1, Parity = rank % 2 });
        foreach (var phase in ProofSteps.Range(C.T1, C.T2 - 3))
        {
            var coin = new ExtremeCoin(chi);
            agent = paper.Meet(Bystander(phase), paper.Meet(Bystander(phase), agent, coin).V, coin).V;
            yield return (agent, coin.Choices);
        }
    }

    private SsrkAgent Founder(long rank, bool chi) => Life(rank, chi).FirstOrDefault(one => one.Agent.GroupSlot != 0).Agent;

    private bool TakesTurns(long rank)
    {
        var (life, z) = (Life(rank, chi: true).ToList(), (int)C.Segments.Value);
        return life.Count >= z && life.TrueForAll(one => one.Agent.GroupSlot == 0 || one.Choices is [2])
            && Enumerable.Range(0, life.Count - z + 1).All(first => life.Slice(first, z).Count(one => one.Agent.GroupSlot != 0) == 1);
    }

    private bool Doubles(long rank)
    {
        List<SsrkAgent> group = [Founder(rank, chi: true)];
        for (var i = 0; i < group.Count && group.Count <= settings.N;)
        {
            (group[i], var v) = paper.Meet(group[i], Bystander(paper.Phase(group[0])));
            if ((v.GroupSlot, v.GroupBit) == (group[0].GroupSlot, group[0].GroupBit))
                group.Add(v);
            else
                i++;
        }

        return group.Count == Whole.TwoToThe(C.MaxInfectivity);
    }

    private bool NameTheirRank(bool sameCoin) =>
        Ranks.All(rank => paper.Meet(Founder(rank, chi: true) with { Rank = 0 }, Founder(rank, sameCoin)).V.Target == rank);

    private bool KeepsApart(long rank)
    {
        var (founder, next) = (Founder(rank, chi: true) with { Rank = 0 }, Founder(1 + (rank % C.N.Value), chi: false));
        var later = Bystander(paper.Phase(founder) + 1);
        SsrkAgent[] others =
        [
            paper.InPhase(next with { Parity = founder.Parity }, paper.Phase(founder)),
            later with { Rank = rank },
            later with { Rank = rank, GroupSlot = founder.GroupSlot },
        ];
        return others.Skip(next.GroupSlot == founder.GroupSlot ? 1 : 0).All(other => paper.Meet(founder, other).V == other);
    }

    private bool LargestTargetSpreads()
    {
        var (low, high) = (Bystander(C.T2 - 2) with { Rank = 1, Target = 2 }, Bystander(C.T2 - 2) with { Rank = 2, Target = 3 });
        return paper.Meet(high, low).V.Target == 3 && paper.Meet(low, high).V.Target == 3;
    }
}
