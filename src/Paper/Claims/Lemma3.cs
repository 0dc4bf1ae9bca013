using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma3() : SsrkClaim(
    "lemma-3",
    "Detect finds a second king",
    "If two agents hold the target rank, Detect raises det everywhere within O(n²/ρ · log ρ) interactions, with constant probability.")
{
    private const int Factor = 2;

    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Sampled(context)).DecidedBy(context, _ => Proved(context)).WithNotes(context.LeftOut("ρ = 128, n = 16,384"));

    private Evidence Proved(CheckContext context) => context.Prover(Id, SsrkParts.Kings()).Lemma(Id)
        .Within(
            context,
            PaperSizes.N * PaperSizes.Tradeoff,
            Likelihood.Constant,
            time => $"From empty lists, with two kings or more and any other ranks, all agents have det = 1 {time}. "
                + "That is O(n²/ρ · log ρ) interactions, with constant probability.",
            "every ρ; Algorithm 1 alone")
        .Controlled("the same legs hold if a king ignores its vassals", () => context.Prover($"control {Id}", SsrkParts.Kings(isControl: true))
            .Rejects("lemma-3 / detect / few of both / first det / by vassals / full court / report"));

    private static Evidence Sampled(CheckContext context) =>
        new RateTest(
            $"all agents have det = 1 within {Factor}·n²/ρ·lg ρ interactions",
            0.6,
            [.. context.Sizes([4, 8, 16, 32, 64], 128).Select(rho => Case("vassals and direct collisions", rho, hasKings: true))],
            Case("direct collisions alone", 64, hasKings: false),
            "n = ρ², Algorithm 1 alone, two kings of a drawn rank and no other collision")
        { SizeName = "ρ" }.Run(context);

    private static RateCase Case(string name, int rho, bool hasKings)
    {
        var detect = SsrkParts.OnlyDetect(new(rho * rho) { Rho = rho });
        var (n, c) = (detect.N, detect.Algorithms.Constants);
        return new(name, rho, trial =>
        {
            var duplicate = trial.Coin.AnyRank(c);
            var ranks = trial.Coin.OneCollision(n, duplicate);
            var target = hasKings ? duplicate : Enumerable.Range(1, n).Except(ranks).First();
            var detecting = SsrkRuns.Detecting(detect, ranks, target, Goals.Every<SsrkAgent>(a => a.Det == 1));
            return trial.TimeToGoal(detecting, (double)Factor * n * n / rho * Math.Log2(rho)) is not null;
        });
    }
}
