using Ssle.Model.Cited;

namespace Ssle.Paper;

internal sealed class Lemma2() : SsrkClaim(
    "lemma-2",
    "The labeled epidemic reaches a quarter",
    "If label 1 is red, the labeled epidemic reaches ⌈n/4⌉ agents in O(n log² n) expected interactions.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Weakest(Growth(context), SmallSizes(context))
            .DecidedBy(TimeProofs.Lemma2(context))
            .WithNotes(context.LeftOut("n = 65,536"), context.SolverNote);

    private static double Bound(int n) => n * Math.Log2(n) * Math.Log2(n);

    private static Evidence Growth(CheckContext context)
    {
        var curve = new Curve("label 1 red", context.Sizes([64, 256, 1024, 4096], 16384, 65536), TrialAt, "n·lg² n", Bound);
        return new GrowthTest(
            "number of interactions",
            [curve],
            "the labeled epidemic alone")
            .Run(context);

        static Func<TrialContext, double?> TrialAt(int n)
        {
            var problem = new LabeledEpidemic(n).Problem();
            return trial => trial.TimeToGoal(problem, 100 * Bound(n));
        }
    }

    private static Evidence SmallSizes(CheckContext context)
    {
        var means = Enumerable.Range(2, 15).Select(n => (N: n, Mean: context.Mean(new LabeledEpidemic(n).Problem()).ToDouble())).ToList();
        var statement = $"the mean is at most n·lg² n / 4 interactions; at n = 16 it is {means[^1].Mean:G6}";
        return ExactChains.ForAll(means, one => one.Mean <= Bound(one.N) / 4, one => $"n = {one.N}", statement, "n = 2 to 16")
            .WithControl("the bound n fails.", means.Exists(one => one.Mean > one.N));
    }
}
