using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The answer to a question for every n.</summary>
internal sealed record EverySizeResult(Verdict Verdict, SizeSearch Search)
{
    /// <summary>Why it is inconclusive.</summary>
    public string? Reason { get; init; }

    public ExplorationResult? Refutation { get; init; }

    public Counterexample? Counterexample => Refutation?.Counterexample;

    public IReadOnlyList<ProvedCase> Cases { get; init; } = [];

    /// <summary>The argument that the protocol came with, if that is the proof. Its finding says what is proved.</summary>
    public ProofResult? OwnProof { get; init; }

    public int Obligations { get; init; }

    public string? Assumption { get; init; }
}

/// <summary>Decides a question for every n: by the protocol's own argument, by a stage proof, or by a counterexample at some n.</summary>
internal sealed class EverySize(ProblemFamily family, Solver? solver, ExploreOptions options)
{
    public const long DefaultConfigurations = 2_000_000;
    private const int FirstConfigurations = 20_000, FirstSizes = 12;

    private readonly SizeSearch search = new(family, options);
    private bool isDeep;

    private long Configurations => options.MaxStates ?? DefaultConfigurations;

    /// <summary>A protocol's own argument comes first. It may assume more than n ≥ 2, so the smallest sizes are no test of it.</summary>
    public EverySizeResult Decide()
    {
        var own = Stabilization.TryOwnProof(family.Create, family.Sample, solver, options.Cancellation);
        if (own?.Verdict == Verdict.Proved)
            return new(Verdict.Proved, search) { OwnProof = own, Assumption = own.Assumption };
        var result = WithoutHints();
        return own is not null && result.Verdict == Verdict.Inconclusive ? result with { Reason = own.Finding } : result;
    }

    private EverySizeResult WithoutHints()
    {
        // Most faults show at the smallest sizes, and no stage proof is believed against them.
        search.Extend(Math.Min(Configurations, FirstConfigurations), family.Only ?? FirstSizes);
        if (Refuted(null) is { } refuted)
            return refuted;
        var candidates = new CandidateSearch(family, options);
        try
        {
            return Prove(candidates);
        }
        catch (Exception error) when (error is NoCountFormException or NoAnswerException or InvalidProofException or OperationCanceledException)
        {
            return Deepen(candidates) ?? new(Verdict.Inconclusive, search)
            {
                Reason = error switch
                {
                    OperationCanceledException => "it was interrupted",
                    InvalidProofException => $"a proof was found that does not check, which is a fault of ssle: {error.Message}",
                    _ => error.Message,
                },
            };
        }
    }

    private EverySizeResult Prove(CandidateSearch candidates)
    {
        var form = family.CountForm();
        if (solver is null)
            throw new NoAnswerException("a proof needs an SMT solver, and there is none. Install z3 (apt-get install z3), or give --solver");
        var cases = ProofAttempt.Conjectures(form, family.Sample, options.Cancellation);
        var attempt = ProofAttempt.Run(cases, solver, options.Cancellation);
        if (attempt.Proved.Count > 0 && attempt.Proved.All(one => one.Proof.Tree.Argument is Vacuous))
            throw new InputException("The start has no configuration at any n, so there is nothing to prove.");
        if (attempt.Open.Count > 0)
        {
            Pursue(attempt.Open, candidates, solver);
            if (Deepen(candidates) is { } refuted)
                return refuted;

            // A few agents may be right for reasons of their own, and the search has settled those.
            if (attempt.Open.All(open => open.Gaps.All(gap => gap.Candidates[0].N <= search.Through)))
                attempt = ProofAttempt.Run(
                    [.. cases.Select(one => (one.Case, one.Conjecture with { LeastN = search.Through + 1 }))], solver, options.Cancellation);
        }

        return attempt.Open is [var first, ..]
            ? new(Verdict.Inconclusive, search) { Reason = Reasons.Stuck(first) }
            : new(Verdict.Proved, search) { Cases = attempt.Proved, Obligations = attempt.Obligations, Assumption = form.Assumption };
    }

    private void Pursue(IEnumerable<OpenCase> cases, CandidateSearch candidates, Solver finder)
    {
        using var session = new SolverSession(finder, SolverSession.Whole, options.Cancellation);
        foreach (var open in cases)
        {
            var models = new ModelFinder(open.Conjecture, session, options.Cancellation);
            foreach (var gap in open.Gaps)
                candidates.Run(open, gap, models, search.Through + 1);
        }
    }

    /// <summary>Spends the whole budget, once, on the sizes below any counterexample so far.</summary>
    private EverySizeResult? Deepen(CandidateSearch candidates)
    {
        if (!isDeep)
            search.Extend(Configurations, candidates.Found is null ? int.MaxValue : candidates.Ceiling);
        isDeep = true;
        return Refuted(candidates.Found);
    }

    private EverySizeResult? Refuted(ExplorationResult? larger) =>
        (search.Refutation ?? larger) is { } smallest ? new(Verdict.Refuted, search) { Refutation = smallest } : null;
}
