using Ssle.Generators;
using Ssle.Simulator;

namespace Ssle.Paper;

/// <summary>The time bound of Lemma 7, and its parts: how long the timers are, and how long a reset takes.</summary>
internal static class ResetTime
{
    private const int ResetBound = 2;

    private delegate SsrkAgent Hostility(SsrkAgent arbitrary, Coin coin, Constants<Whole> c);

    public static ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Rho = 8, Repairs = repairs };
        return context.InParts(() => Orders(context), () => FromTheLastPhase(context, defaults), () => FromAnywhere(context, defaults));
    }

    private static Evidence Orders(CheckContext context) => OrderOfGrowth.Check(
        context,
        new("the length of a reset", at => at.C.MaxReset, "c_R·lg n", at => at.Given.CR * at.LgN),
        new("the leader's delay", at => at.C.MaxDelay, "c_D·lg n", at => at.Given.CD * at.LgN));

    private static Evidence FromAnywhere(CheckContext context, SsrkSettings defaults)
    {
        return new RateTest(
            $"the population enters I within {Passes.CycleBound}·c_M·T_4·n·lg n interactions",
            0.9,
            [
                .. from n in context.Sizes([16, 64, 256], 1024, 4096)
                   let near = defaults with { N = n, Rho = n }
                   from start in new[] { Enters("drawn timers", near, Drawn, Cycle), Enters("a cycle just begun", near, JustBegun, Cycle) }
                   select start,
            ],
            Enters("a cycle just begun, with √T_4 in the bound", defaults, JustBegun, (s, c) => Passes.CycleLimit(s, Math.Sqrt(c.T4.Value))),
            $"ρ = √n, {SsrkPart.Constants(defaults)}, fixed leader")
        { IsSizeDrawn = true, Failure = "the population does not enter I in time" }.Run(context);

        static double Cycle(SsrkSettings settings, Constants<Whole> c) => Passes.CycleLimit(settings, c.T4.Value);

        // Among uniform agents a full reset is under way at once. Here few have one, so it may die out half way.
        static SsrkAgent Drawn(SsrkAgent a, Coin coin, Constants<Whole> c) => a with
        {
            Clock = coin.OneOf(0, a.Clock % (c.MaxClock / 2)),
            Reset = coin.Below(c.N.Value) == 0 ? a.Reset : 0,
            Delay = coin.OneOf(0, a.Delay, c.MaxDelay),
        };

        // No agent is near a reset, so the whole cycle must run first.
        static SsrkAgent JustBegun(SsrkAgent a, Coin coin, Constants<Whole> c) => a with { Clock = 0, Reset = 0, Det = 1 };
    }

    /// <summary>A cycle is so long that the bound above would forgive a slow reset, or one that must be tried twice.</summary>
    private static Evidence FromTheLastPhase(CheckContext context, SsrkSettings defaults)
    {
        return new RateTest(
            $"once the leader is in phase T_4, the population enters I within {ResetBound}·(c_R + c_D)·n·lg n interactions",
            0.97,
            [.. context.Sizes([16, 64, 256], 1024, 4096).Select(n => Enters("drawn leftovers", defaults with { N = n, Rho = n }, AtTheEnd, Timers))],
            Enters("c_R = 1, too short a reset", defaults with { CR = 1 }, AtTheEnd, Timers),
            $"ρ = √n, {SsrkPart.Constants(defaults)}, fixed leader")
        { IsSizeDrawn = true, Failure = "a reset does not lead into I" }.Run(context);

        static double Timers(SsrkSettings s, Constants<Whole> c) => ResetBound * (s.CR + s.CD) * s.N * Math.Log2(s.N);

        static SsrkAgent AtTheEnd(SsrkAgent a, Coin coin, Constants<Whole> c) =>
            a with { Clock = c.MaxClock - 1 + a.Leader, Reset = 0, Delay = a.Leader == 1 ? 0 : a.Delay };
    }

    private static RateCase Enters(string name, SsrkSettings near, Hostility hostility, Func<SsrkSettings, Constants<Whole>, double> limit) =>
        new(name, near.N, trial =>
        {
            SsrkProtocol protocol = new(trial.Near(near));
            var (coin, c) = (trial.Coin, protocol.Algorithms.Constants);
            SsrkAgent[] agents = [.. coin.Leftovers(protocol.Settings, coin.Collisions(c)).Select(a => hostility(a, coin, c))];
            return GoalWatch<SsrkAgent>.Reach(trial.Begin(protocol, agents), protocol.Initial, (long)limit(protocol.Settings, c));
        });
}
