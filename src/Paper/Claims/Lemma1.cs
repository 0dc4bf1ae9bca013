using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model.Cited;

namespace Ssle.Paper;

internal sealed class Lemma1() : SsrkClaim(
    "lemma-1",
    "The epidemic is fast",
    "From one red agent, the one-way epidemic turns all agents red within O(n log n) interactions, with high probability.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        context.InParts(() => Tail(context), () => Mean(context), () => Exponent(context))
            .DecidedBy(TimeProofs.Lemma1(context))
            .WithNotes(context.LeftOut("n = 16,384"), context.SolverNote);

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
            return new(name, n, trial => trial.TimeToGoal(problem, limit) is not null);
        }
    }

    /// <summary>"With high probability" asks for every exponent, which no sample at a fixed probability can show.</summary>
    private static Evidence Exponent(CheckContext context)
    {
        int[] sizes = [8, 16, 32, 64, 128], exponents = [1, 2, 3];
        var all = (from n in sizes
                   let chain = context.Chain(new Epidemic(n).Problem())
                   from eta in exponents
                   select (N: n, Chain: chain, Eta: eta)).ToList();
        return ExactChains.ForAll(
                all,
                one => 1 - Done(one.Chain, one.N, one.Eta + 3).Low <= Math.Pow(one.N, -one.Eta),
                one => $"n = {one.N}, η = {one.Eta}",
                "some agent is still blue after (η + 3)·n·ln n interactions with probability at most n^−η",
                $"n = {Wording.Listed(sizes)}; η = {Wording.Listed(exponents)}")
            .WithControl("after η·n·ln n it is more.", all.TrueForAll(one => 1 - Done(one.Chain, one.N, one.Eta).High > Math.Pow(one.N, -one.Eta)))
            with
        { Method = ExactChains.Bounded };

        Quantity Done(StateGraph chain, int n, int factor) => context.Solve(chain, (long)(factor * n * Math.Log(n)), exact: false).DoneWithin!;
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
