namespace Ssle.Paper;

internal sealed class Conjecture1() : SsrkClaim(
    "conjecture-1",
    "Leader election is as hard as ranking",
    "Self-stabilizing leader election and self-stabilizing ranking have the same tradeoffs of time against states.")
{
    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Strongest(Evidence.Unchecked("An open problem about all protocols, which no check of one protocol can settle."));
}
