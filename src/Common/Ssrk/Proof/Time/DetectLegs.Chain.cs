using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// The heart of Lemma 3, where marked agents are few. A vassal's label is the size of its list, which is its place in the order of adoption.
internal sealed partial class DetectLegs<TNum, TSet>
{
    private void Chain(Leg<TNum, Agent<TNum, TSet>> chain, Counter marks, Counter vassals)
    {
        var few = (R / (Scarcity * L)) + 1;
        var king = chain.Role("king", (_, a) => paper.IsKing(a));
        var rival = chain.Role("rival", (s, a) => paper.IsKing(a) && !s.Is(a, king));
        var court = chain.Count("court", Serves);
        chain.That(_ => R >= Scarcity * L).That(s => s[marks] <= few);
        chain.Notice(_ => rho * rho >= Scarcity * L && rho >= Scarcity);
        chain.Notice(_ => L >= Scarcity && 100 * few <= R && few * L * Scarcity <= 2 * R && Unit * R <= n * L);
        chain.Within(_ => 200 * Unit);

        // Two things must not happen: that the king meets a marked agent, and that the kings use up half of the ronins.
        var mishaps = chain.Counter("mishaps");
        chain.Updates(mishaps, (s, m) => s[mishaps] + (s.Is(m.U, king) && IsMarked(s, m.V) ? 1 : 0));
        var mishap = chain.Rarely(mishaps, below: 1, odds: 8);
        mishap.Initiator(king);
        mishap.Responders(few).Among(marks);
        var adoptions = chain.Rarely(vassals, below: R / 2, odds: 8);
        adoptions.Initiators(few).Among(marks);
        adoptions.Responders(R + few).Among(marks).Among(_ => R, (s, a) => IsMarked(s, a) ? 0 : a.Rank);

        chain.Apart(king, rival)
            .That(s => paper.IsKing(s[king]) && paper.IsKing(s[rival]) && s[mishaps] >= 0 && s[court] == s[king].List.Count)
            .Every((_, a) => paper.IsKing(a) || paper.IsVassal(a) || (a.List.IsEmpty && a.Susp == 0))
            .Every((s, a) => IsMarked(s, a) || !s[rival].List.Contains(a.Rank) || (paper.IsVassal(a) && !Serves(s, a)))
            .Every((s, a) => !Serves(s, a) || (!IsMarked(s, a) && paper.IsVassal(a) && a.List.IsSubsetOf(s[king].List)))
            .Every((s, a) => !Serves(s, a) || (a.List.Count >= 1 && a.List.Count <= s[king].List.Count))
            .EveryPair((s, a, b) => !Serves(s, a) || !Serves(s, b)
                || a.List.Count > b.List.Count || (a.List.Count < b.List.Count && a.List.IsSubsetOf(b.List)));

        var links = ready(chain);
        var adoption = links.Then("adoption", "The king adopts L vassals.");
        adoption.Within(_ => 10 * Unit);
        adoption.Raises(s => s[court], from: _ => 0, by: _ => L).Initiator(king);
        adoption.Responders(_ => R / 4, (s, a) => paper.IsRonin(a) && !IsMarked(s, a))
            .Besides(_ => n - R, (s, a) => IsMarked(s, a) ? 0 : a.Rank - R).Besides(marks).Besides(vassals);

        var full = links.Then("full court", "The vassals learn of the rival.");
        var (lg, early) = (TNum.Lg(L), L / 4);
        var width = L / (4 * lg);
        full.That(s => s[court] == L);
        full.Notice(_ => lg >= 1 && width >= 4 && 4 * (lg * width) <= L && TNum.Lg(width) >= 1 && TNum.Lg(width) <= lg);
        full.Notice(_ => 5 * lg * width >= L && lg * lg * rho <= 9 * TNum.Lg(rho) * L && lg * lg * n <= 10 * Unit * L);
        full.Notice(_ => n / width >= 0 && n / width * L <= 5 * lg * n && lg * (n / width) <= 50 * Unit && lg <= Unit);

        var suspicion = full.Then("suspicion", "The rival meets one of the first quarter of them, which raises susp.");
        suspicion.Until.Some((s, a) => Suspects(s, a, upTo: early));
        suspicion.Within(_ => 5 * Unit);
        suspicion.Initiator(rival);
        suspicion.Responders(_ => early, (s, a) => Serves(s, a) && a.List.Count <= early)
            .Among(court).Besides(_ => L - early, (s, a) => Label(s, a) - early);

        var epidemic = full.Then("labeled epidemic", "susp spreads among them as in Lemma 2.");
        epidemic.Within(_ => 100 * Unit);
        var doubling = epidemic.Then("doubling", "Those with low labels double, by telling vassals with the next few labels.");
        var round = doubling.Repeats(TNum.Lg(width));
        var old = doubling.Count("old suspects", (s, a) => Suspects(s, a, upTo: Reach(s[round] - 1)));
        var all = doubling.Count("suspects", (s, a) => Suspects(s, a, upTo: Reach(s[round])));
        doubling.That(s => s[old] >= Half(s));
        doubling.Notice(s => Half(s) >= 1 && 2 * Half(s) <= width);
        doubling.Notice(s => Reach(s[round] - 1) >= early && Reach(s[round]) == Reach(s[round] - 1) + (2 * width) && Reach(s[round]) <= L);
        doubling.Within(_ => (n / width) + 2);
        doubling.Raises(s => s[all], from: Half, by: Half).Initiators(Half, (s, a) => Suspects(s, a, upTo: Reach(s[round] - 1))).Among(old);
        doubling.Responders(_ => width, (s, a) => a.Susp == 0 && Label(s, a) > Reach(s[round] - 1) && Label(s, a) <= Reach(s[round]))
            .Among(court).Besides(all)
            .Besides(s => Reach(s[round] - 1), Label).Besides(s => L - Reach(s[round]), (s, a) => Label(s, a) - Reach(s[round]));

        var report = full.Then("report", "A vassal with susp = 1 meets the king, which raises det.");
        var suspects = report.Count("suspects", (s, a) => Suspects(s, a, upTo: L));
        report.That(s => s[suspects] >= width / 2);
        report.Within(_ => 50 * Unit);
        report.Initiators(_ => width / 2, (s, a) => Suspects(s, a, upTo: L)).Among(suspects);
        report.Responder(king);

        bool Serves(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => s[king].List.Contains(a.Rank);
        TNum Label(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => Serves(s, a) ? a.List.Count : 0;
        bool Suspects(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a, TNum upTo) => Serves(s, a) && a.Susp == 1 && a.List.Count <= upTo;
        TNum Reach(TNum rounds) => early + (2 * (rounds * width));
        TNum Half(View<TNum, Agent<TNum, TSet>> s) => TNum.TwoToThe(s[round] - 1);
    }
}
