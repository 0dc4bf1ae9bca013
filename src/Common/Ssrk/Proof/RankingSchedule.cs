using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>
/// A schedule that leads every configuration into the safe set (docs/proofs/theorem-1.md). The prover checks it for every n,
/// and the property tests run it. L is the leader, and y the follower that ticks its clock.
/// </summary>
internal sealed partial class RankingSchedule<TNum, TSet>(Algorithms<TNum, TSet> paper, LeaderModule leader, Argument<TNum, Agent<TNum, TSet>> proof)
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    private const long None = 0;

    private readonly Constants<TNum> c = paper.Constants;
    private readonly Role l = proof.Role("L"), y = proof.Role("y"), x = proof.Role("x"), z = proof.Role("z");

    public void Write()
    {
        proof.Assume("n ≥ 4", () => c.N >= 4);
        proof.Assume("c_T ≥ 2", () => c.CT >= 2);
        proof.Assume("c_M·(T_3 − T_2 − 1) ≥ 2", () => c.CM * (c.T3 - c.T2 - 1) >= 2);
        proof.Configuration("ranked", place => paper.InitialAgent(place, isLeader: place == 1));
        proof.Configuration("one-collision", place => paper.InitialAgent(TNum.Min(place, c.N - 1), isLeader: place == 1));
        proof.Configuration("rank-init", place => paper.Entering(Mode.R, paper.InitialAgent(place, isLeader: place == 1) with { Det = 1 }));
        proof.Goal("distinct", "all agents have distinct ranks").Every((_, a) => a.Rank != None).Distinct((_, a) => a.Rank);
        proof.Ending().Every((_, a) => paper.IsSafe(a)).EveryPair((_, a, b) => paper.IsSafe(a, b));

        // No schedule is written for the lottery.
        if (leader == LeaderModule.Lottery)
            return;
        if (elects)
            ElectALeader();
        else
            TakeTheFixedLeader();

        Rest("rest", "L runs the clock out with each follower in turn, and the two reset each other. That ends in the set I.");

        var duplicate = Stage("duplicate", "If the ranks are distinct, it is safe. Otherwise x and a follower y share one.");
        duplicate.Every((_, a) => paper.IsInitial(a));
        duplicate.Case().PickPair(x, y, (_, a, b) => a.Rank == b.Rank && b.Leader == 0).Next();
        duplicate.Case().Finish();

        AgreeOnATarget();
        RaiseTheAlarm();
        HandOutRanks();

        Rest("rest again", "The same as the first rest. No rank changes, since every clock is 0 or past the start of Rank.")
            .Every((_, a) => a.Rank != None && (a.Mode != Mode.R || a.Cand == 0) && (IsBlank(a) || Phase(a) >= c.T3))
            .EveryPair((_, a, b) => a.Rank != b.Rank);
    }

    private static bool IsBlank(Agent<TNum, TSet> a) => a.Clock == 0 && a.Det == 0 && a.Mode == Mode.None;

    private TNum Phase(Agent<TNum, TSet> a) => paper.Phase(a);

    /// <summary>A stage in which L is the only leader.</summary>
    private Stage<TNum, Agent<TNum, TSet>> Stage(string name, string description)
    {
        var stage = proof.Stage(name, description);
        stage.That(s => Reigns(s[l])).Every((_, a) => a.Leader == 0, except: [l]).Apart(l, y);
        return stage;
    }

    private Stage<TNum, Agent<TNum, TSet>> Rest(string name, string description)
    {
        var rest = Stage(name, description);
        rest.FallsInSum((_, a) => IsCleared(a) ? 0 : 1, except: [l, y])
            .Falls(s => AreBlank(s) ? 0 : Reset(s) >= 2 ? 1 : 2)
            .Falls(s => AreBlank(s) ? Reset(s) : 0)
            .Falls(s => s[l].Delay)
            .Falls(s => (2 * c.MaxClock) - s[l].Clock - s[y].Clock)
            .Falls(s => MustInitiate(s) ? 1 : 0);
        rest.Case(s => MustInitiate(s) || Reset(s) >= (AreBlank(s) ? 1 : 2)).Meet(l, y);
        rest.Case(s => !AreBlank(s) && (s[l].Delay > 0 || s[y].Clock >= s[l].Clock)).Meet(y, l);
        rest.Case(s => !AreBlank(s)).Meet(l, y);
        rest.Case().Pick(y, (_, a) => !IsCleared(a), except: [l]);
        rest.Case(s => s[l].Delay > 0).Meet(y, l);
        rest.Case().Next();
        return rest;

        static bool IsCleared(Agent<TNum, TSet> a) => IsBlank(a) && a.Reset == 0;
        bool AreBlank(View<TNum, Agent<TNum, TSet>> s) => IsBlank(s[l]) && IsBlank(s[y]);
        TNum Reset(View<TNum, Agent<TNum, TSet>> s) => TNum.Max(s[l].Reset, s[y].Reset);
    }

    /// <summary>A stage in which no reset is under way, and no clock is ahead of the leader's.</summary>
    private Stage<TNum, Agent<TNum, TSet>> Quiet(string name, string description)
    {
        var stage = Stage(name, description);
        stage.That(s => s[l].Delay == 0).Every((s, a) => a.Reset == 0 && a.Clock <= s[l].Clock);
        return stage;
    }

    /// <summary>L and y alone run the clock to a phase. Then L may tell it to every agent.</summary>
    private Stage<TNum, Agent<TNum, TSet>> RunTo(TNum phase, bool tellAll, string name, string description)
    {
        var stage = Quiet(name, description).FallsInSum((_, a) => c.MaxClock - a.Clock);
        stage.That(s => Phase(s[l]) <= phase);
        Tick(stage, _ => phase);
        if (tellAll)
            stage.Case().Pick(z, (_, a) => Phase(a) < phase).Meet(l, z);
        stage.Case().Next();
        return stage;
    }

    /// <summary>Adds the cases that run the clock, and the last part of the measure.</summary>
    private void Tick(Stage<TNum, Agent<TNum, TSet>> stage, Func<View<TNum, Agent<TNum, TSet>>, TNum> phase)
    {
        stage.Falls(s => MustInitiate(s) ? 1 : 0);
        stage.Case(s => Phase(s[l]) < phase(s) && s[y].Clock == s[l].Clock && !MustInitiate(s)).Meet(y, l);
        stage.Case(s => Phase(s[l]) < phase(s)).Meet(l, y);
    }
}
