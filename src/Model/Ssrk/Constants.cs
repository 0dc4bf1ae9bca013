namespace Ssle.Model.Ssrk;

/// <summary>The parameters, and the quantities that take a root or a logarithm of them. A proof treats each as an unknown.</summary>
public record Sizes<TNum>
    where TNum : struct, IWhole<TNum>
{
    /// <summary>n.</summary>
    public required TNum N { get; init; }

    /// <summary>c_M.</summary>
    public required TNum CM { get; init; }

    /// <summary>c_T.</summary>
    public required TNum CT { get; init; }

    /// <summary>c_R.</summary>
    public required TNum CR { get; init; }

    /// <summary>c_D.</summary>
    public required TNum CD { get; init; }

    /// <summary>⌈lg n⌉.</summary>
    public required TNum LogN { get; init; }

    /// <summary>m = ⌈√n⌉.</summary>
    public required TNum M { get; init; }

    /// <summary>ρ², the size of R_name.</summary>
    public required TNum Names { get; init; }

    /// <summary>⌊ρ lg ρ⌋.</summary>
    public required TNum MaxVassals { get; init; }

    /// <summary>⌈n lg ρ / (ρ lg n)⌉.</summary>
    public required TNum DetectRounds { get; init; }

    /// <summary>ℓ = ⌈√(n lg n)⌉.</summary>
    public required TNum Segment { get; init; }

    /// <summary>z = ⌈n / ℓ⌉.</summary>
    public required TNum Segments { get; init; }

    /// <summary>⌊lg n − lg ℓ⌋.</summary>
    public required TNum MaxInfectivity { get; init; }

    /// <summary>n², or with Note 3 the next power of two.</summary>
    public required TNum Nonces { get; init; }

    /// <summary>V of the timer leader module.</summary>
    public required TNum MaxVirus { get; init; }

    /// <summary>T of the timer leader module.</summary>
    public required TNum MaxHeartbeat { get; init; }

    /// <summary>R of the lottery.</summary>
    public required TNum MaxTimer { get; init; }
}

/// <summary>The sizes, and the phase boundaries and timer bounds that follow from them (Sections 6 and 7).</summary>
public sealed record Constants<TNum> : Sizes<TNum>
    where TNum : struct, IWhole<TNum>
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal Constants(Sizes<TNum> sizes, Repairs repairs)
        : base(sizes)
    {
        T1 = 2;
        T2 = T1 + (CT * M);
        T3 = T2 + (CT * DetectRounds);
        T4 = T3 + (2 * CT * M);
        T35 = repairs.HasFlag(Repairs.LastRound) ? T4 - 2 - (CT * M) : T4 - 1 - (CT * M);
        MaxClock = CM * T4;
        MaxReset = CR * LogN;
        MaxDelay = CD * LogN;
    }

    /// <summary>T_1, where FindTarget begins.</summary>
    public TNum T1 { get; }

    /// <summary>T_2, where Detect begins.</summary>
    public TNum T2 { get; }

    /// <summary>T_3, where Rank begins.</summary>
    public TNum T3 { get; }

    /// <summary>T_3.5, where the second part of Rank begins.</summary>
    public TNum T35 { get; }

    /// <summary>T_4, where the reset begins.</summary>
    public TNum T4 { get; }

    /// <summary>c_M·T_4.</summary>
    public TNum MaxClock { get; }

    /// <summary>c_R·⌈lg n⌉.</summary>
    public TNum MaxReset { get; }

    /// <summary>c_D·⌈lg n⌉.</summary>
    public TNum MaxDelay { get; }
}
