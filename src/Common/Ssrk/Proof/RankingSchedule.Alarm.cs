using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// From the set I with x and y of one rank, to where every agent has det = 1.
internal sealed partial class RankingSchedule<TNum, TSet>
{
    private void AgreeOnATarget()
    {
        Colliding(RunTo(c.T1 - 1, tellAll: true, "to mode F", "All enter mode F, with target 1."))
            .Every((_, a) => Phase(a) < c.T1 - 1 ? a.Mode == Mode.None : a.Mode == Mode.F && a.Target == 1);

        var last = c.T2 - 2;
        Colliding(RunTo(last, tellAll: true, "one target", "Only L and y run FindTarget. In its last phase all take L's target, the largest."))
            .Every((_, a) => a.Mode == Mode.F)
            .Every((s, a) => Phase(s[l]) == last || a.Target == 1, except: [l, y])
            .Every((s, a) => Phase(s[l]) < last || (Phase(a) < last ? a.Target <= s[l].Target : a.Target == s[l].Target));

        Colliding(RunTo(c.T2 - 1, tellAll: true, "to mode D", "All enter mode D, with one target and no vassal."))
            .That(s => Phase(s[l]) >= last)
            .Every((s, a) => a.Target == s[l].Target && (Phase(a) < c.T2 - 1 ? a.Mode == Mode.F : a.Mode == Mode.D && !paper.IsVassal(a)));
    }

    private void RaiseTheAlarm()
    {
        Detecting(RunTo(c.T2, tellAll: false, "to Detect", "y ticks L into Detect's first phase, and stays behind."))
            .That(s => Phase(s[l]) >= c.T2 - 1 && Phase(s[y]) < c.T2 && s[l].Clock <= c.CM * c.T2);

        var alarm = Quiet("alarm", "x meets y, which raises det. As y is no vassal, line 7 passes it on to every follower, and last to L.");
        Detecting(alarm).That(s => s[l].Clock == c.CM * c.T2 && (s[y].Clock < s[l].Clock || s[y].Det == 1));
        alarm.FallsInSum((_, a) => c.MaxClock - a.Clock).FallsInSum((_, a) => 1 - a.Det)
            .FallsInSum((_, a) => IsFaint(a) ? 1 : 0).Falls(s => MustInitiate(s) ? 1 : 0);
        alarm.Case(s => s[y].Clock < s[l].Clock && (s[x].Clock < s[l].Clock || IsFaint(s[x]))).Meet(l, x);
        alarm.Case(s => s[y].Clock < s[l].Clock).Meet(x, y);
        alarm.Case().Pick(z, (_, a) => a.Det == 0 && IsFaint(a)).Meet(l, z);
        alarm.Case().Pick(z, (_, a) => a.Det == 0, except: [l]).Meet(y, z);

        // L might adopt y if it told it, unless x is L: then the two share a rank.
        alarm.Case(s => MustInitiate(s) && s[x].Leader == 0).Meet(l, x);
        alarm.Case(MustInitiate).Meet(l, y);
        alarm.Case().Meet(y, l).Next();
    }

    private Assertion<TNum, Agent<TNum, TSet>> Colliding(Stage<TNum, Agent<TNum, TSet>> stage) => stage.Apart(x, y).That(s => s[x].Rank == s[y].Rank);

    private Assertion<TNum, Agent<TNum, TSet>> Detecting(Stage<TNum, Agent<TNum, TSet>> stage) =>
        Colliding(stage).That(s => !paper.IsVassal(s[y])).Every((s, a) => a.Mode == Mode.D && a.Target == s[l].Target);
}
