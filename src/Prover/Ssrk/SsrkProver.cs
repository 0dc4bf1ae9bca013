using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// Proves statements about one variant of SSRK for every n, ρ and choice of constants. Keep it for several proofs: the first
/// does work that they share.
/// </summary>
public sealed class SsrkProver
{
    private static readonly Term LeaderVariable = GivenNumbers.Variable("leader-module"), CoinVariable = GivenNumbers.Variable("derandomized");

    /// <summary>The lottery is explored only for a statement that names it, so that the others do not pay for its paths.</summary>
    private readonly Lazy<StatementProver<SymbolicAgent, SsrkAgent>> prover, ofLottery;

    /// <summary>A prover for the printed text with these repairs. Cancelling kills the solver and throws from the proof in progress.</summary>
    public SsrkProver(Solver solver, Repairs repairs = Repairs.All, CancellationToken cancellation = default)
    {
        (prover, ofLottery) = (Of([LeaderModule.Fixed, LeaderModule.Hostile, LeaderModule.Timer]), Of([LeaderModule.Lottery]));

        Lazy<StatementProver<SymbolicAgent, SsrkAgent>> Of(LeaderModule[] modules) => new(() => new(
            new(NameOf(repairs), new(() => AnyVariant(repairs, [.. modules.Order()]), _ => true, cancellation),
                solver, cancellation)
            { Threads = Threads },
            [.. SmallInstances.Of(repairs, modules).Select(InstanceOf)],
            cancellation));
    }

    /// <summary>How many solvers may run at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A variable that the table of domains leaves out would be taken for a constant 0. The timer and Note 3 use them all.</summary>
    private static bool EveryVariableHasADomain =>
        AgentVariables<Whole, SsrkAgent>.All.Count(variable => !variable.IsSet)
        == new SsrkSettings(2) { Leader = LeaderModule.Timer, Derandomized = true }.Algorithms().Domains.Count;

    /// <summary>Decides whether every step from a configuration of the invariant leads to another.</summary>
    /// <param name="invariant">The set of configurations. Agents are taken to be within their declared domains.</param>
    /// <param name="leader">The one leader module to assume, or null for fixed, timer and hostile at once.</param>
    /// <exception cref="InputException">The invariant is not pure, loops up to an unknown, or tests a number with a pattern.</exception>
    public Proof ProveClosed(Invariant invariant, LeaderModule? leader = null) => new(Prove(new ClosureStatement(invariant) { Leader = leader }));

    /// <summary>Proves all the statements, for the fixed, timer and hostile leader and both kinds of coin; or refutes one of them.</summary>
    public ProofResult Prove(params IReadOnlyList<Statement> statements)
    {
        if (!EveryVariableHasADomain)
            return new(Verdict.Inconclusive, "No proof: a variable of Agent.cs has no range in Algorithms.Domains.cs.");
        var chosen = (statements.All(one => one is SsrkStatement { Leader: LeaderModule.Lottery }) ? ofLottery : prover).Value;
        var result = chosen.Prove(statements);
        if (result.Witness is ConcreteScene<SsrkAgent> { Statement: ClosureStatement closure, Steps.Count: > 0 } witness)
        {
            var run = closure.Replay(witness);
            var what = run.Failure == Failure.OutputChanged ? "changes a rank in" : "leads out of";
            return result with { Finding = $"At n = {run.Problem.N}, one step {what} '{closure.Invariant.Name}'.", Counterexample = run };
        }

        return result.Verdict != Verdict.Proved
            ? result
            : result with { Finding = $"{result.Finding} for every n, ρ and choice of constants ({chosen.Paths:N0} paths)." };
    }

    private static string NameOf(Repairs repairs) =>
        repairs == Repairs.All ? "repaired" : string.Join(' ', SsrkOptions.Names(repairs).Prepend("printed"));

    /// <summary>Forks the run over the leader modules and the two kinds of coin.</summary>
    private static Rules<Number, SymbolicAgent> AnyVariant(Repairs repairs, LeaderModule[] modules)
    {
        var settings = new SsrkSettings(4)
        {
            Repairs = repairs,
            Leader = modules[..^1].FirstOrDefault(module => PathOracle.Decide(Term.Equal(LeaderVariable, (long)module)), modules[^1]),
            Derandomized = PathOracle.Decide(Term.Equal(CoinVariable, 1)),
        };
        return (Rules<Number, SymbolicAgent>)GivenNumbers.Unknown(
            new SsrkProtocol(settings), new SsrkProtocol(settings with { N = Limits.MostAgents }));
    }

    private static Instance<SsrkAgent> InstanceOf(SsrkSettings settings)
    {
        var instance = Instance<SsrkAgent>.Of(new SsrkProtocol(settings));
        var variant = instance.Parameters.With(LeaderVariable, (long)settings.Leader).With(CoinVariable, settings.Derandomized ? 1 : 0);
        return instance with { Parameters = variant };
    }
}
