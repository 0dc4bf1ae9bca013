using PeterO.Numbers;
using Ssle.Model.Cited;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Lemma1 : Claim
{
    public override string Id => "lemma-1";

    public override string Title => "The epidemic is fast";

    public override string Statement =>
        "From one red agent, the one-way epidemic turns all agents red within O(n log n) interactions, with high probability.";

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Weakest(Tail(context), Mean(context)) with { Notes = context.LeftOut("n = 16,384") };

    private static Evidence Tail(CheckContext context)
    {
        return new RateTest(
            "all agents are red within 4·n·lg n interactions",
            0.99,
            [.. context.Sizes([64, 256, 1024], 4096, 16384).Select(n => Within("one red agent", n, 4 * n * Math.Log2(n)))],
            Within("within 12·n, a linear bound", 1024, 12 * 1024),
            "the epidemic alone").Run(context);

        static RateCase Within(string name, int n, double limit)
        {
            var problem = new Epidemic(n).Problem();
            return new(name, n, chance => chance.TimeToGoal(problem, limit) is not null);
        }
    }

    private static Evidence Mean(CheckContext context)
    {
        var means = Enumerable.Range(2, 31).Select(n => (N: n, Mean: context.Mean(new Epidemic(n).Problem()))).ToList();
        return ExactChains.ForAll(
                means,
                one => one.Mean.Is(Formula(2, one.N)),
                one => $"n = {one.N}",
                "the mean is exactly 2(n − 1)·H(n − 1) interactions",
                "n = 2 to 32")
            .WithControl(
                "the mean of a two-way epidemic, (n − 1)·H(n − 1), fits no size.", !means.Exists(one => one.Mean.Is(Formula(1, one.N))));

        static ERational Formula(int factor, int n) => ExactChains.Harmonic(n - 1) * (factor * (n - 1));
    }
}
