using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Engine;

/// <summary>Sentences of the paper's proofs, each on the meetings that it speaks of. A fault here may cost a factor that no sample sees.</summary>
public class ChosenMeetingTests
{
    public static TheoryData<int> Sizes => [5, 16, 17, 64, 100, 255];

    [Theory, MemberData(nameof(Sizes))]
    public void Each_rank_founds_a_group_with_one_fair_coin_in_one_of_any_z_phases(int n) =>
        Assert.All(ChosenMeetings.Range(1, n), rank => Assert.True(Groups(n).TakesTurns(rank)));

    [Theory, MemberData(nameof(Sizes))]
    public void A_group_grows_to_its_size_and_no_further(int n) =>
        Assert.All(ChosenMeetings.Range(1, n), rank => Assert.True(Groups(n).Doubles(rank)));

    [Theory, MemberData(nameof(Sizes))]
    public void Groups_of_two_ranks_or_of_two_phases_leave_each_other_alone(int n) =>
        Assert.All(ChosenMeetings.Range(1, n), rank => Assert.True(Groups(n).KeepsApart(rank)));

    [Theory, MemberData(nameof(Sizes))]
    public void Two_groups_of_one_rank_name_it_just_if_their_coins_differ(int n) =>
        Assert.Equal((true, false), (Groups(n).NameTheirRank(sameCoin: false), Groups(n).NameTheirRank(sameCoin: true)));

    [Theory, MemberData(nameof(Sizes))]
    public void The_largest_target_spreads_in_the_last_phase(int n) => Assert.True(Groups(n).LargestTargetSpreads());

    [Theory]
    [InlineData(4, 4, 0)]
    [InlineData(5, 5, 7)]
    [InlineData(12, 8, 14)]
    public void By_Note_3_each_sequence_of_roles_gives_another_nonce_and_the_last_role_a_coin(int n, int bits, long oldBits)
    {
        ChosenMeetings meetings = new(new(n) { Derandomized = true });
        Assert.Equal(ChosenMeetings.Range(1, 1 << bits), meetings.After(bits, oldBits).Select(meetings.Nonce).Order());
        Assert.Equal([0, 1], meetings.After(1, oldBits).Select(meetings.GroupBit).Order());
    }

    private static ChosenMeetings Groups(int n) => new(new(n) { CT = 3 });
}

internal sealed class ChosenMeetings(SsrkSettings settings)
{
    private readonly Algorithms<Whole, NameSet> paper = settings.Algorithms();

    private Constants<Whole> C => paper.Constants;

    private IEnumerable<long> Ranks => Range(1, C.N);

    public static IEnumerable<long> Range(Whole first, Whole last) =>
        Enumerable.Range((int)first.Value, (int)(last - first).Value + 1).Select(value => (long)value);

    /// <summary>An agent of no group that has already acted in this phase. Its rank is no agent's, so line 47 stays out of it.</summary>
    private SsrkAgent Bystander(Whole phase) => InPhase(new() { Mode = Mode.F, Target = 1, Parity = (phase + 1) % 2 }, phase);

    /// <summary>An agent of this rank in each phase before the last, after it has responded twice there.</summary>
    private IEnumerable<(SsrkAgent Agent, List<long> Choices)> Life(long rank, bool chi)
    {
        var agent = paper.Entering(Mode.F, new() { Rank = rank, Target = 1, Parity = rank % 2 });
        foreach (var phase in Range(C.T1, C.T2 - 3))
        {
            var coin = new ExtremeCoin(chi);
            agent = Meet(Bystander(phase), Meet(Bystander(phase), agent, coin).V, coin).V;
            yield return (agent, coin.Choices);
        }
    }

    private SsrkAgent Founder(long rank, bool chi) => Life(rank, chi).FirstOrDefault(one => one.Agent.GroupSlot != 0).Agent;

