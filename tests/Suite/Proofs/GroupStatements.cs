using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>No agent of C_init(F) is in a group, so the invariant of <see cref="GroupsAreHonest"/> holds there.</summary>
internal sealed record NoGroupAtFirst() : SsrkStatement("no group in C_init(F)")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var a = scene.AnyAgent("a");
        scene.Assume(paper => paper.IsInitialized(a, Mode.F));
        scene.Show("an agent enters mode F with a group", _ => a.GroupSlot == 0);
    }
}

/// <summary>
/// Take a rank that only one agent, its holder, may have. In each phase, all groups of that rank stem from one draw of the holder,
/// so line 64 never names it. That needs every agent to see each phase; the control lets one skip.
/// </summary>
internal sealed record GroupsAreHonest(bool IsControl = false)
    : SsrkStatement(IsControl ? "control: groups are honest if a phase is skipped" : "groups name only a duplicate")
{
    private const int LineOfNaming = 64;

    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (holder, rank) = (new Role("holder", 0), scene.Scene.AnyNumber("unshared-rank"));
        var honest = new Stage<TNum, Agent<TNum, TSet>>("the groups' invariant", "")
            .Every((_, a) => a.Rank != rank, except: [holder])
            .Every((_, a) => !IsInAGroup(a) || (Phase(a) >= scene.Paper.Constants.T1 && HasBegun(a) && Named(a) <= scene.Paper.N))
            .Every((s, a) => !NamesIt(a)
                || (s[holder].Rank == rank && (Phase(s[holder]) > Phase(a) || (Phase(s[holder]) == Phase(a) && HasBegun(s[holder])))))
            .EveryPair((_, a, b) => !NamesIt(a) || !NamesIt(b) || Phase(a) != Phase(b) || a.GroupBit == b.GroupBit);

        var sight = new Sight<TNum, Agent<TNum, TSet>>(scene.Scene);
        var met = sight.First(2);
        var before = new Moment<TNum, Agent<TNum, TSet>>([sight.Any(holder.Name)], [], member => member.State);
        var transition = new Entailment<TNum, Agent<TNum, TSet>>(sight, before, [honest], honest);
        var (u, v) = (met[0].State, met[1].State);
        var step = scene.Step(u, v);
        scene.Assume(_ => u.Mode == Mode.F && v.Mode == Mode.F && step.V.Mode == Mode.F && (IsControl || Phase(step.V) <= Phase(v) + 1));
        scene.Show("line 64 names a rank that is not shared", _ => !step.Fired(LineOfNaming) || step.V.Target != rank);
        transition.ShowTarget(before with { StateOf = sight.After((met[0], step.U), (met[1], step.V)) }, "a step is taken");

        TNum Phase(Agent<TNum, TSet> a) => scene.Paper.Phase(a);
        TNum Named(Agent<TNum, TSet> a) => scene.Paper.SegmentStart(Phase(a)) + a.GroupSlot;
        bool HasBegun(Agent<TNum, TSet> a) => a.Parity != Phase(a) % 2;
        bool IsInAGroup(Agent<TNum, TSet> a) => a.GroupSlot != 0 && Phase(a) < scene.Paper.Constants.T2 - 2;
        bool NamesIt(Agent<TNum, TSet> a) => IsInAGroup(a) && Named(a) == rank;
    }
}
