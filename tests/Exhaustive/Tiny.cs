using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Exhaustive;

/// <summary>Instances of SSRK that are small enough to search, and the agents to start them with.</summary>
internal static class Tiny
{
    /// <summary>The least constants with which every sub-protocol has a phase. With c_M = 1, a phase is one tick of the clock.</summary>
    public static SsrkProtocol Ssrk(int n, Repairs repairs = Repairs.All, int ct = 2) =>
        new(new(n) { CM = 1, CT = ct, CR = 1, CD = 1, Repairs = repairs });

    /// <summary>The phase boundaries of Section 6, for ρ = 2.</summary>
    public static (int T2, int T3, int T4) Phases(this SsrkProtocol ssrk)
    {
        var (n, ct, m) = (ssrk.N, ssrk.Settings.CT, (int)Math.Ceiling(Math.Sqrt(ssrk.N)));
        var t2 = 2 + (ct * m);
        var t3 = t2 + (ct * (int)Math.Ceiling(n / (2 * Math.Log2(n))));
        return (t2, t3, t3 + (2 * ct * m));
    }

    /// <summary>An agent in Detect's first phase. Only a leader moves the clock, so a population of these runs Detect for ever.</summary>
    public static SsrkAgent Detecting(this SsrkProtocol ssrk, int rank, int target) =>
        new() { Rank = rank, Target = target, Mode = Mode.D, Clock = ssrk.Phases().T2 };

    /// <summary>Every configuration with one agent from each list.</summary>
    public static Start<SsrkAgent> OneOfEach(IEnumerable<IEnumerable<SsrkAgent>> lists, Goal<SsrkAgent>? filter = null) =>
        Starts.Choosing<SsrkAgent>("listed", () => [.. lists.Select(states => new Group<SsrkAgent>(1, [.. states]))], filter);

    public static ExplorationResult Search(this Protocol<SsrkAgent> protocol, Start<SsrkAgent> start, Goal<SsrkAgent> goal) =>
        Exploration.Run(new Problem<SsrkAgent>(protocol, start, goal));

    public static IEnumerable<int> Range(int first, int last) => Enumerable.Range(first, last - first + 1);
}

/// <summary>SSRK with a clock that stops in a phase, so that a search ends with the sub-protocol that a lemma speaks of.</summary>
internal sealed class UpToPhase(SsrkProtocol ssrk, int last) : Protocol<SsrkAgent>(ssrk.N)
{
    public override IEnumerable<SsrkAgent> States => ssrk.States;

    public override Goal<SsrkAgent> Goal => ssrk.Goal;

    public override void Step(ref SsrkAgent u, ref SsrkAgent v, Coin coin)
    {
        if (u.Clock < last || v.Clock < last)
            ssrk.Step(ref u, ref v, coin);
    }
}
