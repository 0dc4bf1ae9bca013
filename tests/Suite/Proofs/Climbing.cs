using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Proofs;

/// <summary>Mistakes in the form of an argument in rounds.</summary>
public enum Misstep
{
    None,
    RoleMeetsItself,
    HasAnAdversary,
    CountReadsARole,
    RiseGrows,
    InvariantReadsTheRound,
    NoResponders,
}

/// <summary>Each responder climbs by one, up to an option. The goal is that some agent is there.</summary>
internal sealed class Climbing(int n, int top, Misstep misstep) : GenericProtocol<int>(n)
{
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new Argued<TNum>(given, given.Number("top", top), misstep);

    private sealed class Argued<TNum>(Given<TNum> given, TNum top, Misstep misstep) : Rules<TNum, TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override TNum Least => 0;

        public override TNum Most => top;

        public override bool HasAdversary => misstep == Misstep.HasAnAdversary;

        public override void Step(ref TNum u, ref TNum v, Coin coin) => v = TNum.Min(v + 1, top);

        public override void Argue(Argument<TNum, TNum> proof)
        {
            proof.Assume("top ≥ 1", () => top >= 1);
            proof.Goal("up", "some agent is at the top").Some((_, a) => a == top);
            Role climber = proof.Role("climber", _ => true), helper = proof.Role("helper", _ => true);
            proof.Invariant().Apart(climber, helper).That(s => misstep != Misstep.InvariantReadsTheRound || s.Round >= 1);
            var climb = proof.Rounds("climb", "", 1);
            climb.Raises(s => s[climber], _ => 0, s =>
                misstep == Misstep.CountReadsARole ? s[helper] : misstep == Misstep.RiseGrows ? s.Round * top : top);
            climb.Initiator(misstep == Misstep.RoleMeetsItself ? climber : helper);
            if (misstep != Misstep.NoResponders)
                climb.Responder(climber);
        }
    }
}
