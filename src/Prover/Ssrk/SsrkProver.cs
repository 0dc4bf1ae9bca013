using System.Collections.Concurrent;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// Proves statements about one variant of SSRK for every n, ρ and choice of constants. Keep it for several proofs: the first
/// does work that they share.
/// </summary>
public sealed class SsrkProver
{
    private readonly Solver solver;
    private readonly Repairs repairs;
    private readonly CancellationToken cancellation;
    private readonly Lazy<SymbolicStep> step;
    private readonly ConcurrentDictionary<Term, Lazy<bool>> ruledOut = new();
    private readonly ConcurrentDictionary<(SsrkSettings, Term), Valuation?> models = new();
    private readonly ConcurrentDictionary<Statement, SymbolicScene> scenes = new();
    private readonly ConcurrentDictionary<Repairs, Unknowns> unknowns = new();

    /// <summary>A prover for the printed text with these repairs. Cancelling kills the solver and throws from the proof in progress.</summary>
    public SsrkProver(Solver solver, Repairs repairs = Repairs.All, CancellationToken cancellation = default)
    {
        (this.solver, this.repairs, this.cancellation) = (solver, repairs, cancellation);
        step = new(() => new StepExplorer(repairs, solver, VariantName, cancellation).Explore());
    }

    /// <summary>The step on unknowns, explored when first asked for.</summary>
    /// <exception cref="NoAnswerException">The solver gave up.</exception>
    internal SymbolicStep Step => step.Value;

    private string VariantName => repairs == Repairs.All ? "repaired" : string.Join(' ', SsrkOptions.Names(repairs).Prepend("printed"));

    /// <summary>Decides whether every step from a configuration of the invariant leads to another.</summary>
    /// <param name="invariant">The set of configurations. Agents are taken to be within their declared domains.</param>
    /// <param name="leader">The one leader module to assume, or null for all three.</param>
    /// <exception cref="InputException">The invariant is not pure, or loops up to an unknown.</exception>
    public Proof ProveClosed(Invariant invariant, LeaderModule? leader = null)
    {
        var proof = Prove(Closure.ForEveryN(new(invariant, 2) { Leader = leader }));
        if (proof.Witness is not { } witness)
            return proof;
        var paper = witness.Protocol.Algorithms;
        var goal = Goals.Every<SsrkAgent>(a => invariant.Holds(paper, a))
            .And(Goals.EveryPair<SsrkAgent>((a, b) => invariant.Holds(paper, a, b)))
            .Named(invariant.Name, $"{invariant.Name} holds")
            .Asking(Question.Invariant);
        return proof with { Counterexample = Closure.Replay(witness, new(witness.Protocol, Starts.Of(invariant.Name, witness.Population), goal)) };
    }

    /// <summary>Proves all the statements, or refutes one of them.</summary>
    internal Proof Prove(params IEnumerable<Statement> statements)
    {
        try
        {
            Statement[] all = [.. statements];
            if (Array.Find(all, statement => !IsRuledOut(statement)) is { } doubted)
                return Refute(doubted);
            if (Step.Doubt is { } doubt)
                return new(Verdict.Inconclusive, $"No proof: {doubt}.");
            return all.Select(TryAnExample).FirstOrDefault(objection => objection is not null)
                ?? new(Verdict.Proved, $"{solver.Name} rules out a counterexample for every n, ρ and choice of constants ({Step.Paths:N0} paths).");
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }

    private static Proof RefutedBy(ConcreteScene run) => new(Verdict.Refuted, $"At n = {run.Protocol.N}, {run.Failure}.") { Witness = run };

    private bool IsRuledOut(Statement statement) => ruledOut.GetOrAdd(
        Formulas(statement).Violation,
        violation => new(() => solver.RulesOut($"{VariantName} {statement.Name}", violation, cancellation))).Value;

    /// <summary>Null if a concrete case meets the premise, and the conclusion too.</summary>
    private Proof? TryAnExample(Statement statement) => Play(statement, scene => scene.Premise).FirstOrDefault() switch
    {
        null => new(Verdict.Inconclusive, $"No small instance meets the premise of '{statement.Name}', so a proof could be vacuous."),
        { Failure: not null } example => RefutedBy(example),
        _ => null,
    };

    /// <summary>A model over unknown parameters may owe its existence to the abstraction, so only a concrete run refutes.</summary>
    private Proof Refute(Statement statement) =>
        Play(statement, scene => scene.Violation, simplest: statement is Closure).FirstOrDefault(run => run.Failure is not null) is { } witness
            ? RefutedBy(witness)
            : new(Verdict.Inconclusive, $"The solver cannot prove '{statement.Name}', but no small instance has a counterexample.");

    /// <summary>Runs the statement on the concrete model, in each small instance where the solver can satisfy the formula.</summary>
    private IEnumerable<ConcreteScene> Play(Statement statement, Func<SymbolicScene, Term> formulaOf, bool simplest = false)
    {
        foreach (var settings in SmallInstances.ForExamples(repairs, statement.Leader))
        {
            var (local, instance) = (statement.In(settings), Unknowns.InstanceOf(settings));
            var formula = formulaOf(Formulas(local));
            if (models.GetOrAdd((settings, formula), _ => InstanceSearch.Satisfy(solver, instance, formula, cancellation)) is not { } values)
                continue;
            var scene = new ConcreteScene(settings, simplest ? values.Simplest(formula, instance.Parameters) : values, local.Definitions);
            local.State(scene);
            if (scene.MeetsPremise)
                yield return scene;
        }
    }

    private SymbolicScene Formulas(Statement statement) => scenes.GetOrAdd(statement with { Name = "" }, _ =>
    {
        var scene = new SymbolicScene(Step, unknowns.GetOrAdd(repairs | statement.Definitions, all => new(all, cancellation)));
        if (statement.Leader is { } module)
            scene.Assume(Unknowns.Uses(module));
        statement.State(scene);
        return scene;
    });
}
