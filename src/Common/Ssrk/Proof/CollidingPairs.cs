using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>Observation 1. In an instance, over half of the agents have rank 1, and none is a king.</summary>
internal sealed class CollidingPairs(int n, bool isControl = false) : DetectAlone(n, target: n, vassals: 1)
{
    public const string Colliding = "colliding";

    protected override IEnumerable<Start<SsrkAgent>> OtherStarts => [WithRanks(agent => Math.Max(agent - Group + 1, 1))];

    private int Group => (N / 2) + 1;

    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
        new Argued<TNum, TSet>(Givens(given), given.Number("x", Group * (Group - 1L) / 2), isControl);

    private sealed class Argued<TNum, TSet>(DetectGivens<TNum> givens, TNum x, bool isControl) : DetectRules<TNum, TSet>(givens, isControl)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        public override void Argue(Argument<TNum, Agent<TNum, TSet>> proof)
        {
            proof.Assume("x ≥ 1", () => x >= 1);
            proof.Start(Colliding, "there are x colliding pairs").AtLeastPairs(_ => 2 * x, (_, a, b) => a.Rank == b.Rank);
            proof.Goal("detected", "some agent has det = 1").Some((_, a) => a.Det == 1);

            var meeting = proof.Rounds("collision", "Two agents of one rank meet, in either order.", 1);
            meeting.Raises((_, a) => a.Det == 1, from: _ => 0, by: _ => 1);
            meeting.Pairs(_ => 2 * x, (_, a, b) => a.Rank == b.Rank);
        }

        protected override bool IsNeededMost(Agent<TNum, TSet> u, Agent<TNum, TSet> v) => u.Rank == v.Rank;
    }
}
