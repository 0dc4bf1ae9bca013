using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

// Algorithm 3, lines 25 to 44. p1 and p2 are the phases of line 25.
public sealed partial class Algorithms<TNum, TSet>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rank(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, TNum p1, TNum p2, Coin coin)
    {
        if (p2 < c.T35 && v.Rank == None && u.Rank != None && u.Index < c.LogN) // 26, 27
        {
            Line(28); u.Index += 1;
            var rNew = u.Rank + TNum.TwoToThe(c.LogN - u.Index); // 29
            if (rNew <= c.N - c.M) // 30
            {
                Line(31); v.Rank = rNew;
                Line(32); v.Index = u.Index;
            }
        }

        if (p2 >= c.T35 && p2 % 2 == v.Parity) // 33
            BeginRankPhase(ref v, p2, coin);

        if (p1 >= c.T35 && v.Nonce < u.Nonce && p1 == p2) // 42
        {
            Line(43); v.Cand = 0;
            Line(44); v.Nonce = u.Nonce;
        }
    }

    private void BeginRankPhase(ref Agent<TNum, TSet> v, TNum p2, Coin coin)
    {
        Line(34); v.Parity = 1 - v.Parity;
        var h = p2 - c.T35; // 35
        if (h % c.CT == 0) // 36
        {
            if (v.Cand == 1) // 37
            {
                Line(38); v.Rank = With(Repairs.RankAward) ? c.N - c.M + (h / c.CT) : c.N - c.M - 1 + (h / c.CT);
            }

            Line(39); v.Cand = v.Rank == None ? 1 : 0;
        }

        Line(40); v.Nonce = v.Cand == 1 ? 1 + RandomBelow(c.Nonces, v, coin) : 0;
    }
}
