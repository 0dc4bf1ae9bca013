using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A case for which the search found no proof.</summary>
internal sealed record OpenCase(CountCase Case, Conjecture Conjecture, IReadOnlyList<Gap> Gaps);

internal sealed record ProvedCase(string? Name, StageProof Proof);

/// <summary>Searches for a stage proof of each case and, if each has one, has them checked.</summary>
internal sealed class ProofAttempt
{
    private ProofAttempt()
    {
    }

    /// <summary>Empty unless every case has a proof that was checked.</summary>
    public IReadOnlyList<ProvedCase> Proved { get; private init; } = [];

    public IReadOnlyList<OpenCase> Open { get; private init; } = [];

    public int Obligations { get; private init; }

    /// <exception cref="NoAnswerException">The solver gave up.</exception>
    /// <exception cref="InvalidProofException">The search is at fault.</exception>
    public static ProofAttempt Run(IReadOnlyList<(CountCase Case, Conjecture Conjecture)> cases, Solver solver, CancellationToken cancellation)
    {
        var (found, open) = (new List<ProvedCase>(), new List<OpenCase>());
        using (SolverSession whole = new(solver, SolverSession.Whole, cancellation), rational = new(solver, SolverSession.Rational, cancellation))
        {
            foreach (var (@case, conjecture) in cases)
            {
                var search = new StageSearch(conjecture, new(conjecture, whole, cancellation), new(rational));
                if (search.Find() is { } proof)
                    found.Add(new(@case.Name, proof));
                else
                    open.Add(new(@case, conjecture, search.Gaps));
            }
        }

        if (open.Count > 0)
            return new() { Open = open };
        var obligations = found.Select(
            (one, index) => ProofChecker.Verify(one.Proof, solver, found.Count > 1 ? $"case {index + 1} " : "", cancellation));
        return new() { Obligations = obligations.Sum(), Proved = found };
    }

    /// <summary>What the cases of a form claim, about the protocol of <paramref name="sample"/>.</summary>
    public static List<(CountCase Case, Conjecture Conjecture)> Conjectures(CountForm form, Problem sample, CancellationToken cancellation) =>
    [
        .. from one in form.Cases
           let net = sample.Accept(new Tabulation(form, one, cancellation))
           select (one, new Conjecture(net, sample.Question, one.Start, one.Goal) { Floors = form.Floors, Answers = form.Answers }),
    ];

    private sealed class Tabulation(CountForm form, CountCase @case, CancellationToken cancellation) : IProblemVisitor<RuleNet>
    {
        public RuleNet Visit<TState>(Problem<TState> problem)
            where TState : notnull => RuleNet.Of(problem.Protocol, [.. @case.States.Cast<TState>()], form.StateNames, cancellation);
    }
}
