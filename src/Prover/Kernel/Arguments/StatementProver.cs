using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Proves statements about any rules, for all their given numbers. The first proof does work that later ones share.</summary>
/// <typeparam name="TSymbolic">An agent of unknowns.</typeparam>
/// <typeparam name="TAgent">A concrete agent.</typeparam>
internal sealed class StatementProver<TSymbolic, TAgent>
    where TSymbolic : struct
    where TAgent : struct
{
    private readonly string name;
    private readonly SymbolicRules<TSymbolic> rules;
    private readonly IReadOnlyList<Instance<TAgent>> instances;
    private readonly Solver solver;
    private readonly CancellationToken cancellation;
    private readonly Lazy<SymbolicStep<TSymbolic>> step;
    private readonly Lazy<string?> doubt;
    private readonly ConcurrentDictionary<Term, Lazy<bool>> ruledOut = new();
    private readonly ConcurrentDictionary<(ParameterValues, Term), Valuation?> models = new();
    private readonly ConcurrentDictionary<Statement, SymbolicScene<TSymbolic>> scenes = new();

    /// <param name="name">Begins the names of the saved obligations.</param>
    /// <param name="rules">The rules on unknowns.</param>
    /// <param name="instances">Small instances that meet the assumptions, for examples and counterexamples.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Kills the solver, and throws from the proof in progress.</param>
    public StatementProver(
        string name, SymbolicRules<TSymbolic> rules, IReadOnlyList<Instance<TAgent>> instances, Solver solver, CancellationToken cancellation)
    {
        (this.name, this.rules, this.instances, this.solver, this.cancellation) = (name, rules, instances, solver, cancellation);
        step = new(() => new(rules, solver, cancellation));
        doubt = new(() =>
            !IsRuledOut("paths cover all inputs", step.Value.Uncovered) ? "a step may take a path that was not explored"
            : !instances.All(instance => new Agreement<TSymbolic, TAgent>(step.Value, instance).Holds())
                ? "the step on unknowns and the concrete step disagree"
            : null);
    }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public int Paths => step.Value.Paths.Results.Count;

    /// <summary>Proves all the statements, or refutes the first that it cannot prove.</summary>
    /// <exception cref="InputException">The code of the rules or of a statement cannot be proved about.</exception>
    public ProofResult Prove(IReadOnlyList<Statement> statements)
    {
        try
        {
            if (FirstDoubted(statements) is { } doubted)
                return Refute(doubted);
            if (doubt.Value is { } reason)
                return new(Verdict.Inconclusive, $"No proof: {reason}.");
            return statements.Where(statement => !statement.IsLemma).Select(TryAnExample).FirstOrDefault(objection => objection is not null)
                ?? new(Verdict.Proved, $"{solver.Name} rules out a counterexample");
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }

    private static ProofResult RefutedBy(ConcreteScene<TAgent> run) =>
        new(Verdict.Refuted, $"At n = {run.Rules.N}, {run.Failure}.") { Witness = run };

    /// <summary>The first in the list, whichever thread comes to it.</summary>
    private Statement? FirstDoubted(IReadOnlyList<Statement> statements)
    {
        var proofs = statements.Select(statement => new Lazy<bool>(() => IsRuledOut(statement.Name, Formulas(statement).Violation))).ToList();
        var next = -1;
        try
        {
            Parallel.For(0, Threads, _ =>
            {
                for (int index; (index = Interlocked.Increment(ref next)) < proofs.Count;)
                {
                    if (!proofs[index].Value)
                        Interlocked.Exchange(ref next, proofs.Count);
                }
            });
        }
        catch (AggregateException)
        {
            // Each proof keeps its exception, and throws it again below if no earlier one fails.
        }

        return statements.Where((_, index) => !proofs[index].Value).FirstOrDefault();
    }

    private bool IsRuledOut(string title, Term formula) =>
        ruledOut.GetOrAdd(formula, _ => new(() => solver.RulesOut($"{name} {title}", formula, cancellation))).Value;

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
            var formula = formulaOf(Formulas(local));
            if (models.GetOrAdd((instance, formula), _ => InstanceSearch.Satisfy(solver, instance, formula, cancellation)) is not { } values)
                continue;
            var scene = new ConcreteScene<TAgent>(instance, simplest ? values.Simplest(formula, instance.Parameters) : values);
            local.Play(scene);
            if (scene.MeetsPremise)
                yield return scene;
        }
    }

    private SymbolicScene<TSymbolic> Formulas(Statement statement) => scenes.GetOrAdd(statement with { Name = "" }, _ =>
    {
        var (scene, own) = (new SymbolicScene<TSymbolic>(rules, step), CodeReader.OfGeneric([statement]));
        statement.Play(scene);
        own.RequireUnchanged();
        scene.RequirePure();
        return scene;
    });
}
