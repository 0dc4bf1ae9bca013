namespace Ssle.Prover;

/// <summary>A stage of rounds, with the bound on its time.</summary>
internal sealed record TimedLink(string Name, string Description, RoundTime Time);

/// <summary>What an argument's rounds have shown.</summary>
/// <param name="Result">That the protocol stabilizes, or why the rounds do not show it.</param>
/// <param name="Links">The stages, if it is proved.</param>
/// <param name="Means">The exact means that the bound was compared with.</param>
internal sealed record RoundsProof(ProofResult Result, IReadOnlyList<TimedLink> Links, IReadOnlyList<ExactMean> Means)
{
    public RoundsProof(ProofResult failure)
        : this(failure, [], [])
    {
    }

    /// <summary>The bound on the mean, which may speak of any given number.</summary>
    public string Formula => RoundText.Of(Links.SelectMany(link => link.Time.Mean));

    /// <summary>The bound, if it speaks of n alone.</summary>
    public TimeBound? InN => Links.Select(link => link.Time.InN).ToList() is [_, ..] parts && !parts.Contains(null) ? TimeBound.Sum(parts!) : null;
}
