using System.Numerics;

namespace Ssle.Model.Ssrk;

/// <summary>The count is a timer, or an elector's level. The flag says that a checker has heard of a leader, or an elector is done.</summary>
internal record struct Voter<TNum>(TNum Leader, TNum Role, TNum Count, TNum Flag)
    where TNum : struct, IWhole<TNum>;

/// <summary>
/// The election of line 8, reconstructed after Sudo, Eguchi, Izumi and Masuzawa (2021). The population takes turns: as checkers the agents
/// spread word of a leader, and as electors they thin the leaders out, until a clock runs down and calls the next check.
/// </summary>
/// <param name="maxTimer">R, at which every timer starts.</param>
internal sealed class LotteryRules<TNum>(TNum maxTimer)
    where TNum : struct, IWhole<TNum>
{
    public const long Checker = 0, Elector = 1, Clock = 2;

    public void Step(ref Voter<TNum> u, ref Voter<TNum> v)
    {
        if (u.Role == Clock)
            u.Leader = 0;
        if (v.Role == Clock)
            v.Leader = 0;

        if (u.Role == Checker && v.Role == Checker)
            Check(ref u, ref v);
        else if (u.Role == Checker)
            Recruit(ref u, ref v);
        else if (v.Role == Checker)
            Recruit(ref v, ref u);
        if (u.Role == Checker || v.Role == Checker)
            return;

        if (u.Role == Elector && v.Role == Elector)
            Play(ref u, ref v);
        else if (u.Role == Clock && v.Role == Clock && u.Count > v.Count)
            u = AsElector(u.Leader);
        else if (u.Role == Clock && v.Role == Clock)
            v = AsElector(v.Leader);
        Tick(ref u);
        Tick(ref v);
    }

    private static Voter<TNum> AsElector(TNum leader) => new(leader, Elector, 0, 0);

    /// <summary>An agent that has heard of no leader becomes one.</summary>
    private static Voter<TNum> AfterTheCheck(Voter<TNum> a) => AsElector(TNum.Max(a.Leader, 1 - a.Flag));

    private static void Check(ref Voter<TNum> u, ref Voter<TNum> v)
    {
        u.Flag = v.Flag = TNum.Max(u.Flag, v.Flag);
        u.Count = v.Count = TNum.Max(TNum.Max(u.Count, v.Count) - 1, 0);
        if (v.Count == 0)
            (u, v) = (AfterTheCheck(u), AfterTheCheck(v));
    }

    private Voter<TNum> AsChecker(TNum leader) => new(leader, Checker, maxTimer, leader);

    /// <summary>A check that has just begun spreads, and one that is nearly over ends.</summary>
    private void Recruit(ref Voter<TNum> checker, ref Voter<TNum> other)
    {
        if (2 * checker.Count >= maxTimer)
            other = AsChecker(other.Leader);
        else
            checker = AfterTheCheck(checker);
    }

    /// <summary>A leader's level is the number of times in a row that it initiated. The highest level spreads, and deposes all below it.</summary>
    private void Play(ref Voter<TNum> u, ref Voter<TNum> v)
    {
        if (v.Leader == 1)
            v.Flag = 1;
        if (u.Leader == 1 && u.Flag == 0)
            u.Count = TNum.Min(u.Count + 1, maxTimer);
        else if (u.Count < v.Count)
            (u.Leader, u.Count) = (0, v.Count);
        else if (v.Count < u.Count)
            (v.Leader, v.Count) = (0, u.Count);
        else if (u.Leader == 1 && v.Leader == 1)
            v.Leader = 0;
        else if (u.Leader == 0 && v.Leader == 0)
            v = new(0, Clock, maxTimer, 0);
    }

    private void Tick(ref Voter<TNum> a)
    {
        if (a.Role == Clock && a.Count > 1)
            a.Count -= 1;
        else if (a.Role == Clock)
            a = AsChecker(a.Leader);
    }
}

/// <summary>The options of the lottery, alone or in SSRK.</summary>
internal sealed record LotteryOptions(int? Tau, int? MaxTimer)
{
    public const string Notice =
        "lottery is reconstructed from a language model's recollection of Sudo, Eguchi, Izumi and Masuzawa (2021), so a failure is not theirs.";

    public const int TimerPerTau = 8, LargestTau = 1000;

    public int Timer(BigInteger n)
    {
        var usual = TimerPerTau * Limits.Option("--tau", Tau ?? 1, LargestTau) * ExactLog.Ceiling(n);
        return MaxTimer is { } given ? Limits.Option("--max-timer", given, 1000 * LargestTau) : usual;
    }

    public IEnumerable<Parameter> At(int n) => [new("tau", Tau ?? 1), new("max-timer", Timer(n))];
}
