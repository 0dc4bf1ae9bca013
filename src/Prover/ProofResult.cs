using Ssle.Model;

namespace Ssle.Prover;

/// <summary>What became of a protocol's argument.</summary>
public sealed class ProofResult
{
    internal ProofResult(Verdict verdict, string finding, params IEnumerable<string> reasons) =>
        (Verdict, Finding, Reasons) = (verdict, finding, [.. reasons]);

    /// <summary><see cref="Verdict.Proved"/>, or <see cref="Verdict.Inconclusive"/>: an argument that fails refutes nothing.</summary>
    public Verdict Verdict { get; }

    /// <summary>What is proved, with all its assumptions, or why nothing is.</summary>
    public string Finding { get; }

    /// <summary>The steps of a proof, in order.</summary>
    public IReadOnlyList<string> Reasons { get; }

    /// <summary>What a proof takes on trust.</summary>
    internal string? Assumption { get; init; }

    /// <summary>The verdict, the finding, the reasons and what is assumed.</summary>
    public override string ToString() =>
        string.Join("\n  ", [$"{Verdict.Word()}: {Finding}", .. Reasons, Assumption is null ? "" : $"Assumed: {Assumption}"]).TrimEnd();
}