    public bool TakesTurns(long rank)
    {
        var (life, z) = (Life(rank, chi: true).ToList(), (int)C.Segments.Value);
        return life.Count >= z && life.TrueForAll(one => one.Agent.GroupSlot == 0 || one.Choices is [2])
            && Enumerable.Range(0, life.Count - z + 1).All(first => life.Slice(first, z).Count(one => one.Agent.GroupSlot != 0) == 1);
    }

    public bool Doubles(long rank)
    {
        List<SsrkAgent> group = [Founder(rank, chi: true)];
        for (var i = 0; i < group.Count && group.Count <= C.N.Value;)
        {
            (group[i], var v) = Meet(group[i], Bystander(paper.Phase(group[0])));
            if ((v.GroupSlot, v.GroupBit) == (group[0].GroupSlot, group[0].GroupBit))
                group.Add(v);
            else
                i++;
        }

        return group.Count == Whole.TwoToThe(C.MaxInfectivity);
    }

    public bool NameTheirRank(bool sameCoin) =>
        Ranks.All(rank => Meet(Founder(rank, chi: true) with { Rank = 0 }, Founder(rank, sameCoin)).V.Target == rank);

    public bool KeepsApart(long rank)
    {
        var (founder, next) = (Founder(rank, chi: true) with { Rank = 0 }, Founder(1 + (rank % C.N.Value), chi: false));
        var later = Bystander(paper.Phase(founder) + 1);
        SsrkAgent[] others =
        [
            InPhase(next with { Parity = founder.Parity }, paper.Phase(founder)),
            later with { Rank = rank },
            later with { Rank = rank, GroupSlot = founder.GroupSlot },
        ];
        return others.Skip(next.GroupSlot == founder.GroupSlot ? 1 : 0).All(other => Meet(founder, other).V == other);
    }

    public bool LargestTargetSpreads()
    {
        var (low, high) = (Bystander(C.T2 - 2) with { Rank = 1, Target = 2 }, Bystander(C.T2 - 2) with { Rank = 2, Target = 3 });
        return Meet(high, low).V.Target == 3 && Meet(low, high).V.Target == 3;
    }

    /// <summary>An agent after each sequence of so many roles.</summary>
    public IEnumerable<SsrkAgent> After(int interactions, long oldBits)
    {
        SsrkAgent idle = new() { Rank = 1, Target = 1 };
        return interactions == 0
            ? [idle with { Bits = oldBits }]
            : After(interactions - 1, oldBits).SelectMany(agent => new[] { Meet(agent, idle).U, Meet(idle, agent).V });
    }

    public long Nonce(SsrkAgent agent) => Responding(agent with { Mode = Mode.R, Rank = 0 }, C.T35).Nonce.Value;

    public long GroupBit(SsrkAgent agent) => Responding(agent with { Mode = Mode.F }, C.T1).GroupBit.Value;

    private SsrkAgent Responding(SsrkAgent agent, Whole phase) => Meet(InPhase(agent, phase), InPhase(agent with { Parity = phase % 2 }, phase)).V;

    private (SsrkAgent U, SsrkAgent V) Meet(SsrkAgent u, SsrkAgent v, Coin? coin = null)
    {
        paper.Step(ref u, ref v, coin ?? new ExtremeCoin(greatest: false));
        return (u, v);
    }

    /// <summary>The agent as a follower at the first tick of a phase.</summary>
    private SsrkAgent InPhase(SsrkAgent agent, Whole phase) => agent with { Leader = 0, Clock = phase * C.CM };
}

/// <summary>A coin that shows the least or the greatest value, and notes among how many it was asked to choose.</summary>
file sealed class ExtremeCoin(bool greatest) : Coin
{
    public List<long> Choices { get; } = [];

    public override long Below(long count)
    {
        Choices.Add(count);
        return greatest ? count - 1 : 0;
    }

    public override int Pick(ReadOnlySpan<long> weights) => throw new NotSupportedException();
}
