using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

// Algorithm 2, lines 8 to 24, with the phase clock of Section 5.2.
public sealed partial class Algorithms<TNum, TSet>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
    {
        if (leaderModule != LeaderModule.Fixed)
        {
            Line(8); ElectLeader(ref u, ref v, coin);
        }

        Line(9); u.Reset = v.Reset = TNum.Max(TNum.Max(u.Reset, v.Reset) - 1, 0);
        if (v.Reset > 0) // 10
        {
            Restart(ref u, ref v);
        }
        else if (v.Leader == 1 && v.Delay > 0) // 14
        {
            Line(15); v.Delay -= 1;
        }
        else
        {
            Line(17); PhaseClock(u, ref v);
            RunPhase(ref u, ref v, coin);
        }

        if (derandomized)
            CollectSchedulerBits(ref u, ref v);
    }

    private void Restart(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v)
    {
        Line(11); v.Clock = u.Clock = 0;
        Line(12); v.Delay = u.Delay = c.MaxDelay;
        Line(13); SwitchMode(ref u, Mode.None); SwitchMode(ref v, Mode.None); v.Det = u.Det = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void PhaseClock(in Agent<TNum, TSet> u, ref Agent<TNum, TSet> v)
    {
        if (v.Leader == 1 && u.Clock == v.Clock)
            v.Clock = TNum.Min(v.Clock + 1, c.MaxClock);
        else
            v.Clock = TNum.Max(u.Clock, v.Clock);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunPhase(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
    {
        TNum p1 = Phase(u), p2 = Phase(v); // 20
        if (p2 == c.T4) // 18
        {
            Line(19); v.Reset = c.MaxReset;
        }

        TNum r1 = u.Target, r2 = v.Target, d2 = v.Det; // 21
        if (p2 == c.T1 - 1)
        {
            Line(22); SwitchMode(ref v, Mode.F);
        }
        else if (p2 == c.T2 - 1)
        {
            Line(22); SwitchMode(ref v, Mode.D);
        }
        else if (p2 == c.T3 - 1 && d2 == 1)
        {
            Line(22); SwitchMode(ref v, Mode.R);
        }

        if (u.Mode == v.Mode && (v.Mode != Mode.D || r1 == r2)) // 23
        {
            if (v.Mode == Mode.F && c.T1 <= p1 && p2 <= c.T2 - 2) // 24
                FindTarget(ref u, ref v, p1, p2, coin);
            else if (v.Mode == Mode.D && c.T2 <= p1 && p2 <= c.T3 - 2)
                Detect(ref u, ref v);
            else if (v.Mode == Mode.R && c.T3 <= p1 && p2 <= c.T4 - 2)
                Rank(ref u, ref v, p1, p2, coin);
        }
    }
}
