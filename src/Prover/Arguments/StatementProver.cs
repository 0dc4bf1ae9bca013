using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Asks the kernel for a theorem, and tests the answer on small instances: a proof against examples, and a failure for a witness.</summary>
/// <typeparam name="TSymbolic">An agent of unknowns.</typeparam>
/// <typeparam name="TAgent">A concrete agent.</typeparam>
/// <param name="checker">The kernel's part.</param>
/// <param name="instances">Small instances that meet the assumptions.</param>
/// <param name="cancellation">Kills the solver, and throws from the proof in progress.</param>
internal sealed class StatementProver<TSymbolic, TAgent>(
    StatementChecker<TSymbolic> checker, IReadOnlyList<Instance<TAgent>> instances, CancellationToken cancellation)
    where TSymbolic : struct
    where TAgent : struct
{
    private readonly Lazy<bool> agrees = new(() => instances.All(instance => new Agreement<TSymbolic, TAgent>(checker.Step, instance).Holds()));
    private readonly ConcurrentDictionary<(ParameterValues, Term), Valuation?> models = new();

    public int Paths => checker.Step.Paths.Results.Count;

    /// <summary>Proves all the statements, or refutes the first that it cannot prove.</summary>
    /// <exception cref="InputException">The code of the rules or of a statement cannot be proved about.</exception>
    public ProofResult Prove(IReadOnlyList<Statement> statements) => Attempt(() => Theorem.Of(checker, statements));

    /// <param name="rule">A rule of the kernel, on this prover's checker.</param>
    /// <inheritdoc cref="Prove" path="/exception"/>
    public ProofResult Attempt(Func<Theorem> rule)
    {
        try
        {
            return Tested(rule);
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }

    private static ProofResult RefutedBy(ConcreteScene<TAgent> run)
    {
        var options = (run.Instance.Protocol as IHasParameters)?.Parameters ?? [];
        return new(Verdict.Refuted, $"At n = {run.Rules.N}, {run.Failure}.")
        {
            Witness = run,
            Instance = $"n={run.Rules.N}{string.Concat(options.Select(one => $", {one.Name}={one.Value}"))}",
        };
    }

    private ProofResult Tested(Func<Theorem> rule)
    {
        try
        {
            var theorem = rule();
            if (!agrees.Value)
                return new(Verdict.Inconclusive, "No proof: the step on unknowns and the concrete step disagree.");
            var stated = (theorem.Conclusion as OfStatements)?.Statements ?? [];
            return stated.Where(statement => !statement.IsLemma).Select(TryAnExample).FirstOrDefault(objection => objection is not null)
                ?? new(theorem, $"{checker.Solver.Name} rules out a counterexample");
        }
        catch (UnprovedException failure)
        {
            return failure.Statement is { } doubted ? Refute(doubted) : new(Verdict.Inconclusive, failure.Message);
        }
    }

    /// <summary>Null if a concrete case meets the premise, and the conclusion too.</summary>
    private ProofResult? TryAnExample(Statement statement) => Play(statement, scene => scene.Premise).FirstOrDefault() switch
    {
        null => new(Verdict.Inconclusive, $"No small instance meets the premise of '{statement.Name}', so a proof could be vacuous."),
        { Failure: not null } example => RefutedBy(example),
        _ => null,
    };

    /// <summary>A model over unknown parameters may owe its existence to the abstraction, so only a concrete run refutes.</summary>
    private ProofResult Refute(Statement statement) =>
        Play(statement, scene => scene.Violation, simplest: true).FirstOrDefault(run => run.Failure is not null) is { } witness
            ? RefutedBy(witness)
            : new(Verdict.Inconclusive, $"The solver cannot prove '{statement.Name}', but no small instance has a counterexample.");

    /// <summary>Runs the statement on the concrete rules, in each small instance where the solver can satisfy the formula.</summary>
    private IEnumerable<ConcreteScene<TAgent>> Play(Statement statement, Func<SymbolicScene<TSymbolic>, Term> formulaOf, bool simplest = false)
    {
        foreach (var instance in instances)
        {
            if (statement.In(instance.Protocol) is not { } local)
                continue;
            var formula = formulaOf(checker.Formulas(local));
            if (models.GetOrAdd((instance, formula), _ => InstanceSearch.Satisfy(checker.Solver, instance, formula, cancellation)) is not { } values)
                continue;
            var scene = new ConcreteScene<TAgent>(instance, simplest ? values.Simplest(formula, instance.Parameters) : values) { Statement = local };
            local.Play(scene);
            if (scene.MeetsPremise)
                yield return scene;
        }
    }
}
