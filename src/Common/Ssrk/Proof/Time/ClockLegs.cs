using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The legs of the phase clock under one leader, L. Lemma 6 is made of them, and every later lemma uses them.</summary>
internal sealed class ClockLegs<TNum, TSet>
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    private readonly Constants<TNum> c;
    private readonly TNum eta;

    /// <param name="leg">Begins with one leader.</param>
    /// <param name="c">The sizes.</param>
    /// <param name="eta">η.</param>
    /// <param name="elects">Whether an election runs. Then it is Lemma 5 that keeps the leader.</param>
    public ClockLegs(Leg<TNum, Agent<TNum, TSet>> leg, Constants<TNum> c, TNum eta, bool elects = false)
    {
        (this.c, this.eta) = (c, eta);
        HasOneLeader(leg.Begins);
        L = leg.Role("L", (_, a) => a.Leader == 1);
        (elects ? leg.GrantedToLast(TimeLemmas.Election, odds: 64) : leg).Every((s, a) => a.Leader == (s.Is(a, L) ? 1 : 0));
    }

    public Role L { get; }

    /// <summary>⌊lg n⌋ + 1.</summary>
    public TNum Log => TNum.Lg(c.N) + 1;

    public static void HasOneLeader(Assertion<TNum, Agent<TNum, TSet>> set) =>
        set.Some((_, a) => a.Leader == 1).EveryPair((_, a, b) => a.Leader + b.Leader <= 1);

    public static void Assume(Leg<TNum, Agent<TNum, TSet>> lemma, TNum n, TNum eta)
    {
        lemma.Assume("η ≥ 1", () => eta >= 1);
        lemma.Assume("n ≥ 1024", () => n >= 1024);
        lemma.Assume("⌊lg n⌋ ≥ 10", () => TNum.Lg(n) >= 10);
    }

    /// <summary>L's clock goes from a value to so many ticks more, unless an enclosing leg ends first.</summary>
    public void Run(Leg<TNum, Agent<TNum, TSet>> leg, Func<View<TNum, Agent<TNum, TSet>>, TNum> from, TNum ticks)
    {
        var tick = leg.Then("tick", "L's clock goes one further.");
        var round = tick.Repeats(ticks);
        tick.Within(_ => 11 * eta * Log);
        tick.Then("tell", "Its value spreads to all.").Spreads((s, a) => a.Clock >= Value(s));
        var echo = tick.Then("echo", "L hears it back.");
        echo.Every((s, a) => a.Clock >= Value(s));
        echo.Fades((s, a) => s.Is(a, L) && a.Clock <= Value(s) ? 1 : 0, most: 1).Initiators(_ => c.N - 1, (_, _) => true);

        TNum Value(View<TNum, Agent<TNum, TSet>> s) => from(s) + s[round] - 1;
    }

    /// <summary>L runs the clock to the first value of a phase, from at most so many ticks before it. No other agent is there yet.</summary>
    public Leg<TNum, Agent<TNum, TSet>> RunTo(Leg<TNum, Agent<TNum, TSet>> leg, Func<View<TNum, Agent<TNum, TSet>>, TNum> phase, TNum ticks)
    {
        var run = leg.Then("run", "L runs the clock into the phase.");
        run.Until.That(s => s[L].Clock >= c.CM * phase(s));
        run.Every((s, a) => a.Clock < (c.CM * phase(s)) + a.Leader);
        Run(run, s => (c.CM * phase(s)) - ticks, ticks);
        return run;
    }

    /// <summary>
    /// Then all agents follow, and the clock is too slow to leave the phase first. What is added to the result happens within the phase.
    /// </summary>
    public Leg<TNum, Agent<TNum, TSet>> Enter(Leg<TNum, Agent<TNum, TSet>> leg, Func<View<TNum, Agent<TNum, TSet>>, TNum> phase, TNum ticks)
    {
        RunTo(leg, phase, ticks);
        var stay = leg.Then("stay", "The clock stays in the phase.");
        stay.Every((s, a) => a.Clock <= s[L].Clock);
        Outruns(stay, s => c.CM * phase(s), s => (c.CM * phase(s)) + c.CM);
        stay.Then("gather", "The phase spreads to all.").Spreads((s, a) => a.Clock >= c.CM * phase(s));
        return stay;
    }

    public void Outruns(
        Leg<TNum, Agent<TNum, TSet>> leg, Func<View<TNum, Agent<TNum, TSet>>, TNum> from, Func<View<TNum, Agent<TNum, TSet>>, TNum> below) =>
        leg.Outruns("the clock", (_, a) => a.Clock, from, below, leader: L);
}
