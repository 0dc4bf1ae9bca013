namespace Ssle.Paper;

/// <summary>No sample can see the main term of the time, so beside the runs the length of a cycle is worked out at huge sizes.</summary>
internal sealed class Theorem1Time() : SsrkClaim(
    "theorem-1-time",
    "Ranking in O(n/ρ · log ρ) time",
    "For 2 ≤ ρ ≤ √n, SSRK stabilizes from every configuration in O(n/ρ · log ρ) expected parallel time.")
{
    private const string BoundName = "n/ρ·lg ρ", Elected = "the reconstructed election lottery";
    private const int Factor = 200;
    private static readonly string[] HostileStarts = ["one-collision", Starts.AnyName];

    public override Repairs DependsOn => Repairs.All & ~OfDefinitions;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(16) { Repairs = repairs };
        return ClaimResult.InParts(() => Ticks(context), () => Median(context, defaults)).DecidedBy(context, _ => Proved(context, repairs))
            .WithNotes(context.LeftOut("n = 4,096"));
    }

    /// <summary>It takes Lemmas 5 and 9 as given.</summary>
    public static ProofResult MeanTime(CheckContext context, Repairs repairs) => context.Once(
        (nameof(MeanTime), repairs | OfDefinitions), () => context.Prover(repairs | OfDefinitions, LeaderModule.Lottery).StabilizesInTime());

    private static Evidence Proved(CheckContext context, Repairs repairs) => Lemma8.Controlled(context, MeanTime(context, repairs).Within(
        context,
        PaperSizes.N * PaperSizes.Tradeoff,
        Likelihood.InTheMean,
        time => $"From every configuration, the population is safe {time}. That is O(n/ρ · log ρ) parallel time.",
        "every ρ; the election lottery; random coins"));

    private static Evidence Ticks(CheckContext context) => OrderOfGrowth.Check(
        context,
        new("the number of ticks in a cycle", at => at.C.MaxClock, $"c_M·c_T·{BoundName} / lg n", at => at.Given.CM * at.Given.CT * at.Tradeoff),
        new("the number of Detect's phases", at => at.C.T3 - 1 - at.C.T2, $"c_T·{BoundName} / lg n", at => at.Given.CT * at.Tradeoff));

    private static Evidence Median(CheckContext context, SsrkSettings defaults)
    {
        return new RateTest(
            $"the population is safe within parallel time {Factor}·{BoundName}",
            0.5,
            [
                .. from n in context.Sizes([16, 64, 256], 1024, 4096)
                   from start in HostileStarts
                   select Case($"start {start}", defaults with { N = n, Rho = (int)Math.Sqrt(n), Leader = LeaderModule.Lottery }, start),
            ],
            Case("c_T = 1, which leaves Detect no phase", defaults with { N = 4, CT = 1 }, HostileStarts[0]),
            $"ρ = √n, {defaults.Constants()}, {Elected}")
        { Failure = "the population is not ranked in time" }.Run(context);

        static RateCase Case(string name, SsrkSettings settings, string start)
        {
            var problem = new SsrkProtocol(settings).Problem(start, "safe");
            var limit = (double)Factor * settings.N * settings.N / settings.Rho * Math.Log2(settings.Rho);
            return new(name, settings.N, trial => trial.TimeToGoal(problem, limit) is not null);
        }
    }
}
