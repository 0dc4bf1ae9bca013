namespace Ssle.Paper;

internal sealed class Lemma1() : SsrkClaim(
    "lemma-1",
    "The epidemic is fast",
    "From one red agent, the one-way epidemic turns all agents red within O(n log n) interactions, with high probability.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var epidemic = BuiltIns.Load("epidemic");
        var tail = new ProtocolClaim(Id, "the bound", epidemic) { Time = "O(n log n)", Probability = "high", Budget = 0.05 };
        var mean = new ProtocolClaim(Id, "the mean", epidemic) { Time = "= 2(n - 1) · H(n - 1)", N = "2..32" };
        return ClaimResult.InParts(() => tail.Tested(context), () => mean.Tested(context)).DecidedBy(context, _ => Proved(context));
    }

    private Evidence Proved(CheckContext context)
    {
        var proof = context.Prover(Id, SsrkParts.Epidemic()).StabilizesInTime();
        return proof.Within(
                context,
                PaperSizes.N * Unknown.Lg(PaperSizes.N),
                Likelihood.High,
                time => $"All agents are red {time}, and within O(n log n) with probability 1 − n^−η for every η: {proof.Time?.Tail}.",
                "any values")
            .Controlled(
                "the same rounds hold if a value passes only to the next smaller one",
                () => context.Prover($"control {Id}", SsrkParts.Epidemic(isControl: true)).Rejects("first half, every meeting"));
    }
}
