using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>A step of SSRK keeps an invariant. If it is refuted, the result has a counterexample of one step.</summary>
public sealed record ClosureStatement(Invariant Invariant) : SsrkStatement($"{Invariant.Name} is closed")
{
    /// <summary>Whether the step must also leave every rank as it was.</summary>
    public bool KeepsRanks { get; init; }

    /// <summary>Set when the agents are a whole population, as a trace needs.</summary>
    private SsrkSettings? Instance { get; init; }

    /// <inheritdoc/>
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var set = new Assertion<TNum, Agent<TNum, TSet>>(Invariant.Name, "")
            .Every((_, a) => Invariant.Holds(scene.Paper, a))
            .EveryPair((_, a, b) => Invariant.Holds(scene.Paper, a, b));
        var oneLeader = new Assertion<TNum, Agent<TNum, TSet>>("", "").Some((_, a) => a.Leader == 1).EveryPair((_, a, b) => a.Leader + b.Leader <= 1);
        scene.Scene.StepKeeps(set, Instance?.Leader == LeaderModule.Fixed ? [oneLeader] : [], KeepsRanks, Instance?.N);
    }

    internal override Statement? In(object protocol) => base.In(protocol) is null ? null : this with { Instance = ((SsrkProtocol)protocol).Settings };

    /// <summary>The step of a concrete scene of this statement, replayed.</summary>
    internal Counterexample<SsrkAgent> Replay(ConcreteScene<SsrkAgent> witness)
    {
        var protocol = (SsrkProtocol)witness.Instance.Protocol;
        var paper = (protocol.Settings with { Repairs = protocol.Settings.Repairs | Definitions }).Algorithms();
        var goal = Goals.Every<SsrkAgent>(a => Invariant.Holds(paper, a))
            .And(Goals.EveryPair<SsrkAgent>((a, b) => Invariant.Holds(paper, a, b)))
            .Named(Invariant.Name, $"{Invariant.Name} holds")
            .Asking(KeepsRanks ? Question.Closure : Question.Invariant);
        var trace = new Trace<SsrkAgent>([.. witness.Agents.Take(protocol.N)], [new Meeting(0, 1, witness.Steps[0].Coin)]);
        var leaves = !goal.Holds(new Replay<SsrkAgent>(protocol, trace).End);
        return new(new(protocol, Starts.Of(Invariant.Name, trace.Start), goal), trace, leaves ? Failure.GoalBroken : Failure.OutputChanged);
    }
}
