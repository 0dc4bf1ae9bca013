namespace Ssle.Paper;

internal sealed class Lemma2() : SsrkClaim(
    "lemma-2",
    "The labeled epidemic reaches a quarter",
    "If label 1 is red, the labeled epidemic reaches ⌈n/4⌉ agents in O(n log² n) expected interactions.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var epidemic = SsrkParts.LabeledEpidemic();
        var growth = new ProtocolClaim(Id, "the bound", epidemic) { Time = "O(n log² n)", N = "32..", Budget = 0.05 };
        var small = new ProtocolClaim(Id, "small sizes", epidemic) { Time = "<= n · lg(n)² / 4", N = "2..16" };
        return ClaimResult.Weakest(growth.Tested(context), small.Tested(context)).DecidedBy(context, _ => Proved(context));
    }

    private Evidence Proved(CheckContext context) => context.Prover(Id, SsrkParts.LabeledEpidemic()).StabilizesInTime()
        .Within(
            context,
            PaperSizes.N * Unknown.Lg(PaperSizes.N) * Unknown.Lg(PaperSizes.N),
            Likelihood.InTheMean,
            time => $"⌈n/4⌉ agents are red {time}.",
            "label 1 red, and any other colours")
        .Controlled(
            "the same rounds hold if red passes only to the next label",
            () => context.Prover($"control {Id}", SsrkParts.LabeledEpidemic(isControl: true)).Rejects("quarter, every meeting"));
}
