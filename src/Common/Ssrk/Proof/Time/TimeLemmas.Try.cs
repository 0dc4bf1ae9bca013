using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// One try of Theorem 1: Lemma 7, a cycle, and Lemma 7 again.
internal sealed partial class TimeLemmas<TNum, TSet>
{
    /// <summary>The order of the time, times all the constants.</summary>
    private TNum Unit => ((eta * c.CM) + c.CD) * c.CT * SizeFacts.Tradeoff(c.N, rho);

    /// <summary>
    /// Without Lemma 9, the target may be no duplicate. Then only a direct meeting is sure to find one, which needs c_T to grow with ρ.
    /// </summary>
    private void Tries(Leg<TNum, Agent<TNum, TSet>> lemma, Lemma<TNum, Agent<TNum, TSet>> reset, Lemma<TNum, Agent<TNum, TSet>> rank)
    {
        AssumeSizes(lemma);
        AssumeLongTimers(lemma);
        AssumeLongRounds(lemma);
        DetectLegs<TNum, TSet>.Assume(lemma, c, rho, eta);
        lemma.Assume(elects ? "c_T ≥ 8,192" : "c_T ≥ 8ρ", () => c.CT >= (elects ? 8192 : 8 * rho));
        lemma.Assume("n ≥ 32·c_M·c_T", () => c.N >= 32 * c.CM * c.CT);
        BoundTheCycle(lemma);
        lemma.Ends.Every((_, a) => a.Rank != None && paper.IsSafe(a)).EveryPair((_, a, b) => paper.IsSafe(a, b));
        lemma.Within(_ => 2000 * Unit);
        if (elects)
        {
            lemma.Assume("0 ≤ c_L ≤ c_D", () => givens.CL >= 0 && givens.CL <= c.CD);
            var election = lemma.Then("election", "A leader is elected, in c_L·lg n.");
            election.Within(_ => givens.CL * (TNum.Lg(c.N) + 1));
            ClockLegs<TNum, TSet>.HasOneLeader(election.Granted(TimeLemmas.Election, odds: 16));
        }
        else
        {
            ClockLegs<TNum, TSet>.HasOneLeader(lemma.Begins);
        }

        Stabilize(lemma.Then("one leader", "A reset leads into I. Then a cycle hands out new ranks, if two agents share one."), reset, rank);
    }

    /// <summary>
    /// The T_4 phases of a cycle, times lg n, are O(n/ρ · lg ρ). Detect's are that by their definition, and the others since ρ ≤ √n.
    /// </summary>
    private void BoundTheCycle(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        var (n, m, rounds, lgN, lgRho) = (c.N, c.M, c.DetectRounds, TNum.Lg(c.N), TNum.Lg(rho));
        var (log, tradeoff) = (lgN + 1, SizeFacts.Tradeoff(n, rho));
        lemma.Notice(_ => m >= 32 && 30 * m <= n && 10 * m * m <= 11 * n && c.T3 >= c.T2 + 2);
        lemma.Notice(_ => tradeoff >= 100 * eta * log && tradeoff >= 100 * log && 2 * tradeoff <= n && n * lgRho <= rho * (tradeoff + 1));
        lemma.Notice(_ =>
            rho * log <= 5 * m * lgRho && m * log * rho <= 6 * n * lgRho && m * log * rho <= 7 * tradeoff * rho && m * log <= 7 * tradeoff);
        lemma.Notice(_ => (rounds - 1) * lgN * rho <= 2 * n * lgRho && (rounds - 1) * lgN * rho <= 2 * rho * (tradeoff + 1));
        lemma.Notice(_ => (rounds - 1) * lgN <= 2 * (tradeoff + 1) && rounds * log <= 3 * tradeoff);
        lemma.Notice(_ => 2 * rounds * log <= 3 * n && 7 * rounds <= n);
        lemma.Notice(_ => c.T4 * log <= 25 * c.CT * tradeoff && n <= rho * (tradeoff + 1) && Unit >= 0);
    }

    private void Stabilize(Leg<TNum, Agent<TNum, TSet>> reign, Lemma<TNum, Agent<TNum, TSet>> reset, Lemma<TNum, Agent<TNum, TSet>> rank)
    {
        var clock = new ClockLegs<TNum, TSet>(reign, c, eta, elects);
        reign.Then(reset).Within(_ => 300 * Unit);
        var cycle = reign.Then("cycle", "From I, the population becomes safe.");
        var old = cycle.Ghost("old rank", (_, a) => a.Rank);
        var marked = cycle.Shares("marked", (s, a) => s[old, a]);
        var marks = cycle.Count("marks", (s, a) => s[marked, a] == 1);
        cycle.Case("distinct", "The ranks are distinct, so it is safe already.", s => s[marks] == 0)
            .Every((_, a) => paper.IsInitial(a)).EveryPair((_, a, b) => a.Rank != b.Rank);

        var repair = cycle.Case("collision", "The cycle finds a collision, and hands out new ranks.");
        var search = repair.Then("search", "FindTarget and Detect run.");
        search.That(s => s[marks] >= 1);
        var quiet = search.Then("quiet", "No reset is under way, and no rank changes.");
        quiet.Meanwhile.That(s => s[clock.L].Delay == 0).Every((s, a) => a.Reset == 0 && a.Rank == s[old, a]);
        Switch(quiet, clock, Mode.None, Mode.F, ticks: c.CM).Within(_ => Unit);
        FindATarget(quiet.Then("FindTarget", "All agents come to one target."), clock);
        Detect(quiet.Then("Detect", "All agents raise det."), clock, marked);

        var alarmed = repair.Then("alarmed", "All agents have det = 1.");
        alarmed.Meanwhile.That(s => s[clock.L].Delay == 0).Every((_, a) => a.Reset == 0 && a.Det == 1);
        alarmed.Within(_ => 100 * Unit);
        Switch(alarmed, clock, Mode.D, Mode.R, ticks: (c.CM * (c.T3 - 1)) - (c.CM * c.T2));
        repair.Then(rank).Within(_ => 250 * Unit);

        var last = repair.Then("last reset", "No rank changes any more, and the next reset leaves the population safe.");
        last.Every((_, a) => a.Rank != None && (paper.IsSafe(a) || IsPastRank(a))).EveryPair((_, a, b) => paper.IsSafe(a, b));
        last.Then(reset).Within(_ => 300 * Unit);
    }

