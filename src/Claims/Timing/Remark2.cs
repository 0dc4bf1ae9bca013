using PeterO.Numbers;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Remark2 : Claim
{
    private enum Role
    {
        Deputy,
        Waiting,
        Served,
    }

    public override string Id => "remark-2";

    public override string Title => "Recipients must each meet a deputy";

    public override string Statement =>
        "The ranking of Austin et al. takes Ω(n/ρ · log n) expected time, because each of its n − ρ recipients must meet one of ρ < n/2 deputies.";

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.Weakest(Sampled(context), Sum(context)) with
        {
            Notes =
            [
                "This checks the process of the proof. That the cited protocol must run it is taken from the paper.",
                .. context.LeftOut("n = 4,096"),
            ],
        };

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
            return new(name, n, chance => chance.TimeToGoal(problem, bounds * Bound(n, rho)) is null);
        }
    }

    private sealed class Deputies(int n, int rho) : Protocol<Role>(n)
    {
        public override IEnumerable<Role> States => Enum.GetValues<Role>();

        public override Goal<Role> Goal => Goals.Every<Role>(agent => agent != Role.Waiting);

        public override IEnumerable<Start<Role>> NamedStarts => [Starts.Counted("split", (Role.Deputy, rho), (Role.Waiting, N - rho))];

        public override void Step(ref Role u, ref Role v, Coin coin) =>
            (u, v) = (u, v) switch
            {
                (Role.Deputy, Role.Waiting) => (u, Role.Served),
                (Role.Waiting, Role.Deputy) => (Role.Served, v),
                _ => (u, v),
            };
    }
}
