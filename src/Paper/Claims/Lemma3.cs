using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma3() : SsrkClaim(
    "lemma-3",
    "Detect finds a second king",
    "If two agents hold the target rank, Detect raises det everywhere within O(n²/ρ · log ρ) interactions, with constant probability.")
{
    private const string Scope = "n = ρ², Algorithm 1 alone, two kings of a drawn rank and no other collision";
    private const string NotProved = "The chain is proved for two kings and no other collision. The lemma speaks of any number of both.";
    private const int Factor = 2;

    private enum Means
    {
        Both,
        Vassals,
        Direct,
    }

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var result = context.InParts(
            () => Orders(context), DetectSteps.Check, () => Probability(context), () => VassalsAlone(context), () => SmallSizes(context));
        if (result.Verdict == Verdict.Supported && TimeProofs.Lemma3(context).ToList() is [var chain, ..] links)
            result = ClaimResult.Weakest([.. result.Evidence, .. links]).WithNotes(chain.Verdict == Verdict.Proved ? NotProved : null);
        return result.WithNotes(context.LeftOut("ρ = 128, n = 16,384"));
    }

    private static Evidence Orders(CheckContext context) => OrderOfGrowth.Check(
        context,
        new("the size of R_name", at => at.C.Names, "ρ²", at => at.Rho * at.Rho),
        new("the number of a king's vassals", at => at.C.MaxVassals, "ρ·lg ρ", at => at.Rho * at.LgRho));

    private static double Bound(int n, int rho) => (double)n * n / rho * Math.Log2(rho);

    /// <summary>The vassals work alone if agents of one rank ignore each other; direct collisions do if no agent is a king.</summary>
    private static Problem<SsrkAgent> Detecting(int rho, int[] ranks, int duplicate, Means means) =>
        SsrkPart.Detecting(
            new(ranks.Length) { Rho = rho },
            ranks,
            target: means == Means.Direct ? Enumerable.Range(1, ranks.Length).Except(ranks).First() : duplicate,
            Goals.Every<SsrkAgent>(a => a.Det == 1),
            directly: means != Means.Vassals);

    private static Func<TrialContext, double?> Time(int rho, Means means, double bounds)
    {
        var (n, c) = (rho * rho, new SsrkSettings(rho * rho) { Rho = rho }.Algorithms().Constants);
        return trial =>
        {
            var duplicate = trial.Coin.AnyRank(c);
            return trial.TimeToGoal(Detecting(rho, trial.Coin.OneCollision(n, duplicate), duplicate, means), bounds * Bound(n, rho));
        };
    }

    private static Evidence Probability(CheckContext context)
    {
        return new RateTest(
            $"all agents have det = 1 within {Factor}·n²/ρ·lg ρ interactions",
            0.6,
            [.. context.Sizes([4, 8, 16, 32, 64], 128).Select(rho => Case("vassals and direct collisions", rho, Means.Both))],
            Case("direct collisions alone", 64, Means.Direct),
            Scope)
        { SizeName = "ρ" }.Run(context);

        static RateCase Case(string name, int rho, Means means)
        {
            var time = Time(rho, means, Factor);
            return new(name, rho, trial => time(trial) is not null);
        }
    }

    private static Evidence VassalsAlone(CheckContext context)
    {
        return new GrowthTest(
            "number of interactions until all have det = 1",
            [Curve("vassals alone", context.Sizes([4, 8, 16, 32], 64, 128), Means.Vassals)],
            Scope)
        { SizeName = "ρ" }.Run(context);

        static Curve Curve(string name, int[] sizes, Means means) =>
            new(name, sizes, rho => Time(rho, means, 80), "n²/ρ·lg ρ", rho => Bound(rho * rho, rho));
    }

    private static Evidence SmallSizes(CheckContext context)
    {
        int[] sizes = [4, 5];
        var all = sizes.Select(n =>
            (N: n, Both: Within(n, Means.Both), Vassals: Within(n, Means.Vassals), Direct: Within(n, Means.Direct))).ToList();
        var figures = all.Select(one =>
            $"{one.Both:F3} at n = {one.N}, against {one.Vassals:F3} by vassals alone and {one.Direct:F3} by direct collisions alone");
        var distinct = SsrkPart.Detecting(new(4), [1, 2, 3, 4], target: 3, Goals.Every<SsrkAgent>(a => a.Det == 1));
        return ExactChains.ForAll(
                all,
                one => one.Both >= 0.25,
                one => $"n = {one.N}",
                $"all agents have det = 1 within {Factor}·n²/ρ·lg ρ interactions with probability at least 1/4: {string.Join("; ", figures)}",
                "n = 4, 5; ρ = 2; Algorithm 1 alone, two kings and no other collision")
            .WithControl("with one king the probability is 0.", context.Solve(context.Chain(distinct)).Probability!.High == 0);

        double Within(int n, Means means) =>
            context.Solve(context.Chain(Detecting(2, [.. Enumerable.Range(1, n - 1), n - 1], n - 1, means)), (long)(Factor * Bound(n, 2)))
                .DoneWithin!.Low;
    }
}
