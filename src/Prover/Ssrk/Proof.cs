using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The <see cref="ProofResult"/> on an invariant of SSRK, with its counterexample typed.</summary>
public sealed record Proof
{
    internal Proof(ProofResult result) =>
        (Verdict, Finding, Counterexample) = (result.Verdict, result.Finding, (Counterexample<SsrkAgent>?)result.Counterexample);

    /// <summary><see cref="Verdict.Proved"/>, <see cref="Verdict.Refuted"/> or <see cref="Verdict.Inconclusive"/>.</summary>
    public Verdict Verdict { get; }

    /// <summary>What was found, or why nothing was, in a sentence.</summary>
    public string Finding { get; }

    /// <summary>If an invariant is refuted, a configuration and the step that breaks it, replayed on the concrete model.</summary>
    public Counterexample<SsrkAgent>? Counterexample { get; }

    /// <summary>The verdict, the finding and any counterexample.</summary>
    public override string ToString() => $"{Verdict.Word()}: {Finding}{(Counterexample is null ? "" : $"\n{Counterexample}")}";
}
