using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

internal sealed class Theorem1Time : Claim
{
    private const string BoundName = "n/ρ·lg ρ";
    private const int Factor = 200;
    private static readonly string[] HostileStarts = ["one-collision", Starts.AnyName];

    public override string Id => "theorem-1-time";

    public override string Title => "Ranking in O(n/ρ · log ρ) time";

    public override string Statement =>
        "For 2 ≤ ρ ≤ √n, SSRK stabilizes from every configuration in O(n/ρ · log ρ) expected parallel time.";

    public override Repairs DependsOn => Repairs.All & ~(Repairs.SafeSet | Repairs.InitialSet);

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(16) { Repairs = repairs };
        var median = Median(context, defaults);

        // Runs that do not end have no mean to measure.
        return median.Verdict == Verdict.Contradicted
            ? ClaimResult.Weakest(median)
            : ClaimResult.Weakest(Growth(context, defaults), median) with { Notes = context.LeftOut("n = 4,096") };
    }

    private static double Bound(int n, int rho) => (double)n / rho * Math.Log2(rho);

    private static int Root(int n) => (int)Math.Sqrt(n);

    /// <summary>The parallel time until the repaired safe set.</summary>
    private static Func<Chance, double?> Trial(SsrkSettings settings, string start, double bounds)
    {
        var problem = new SsrkProtocol(settings).Problem(start, "safe");
        return chance => chance.TimeToGoal(problem, bounds * Bound(settings.N, settings.Rho) * settings.N) / settings.N;
    }

    private static Evidence Median(CheckContext context, SsrkSettings defaults)
    {
        return new RateTest(
            $"the population is safe within parallel time {Factor}·{BoundName}",
            0.5,
            [
                .. from n in context.Sizes([16, 64, 256], 1024, 4096)
                   from start in HostileStarts
                   select Case($"start {start}", defaults with { N = n, Rho = Root(n), Leader = LeaderModule.Timer }, start),
            ],
            Case("c_T = 1, which leaves Detect no phase", defaults with { N = 4, CT = 1 }, HostileStarts[0]),
            $"ρ = √n, {SsrkPart.Constants(defaults)}, timer leader").Run(context);

        static RateCase Case(string name, SsrkSettings settings, string start)
        {
            var trial = Trial(settings, start, Factor);
            return new(name, settings.N, chance => trial(chance) is not null);
        }
    }

    private static Evidence Growth(CheckContext context, SsrkSettings defaults)
    {
        Curve[] curves =
        [
            .. HostileStarts.Select(start => Curve("√n", Root, start, context.Sizes([16, 64, 256], 1024, 4096))),
            .. HostileStarts.Select(start => Curve("2", _ => 2, start, context.Sizes([16, 64, 256], 1024, 4096))),
        ];
        var control = curves[0] with { BoundName = "n/ρ, with no logarithm", Bound = n => (double)n / Root(n) };
        return new GrowthTest(
            "parallel time to the safe set", curves, control, $"{SsrkPart.Constants(defaults)}, fixed leader").Run(context);

        Curve Curve(string rho, Func<int, int> rhoAt, string start, int[] sizes) =>
            new($"ρ = {rho}, start {start}", sizes, n => Trial(defaults with { N = n, Rho = rhoAt(n) }, start, 10 * Factor), BoundName, n =>
                Bound(n, rhoAt(n)));
    }
}
