namespace Ssle.Paper;

/// <summary>Evidence from the arguments of SSRK and of its parts (docs/proofs/theorem-1.md, rounds.md and theorem-1-time.md).</summary>
internal static class Arguments
{
    public const string ForEveryEta = "Since η is any number, that is with high probability.";

    /// <summary>Proofs about one protocol share its prover. The name begins those of the saved obligations.</summary>
    public static ArgumentProver Prover(this CheckContext context, string name, ProblemFamily family) =>
        context.Once(name, () => ArgumentProver.For(family, context.ChosenSolver!, context.Budgets, name));

    /// <summary>Any text but the repaired one serves as a control.</summary>
    public static ArgumentProver Prover(this CheckContext context, Repairs repairs, LeaderModule leader = LeaderModule.Fixed) => context.Prover(
        $"{(repairs == Repairs.All ? "" : "control ")}{repairs.Text()} {leader.Word()}",
        ProblemFamily.Of(n => new SsrkProtocol(new(n) { Repairs = repairs, Leader = leader }), Starts.AnyName));

    /// <summary>The controls of Lemmas 7 and 8 share one broken text, and so the paths of its step.</summary>
    public static bool RejectsAsPrinted(this CheckContext context, string leg) =>
        context.Once(leg, () => context.Prover(Repairs.All & ~Repairs.RankAward & ~Repairs.InitialSet).Rejects(leg));

    /// <summary>A theorem is evidence only if the paper's sizes meet its conditions.</summary>
    public static Evidence AtThePapersSizes(this ProofResult result, CheckContext context, Func<Theorem, string> finding, string scope) =>
        result.Theorem is { } theorem && PaperSizes.Objection(context, theorem) is { } objection
            ? Unproved(objection, scope)
            : Evidence.Of(result, finding, scope);

    /// <summary>It must also give the time that the paper claims. The finding is made from the proved bound, in words.</summary>
    public static Evidence Within(
        this ProofResult result, CheckContext context, Unknown interactions, Likelihood likelihood, Func<string, string> finding, string scope) =>
        result.Theorem is { } theorem && !theorem.TakesAtMost(interactions, likelihood, PaperSizes.Constants)
            ? Unproved($"The argument gives less than the claim: the run is done {Time(theorem)}.", scope)
            : result.AtThePapersSizes(context, proved => finding(Time(proved)), scope);

    public static Evidence Unproved(string reason, string scope) => new(Verdict.Inconclusive, "solver", reason, $"tried for {scope}");

    private static string Time(Theorem theorem) => theorem.DescribeTime(PaperSizes.NamesInThePaper);
}
