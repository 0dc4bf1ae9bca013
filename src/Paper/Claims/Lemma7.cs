using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma7() : SsrkClaim(
    "lemma-7",
    "Every start reaches the set I",
    "From any configuration, the population enters the set I, with high probability within O(T_4 · n log n) interactions.")
{
    /// <summary>The time bound, in units of c_M·T_4·n·lg n.</summary>
    private const int CycleBound = 2;

    private delegate SsrkAgent Hostility(SsrkAgent arbitrary, Coin coin, Constants<Whole> c);

    public override Repairs DependsOn => Repairs.InitialSet;

    public override bool IsProvable => true;

    /// <summary>
    /// That every configuration can reach the repaired I, in two parts that are far smaller than one search: the timers can
    /// all come to rest, whatever the modes; and from there the modes can all be cleared.
    /// </summary>
    public static Evidence EveryStartReachesI(CheckContext context, SsrkSettings settings) => context.Once((nameof(Lemma7), settings), () =>
    {
        var timers = SearchEvidence.Run(
            context,
            [SsrkParts.Reset(settings, Starts.AnyName, tracksModes: false)],
            $"lines 9 to 19, {SmallestInstance.Describe(settings)}",
            "From every configuration the timers can come to rest, and from there a reset can clear every mode; so I is entered with probability 1.",
            "From some configuration the timers never all come to rest.");
        return timers.Verdict != Verdict.Holds || CanClearModes(settings)
            ? timers
            : timers with
            {
                Verdict = Verdict.Inconclusive,
                Finding = "The timers can always come to rest, but no schedule was found that then clears every mode.",
            };
    });

    public override ClaimResult Check(CheckContext context, Repairs repairs) => repairs.HasFlag(Repairs.InitialSet)
        ? ClaimResult.InParts(() => Sampled(context, repairs)).DecidedBy(context, _ => Proved(context))
        : ClaimResult.Strongest(ReturnsToPrintedI(context));

    private Evidence Proved(CheckContext context) => context.Prover(Repairs.All).Lemma(Id)
        .Within(
            context,
            PaperSizes.Of.T4 * PaperSizes.N * PaperSizes.Log,
            Likelihood.High,
            time => $"From any configuration, the population enters I {time}. {Arguments.ForEveryEta}",
            "every ρ; a fixed leader")
        .Controlled("the same legs end in the set I as printed", () => context.RejectsAsPrinted("lemma-7 ends"));

    /// <summary>One start that fails is enough, so search from I itself.</summary>
    private static Evidence ReturnsToPrintedI(CheckContext context)
    {
        var settings = SmallestInstance.Of(Repairs.None) with { CT = 1 };
        var evidence = SearchEvidence.Run(
            context,
            [SsrkParts.Reset(settings, "initial", tracksModes: true)],
            $"lines 9 to 19 from the set I, {SmallestInstance.Describe(settings)}",
            "The set I can be entered again from all that it leads to, but other starts were not searched.",
            "After a reset, a follower's delay never runs down, so the set I is never entered again.");
        return evidence.Verdict == Verdict.Holds ? evidence with { Verdict = Verdict.Inconclusive } : evidence;
    }

    /// <summary>With the timers at rest, all that the layer knows of an agent is whether its mode and det are cleared.</summary>
    private static bool CanClearModes(SsrkSettings settings)
    {
        var protocol = new SsrkProtocol(settings);
        return Enumerable.Range(0, 1 << settings.N).All(cleared =>
        {
            SsrkAgent[] agents =
                [.. SsrkRuns.Clean(Enumerable.Repeat(1, settings.N)).Select((agent, place) => agent with { Det = 1 - ((cleared >> place) & 1) })];
            protocol.TryFollowSchedule(agents, new SeededCoin(0, cleared), out var run);
            return protocol.Initial.Holds(agents) || run.Steps.RunOn(protocol, agents).Any(_ => protocol.Initial.Holds(agents));
        });
    }

    private static Evidence Sampled(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Rho = 8, Repairs = repairs };
        return new RateTest(
            $"the population enters I within {CycleBound}·c_M·T_4·n·lg n interactions",
            0.9,
            [
                .. from n in context.Sizes([16, 64, 256], 1024, 4096)
                   let near = defaults with { N = n, Rho = n }
                   from start in new[] { Enters("drawn timers", near, Drawn), Enters("a cycle just begun", near, JustBegun) }
                   select start,
            ],
            Enters("a cycle just begun, with √T_4 in the bound", defaults, JustBegun, powerOfT4: 0.5),
            $"ρ = √n, {defaults.Constants()}, fixed leader")
        { IsSizeDrawn = true, Failure = "the population does not enter I in time" }.Run(context);

        // Among uniform agents a full reset is under way at once. Here few have one, so it may die out half way.
        static SsrkAgent Drawn(SsrkAgent a, Coin coin, Constants<Whole> c) => a with
        {
            Clock = coin.Flip() ? 0 : a.Clock % (c.MaxClock / 2),
            Reset = coin.Below(c.N.Value) == 0 ? a.Reset : 0,
            Delay = coin.Below(3) switch { 0 => 0, 1 => a.Delay, _ => c.MaxDelay },
        };

        // No agent is near a reset, so the whole cycle must run first.
        static SsrkAgent JustBegun(SsrkAgent a, Coin coin, Constants<Whole> c) => a with { Clock = 0, Reset = 0, Det = 1 };
    }

    private static RateCase Enters(string name, SsrkSettings near, Hostility hostility, double powerOfT4 = 1) => new(name, near.N, trial =>
    {
        SsrkProtocol protocol = new(trial.Near(near));
        var (coin, c, n) = (trial.Coin, protocol.Algorithms.Constants, protocol.N);
        SsrkAgent[] agents = [.. coin.Leftovers(protocol.Settings, coin.Collisions(c)).Select(a => hostility(a, coin, c))];
        var limit = CycleBound * near.CM * Math.Pow(c.T4.Value, powerOfT4) * n * Math.Log2(n);
        return trial.TimeToGoal(protocol, agents, protocol.Initial, limit) is not null;
    });
}
