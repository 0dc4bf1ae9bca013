using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// All that the schedule knows of line 8: how L becomes the only leader, and which meetings would end that.
internal sealed partial class RankingSchedule<TNum, TSet>
{
    private readonly bool elects = leader == LeaderModule.Timer;

    private void TakeTheFixedLeader()
    {
        proof.Assume("the leader is fixed", () => leader == LeaderModule.Fixed);
        if (leader == LeaderModule.Fixed)
            proof.Start(Starts.AnyName, "every configuration with one leader").Some((_, a) => a.Leader == 1).AtMostOne((_, a) => a.Leader == 1);
        proof.Stage("cast", "L is the leader, and y a follower.").Case().PickPair(l, y, (_, a, _) => Reigns(a)).Next();
    }

    private void ElectALeader()
    {
        proof.Assume("line 8 runs timer (our stand-in for the election that the paper cites)", () => elects);
        proof.Assume("max-virus ≥ 2", () => c.MaxVirus >= 2);
        proof.Assume("max-heartbeat ≥ 2", () => c.MaxHeartbeat >= 2);
        proof.Stage("cast", "L and y are any two agents.").Case().PickPair(l, y, (_, _, _) => true).Next();

        var crown = proof.Stage("crown", "L and y meet, a leader first, until some agent is a leader with a shield. From then on that is L.");
        crown.Apart(l, y);
        crown.Falls(s => Reigns(s[l]) || Reigns(s[y]) ? 0 : 1)
            .Falls(s => TNum.Max(s[l].Virus, s[y].Virus))
            .Falls(s => 2 - s[l].Leader - s[y].Leader)
            .Falls(s => s[l].Leader == 1 ? s[l].Fuse : s[y].Leader == 1 ? s[y].Fuse : TNum.Max(s[l].Heartbeat, s[y].Heartbeat));
        crown.Case().PickPair(l, y, (_, a, _) => Reigns(a)).Next();
        crown.Case(s => s[l].Leader < s[y].Leader).Meet(y, l);
        crown.Case().Meet(l, y);

        var depose = proof.Stage("depose", "L tells each rival in turn, until it has lost its shield and caught the virus.");
        depose.That(s => Reigns(s[l])).Apart(l, y);
        depose.FallsInSum((_, a) => a.Leader, except: [l, y])
            .Falls(s => s[y].Leader)
            .Falls(s => s[y].Shield)
            .Falls(s => s[y].Shield == 1 ? s[y].Fuse : s[l].Virus >= 2 ? 0 : 1 + s[l].Fuse);
        depose.Case(s => s[y].Leader == 1).Meet(l, y);
        depose.Case().Pick(y, (_, a) => a.Leader == 1, except: [l]);
        depose.Case().Next();
    }

    /// <summary>A leader that no virus removes, and that makes no leader of an agent it meets.</summary>
    private bool Reigns(Agent<TNum, TSet> a) => a.Leader == 1 && (!elects || (a.Shield == 1 && !IsFaint(a)));

    /// <summary>Two such agents would both become leaders if they met. Being told by L cures it.</summary>
    private bool IsFaint(Agent<TNum, TSet> a) => elects && a.Heartbeat < 2;

    /// <summary>As the responder, L would lose its shield. Telling any agent cures it.</summary>
    private bool MustInitiate(View<TNum, Agent<TNum, TSet>> s) => elects && s[l].Fuse < 2;
}
