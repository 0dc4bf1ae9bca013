using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Conjecture1 : Claim
{
    public override string Id => "conjecture-1";

    public override string Title => "Leader election is as hard as ranking";

    public override string Statement =>
        "Self-stabilizing leader election and self-stabilizing ranking have the same tradeoffs of time against states.";

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Strongest(new Evidence(
            Verdict.Unchecked, "none", "An open problem about all protocols, which no check of one protocol can settle.", "none"));
}
