using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The answer to a question about every n.</summary>
public sealed class ProofResult
{
    internal ProofResult(Verdict verdict, string finding, params IEnumerable<string> reasons) =>
        (Verdict, Finding, Reasons) = (verdict, finding, [.. reasons]);

    /// <summary>Proved, refuted or inconclusive. An argument that fails refutes nothing.</summary>
    public Verdict Verdict { get; }

    /// <summary>What is proved or refuted, with its sizes and conditions; or why nothing is.</summary>
    public string Finding { get; }

    /// <summary>The steps of a proof, in order.</summary>
    public IReadOnlyList<string> Reasons { get; }

    /// <summary>What a proof takes on trust.</summary>
    public string? Assumption { get; internal init; }

    /// <summary>The bound on the interactions from the worst start, if <see cref="EverySize.ProveTime"/> proved one.</summary>
    public TimeBound? Time { get; internal init; }

    /// <summary>A run that refutes the question, replayed on the concrete model.</summary>
    public Counterexample? Counterexample => Refutation?.Counterexample;

    /// <summary>The question as a clause: "for ciw with every n ≥ 2, from …".</summary>
    internal string Statement { get; init; } = "";

    /// <summary>Why it is inconclusive.</summary>
    internal string? Reason { get; init; }

    internal ExplorationResult? Refutation { get; init; }

    /// <summary>What the search beside the proof had settled when the verdict was reached.</summary>
    internal SettledSizes Searched { get; set; } = new([], 1, null);

    /// <summary>The stage proofs, unless the protocol's own argument is the proof.</summary>
    internal IReadOnlyList<ProvedCase> Cases { get; init; } = [];

    internal int Obligations { get; init; }

    /// <summary>The stage proofs of <see cref="Time"/>.</summary>
    internal IReadOnlyList<ProvedCase> TimedCases { get; init; } = [];

    /// <summary>The exact means with which <see cref="Time"/> was compared.</summary>
    internal IReadOnlyList<ExactMean> ExactMeans { get; init; } = [];

    /// <summary><see cref="Statement"/> is proved, and the verdict is inconclusive only for want of a bound on the time.</summary>
    internal bool LacksOnlyATime { get; init; }

    /// <summary>If a statement about a few agents is refuted, the <see cref="ConcreteScene{TAgent}"/> that showed it.</summary>
    internal object? Witness { get; init; }

    /// <summary>The verdict, the finding, the reasons, what is assumed and any counterexample.</summary>
    public override string ToString() =>
        string.Join("\n  ", [$"{Verdict.Word()}: {Finding}", .. Reasons, Assumption is null ? "" : $"Assumed: {Assumption}"]).TrimEnd()
        + (Counterexample is null ? "" : $"\n{Counterexample}");

    /// <summary>This proof, with a bound on its time and the further reasons for that.</summary>
    internal ProofResult WithTime(TimeProof proof, IReadOnlyList<ExactMean> means)
    {
        var statement = $"{Statement}; from the worst start that takes O({proof.Bound.Order}) interactions in the mean";
        return new(Verdict.Proved, Sentence(statement), [.. Reasons, .. proof.Reasons])
        {
            Statement = statement,
            Assumption = Assumption,
            Searched = Searched,
            Cases = Cases,
            Obligations = Obligations + proof.Obligations,
            Time = proof.Bound,
            TimedCases = proof.Cases,
            ExactMeans = means,
        };
    }

    /// <summary>This proof, as an answer to a question about time that stays open.</summary>
    internal ProofResult WithoutTime(string reason) =>
        new(Verdict.Inconclusive, $"It is proved that {Statement}; but no bound on the time is proved. {Sentence(reason)}", Reasons)
        {
            Statement = Statement,
            Assumption = Assumption,
            Searched = Searched,
            Cases = Cases,
            Obligations = Obligations,
            Reason = reason,
            LacksOnlyATime = true,
        };

    internal static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..].TrimEnd('.')}.";
}
