using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// Lemma 8.
internal sealed partial class TimeLemmas<TNum, TSet>
{
    private void AssumeLongRounds(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        lemma.Assume("c_M ≥ 28 + 15η", () => c.CM >= 28 + (15 * eta));
        lemma.Assume("c_T ≥ 4η", () => c.CT >= 4 * eta);
    }

    private void Ranks(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        var clock = new ClockLegs<TNum, TSet>(lemma, c, eta, elects);
        AssumeSizes(lemma);
        AssumeLongRounds(lemma);
        lemma.Notice(_ => c.M >= 32 && c.T3 >= c.T2 + 2);
        lemma.Begins.Every((_, a) => paper.IsInitialized(a, Mode.R));
        lemma.Ends.Every((_, a) => a.Rank != None && IsPastRank(a)).EveryPair((_, a, b) => a.Rank != b.Rank);
        lemma.Within(_ => 32 * eta * c.CM * c.CT * c.M * clock.Log);

        var ranked = lemma.Count("ranked", (_, a) => a.Rank != None);
        lemma.Meanwhile.That(s => s[clock.L].Delay == 0 && s[clock.L].Rank != None).Every((_, a) => a.Reset == 0 && a.Mode == Mode.R);
        GrowTheTree(lemma, clock, ranked);
        HoldTheRounds(lemma.Then("rounds", "Each round of c_T phases gives one more agent a rank."), clock, ranked);
    }

    private bool IsPastRank(Agent<TNum, TSet> a) => a.Mode == Mode.R && a.Cand == 0 && a.Clock >= c.CM * (c.T4 - 2);

    private void GrowTheTree(Leg<TNum, Agent<TNum, TSet>> lemma, ClockLegs<TNum, TSet> clock, Counter ranked)
    {
        var first = lemma.Then("first part", "The ranks 1 to n − m are handed out.");
        first.Meanwhile.Every((_, a) => a.Cand == 0 && a.Nonce == 0 && a.Parity == c.T35 % 2 && a.Rank <= c.N - c.M);

        var tree = first.Then("tree", "Each ranked agent owns a block of ranks, and halves it with each null agent that it meets.");
        var owned = tree.Total("owned", (_, a) => a.Rank == None ? 0 : TNum.Min(Block(a), c.N - c.M + 1 - a.Rank));
        tree.That(s => s[owned] == c.N - c.M)
            .EveryPair((_, a, b) => a.Rank == None || a.Rank > b.Rank || a.Rank + Block(a) <= b.Rank)
            .Every((s, a) => a.Clock >= c.CM * (c.T3 - 1) && a.Clock <= TNum.Max(s[clock.L].Clock, (c.CM * c.T3) - 1));
        tree.Within(_ => eta * c.CM * c.M * clock.Log);
        clock.Outruns(tree, from: _ => c.CM * c.T3, below: _ => c.CM * (c.T35 - 1));
        clock.Run(tree, from: _ => c.CM * (c.T3 - 1), ticks: c.CM);
        tree.Then("gather", "All agents come to phase T_3.").Spreads((_, a) => a.Clock >= c.CM * c.T3);
        var halving = tree.Then("halving", "The blocks shrink to single ranks. At least m agents are always null.");
        halving.Every((_, a) => a.Clock >= c.CM * c.T3);
        halving.Fades((_, a) => a.Rank == None ? 0 : c.LogN - a.Index, most: c.LogN)
            .Responders(_ => c.M, (_, a) => a.Rank == None).Besides(_ => c.N - c.M, (_, a) => a.Rank);

        var pause = first.Then("pause", "Nothing changes until the phase before T_3.5.");
        pause.Meanwhile.That(s => s[ranked] == c.N - c.M)
            .Every((_, a) => a.Clock >= c.CM * c.T3 && (a.Rank == None || a.Index == c.LogN))
            .EveryPair((_, a, b) => a.Rank == None || a.Rank != b.Rank);
        clock.RunTo(pause, _ => c.T35 - 1, ticks: (c.CM * (c.T35 - 1)) - (c.CM * c.T3));

        TNum Block(Agent<TNum, TSet> a) => TNum.TwoToThe(c.LogN - a.Index);
    }

