using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>A step keeps an invariant.</summary>
internal sealed record ClosureStatement(Invariant Invariant) : PaperStatement($"{Invariant.Name} is closed")
{
    /// <summary>Whether the step must also leave every rank as it was.</summary>
    public bool KeepsRanks { get; init; }

    /// <summary>Set when the agents are a whole population, as a trace needs.</summary>
    private SsrkSettings? Instance { get; init; }

    /// <summary>The step of a concrete scene of this statement, replayed against a problem.</summary>
    public static Counterexample<SsrkAgent> Replay(ConcreteScene<SsrkAgent> witness, Problem<SsrkAgent> problem)
    {
        var trace = new Trace<SsrkAgent>(witness.Population, [new Meeting(0, 1, witness.Steps[0].Coin)]);
        var leaves = !problem.Goal.Holds(new Replay<SsrkAgent>(problem.Protocol, trace).End);
        return new(problem, trace, leaves ? Failure.GoalBroken : Failure.OutputChanged);
    }

    public override Statement? In(object protocol) => base.In(protocol) is null ? null : this with { Instance = ((SsrkProtocol)protocol).Settings };

    public override void State<TNum, TSet>(PaperScene<TNum, TSet> scene)
    {
        var set = new Assertion<TNum, Agent<TNum, TSet>>(Invariant.Name, "")
            .Every((_, a) => Invariant.Holds(scene.Paper, a), text: "a test of an agent that then fails")
            .EveryPair((_, a, b) => Invariant.Holds(scene.Paper, a, b), text: "a test of a pair that then fails");
        var oneLeader = new Assertion<TNum, Agent<TNum, TSet>>("", "").Some((_, a) => a.Leader == 1).EveryPair((_, a, b) => a.Leader + b.Leader <= 1);
        scene.Scene.StepKeeps(set, Instance?.Leader == LeaderModule.Fixed ? [oneLeader] : [], KeepsRanks, Instance?.N);
    }
}

internal static class Witnesses
{
    extension(ConcreteScene<SsrkAgent> witness)
    {
        public SsrkProtocol Protocol => (SsrkProtocol)witness.Instance.Protocol;

        /// <summary>Of a <see cref="ClosureStatement"/>: all the agents of the instance.</summary>
        public SsrkAgent[] Population => [.. witness.Agents.Take(witness.Protocol.N)];
    }
}
