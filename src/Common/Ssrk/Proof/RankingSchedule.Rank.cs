using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

// From where every agent has det = 1, to distinct ranks.
internal sealed partial class RankingSchedule<TNum, TSet>
{
    private void HandOutRanks()
    {
        RunTo(c.T3 - 1, tellAll: true, "to mode R", "All enter mode R. Only L has a rank, which is 1.")
            .That(s => Phase(s[l]) >= c.T2)
            .Every((_, a) => Phase(a) < c.T3 - 1 ? a.Mode == Mode.D && a.Det == 1 : IsFresh(a));

        RunTo(c.T3, tellAll: false, "to Rank", "y ticks L into Rank's first phase.")
            .That(s => Phase(s[l]) >= c.T3 - 1)
            .Every((_, a) => IsFresh(a));

        var begun = proof.Counter("rounds begun");
        Tree(begun);
        Rounds(begun);
    }

    private bool AwaitsTheRounds(Agent<TNum, TSet> a) => a.Mode == Mode.R && a.Cand == 0 && a.Nonce == 0 && a.Parity == c.T35 % 2;

    private bool IsFresh(Agent<TNum, TSet> a) => AwaitsTheRounds(a) && a.Index == 0 && a.Rank == (a.Leader == 1 ? 1 : None);

    private void Tree(Counter begun)
    {
        var tree = Quiet("tree", "A ranked agent splits its interval with one that has no rank, until the ranks 1 to n − m are given.");
        tree.That(s => Phase(s[l]) == c.T3 && s[l].Rank != None)
            .Every((_, a) => AwaitsTheRounds(a))
            .Every((s, a) => a.Rank == None || (a.Clock == s[l].Clock && a.Rank <= c.N - c.M))
            .EveryPair((_, a, b) => a.Rank == None || b.Rank == None || End(a) <= b.Rank || End(b) <= a.Rank)
            .Sum((_, a) => a.Rank == None ? 0 : TNum.Min(End(a), c.N - c.M + 1) - a.Rank, _ => c.N - c.M);
        tree.FallsInSum((_, a) => a.Rank == None ? 1 : 0).FallsInSum((_, a) => c.LogN - a.Index).FallsInSum((_, a) => IsFaint(a) ? 1 : 0);
        tree.Case().Pick(x, (_, a) => a.Rank != None && IsFaint(a)).Meet(l, x);
        tree.Case().PickPair(x, z, (_, a, b) => a.Rank != None && a.Index < c.LogN && b.Rank == None).Meet(x, z);
        tree.Case().Pick(y, (_, a) => a.Rank != None, except: [l]).Set(begun, _ => 0).Next();

        // An agent's interval runs from its rank to just below this.
        TNum End(Agent<TNum, TSet> a) => a.Rank + TNum.TwoToThe(c.LogN - a.Index);
    }

    private void Rounds(Counter begun)
    {
        var rounds = Quiet("rounds", "Only one agent x hears of each round, so it wins. It is paid as the next round begins.");
        rounds.That(s => s[begun] >= 0 && s[begun] <= c.M && Phase(s[l]) >= c.T3 && Phase(s[l]) <= Next(s))
            .That(s => s[l].Rank != None && s[y].Rank != None && s[l].Nonce == 0 && s[y].Nonce == 0)
            .That(s => s[x].Cand == 0 || (s[begun] >= 1 && s[x].Rank == None))
            .Every((_, a) => a.Cand == 0, except: [x])
            .Every((s, a) => a.Mode == Mode.R && (a.Rank == None || (Phase(a) >= c.T3 && a.Rank <= Given(s))))
            .Every((s, a) => !IsOffBeat(s, a) || (s[begun] >= 1 && Phase(s[l]) < Next(s)))
            .EveryPair((_, a, b) => a.Rank == None || a.Rank != b.Rank)
            .Sum((_, a) => a.Rank == None ? 0 : 1, Given);
        rounds.Falls(s => c.M - s[begun]).Falls(s => s[x].Cand)
            .FallsInSum((_, a) => c.MaxClock - a.Clock).FallsInSum((s, a) => IsOffBeat(s, a) ? 1 : 0);
        rounds.Case(s => Phase(s[l]) == Next(s) - 1).Pick(z, IsOffBeat).Meet(l, z);
        Tick(rounds, Next);
        rounds.Case(s => s[x].Cand == 1).Meet(l, x);
        rounds.Case(s => s[begun] < c.M).Pick(x, (_, a) => a.Rank == None).Set(begun, s => s[begun] + 1).Meet(l, x);
        rounds.Case(s => s[begun] == c.M).Next();

        // The phase in which the next round begins, and the number of ranks given so far.
        TNum Next(View<TNum, Agent<TNum, TSet>> s) => c.T35 + (c.CT * s[begun]);
        TNum Given(View<TNum, Agent<TNum, TSet>> s) => c.N - c.M + s[begun] - s[x].Cand;
        bool IsOffBeat(View<TNum, Agent<TNum, TSet>> s, Agent<TNum, TSet> a) => a.Rank == None && a.Parity != Next(s) % 2;
    }
}
