using System.Numerics;

namespace Ssle.Model.Ssrk;

/// <summary>Corrections to the printed text, each a switch of its own. docs/proofs/errata.md explains them.</summary>
[Flags]
public enum Repairs
{
    /// <summary>The text as printed.</summary>
    None = 0,

    /// <summary>Definition 4: (C4) speaks of the vassals that a king has listed.</summary>
    SafeSet = 1,

    /// <summary>Line 38: the first winner takes rank n − m + 1.</summary>
    RankAward = 2,

    /// <summary>T_3.5 is one phase earlier, so that the last winner is paid.</summary>
    LastRound = 4,

    /// <summary>Table 3: entering mode R clears <c>cand</c>.</summary>
    ClearCandidate = 8,

    /// <summary>Table 3: entering mode F clears <c>gID</c> and <c>infectivity</c>.</summary>
    ClearGroup = 16,

    /// <summary>Definition 5: only a leader's <c>delay</c> must be 0.</summary>
    InitialSet = 32,

    /// <summary>The repaired variant.</summary>
    All = SafeSet | RankAward | LastRound | ClearCandidate | ClearGroup | InitialSet,
}

/// <summary>What line 8 runs. The paper cites a protocol for it and does not print it.</summary>
public enum LeaderModule
{
    /// <summary>One leader for ever.</summary>
    Fixed,

    /// <summary>This project's loosely-stabilizing stand-in.</summary>
    Timer,

    /// <summary>Leader bits change freely.</summary>
    Hostile,

    /// <summary>The protocol that the paper cites, as this project has reconstructed it.</summary>
    Lottery,
}

/// <summary>One instance of SSRK, for <paramref name="N"/> agents.</summary>
public sealed partial record SsrkSettings(int N)
{
    internal const int DefaultCM = 4, DefaultCT = 2, DefaultCR = 4, DefaultCD = 8;
    internal const int LargestRho = 4096, LargestConstant = 10_000;

    /// <summary>ρ, which trades states for time.</summary>
    public int Rho { get; init; } = 2;

    /// <summary>c_M, the ticks in a phase.</summary>
    public int CM { get; init; } = DefaultCM;

    /// <summary>c_T, which scales the number of phases of each sub-protocol.</summary>
    public int CT { get; init; } = DefaultCT;

    /// <summary>c_R: a reset starts at c_R·⌈lg n⌉.</summary>
    public int CR { get; init; } = DefaultCR;

    /// <summary>c_D: the leader's delay starts at c_D·⌈lg n⌉.</summary>
    public int CD { get; init; } = DefaultCD;

    /// <summary>The repairs in force.</summary>
    public Repairs Repairs { get; init; } = Repairs.All;

    /// <summary>The leader module.</summary>
    public LeaderModule Leader { get; init; } = LeaderModule.Fixed;

    /// <summary>V of the timer leader module, how far its virus spreads. Null takes a default that grows with lg n.</summary>
    internal int? MaxVirus { get; init; }

    /// <summary>T of the timer leader module, how long its heartbeat and fuse last. Null takes 4V.</summary>
    internal int? MaxHeartbeat { get; init; }

    /// <summary>τ of the lottery, which scales its timers. Null takes 1.</summary>
    internal int? Tau { get; init; }

    /// <summary>R of the lottery, the length of its timers. Null takes a multiple of τ⌈lg n⌉.</summary>
    internal int? MaxTimer { get; init; }

    /// <summary>Whether coins come from the scheduler, as in Note 3.</summary>
    public bool Derandomized { get; init; }

    internal LotteryOptions Lottery => new(Tau, MaxTimer);

    internal IEnumerable<string> Notices
    {
        get
        {
            if (Rho < 2 || Rho * Rho > N)
                yield return $"Theorem 1 needs 2 ≤ ρ ≤ √n, so it says nothing about n = {N}, ρ = {Rho}.";
            if (Leader == LeaderModule.Lottery)
                yield return LotteryOptions.Notice;
        }
    }

    /// <summary>The algorithms of this instance, ready to run.</summary>
    internal Algorithms<Whole, NameSet> Algorithms(List<int>? firedLines = null) =>
        new(new Constants<Whole>(Sizes(), Repairs), Repairs, Leader, Derandomized, firedLines);

    internal Sizes<Whole> Sizes() => SizesAt<Whole>(Limits.Population(N), Limits.Option("--rho", Rho, LargestRho), value => (long)value);

    private long Virus(BigInteger n) =>
        MaxVirus is { } given ? Limits.Option("--max-virus", given, LargestConstant) : (2 * ExactLog.Ceiling(n)) + 8;

    private long Heartbeat(BigInteger n) =>
        MaxHeartbeat is { } given ? Limits.Option("--max-heartbeat", given, 4 * LargestConstant) : 4 * Virus(n);

    private (long M, long T, long R, long D) CheckedConstants() =>
        (Limits.Option("--cm", CM, LargestConstant), Limits.Option("--ct", CT, LargestConstant),
            Limits.Option("--cr", CR, LargestConstant), Limits.Option("--cd", CD, LargestConstant));
}
