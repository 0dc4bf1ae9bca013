using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The rounds of the two epidemics, for any protocol in which a colour spreads as in one of them.</summary>
internal sealed class EpidemicRounds<TNum, TAgent>(Argument<TNum, TAgent> proof, Func<TAgent, bool> isRed)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    /// <summary>From one red agent of <paramref name="n"/>, until all are red.</summary>
    public void Spread(TNum n)
    {
        var early = proof.Rounds("first half", "One agent after another is infected by those before it, until more than half are.", n / 2);
        early.AtLeast(s => s.Round, (_, a) => isRed(a));
        early.Raises((_, a) => isRed(a), from: s => s.Round, by: _ => 1);
        early.Initiators(s => s.Round, (_, a) => isRed(a));
        early.Responders(_ => (n / 3) + 1, (_, a) => !isRed(a));

        var late = proof.Rounds("second half", "That half infects the rest, one after another.", n - 1);
        late.AtLeast(_ => (n / 2) + 1, (_, a) => isRed(a)).AtLeast(s => s.Round, (_, a) => isRed(a));
        late.Raises((_, a) => isRed(a), from: s => s.Round, by: _ => 1);
        late.Initiators(_ => (n / 2) + 1, (_, a) => isRed(a));
        late.Responders(s => n - s.Round, (_, a) => !isRed(a));
    }

    /// <summary>
    /// Among agents with the labels 1 to <paramref name="size"/>, from one red agent with a label up to <paramref name="first"/>.
    /// An agent that takes no part has the label 0. In the end there are <c>Reds</c> red agents with labels up to <c>Reach</c>.
    /// </summary>
    public (Assertion<TNum, TAgent> Rounds, TNum Reds, TNum Reach) Double(TNum size, TNum first, Func<View<TNum, TAgent>, TAgent, TNum> label)
    {
        var (lg, quarter) = (TNum.Lg(size), size / 4);
        var width = quarter / lg;
        var doubling = proof.Rounds(
            "doubling",
            "In each round the infected agents with low labels double, by infecting agents with the next few labels.",
            TNum.Min(lg, TNum.Lg(TNum.Max(width, 1))));
        doubling.That(_ => lg * width <= quarter).AtLeast(Reds, (s, a) => IsRedUpTo(s, a, Reach(s.Round - 1)));
        doubling.Raises((s, a) => IsRedUpTo(s, a, Reach(s.Round)), from: Reds, by: Reds);
        doubling.Initiators(Reds, (s, a) => IsRedUpTo(s, a, Reach(s.Round - 1)));
        doubling.Responders(_ => width + 1, (s, a) => !isRed(a) && label(s, a) > Reach(s.Round - 1) && label(s, a) <= Reach(s.Round))
            .Besides(s => Reach(s.Round - 1), label)
            .Besides(s => size - Reach(s.Round), (s, a) => label(s, a) - Reach(s.Round));
        return (doubling, (width / 2) + 1, first + (2 * quarter));

        static TNum Reds(View<TNum, TAgent> s) => TNum.TwoToThe(s.Round - 1);
        TNum Reach(TNum rounds) => first + (2 * (rounds * width));
        bool IsRedUpTo(View<TNum, TAgent> s, TAgent a, TNum last) => isRed(a) && label(s, a) >= 1 && label(s, a) <= last;
    }
}
