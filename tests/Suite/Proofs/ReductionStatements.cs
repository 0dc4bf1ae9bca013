using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>
/// Two steps from agents that agree on the clock layer end in agents that agree on it, whatever the other variables and the
/// coins of Rank and FindTarget. A hostile leader module makes the same choice in both. The control leaves <c>delay</c> out of the layer.
/// </summary>
internal sealed record ClockLayer(bool TracksCleared, bool TracksDelay = true)
    : SsrkStatement(!TracksDelay ? "control: clock layer without delay" : TracksCleared ? "clock layer" : "clock layer without cleared")
{
    /// <summary>Whether the agents agree on what <see cref="ClockProtocol"/> keeps, and on the timer module's own variables.</summary>
    public bool Agree<TNum, TSet>(Agent<TNum, TSet> a, Agent<TNum, TSet> b)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum> =>
        a.Leader == b.Leader && a.Clock == b.Clock && a.Reset == b.Reset && (!TracksDelay || a.Delay == b.Delay)
        && a.Shield == b.Shield && a.Virus == b.Virus && a.Heartbeat == b.Heartbeat && a.Fuse == b.Fuse
        && (!TracksCleared || (a.Mode == Mode.None && a.Det == 0) == (b.Mode == Mode.None && b.Det == 0));

    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (u, v, otherU, otherV) = (scene.AnyAgent("u"), scene.AnyAgent("v"), scene.AnyAgent("other-u"), scene.AnyAgent("other-v"));
        scene.Assume(_ => Agree(u, otherU));
        scene.Assume(_ => Agree(v, otherV));
        var (step, other) = (scene.Step(u, v), scene.Scene.Step(otherU, otherV, "other-coin"));
        scene.Assume(_ => scene.Leader != LeaderModule.Hostile || (step.U.Leader == other.U.Leader && step.V.Leader == other.V.Leader));
        scene.Show("the initiator's clock layer depends on another variable", _ => Agree(step.U, other.U));
        scene.Show("the responder's clock layer depends on another variable", _ => Agree(step.V, other.V));
        if (TracksCleared)
            scene.Show("the set I depends on a variable outside the clock layer", paper => paper.IsInitial(u) == paper.IsInitial(otherU));
    }
}

/// <summary>Clearing the dead variables before a step changes no live one after it. The control clears <c>target</c> in mode ⊥.</summary>
internal sealed record ClearingCommutes(bool ClearsTarget = false)
    : SsrkStatement(ClearsTarget ? "control: target is dead" : "dead variables commute with a step")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
        var (full, reduced) = (scene.Step(u, v), scene.Step(Cleared(u), Cleared(v)));
        foreach (var (a, b) in new[] { (Cleared(full.U), Cleared(reduced.U)), (Cleared(full.V), Cleared(reduced.V)) })
            scene.Show("a cleared variable influences a live one", paper => paper.AreEqual(a, b));
        scene.Show("a cleared variable decides which coin is drawn", _ => full.CoinValues() == reduced.CoinValues());

        Agent<TNum, TSet> Cleared(Agent<TNum, TSet> a) =>
            scene.Scene.Agent(() => scene.Paper.WithoutDeadVariables(ClearsTarget && a.Mode == Mode.None ? a with { Target = 1 } : a));
    }
}

/// <summary>No output and no predicate reads a dead variable.</summary>
internal sealed record ClearingIsInvisible() : SsrkStatement("no predicate reads a dead variable")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (a, b) = (scene.AnyAgent("a"), scene.AnyAgent("b"));
        var (x, y, twice) = (Cleared(a), Cleared(b), Cleared(Cleared(a)));
        scene.Show("clearing leaves the domain", paper => paper.IsInDomain(x));
        scene.Show("clearing twice is not clearing once", paper => paper.AreEqual(x, twice));
        scene.Show(
            "clearing changes a variable that goals read",
            _ => x.Rank == a.Rank && x.Det == a.Det && x.Mode == a.Mode && x.Clock == a.Clock && x.Leader == a.Leader && x.Target == a.Target);
        scene.Show("clearing changes whether an agent is safe", paper => paper.IsSafe(x) == paper.IsSafe(a));
        scene.Show("clearing changes whether a pair is safe", paper => paper.IsSafe(x, y) == paper.IsSafe(a, b));
        scene.Show("clearing changes whether an agent is as in I", paper => paper.IsInitial(x) == paper.IsInitial(a));
        foreach (var mode in new[] { Mode.F, Mode.D, Mode.R })
            scene.Show("clearing changes whether an agent is as in C_init", paper => paper.IsInitialized(x, mode) == paper.IsInitialized(a, mode));

        Agent<TNum, TSet> Cleared(Agent<TNum, TSet> agent) => scene.Scene.Agent(() => scene.Paper.WithoutDeadVariables(agent));
    }
}

/// <summary>With a fixed leader, all that is alive in an agent of I is its rank, its target, its leader bit and Note 3's bits.</summary>
internal sealed record LittleIsAliveInI : SsrkStatement
{
    public LittleIsAliveInI()
        : base("in I only rank, target and leader are alive") => Leader = LeaderModule.Fixed;

    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var a = scene.AnyAgent("a");
        scene.Assume(paper => paper.IsInitial(a));
        var plain = new Agent<TNum, TSet> { Rank = a.Rank, Target = a.Target, Leader = a.Leader, Bits = a.Bits };
        scene.Show("another variable is alive in I", paper => paper.AreEqual(paper.WithoutDeadVariables(a), plain));
    }
}
