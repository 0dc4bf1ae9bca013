namespace Ssle.Paper;

/// <summary>The bounds are those that the lemma's proof takes from the cited paper. Its set C_safe is the lottery's <c>safe</c>.</summary>
internal sealed class Lemma5() : SsrkClaim(
    "lemma-5",
    "A loosely-stabilizing leader (reconstructed)",
    "The protocol of Sudo, Eguchi, Izumi and Masuzawa becomes safe in O(τ·n log n) expected interactions, and then keeps one leader for Ω(n^τ) "
        + "parallel time, with O(τ log n) states.")
{
    private const string GrowingTau = "ceil(lg n)";

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        ProtocolClaim[] parts =
        [
            Election(GrowingTau),
            FromEveryStart(context),
            Holding(tau: 2),
            new(Id, "as τ grows", BuiltIns.Load("lottery")) { States = "O(tau log n)", Options = { ["tau"] = GrowingTau } },
            .. context.Depth == Depth.Full ? [Election("1"), Holding(tau: 1)] : (ProtocolClaim[])[],
        ];
        return Reconstruction.Check(context, parts)
            .WithNotes(context.LeftOut("larger n, and to the time and the holding time with τ = 1"));
    }

    private ProtocolClaim Election(string tau) =>
        new(Id, $"from the slowest start known, with τ = {tau}", BuiltIns.Load("lottery", "leaderless", "safe"))
        {
            Time = "O(tau n log n)",
            N = "8..",
            Options = { ["tau"] = tau },
            Budget = 0.1,
        };

    /// <summary>No start is much slower than that one. An order would not do here: the search finds slower starts as n grows.</summary>
    private ProtocolClaim FromEveryStart(CheckContext context) => new(Id, "from every start", BuiltIns.Load("lottery", Starts.AnyName, "safe"))
    {
        Time = "<= 40 tau n ceil(lg n)",
        N = context.Depth == Depth.Full ? "8..512" : "8..32",
        Budget = 0.08,
    };

    private ProtocolClaim Holding(int tau) => new(Id, $"from the safe set, with τ = {tau}", BuiltIns.Load("lottery", "safe"))
    {
        HoldingTime = "Ω(n^(tau + 1))",
        N = "8..",
        Options = { ["tau"] = $"{tau}" },
        Budget = 0.06,
    };
}
