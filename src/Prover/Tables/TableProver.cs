using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A case for which the search found no proof.</summary>
internal sealed record OpenCase(CountCase Case, Conjecture Conjecture, IReadOnlyList<Gap> Gaps);

internal sealed record ProvedCase(string? Name, StageProof Proof);

/// <summary>Looks for a stage proof of a protocol whose table is the same at every n, and for a counterexample where that sticks.</summary>
internal sealed class TableProver(ProblemFamily family, Solver? solver, SizeSearch search)
{
    private readonly CancellationToken cancellation = search.Proving;

    public ProofResult Prove()
    {
        var candidates = new CandidateSearch(family, search.Options with { Cancellation = cancellation });
        try
        {
            return Prove(FormOf(family), candidates, solver ?? throw new NoAnswerException(
                "a proof needs an SMT solver, and there is none. Install z3 (apt-get install z3), or give --solver"));
        }
        catch (Exception error) when (WhyNoProof(error) is { } reason)
        {
            return candidates.Found is { } found ? search.Refuted(found) : search.Inconclusive(reason);
        }
    }

    /// <summary>As a clause, if this is one of the ways in which an attempt ends without a proof.</summary>
    public static string? WhyNoProof(Exception error) => error switch
    {
        OperationCanceledException => "it was interrupted",
        InvalidProofException => $"a proof was found that does not check, which is a fault of ssle: {error.Message}",
        NoCountFormException or NoAnswerException or NoBoundException => error.Message,
        _ => null,
    };

    /// <exception cref="NoCountFormException">The protocol is not one table for every n, or that cannot be seen from its code.</exception>
    public static CountForm FormOf(ProblemFamily family) => family.Definition.CountForm?.Invoke(family.Request) ?? family.Sample.Accept(
        new CodeForm(family.Definition.Creator ?? throw new NoCountFormException("the protocol may depend on n"), family.IfDefined));

    /// <summary>What the cases of a form claim, about the protocol of <paramref name="sample"/>.</summary>
    public static List<(CountCase Case, Conjecture Conjecture)> Conjectures(CountForm form, Problem sample, CancellationToken cancellation) =>
    [
        .. from one in form.Cases
           let net = sample.Accept(new Tabulation(form, one, cancellation))
           select (one, new Conjecture(net, sample.Question, one.Start, one.Goal) { Floors = form.Floors, Answers = form.Answers }),
    ];

    private ProofResult Prove(CountForm form, CandidateSearch candidates, Solver checker)
    {
        var cases = Conjectures(form, family.Sample, cancellation);
        using SolverSession whole = new(checker, SolverSession.Whole, cancellation), rational = new(checker, SolverSession.Rational, cancellation);
        var sizes = Sizes(cases[0].Conjecture with { Start = new Junction(false, [.. form.Cases.Select(one => one.Start)]) }, whole);
        var (proved, open) = Find(leastN: 2);
        foreach (var (one, gap) in open.SelectMany(one => one.Gaps, (one, gap) => (one, gap)))
            candidates.Run(one, gap, new(one.Conjecture, whole, cancellation), search.Settled.Through + 1);
        if (candidates.Found is { } found)
            return search.Refuted(found);

        // A few agents may be right for reasons of their own, and the search settles those.
        if (open.Count > 0 && search.Finish().Through is var settled && open.All(one => one.Gaps.All(gap => gap.Candidates[0].N <= settled)))
            (proved, open) = Find(settled + 1);
        if (open is [var first, ..])
            return search.Inconclusive(Reasons.Stuck(first));

        var obligations = proved.Select(
            (one, index) => ProofChecker.Verify(one.Proof, checker, proved.Count > 1 ? $"case {index + 1} " : "", cancellation));
        var statement = Coverage.Question(family, sizes, family.Definition.CountForm is null ? new FormulaText(form).Claim(family.Sample) : null);
        var reasons = proved.SelectMany(one => Reasons.Of(one.Proof)).Select(stage => stage.Argument.Text);
        return new(Verdict.Proved, ProofResult.Sentence(statement), reasons)
        {
            Statement = statement,
            Cases = proved,
            Obligations = obligations.Sum(),
            Assumption = form.Assumption,
        };

        (List<ProvedCase>, List<OpenCase>) Find(int leastN)
        {
            (List<ProvedCase> Proved, List<OpenCase> Open) all = ([], []);
            foreach (var (@case, conjecture) in cases.Select(one => (one.Case, one.Conjecture with { LeastN = leastN })))
            {
                var stages = new StageSearch(conjecture, new(conjecture, whole, cancellation), new(rational));
                if (stages.Find() is { } proof)
                    all.Proved.Add(new(@case.Name, proof));
                else
                    all.Open.Add(new(@case, conjecture, stages.Gaps));
            }

            return all;
        }
    }

    /// <summary>The sizes at which the start has a configuration, in words.</summary>
    private string Sizes(Conjecture conjecture, SolverSession session)
    {
        using var scope = session.Push();
        session.Say(conjecture.DeclareStart());
        return HasStart("true")
            ? Coverage.OfAStart(family, () => Coverage.LeftOut(n => HasStart($"(= n {n})"), n => !HasStart($"(>= n {n})")))
            : throw new InputException("The start has no configuration at any n, so there is nothing to prove.");

        bool HasStart(string sizes)
        {
            using var inner = session.Push();
            session.Assert(sizes);
            return session.IsSatisfiable();
        }
    }

    private sealed class Tabulation(CountForm form, CountCase @case, CancellationToken cancellation) : IProblemVisitor<RuleNet>
    {
        public RuleNet Visit<TState>(Problem<TState> problem)
            where TState : notnull => RuleNet.Of(problem.Protocol, [.. @case.States.Cast<TState>()], form.StateNames, cancellation);
    }
}
