namespace Ssle.Paper;

internal sealed class Remark2() : SsrkClaim(
    "remark-2",
    "Recipients must each meet a deputy (reconstructed)",
    "The ranking of Austin et al. takes Ω(n/ρ · log n) expected time, because each of its n − ρ recipients must meet one of ρ < n/2 deputies.")
{
    private const string Bound = "Ω(n/ρ · log n)";

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        Reconstruction.Check(context, FromWaking, Labelling("2"), Labelling("floor(sqrt(n))"), Sum(rho: 1), Sum(rho: 2));

    private static ProblemFamily FromTheDeputies => BuiltIns.Load("assign-ranks", "deputies", "labelled");

    /// <summary>A rare run elects two sheriffs and never ends, which would make any lower bound on the mean true. The median's implies it.</summary>
    private ProtocolClaim FromWaking => new(Id, "all of AssignRanks", BuiltIns.Load("assign-ranks"))
    {
        ParallelTime = Bound,
        Probability = "0.5",
        N = "8..",
        Options = { ["rho"] = "floor(n/4)" },
        Budget = 0.03,
    };

    /// <summary>The part that the proof speaks of. With few deputies, the parts before it would hide its growth at these sizes.</summary>
    private ProtocolClaim Labelling(string rho) =>
        new(Id, "its labelling alone", FromTheDeputies) { ParallelTime = Bound, N = "8..", Options = { ["rho"] = rho }, Budget = 0.05 };

    private ProtocolClaim Sum(int rho) => new(Id, "the sum in the proof", FromTheDeputies)
    {
        Time = ">= n(n - 1)/(2ρ) · H(n - ρ)",
        N = $"{(2 * rho) + 1}..6",
        Options = { ["rho"] = $"{rho}" },
        Budget = 0.03,
    };
}
