using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>
/// The legs of Lemma 3, for any number of kings and collisions. They serve for Algorithm 1 alone, and again within SSRK. An agent is marked if
/// another has its rank.
/// </summary>
/// <param name="paper">The algorithms.</param>
/// <param name="rho">ρ.</param>
/// <param name="eta">η.</param>
/// <param name="marked">The ghost that marks agents.</param>
/// <param name="ready">Adds to a leg whatever must happen until every meeting runs Detect, and returns the leg from then on.</param>
internal sealed partial class DetectLegs<TNum, TSet>(
    Algorithms<TNum, TSet> paper, TNum rho, TNum eta, Ghost marked, Func<Leg<TNum, Agent<TNum, TSet>>, Leg<TNum, Agent<TNum, TSet>>> ready)
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    /// <summary>Fewer marked agents than R/L divided by this do not disturb the chain.</summary>
    private const long Scarcity = 8192;

    private readonly TNum n = paper.N, log = TNum.Lg(paper.N) + 1;

    private TNum R => paper.Constants.Names;

    private TNum L => paper.Constants.MaxVassals;

    private TNum Unit => SizeFacts.Tradeoff(n, rho);

    public static void Assume(Leg<TNum, Agent<TNum, TSet>> lemma, Constants<TNum> c, TNum rho, TNum eta)
    {
        lemma.Assume("η ≥ 2", () => eta >= 2);
        lemma.Assume("2 ≤ ρ ≤ √n", () => rho >= 2 && rho * rho <= c.N);
        lemma.Assume(SizeFacts.Words, () => SizeFacts.OfRho(c, rho));
        lemma.Assume("n ≥ 700·η·ρ·(⌊lg n⌋ + 1)²", () => c.N >= 700 * eta * rho * (TNum.Lg(c.N) + 1) * (TNum.Lg(c.N) + 1));
    }

    /// <summary>From empty lists, until every agent has det = 1. Without two kings, only a direct meeting finds the collision.</summary>
    public void Write(Leg<TNum, Agent<TNum, TSet>> detect, bool hasTwoKings)
    {
        var (marks, kings) = (detect.Count("marks", IsMarked), detect.Count("kings", (_, a) => paper.IsKing(a)));
        var vassals = detect.Count("vassals", (_, a) => paper.IsVassal(a));
        var (many, unit) = (rho * log, hasTwoKings ? Unit : n);
        detect.Notice(_ => L >= rho && R >= 4 && R <= n && L <= many && 100 * many <= n && 100 * eta * log <= unit && n <= rho * (unit + 1));
        detect.That(s => hasTwoKings || s[marks] >= 1);
        detect.Ends.Every((_, a) => a.Det == 1);
        detect.Within(_ => ((hasTwoKings ? 3 * Scarcity : 0) + (8 * eta)) * unit);

        var crowded = detect.Case("many kings", "The kings tell each other, and then everybody.", s => s[kings] >= many);
        crowded.That(s => s[kings] >= many);
        crowded.Within(_ => 8 * eta * unit);
        TellByKings(ready(crowded), kings, many);

        var chaotic = detect.Case("many collisions", "All is over before the kings can adopt a quarter of the agents.", s => s[marks] >= n / 4);
        chaotic.That(s => s[kings] < many && s[marks] >= n / 4);
        chaotic.Within(_ => 20 * eta * log);
        chaotic.Rarely(vassals, below: n / 4, odds: 8).Initiators(many).Among(kings);
        var soon = ready(chaotic);
        Collide(soon, marks, n / 4);
        Alarm(soon, kings).Besides(vassals);

        var calm = detect.Case("few of both", "Some agent raises det. Few agents have a rank that a king lists, so all the rest tell it.");
        calm.That(s => s[kings] < many && s[marks] < n / 4);
        var first = calm.Then("first det", "Some agent raises det.");
        first.Until.Some((_, a) => a.Det == 1);
        first.Within(_ => (hasTwoKings ? 3 * Scarcity : 2) * unit);
        var enough = hasTwoKings ? (R / (Scarcity * L)) + 2 : 1;
        var direct = first.Case("directly", "The marked agents are enough for two of one rank to meet in time.", s => s[marks] >= enough);
        direct.That(s => s[marks] >= enough);
        if (hasTwoKings)
        {
            direct.Notice(_ => enough >= 2 && R <= Scarcity * L * enough && n / enough >= 0 && n / enough * R <= Scarcity * L * n);
            direct.Notice(_ => L * rho <= 2 * R * TNum.Lg(rho) && n * L <= 2 * R * (unit + 1) && n / enough <= 2 * Scarcity * (unit + 1));
        }

        direct.Within(_ => (hasTwoKings ? 3 * Scarcity : 2) * unit);
        Collide(ready(direct), marks, enough);
        if (hasTwoKings)
            Chain(first.Case("by vassals", "A king's vassals find a rival, and tell their king."), marks, vassals);
        var alarm = calm.Then("alarm", "It reaches everybody.");
        alarm.Within(_ => unit);
        alarm.Some((_, a) => a.Det == 1);
        Alarm(ready(alarm), kings).Besides(marks).BesidesIn(s => s.Partner.List, (s, a) => IsMarked(s, a) ? 0 : a.Rank);
    }

    private bool IsMarked(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => s[marked, a] == 1;

    /// <summary>Observation 1.</summary>
    private void Collide(Leg<TNum, Agent<TNum, TSet>> leg, Counter marks, TNum least)
    {
        var collision = leg.Then("collision", "A marked agent meets another of its rank.");
        collision.Until.Some((_, a) => a.Det == 1);
        collision.Initiators(_ => least, IsMarked).Among(marks);
        collision.Responders(_ => 1, (s, a) => a.Rank == s.Partner.Rank);
    }

    private void TellByKings(Leg<TNum, Agent<TNum, TSet>> leg, Counter kings, TNum many)
    {
        leg.Then("kings", "Each king meets another.")
            .Fades((_, a) => paper.IsKing(a) ? 1 - a.Det : 0, most: 1).Initiators(_ => many - 1, (_, a) => paper.IsKing(a)).Among(kings);
        var others = leg.Then("others", "Each other agent meets a king.");
        others.Every((_, a) => !paper.IsKing(a) || a.Det == 1);
        others.Fades((_, a) => 1 - a.Det, most: 1).Initiators(_ => many - 1, (_, a) => paper.IsKing(a)).Among(kings);
    }

    /// <summary>A king takes no det from its own vassals, so the kings come last. The caller accounts for the agents that cannot tell one.</summary>
    private Crowd<TNum, Agent<TNum, TSet>> Alarm(Leg<TNum, Agent<TNum, TSet>> leg, Counter kings)
    {
        leg.Then("epidemic", "det spreads to all but the kings.")
            .Spreads((_, a) => a.Det == 1).Responders(_ => n / 2, (_, a) => !paper.IsKing(a)).Besides(kings);
        var last = leg.Then("kings", "Each king takes it from an agent that is not its vassal.");
        last.Every((_, a) => paper.IsKing(a) || a.Det == 1);
        return last.Fades((_, a) => 1 - a.Det, most: 1)
            .Initiators(_ => n / 2, (s, a) => !paper.IsKing(a) && !(paper.IsVassal(a) && s.Partner.List.Contains(a.Rank))).Besides(kings);
    }
}
