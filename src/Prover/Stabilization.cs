using System.Reflection;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Checks a protocol's own argument that it stabilizes, for every n.</summary>
public static class Stabilization
{
    /// <summary>Decides whether the argument of the protocol's rules is a proof.</summary>
    /// <param name="create">Makes the protocol for a number of agents.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    /// <exception cref="InputException">The rules are not pure, or test a generic number in a way that never matches.</exception>
    public static ProofResult Prove<TState>(Func<int, GenericProtocol<TState>> create, Solver solver, CancellationToken cancellation = default)
        where TState : struct => ScheduleProver.For(create, solver, cancellation).Stabilizes();

    /// <summary>The same for a problem of any type. Null unless its protocol has an argument about this start and this goal.</summary>
    /// <param name="problemAt">Makes the problem for a number of agents.</param>
    /// <param name="sample">The problem at any one size.</param>
    /// <param name="solver">The solver, or null if there is none.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    internal static ProofResult? TryOwnProof(Func<int, Problem> problemAt, Problem sample, Solver? solver, CancellationToken cancellation) =>
        (ProofResult?)typeof(Stabilization).GetMethod(nameof(TryTyped), BindingFlags.NonPublic | BindingFlags.Static)!
            .When(sample.GetType().GenericTypeArguments[0])
            ?.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [problemAt, sample, solver, cancellation], null);

    private static MethodInfo? When(this MethodInfo method, Type state) =>
        state.IsValueType && Nullable.GetUnderlyingType(state) is null ? method.MakeGenericMethod(state) : null;

    private static ProofResult? TryTyped<TState>(Func<int, Problem> problemAt, Problem<TState> sample, Solver? solver, CancellationToken cancellation)
        where TState : struct
    {
        if (sample.Protocol is not GenericProtocol<TState> protocol || protocol.Rules.Subject is not var (start, goal)
            || goal != sample.Goal.Name || sample.Goal.Question != Question.Stabilization || (start != sample.Start.Name && start != Starts.AnyName))
        {
            return null;
        }

        return solver is null
            ? new(Verdict.Inconclusive, "The protocol comes with a proof, but there is no solver to check it. Install z3, or give --solver.")
            : ScheduleProver.For(
                n => (GenericProtocol<TState>)((Problem<TState>)problemAt(n)).Protocol, solver, cancellation, start: sample.Start.Name).Stabilizes();
    }
}
