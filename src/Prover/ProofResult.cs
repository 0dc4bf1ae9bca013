using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The answer to a question about every n.</summary>
public sealed record ProofResult
{
    private readonly Verdict unproved;

    internal ProofResult(Verdict verdict, string finding) =>
        (unproved, Finding) = (verdict != Verdict.Proved ? verdict : throw new ArgumentException("Only a theorem proves.", nameof(verdict)), finding);

    internal ProofResult(Theorem theorem, string finding, params IEnumerable<string> reasons) =>
        (Theorem, unproved, Finding, Reasons) = (theorem, Verdict.Inconclusive, finding, [.. reasons]);

    /// <summary>Proved, refuted or inconclusive. An argument that fails refutes nothing.</summary>
    public Verdict Verdict => Theorem is not null && Reason is null ? Verdict.Proved : unproved;

    /// <summary>What the kernel has proved, if anything. With an inconclusive verdict it is less than was asked for.</summary>
    public Theorem? Theorem { get; private init; }

    /// <summary>What is proved or refuted, with its sizes and conditions; or why nothing is.</summary>
    public string Finding { get; internal init; }

    /// <summary>The steps of a proof, in order.</summary>
    public IReadOnlyList<string> Reasons { get; private init; } = [];

    /// <summary>What a proof about C# takes on trust.</summary>
    public string? Assumption => Theorem is null or { Family.Definition.CountForm: not null }
        ? null
        : "The reader of compiled code is trusted, and so is what a program does before it hands over its protocol.";

    /// <summary>The bound on the interactions from the worst start, if <see cref="EverySize.ProveTime"/> proved one.</summary>
    public TimeBound? Time => Theorem?.Time is { IsInN: true } time && ExactMeans is not null ? time : null;

    /// <summary>A run that refutes the question, replayed on the concrete model.</summary>
    public Counterexample? Counterexample { get => field ?? Refutation?.Counterexample; internal init; }

    /// <summary>The question as a clause: "for ciw with every n ≥ 2, from …".</summary>
    internal string Statement { get; init; } = "";

    /// <summary>The lemma or leg that was asked about, in place of the question. No search runs beside it.</summary>
    internal string? Lemma { get; init; }

    /// <summary>Why it is inconclusive.</summary>
    internal string? Reason { get; init; }

    internal ExplorationResult? Refutation { get; init; }

    /// <summary>What the search beside the proof had settled when the verdict was reached.</summary>
    internal SettledSizes Searched { get; init; } = new([], 1, null);

    /// <summary>False if the start is known to have no configuration from some size on. A theorem then says nothing of growth.</summary>
    internal bool HasLargeStarts { get; init; }

    /// <summary>The stage proofs, unless the protocol's own argument is the proof.</summary>
    internal IReadOnlyList<ProvedCase> Cases { get; init; } = [];

    /// <summary>The stage proofs of <see cref="Time"/>.</summary>
    internal IReadOnlyList<ProvedCase> TimedCases { get; private init; } = [];

    /// <summary>The exact means with which <see cref="Time"/> was compared.</summary>
    internal IReadOnlyList<ExactMean>? ExactMeans { get; init; }

    /// <summary><see cref="Statement"/> is proved, and the verdict is inconclusive only for want of a bound on the time.</summary>
    internal bool LacksOnlyATime => Theorem is not null && Reason is not null;

    /// <summary>The theorem is all that was asked for. The verdict is open since it rests on other claims, or needs other options.</summary>
    internal bool IsConditional { get; init; }

    /// <summary>If a statement about a few agents is refuted, the <see cref="ConcreteScene{TAgent}"/> that showed it.</summary>
    internal object? Witness { get; init; }

    /// <summary>The size and the options of the <see cref="Witness"/>.</summary>
    internal string? Instance { get; init; }

    /// <summary>The verdict, the finding, the reasons, what is assumed and any counterexample.</summary>
    public override string ToString() =>
        string.Join("\n  ", [$"{Verdict.Word()}: {Finding}", .. Reasons, Assumption is null ? "" : $"Assumed: {Assumption}"]).TrimEnd()
        + (Counterexample is null ? "" : $"\n{Counterexample}");

    /// <summary>This proof, with a theorem that bounds its time, and the stage proofs of that bound if it has any.</summary>
    internal ProofResult WithTime(Theorem theorem, IReadOnlyList<ProvedCase> cases, IReadOnlyList<ExactMean> means)
    {
        var stages = cases.SelectMany(one => Prover.Reasons.Of(one.Proof));
        var statement = $"{Statement}; from the worst start that takes O({theorem.Time!.Order}) interactions in the mean";
        return this with
        {
            Theorem = theorem,
            Finding = Sentence(statement),
            Statement = statement,
            Reasons = [.. Reasons, .. stages.Select(stage => string.Join(' ', stage.Details.Prepend(stage.Sentence)))],
            TimedCases = cases,
            ExactMeans = means,
        };
    }

    /// <summary>This proof, as an answer to a question about time that stays open.</summary>
    internal ProofResult WithoutTime(string reason) =>
        this with { Finding = $"It is proved that {Statement}; but no bound on the time is proved. {Sentence(reason)}", Reason = reason };

    /// <summary>A theorem that takes other claims as given leaves the verdict open.</summary>
    internal ProofResult UnlessItRestsOnOthers() =>
        Theorem!.RestsOn.Count > 0 && $"The argument takes {Wording.Listed(Theorem.RestsOn.ToList())} as given." is var reason
            ? this with { Finding = Statement is "" ? reason : $"{reason} If so, then {Statement}.", Reason = reason, IsConditional = true }
            : this;

    internal static ProofResult Open(ProblemFamily family, string reason) =>
        new(Verdict.Inconclusive, Sentence(reason)) { Statement = Coverage.Question(family), Reason = reason };

    internal static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..].TrimEnd('.')}.";
}
