using PeterO.Numbers;

namespace Ssle.Paper;

internal sealed class Remark2() : SsrkClaim(
    "remark-2",
    "Recipients must each meet a deputy",
    "The ranking of Austin et al. takes Ω(n/ρ · log n) expected time, because each of its n − ρ recipients must meet one of ρ < n/2 deputies.")
{
    private enum Duty
    {
        Deputy,
        Waiting,
        Served,
    }

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Weakest(Sampled(context), Sum(context)).WithNotes(
            "This checks the process of the proof. That the cited protocol must run it is taken from the paper.", context.LeftOut("n = 4,096"));

    private static Evidence Sum(CheckContext context)
    {
        var all = (from n in Enumerable.Range(3, 18)
                   from rho in Enumerable.Range(1, (n - 1) / 2)
                   select (
                       N: n,
                       Rho: rho,
                       Mean: context.Mean(new Deputies(n, rho).Problem()),
                       Sum: ExactChains.Harmonic(n - rho) * ERational.Create(n * (n - 1), 2 * rho))).ToList();
        return ExactChains.ForAll(
                all,
                one => one.Mean.Is(one.Sum) && one.Mean.ToDouble() >= Bound(one.N, one.Rho) / 4,
                one => $"n = {one.N}, ρ = {one.Rho}",
                "the mean is exactly the proof's sum, C(n, 2)·H(n − ρ)/ρ interactions, which is at least n²/ρ·lg n / 4",
                $"n = 3 to 20; every ρ < n/2; {all.Count} instances")
            .WithControl(
                "twice the sum, as if only an initiator could serve, fits no instance.", !all.Exists(one => one.Mean.Is(one.Sum * 2)));
    }

    private static double Bound(int n, int rho) => (double)n * n / rho * Math.Log2(n);

    private static Evidence Sampled(CheckContext context)
    {
        return new RateTest(
            "some recipient still waits after n²/ρ·lg n / 4 interactions",
            0.8,
            [
                .. context.Sizes([64, 256], 1024, 4096)
                    .SelectMany(n => new[] { Waits("ρ = √n", n, (int)Math.Sqrt(n), 0.25), Waits("ρ = n/4", n, n / 4, 0.25) }),
            ],
            Waits("after four times as long", 256, 16, 1),
            "deputies and recipients alone").Run(context);

        static RateCase Waits(string name, int n, int rho, double bounds)
        {
            var problem = new Deputies(n, rho).Problem();
            return new(name, n, trial => trial.TimeToGoal(problem, bounds * Bound(n, rho)) is null);
        }
    }

    private sealed class Deputies(int n, int rho) : Protocol<Duty>(n)
    {
        public override IEnumerable<Duty> States => Enum.GetValues<Duty>();

        public override Goal<Duty> Goal => Goals.Every<Duty>(agent => agent != Duty.Waiting);

        public override IEnumerable<Start<Duty>> NamedStarts => [Starts.Counted("split", (Duty.Deputy, rho), (Duty.Waiting, N - rho))];

        public override void Step(ref Duty u, ref Duty v, Coin coin) =>
            (u, v) = (u, v) switch
            {
                (Duty.Deputy, Duty.Waiting) => (u, Duty.Served),
                (Duty.Waiting, Duty.Deputy) => (Duty.Served, v),
                _ => (u, v),
            };
    }
}