    /// <summary>All agents enter a mode, and then the population is in its C_init.</summary>
    private Leg<TNum, Agent<TNum, TSet>> Switch(Leg<TNum, Agent<TNum, TSet>> parent, ClockLegs<TNum, TSet> clock, long from, long to, TNum ticks)
    {
        var (leg, phase) = (parent.Then("switch", "All agents enter the next mode."), paper.EntryPhase(to));
        leg.Meanwhile.Every((_, a) => a.Clock >= c.CM * phase
            ? paper.IsInitialized(a, to) && (to != Mode.D || a.List.Count == 0)
            : a.Mode == from && (from == Mode.None || a.Clock >= c.CM * paper.EntryPhase(from)));
        clock.Enter(leg, _ => phase, ticks);
        return leg;
    }

    private void FindATarget(Leg<TNum, Agent<TNum, TSet>> leg, ClockLegs<TNum, TSet> clock)
    {
        leg.Within(_ => 200 * Unit);
        if (elects)
        {
            var kings = leg.Count("kings", (_, a) => a.Rank == a.Target);
            leg.Begins.Every((_, a) => paper.IsInitialized(a, Mode.F));
            leg.Granted(TimeLemmas.Target, odds: 16).Every((s, a) => a.Target == s[clock.L].Target).That(s => s[kings] >= 2);
            Switch(leg, clock, Mode.F, Mode.D, ticks: c.CM * (c.T2 - 1));
            return;
        }

        var finding = leg.Then("last phase", "In the last phase of FindTarget, line 66 spreads the largest target.");
        finding.Meanwhile.Every((_, a) => a.Mode == Mode.F && a.Clock >= c.CM);
        var agreement = clock.Enter(finding, _ => c.T2 - 2, ticks: c.CM * (c.T2 - 2)).Then("agreement", "The largest target spreads to all.");
        var best = agreement.Largest("best", (_, a) => a.Target);
        agreement.Every((s, a) => a.Clock >= c.CM * (c.T2 - 2) && a.Target <= s[best].Target);
        agreement.Spreads((s, a) => a.Target == s[best].Target);

        var agreed = leg.Then("agreed", "No target changes any more.");
        agreed.Meanwhile.Every((s, a) => a.Clock >= c.CM * (c.T2 - 2) && a.Target == s[clock.L].Target);
        Switch(agreed, clock, Mode.F, Mode.D, ticks: c.CM);
    }

    /// <summary>Detect begins for some agents while others are still in the phase before, so each case of Lemma 3 begins with an epidemic.</summary>
    private void Detect(Leg<TNum, Agent<TNum, TSet>> leg, ClockLegs<TNum, TSet> clock, Ghost marked)
    {
        var kings = leg.Count("kings", (_, a) => a.Rank == a.Target);
        leg.Within(_ => 100 * Unit);
        leg.Meanwhile.Every((s, a) => a.Mode == Mode.D && a.Target == s[clock.L].Target && a.Clock >= c.CM * (c.T2 - 1))
            .That(s => !elects || s[kings] >= 2);
        clock.RunTo(leg, _ => c.T2, ticks: c.CM).Every((_, a) => a.List.IsEmpty && a.List.Count == 0 && a.Susp == 0);

        var inTime = leg.Then("in time", "Lemma 3 is done before the clock leaves Detect's phases.");
        inTime.That(s => s[clock.L].Clock >= c.CM * c.T2);
        var (rounds, unit) = (c.DetectRounds * clock.Log, SizeFacts.Tradeoff(c.N, rho));
        inTime.Notice(_ => rounds * rho >= c.N && rounds >= unit && c.CT * rounds >= (elects ? 8192 * unit : 8 * c.N));
        inTime.ExceptOnceIn(4);
        clock.Outruns(inTime, from: _ => c.CM * c.T2, below: _ => c.CM * (c.T3 - 1));
        new DetectLegs<TNum, TSet>(paper, rho, eta, marked, Ready).Write(inTime.Then("lemma-3", "All agents raise det."), hasTwoKings: elects);

        Leg<TNum, Agent<TNum, TSet>> Ready(Leg<TNum, Agent<TNum, TSet>> within)
        {
            within.Then("gather", "All agents come to phase T_2.").Spreads((_, a) => a.Clock >= c.CM * c.T2);
            var ready = within.Then("ready", "Every meeting runs Detect.");
            ready.Every((_, a) => a.Clock >= c.CM * c.T2);
            return ready;
        }
    }
}
