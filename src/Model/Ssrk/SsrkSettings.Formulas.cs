using System.Numerics;

namespace Ssle.Model.Ssrk;

// The paper's sizes, written once: for the instances that run, and for populations that no machine could hold.
public sealed partial record SsrkSettings
{
    /// <summary>The sizes and the phases with these settings' constants, at any n and ρ, in numbers of any width.</summary>
    public Constants<TNum> ConstantsAt<TNum>(BigInteger n, BigInteger rho, Func<BigInteger, TNum> number)
        where TNum : struct, IWhole<TNum> => new(SizesAt(n, rho, number), Repairs);

    /// <summary>The sizes with these settings' constants, at any n and ρ.</summary>
    internal Sizes<TNum> SizesAt<TNum>(BigInteger n, BigInteger rho, Func<BigInteger, TNum> number)
        where TNum : struct, IWhole<TNum>
    {
        var (cm, ct, cr, cd) = CheckedConstants();
        var segment = SegmentLength(n);
        return new()
        {
            N = number(n),
            CM = cm,
            CT = ct,
            CR = cr,
            CD = cd,
            LogN = ExactLog.Ceiling(n),
            M = number(ExactLog.CeilingRoot(n)),
            Names = number(rho * rho),
            MaxVassals = number(ExactLog.Floor(rho, rho)),
            DetectRounds = number(ExactLog.CeilingOfRatio(n, rho, rho, n)),
            Segment = number(segment),
            Segments = number((n + segment - 1) / segment),
            MaxInfectivity = ExactLog.Floor(n / segment),
            Nonces = number(Derandomized ? BigInteger.One << ExactLog.Ceiling(n * n) : n * n),
            MaxVirus = Virus(n),
            MaxHeartbeat = Heartbeat(n),
            MaxTimer = Lottery.Timer(n),
        };
    }

    private static BigInteger SegmentLength(BigInteger n) => ExactLog.CeilingRoot(ExactLog.Ceiling(n, n));
}
