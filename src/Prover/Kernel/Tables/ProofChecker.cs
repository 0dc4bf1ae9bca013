using Ssle.Model;

namespace Ssle.Prover;

/// <summary>An argument, and a proof of each stage that it leaves.</summary>
internal sealed record ProofTree(Inference Argument, IReadOnlyList<ProofTree> Next);

/// <summary>A proof as the search offers it. <paramref name="Agreement"/> has the lemmas that rule out two answers from one start.</summary>
internal sealed record StageProof(Conjecture Conjecture, ProofTree Tree, IReadOnlyList<RunFact> Agreement);

/// <summary>An SMT-LIB script that a solver must find unsatisfiable.</summary>
internal sealed record SmtQuestion(string Name, string Script);

/// <summary>The search offered a proof that does not check. That is a fault of the search, and says nothing about the protocol.</summary>
internal sealed class InvalidProofException(string message) : Exception(message);

/// <summary>Checks a proof, trusting nothing about how it was found.</summary>
internal static class ProofChecker
{
    /// <summary>Checks a proof whole, and returns the number of its obligations. Each goes to a solver process of its own.</summary>
    /// <exception cref="InvalidProofException">It is no proof.</exception>
    /// <exception cref="NoAnswerException">The solver gave up.</exception>
    public static int Verify(StageProof proof, Solver solver, string prefix, CancellationToken cancellation)
    {
        var obligations = Check(proof);
        foreach (var (name, script) in obligations)
        {
            if (!SolverSession.IsUnsatisfiable(solver, prefix + name, script, cancellation))
                throw new InvalidProofException($"the obligation of {prefix}{name} is satisfiable");
        }

        return obligations.Count;
    }

    /// <summary>Checks the weights, layers, traps and siphons in exact arithmetic, and returns what is left for a solver.</summary>
    public static List<SmtQuestion> Check(StageProof proof)
    {
        var conjecture = proof.Conjecture;
        List<SmtQuestion> obligations = [];
        foreach (var (index, (stage, tree)) in Stages(proof).Index())
        {
            var (name, argument) = ($"stage {index + 1}", tree.Argument);
            if (!argument.Applies(stage) || argument.Next(stage).Length != tree.Next.Count)
                throw new InvalidProofException($"the argument of {name} does not apply");
            if (argument.Objection(stage, RunUnknowns.First.End) is { } objection)
                obligations.Add(Oblige(name, conjecture, argument.Lemmas, Smt.And(stage.Facts(RunUnknowns.First.End), objection), RunUnknowns.First));
        }

        if (Disagreement(proof) is { } disagreement)
            obligations.Add(Oblige("agreement", conjecture, proof.Agreement, disagreement, RunUnknowns.First, RunUnknowns.Second));
        return obligations;
    }

    /// <summary>Each stage with its proof, a stage before those that it leads to.</summary>
    public static IEnumerable<(TableStage Stage, ProofTree Tree)> Stages(StageProof proof) => Walk(new(proof.Conjecture), proof.Tree);

    /// <summary>Two runs from one start end in bottom components, one with each answer. Null if the conjecture allows that.</summary>
    public static string? Disagreement(StageProof proof)
    {
        if (proof.Conjecture.Answers is not var (yes, no))
            return null;
        if (proof.Conjecture.Question != Question.Stabilization)
            throw new InvalidProofException("only a population that stabilizes has an answer");

        // Past GoodIsClosed a stage describes only bad components, so the good ones are left where that argument begins.
        List<TableStage> last =
            [.. Stages(proof).Where(one => !one.Stage.IsNeverGood && one.Tree.Argument is AllGood or GoodIsClosed).Select(one => one.Stage)];
        return Smt.And(Ends(RunUnknowns.First.End, yes), Ends(RunUnknowns.Second.End, no));

        string Ends(CountTerms counts, Formula answer) =>
            Smt.And(proof.Conjecture.Meets(counts, answer), Smt.Or(last.Select(stage => stage.Facts(counts))));
    }

    private static IEnumerable<(TableStage, ProofTree)> Walk(TableStage stage, ProofTree tree) =>
        tree.Argument.Next(stage).Zip(tree.Next, Walk).SelectMany(below => below).Prepend((stage, tree));

    private static SmtQuestion Oblige(string name, Conjecture conjecture, IReadOnlyList<RunFact> lemmas, string formula, params RunUnknowns[] runs)
    {
        if (!lemmas.All(lemma => lemma.IsValid(conjecture.Net)))
            throw new InvalidProofException($"a lemma of {name} is false");
        return new(name, string.Concat(
        [
            Smt.Comment($"{name}: unsat proves it. In state i, the start has ai agents and the end of a run has bi; rule j fired bxj times."),
            .. conjecture.Net.States.Select((state, index) => Smt.Comment($"state {index}: {state}")),
            "(set-logic QF_LIA)\n",
            conjecture.DeclareStart(),
            .. runs.Select(run => conjecture.Declare(run, withFirings: lemmas.Any(lemma => lemma.CountsFirings))),
            .. runs.SelectMany(run => lemmas.Select(lemma => $"(assert {lemma.Formula(conjecture.Net, run)})\n")),
            $"(assert {formula})\n(check-sat)\n",
        ]));
    }
}
