using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

internal sealed class OnlyKingsAndVassalsHaveLists : Invariant
{
    public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) =>
        a.Mode != Mode.D || a.List.IsEmpty || paper.IsKing(a) || paper.IsVassal(a);
}
