namespace Ssle.Paper;

internal sealed class Remark1() : SsrkClaim(
    "remark-1",
    "Expected time against w.h.p. time",
    "For a self-stabilizing protocol, O(f) expected time gives O(f log n) time with high probability, and O(f) time with high probability "
    + "gives O(f) expected time.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    /// <summary>The remark speaks of no protocol, so with no solver one example must do: a mean, and the tail that it gives for η = 1.</summary>
    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var ciw = BuiltIns.Load("ciw");
        var mean = new ProtocolClaim(Id, "a mean", ciw) { Time = "<= n³ / 2", N = "3..7" };
        var tail = new ProtocolClaim(Id, "its tail", ciw) { Time = "<= n^3 ceil(lg n)", Probability = "1 - 1/n", N = "3..7" };
        return ClaimResult.InParts(() => mean.Tested(context), () => tail.Tested(context)).DecidedBy(context, solver => Proved(context, solver));
    }

    private Evidence Proved(CheckContext context, Solver solver)
    {
        var (f, eta) = (Unknown.Named("f"), Unknown.Named("η"));
        var proof = TryingAgain(Id, 4 * eta * f * Unknown.Lg(PaperSizes.N));
        return Evidence.Of(proof, _ => proof.Finding, "any protocol; the kernel's own rules for trying again")
            .Controlled("the rules give that with no factor log n", () => TryingAgain($"control {Id}", 1000 * eta * f).Theorem is null);

        ProofResult TryingAgain(string name, Unknown likely) => Calculation.TryingAgain(name, solver, likely, mean: 2 * f, context.Cancellation);
    }
}
