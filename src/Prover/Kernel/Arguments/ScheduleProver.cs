using System.Reflection;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>The parts of one argument that can be asked for. They share their work.</summary>
internal abstract class ScheduleProver
{
    /// <summary>The number of paths through the step.</summary>
    public abstract int Paths { get; }

    /// <summary>The assumptions, in words.</summary>
    public abstract string Scope { get; }

    /// <param name="create">Makes the protocol for a number of agents. It may refuse some.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    /// <param name="name">Begins the names of the saved obligations; null for the protocol's.</param>
    /// <param name="threads">How many solvers may run at once; null for one on each core.</param>
    /// <param name="start">The protocol's start that the verdict is to cover, beside the one that the argument names.</param>
    public static ScheduleProver For<TState>(
        Func<int, GenericProtocol<TState>> create,
        Solver solver,
        CancellationToken cancellation,
        string? name = null,
        int? threads = null,
        string? start = null)
        where TState : struct
    {
        var sizes = new SizesTried<TState>(create);
        var rules = GivenNumbers.Unknown(sizes.InTurn());
        return (ScheduleProver)Activator.CreateInstance(
            typeof(ScheduleProver<,,>).MakeGenericType(typeof(TState), rules.AgentType, sizes.Small[0].Rules.AgentType),
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.DoNotWrapExceptions,
            null,
            [name ?? sizes.Small[0].Name, rules, sizes.Small, start, solver, threads ?? Environment.ProcessorCount, cancellation],
            null)!;
    }

    /// <summary>From the start, with probability 1, the population stabilizes in the goal.</summary>
    public abstract ProofResult Stabilizes();

    /// <summary>From the start, with probability 1, the population comes to where a stage begins.</summary>
    public abstract ProofResult Reaches(string stage);

    /// <summary>Whether the solver refutes one case of a stage, counted from 1. As a control of the solver, it skips the rehearsal.</summary>
    public abstract bool Rejects(string stage, int turn);
}

/// <typeparam name="TState">The protocol's state.</typeparam>
/// <typeparam name="TSymbolic">An agent of unknowns.</typeparam>
/// <typeparam name="TAgent">A concrete agent.</typeparam>
internal sealed class ScheduleProver<TState, TSymbolic, TAgent> : ScheduleProver
    where TState : struct
    where TSymbolic : struct
    where TAgent : struct
{
    private const int Rehearsed = 4;

    private readonly Argument<Number, TSymbolic> argument;
    private readonly Instance<TAgent>[] instances;
    private readonly StatementProver<TSymbolic, TAgent> prover;
    private readonly string? start;
    private readonly Solver solver;
    private readonly CancellationToken cancellation;

    public ScheduleProver(
        string name,
        Rules<Number, TSymbolic> rules,
        List<GenericProtocol<TState>> small,
        string? start,
        Solver solver,
        int threads,
        CancellationToken cancellation)
    {
        (this.start, this.solver, this.cancellation, argument) = (start, solver, cancellation, Argument.Of(rules));
        var unknown = new SymbolicRules<TSymbolic>(() => rules, _ => argument.Assumptions.TrueForAll(assumption => assumption.Test()), cancellation);
        instances = [.. small.Select(GivenNumbers.InstanceOf<TState, TAgent>).Where(one => one.Parameters.Holds(unknown.Facts))];
        prover = new(name, unknown, [.. instances.Take(Rehearsed)], solver, cancellation) { Threads = threads };
    }

    public override int Paths => prover.Paths;

    public override string Scope =>
        argument.Assumptions.Count == 0 ? "every n ≥ 2" : $"every n for which {string.Join(", ", argument.Assumptions.Select(one => one.Text))}";

    private Rules<Whole, TAgent> Sample => instances[0].Rules;

    public override ProofResult Stabilizes() =>
        Prove(null, [.. Obligations.ToReach(argument, argument.Stages.Count), .. Obligations.ToStay]);

    public override ProofResult Reaches(string stage) => Prove(stage, [.. Obligations.ToReach(argument, argument.IndexOf(stage))]);

    public override bool Rejects(string stage, int turn) =>
        prover.Prove([Obligations.OfStage(argument, argument.IndexOf(stage)).ElementAt(turn - 1)]).Witness is not null;

    private ProofResult Prove(string? lastStage, Statement[] obligations)
    {
        if (instances.Length == 0)
            return new(Verdict.Inconclusive, $"The proof speaks of {Scope}. With these options, no small n is one of those.");
        var objections = instances.Select((instance, index) =>
            new Correspondence<TState, TAgent>(instance, isSmallest: index < Rehearsed).Objection(start)
            ?? (index < Rehearsed ? Rehearsal<TState, TAgent>.Objection(instance, lastStage, cancellation) : null));
        if (objections.FirstOrDefault(objection => objection is not null) is { } failure)
            return new(Verdict.Inconclusive, $"The argument fails. {failure}");
        var (verdict, finding, witness) = prover.Prove(obligations);
        if (verdict != Verdict.Proved)
            return new(Verdict.Inconclusive, witness is null ? finding : $"The argument fails. {finding}{Met(witness)}");

        var andStart = argument.StartSet.Conditions.Count > 0 ? ", and within the start" : "";
        var end = lastStage is null ? $"the population stabilizes so that {argument.GoalSet.Description}" : $"the stage '{lastStage}' is reached";
        var fairness = Sample.HasAdversary ? ", if the adversary is fair" : "";
        return new(
            Verdict.Proved,
            $"For {Scope}: from {argument.StartSet.Description}, with probability 1{fairness}, {end}.",
            [
                $"Runs stay within the declared states, which are finitely many{andStart}.",
                .. argument.Stages.Take(argument.IndexOf(lastStage))
                    .Select((stage, index) => $"Stage {index + 1}, {stage.Name}: {stage.Description}"),
                .. lastStage is null ? ["Then the goal holds. Nothing leaves it, or changes an output there."] : Array.Empty<string>(),
                $"{solver.Name} checked {obligations.Length} obligations, on a step with {Wording.Counted(Paths, "path")}.",
            ])
        {
            Assumption = "No arithmetic of the rules overflows 64 bits or divides by 0."
                + new Correspondence<TState, TAgent>(instances[^1], isSmallest: false).Assumption,
        };
    }

    private static string Met(ConcreteScene<TAgent> witness)
    {
        var protocol = (GenericProtocol<TState>)witness.Instance.Protocol;
        return string.Concat(witness.Steps.Select(step => $" The agents that meet are ({Label(step.U)}) and ({Label(step.V)})."));

        string Label(TAgent agent) => protocol.Label(GenericProtocol<TState>.StateOf(agent));
    }
}
