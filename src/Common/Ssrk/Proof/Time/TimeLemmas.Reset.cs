using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// Lemma 7.
internal sealed partial class TimeLemmas<TNum, TSet>
{
    private static bool IsCleared(Agent<TNum, TSet> a) => a.Clock == 0 && a.Mode == Mode.None && a.Det == 0;

    private void AssumeLongTimers(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        lemma.Assume("c_R ≥ 41 + 21η", () => c.CR >= 41 + (21 * eta));
        lemma.Assume("c_D ≥ 36·c_R + 21 + 21η", () => c.CD >= (36 * c.CR) + 21 + (21 * eta));
    }

    private void Resets(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        var clock = new ClockLegs<TNum, TSet>(lemma, c, eta, elects);
        var l = clock.L;
        AssumeSizes(lemma);
        AssumeLongTimers(lemma);
        lemma.Ends.Every((_, a) => paper.IsInitial(a));
        lemma.Within(_ => 12 * ((eta * c.CM) + c.CD) * c.T4 * clock.Log);

        var alarm = lemma.Then("alarm", "Some agent raises a full reset.");
        alarm.Until.Some((_, a) => a.Reset == c.MaxReset);
        alarm.Then("old resets", "The resets that are under way die out.").Fades((_, a) => a.Reset, most: c.MaxReset);
        var quiet = alarm.Then("quiet", "With no reset, L's delay and then the clock run out.");
        quiet.Every((_, a) => a.Reset == 0);
        Wait(quiet.Then("delay", "L's delay runs out."));
        var cycle = quiet.Then("cycle", "The clock runs to phase T_4.");
        cycle.That(s => s[l].Delay == 0);
        clock.Run(cycle, from: _ => 0, ticks: c.MaxClock + 1);

        var news = lemma.Then("news", "The reset reaches every agent, by chains of meetings that are too short to use it up.");
        var source = news.Role("source", (_, a) => a.Reset == c.MaxReset);
        Ghost told = news.Ghost("told", (s, a) => s.Is(a, source) ? 1 : 0), depth = news.Ghost("depth");
        news.Updates(told, (s, a, b) => TNum.Max(s[told, a], s[told, b]));
        news.Updates(depth, (s, a, b) => TNum.Max(s[depth, a], s[depth, b]) + 1);
        news.Every((s, a) => s[depth, a] >= 0)
            .Every((s, a) => s[told, a] < 1 || a.Reset >= c.MaxReset - s[depth, a])
            .Every((s, a) => s[told, a] < 1 || s.Is(a, source) || (s[depth, a] > 0 && s[depth, s[source]] > 0))
            .Every((s, a) => s[told, a] < 1 || s[depth, a] == 0 || (IsCleared(a) && a.Delay == c.MaxDelay));
        news.Spreads((s, a) => s[told, a] >= 1).Outruns("depth", (s, a) => s[depth, a], from: _ => 0, below: _ => c.MaxReset);

        var fade = lemma.Then("fade", "The reset dies out before L's delay does, so every clock stays at 0.");
        fade.Every((_, a) => IsCleared(a));
        fade.Fades((_, a) => a.Reset, most: c.MaxReset)
            .Outruns("the delay spent", (s, a) => s.Is(a, l) ? c.MaxDelay - a.Delay : 0, from: _ => 0, below: _ => c.MaxDelay);

        var rest = lemma.Then("rest", "L's delay runs out.");
        rest.Every((_, a) => IsCleared(a) && a.Reset == 0);
        rest.Until.That(s => s[l].Delay == 0);
        Wait(rest);

        void Wait(Leg<TNum, Agent<TNum, TSet>> leg) =>
            leg.Fades((s, a) => s.Is(a, l) ? a.Delay : 0, most: c.MaxDelay).Initiators(_ => c.N - 1, (_, _) => true);
    }
}