    /// <summary>
    /// A round keeps two candidates only if each of its phases has a tie for the largest nonce, and all of Rank has fewer ties than that.
    /// </summary>
    private void HoldTheRounds(Leg<TNum, Agent<TNum, TSet>> rounds, ClockLegs<TNum, TSet> clock, Counter ranked)
    {
        Counter largest = rounds.Counter("largest nonce"), ties = rounds.Counter("ties");
        rounds.Updates(largest, (s, m) => !Draws(m) ? s[largest] : m.V.Leader == 1 ? 0 : TNum.Max(s[largest], m.NextV.Nonce));
        rounds.Updates(ties, (s, m) => s[ties] + (Draws(m) && m.NextV.Cand == 1 && m.NextV.Nonce == s[largest] ? 1 : 0));
        rounds.That(s => s[ties] >= 0 && s[largest] >= 0);
        rounds.Meanwhile.Every((_, a) => a.Clock >= c.CM * c.T3 && a.Clock < c.CM * (c.T4 - 1) && a.Parity == NextPhase(a) % 2);
        rounds.RarelyDrawn(
            ties, below: c.CT, hit: s => s[largest] - 1, among: c.Nonces, (_, a) => c.T4 - NextPhase(a), most: c.T4 - c.T35, margin: c.M / 4);

        var each = rounds.Then("phases", "One phase follows another.");
        each.Meanwhile.Every((_, a) => a.Cand == 0 || a.Rank == None);
        var phase = each.Then("phase", "Each candidate draws a nonce, and those below the largest leave.");
        var round = phase.Repeats((c.CT * c.M) + 1);
        KeepTheRanks(phase.Meanwhile);
        KeepTheCandidates(phase.Meanwhile);
        var contest = clock.Enter(phase, Phase, ticks: c.CM).Then("contest", "The largest nonce spreads to all.");
        contest.Every(IsNew);
        contest.Spreads((s, a) => a.Nonce == s[largest]);

        // In the first phase of a round, the winner of the round before is paid as it enters.
        void KeepTheRanks(Assertion<TNum, Agent<TNum, TSet>> always) => always
            .Every((s, a) => H(s) == 0 ? a.Rank == None || a.Index == c.LogN : a.Clock >= (c.CM * Phase(s)) - c.CM)
            .Every((s, a) => a.Rank <= s[ranked])
            .EveryPair((_, a, b) => a.Rank == None || a.Rank != b.Rank)
            .That(s => s[ranked] == Paid(s) || (Tries(s) == 0 && H(s) > 0 && s[ranked] == Paid(s) - 1))
            .Every((s, a) => Tries(s) > 0 || !IsOldCandidate(s, a) || s[ranked] < Paid(s))
            .Some((s, a) => s[ranked] == Paid(s) || IsOldCandidate(s, a))
            .EveryPair((s, a, b) => Tries(s) > 0 || !IsOldCandidate(s, a) || !IsOldCandidate(s, b));

        void KeepTheCandidates(Assertion<TNum, Agent<TNum, TSet>> always) => always
            .EveryPair((s, a, b) => IsNew(s, a) || IsNew(s, b) || a.Nonce == b.Nonce)
            .Every((s, a) => !IsNew(s, a) || (a.Nonce <= s[largest] && (Tries(s) > 0 || a.Rank != None || s[largest] > 0)))
            .Some((s, a) => IsNew(s, s[clock.L]) && s[largest] > 0 ? Leads(s, a) : Tries(s) == 0 || IsOldCandidate(s, a))
            .EveryPair((s, a, b) => a.Cand + b.Cand < 2 || s[ties] >= Tries(s) + (Leads(s, a) && Leads(s, b) ? 1 : 0));

        static bool Draws(Meeting<Agent<TNum, TSet>> m) => m.V.Parity != m.NextV.Parity;
        TNum NextPhase(Agent<TNum, TSet> a) => TNum.Max(paper.Phase(a) + 1, c.T35);
        TNum H(View<TNum, Agent<TNum, TSet>> s) => s[round] - 1;
        TNum Phase(View<TNum, Agent<TNum, TSet>> s) => c.T35 + H(s);
        TNum Tries(View<TNum, Agent<TNum, TSet>> s) => H(s) % c.CT;
        TNum Paid(View<TNum, Agent<TNum, TSet>> s) => c.N - c.M + (H(s) / c.CT);
        bool IsNew(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => a.Clock >= c.CM * Phase(s);
        bool IsOldCandidate(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => a.Cand == 1 && !IsNew(s, a);
        bool Leads(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => a.Cand == 1 && IsNew(s, a) && a.Nonce == s[largest];
    }
}
