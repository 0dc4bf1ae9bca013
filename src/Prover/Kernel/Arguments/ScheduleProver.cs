using System.Reflection;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>The parts of one argument that can be asked for. They share their work.</summary>
internal abstract class ScheduleProver
{
    /// <summary>The number of paths through the step.</summary>
    public abstract int Paths { get; }

    /// <summary>The sizes that it speaks of, in words.</summary>
    public abstract string Scope { get; }

    public abstract bool HasASchedule { get; }

    public abstract bool HasRounds { get; }

    /// <summary>Whether the protocol comes with an argument for this very question.</summary>
    public static bool Argues(ProblemFamily family) =>
        family.Sample is { Question: Question.Stabilization, AnyProtocol: IHasRules { Subject: var (start, goal) } } sample
        && sample.GoalName == goal && (start == Starts.AnyName || start == sample.StartName);

    /// <param name="family">A question that the protocol <see cref="Argues"/>. It may refuse some sizes.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="threads">How many solvers may run at once.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    /// <param name="name">Begins the names of the saved obligations; null for the protocol's.</param>
    public static ScheduleProver For(ProblemFamily family, Solver solver, int threads, CancellationToken cancellation, string? name = null) =>
        typeof(ScheduleProver).GetMethod(nameof(OfState), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(family.Sample.GetType().GenericTypeArguments)
            .CreateDelegate<Func<ProblemFamily, string, Solver, int, CancellationToken, ScheduleProver>>()
            .Invoke(family, name ?? family.Sample.ProtocolName, solver, threads, cancellation);

    /// <summary>Whether the protocol accepts a size, and the argument's assumptions hold there.</summary>
    public abstract bool Assumes(int n);

    /// <summary>From the start, with probability 1, the population stabilizes in the goal.</summary>
    /// <param name="empty">Sizes at which a search found the start empty, for the headline.</param>
    public abstract ProofResult Stabilizes(params IReadOnlyList<long> empty);

    /// <summary>From the start, with probability 1, the population comes to where a stage begins.</summary>
    public abstract ProofResult Reaches(string stage);

    /// <summary>Whether the solver refutes one case of a stage, counted from 1. As a control of the solver, it skips the rehearsal.</summary>
    public abstract bool Rejects(string stage, int turn);

    /// <summary>The same as <see cref="Stabilizes"/> by the argument's rounds, which bound the time too.</summary>
    /// <param name="options">For the exact means that the bound is compared with.</param>
    /// <param name="inN">Whether to speak only of the sizes where a given number in the bound is n, or a constant, if it is so at all that are
    /// tried.</param>
    /// <param name="empty">Sizes at which a search found the start empty, for the headline.</param>
    public abstract RoundsProof InRounds(ExploreOptions options, bool inN = false, params IReadOnlyList<long> empty);

    /// <summary>Whether the solver refutes what some rounds say of every meeting. It is a control of the solver.</summary>
    public abstract bool RejectsMeetings(string rounds);

    private static ScheduleProver OfState<TState>(ProblemFamily family, string name, Solver solver, int threads, CancellationToken cancellation)
        where TState : struct
    {
        var sizes = new SizesTried<TState>(n => (GenericProtocol<TState>)family.At(n).AnyProtocol);
        var rules = GivenNumbers.Unknown(sizes.InTurn());
        CodeReader.RequireOnlyGiven(family.Definition.Creator!, sizes.Small[0]);
        return (ScheduleProver)Activator.CreateInstance(
            typeof(ScheduleProver<,,>).MakeGenericType(typeof(TState), rules.AgentType, sizes.Small[0].Rules.AgentType),
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.DoNotWrapExceptions,
            null,
            [family, name, rules, solver, threads, cancellation],
            null)!;
    }
}

/// <typeparam name="TState">The protocol's state.</typeparam>
/// <typeparam name="TSymbolic">An agent of unknowns.</typeparam>
/// <typeparam name="TAgent">A concrete agent.</typeparam>
internal sealed partial class ScheduleProver<TState, TSymbolic, TAgent> : ScheduleProver
    where TState : struct
    where TSymbolic : struct
    where TAgent : struct
{
    private const int Rehearsed = 4, LargestSmall = 64;
    private const string GoalStays = "Then the goal holds. Nothing leaves it, or changes an output there.";

    private static readonly int[] Compared = [.. Enumerable.Range(2, LargestSmall - 1), 100, 101, 1_000, 1_001, 100_000];

    private readonly ProblemFamily family;
    private readonly Argument<Number, TSymbolic> argument;
    private readonly SymbolicRules<TSymbolic> unknown;
    private readonly Instance<TAgent>[] instances, small;
    private readonly StatementProver<TSymbolic, TAgent> prover;
    private readonly Correspondence<TState, TAgent>? correspondence;
    private readonly Lazy<string?> ofRuns;
    private readonly ArgumentHeadline<TSymbolic> headline;
    private readonly string name;
    private readonly Solver solver;
    private readonly CancellationToken cancellation;

    public ScheduleProver(ProblemFamily family, string name, Rules<Number, TSymbolic> rules, Solver solver,
        int threads, CancellationToken cancellation)
    {
        (this.family, this.name, this.solver, this.cancellation, argument) = (family, name, solver, cancellation, Argument.Of(rules));
        unknown = new(() => rules, _ => argument.Assumptions.TrueForAll(assumption => assumption.Test()), cancellation);
        instances = [.. Compared.Select(Covered).OfType<Instance<TAgent>>()];
        small = [.. instances.TakeWhile(one => one.Rules.N <= LargestSmall).Take(Rehearsed)];
        prover = new(name, unknown, small, solver, cancellation) { Threads = threads };
        correspondence = small is [] ? null : new(instances, family.Sample.StartName, cancellation);
        ofRuns = new(() => correspondence!.OfRuns());
        headline = new(family, argument, unknown, n => Covered(n)?.Parameters);
    }

    public override int Paths => prover.Paths;

    public override string Scope => headline.Assumed;

    public override bool HasASchedule => argument.Stages.Count > 0;

    public override bool HasRounds => argument.Timed.Count > 0;

    public override bool Assumes(int n) => Covered(n) is not null;

    public override ProofResult Stabilizes(params IReadOnlyList<long> empty) =>
        Prove(null, [.. Obligations.ToReach(argument, argument.Stages.Count), .. Obligations.ToStay], empty);

    public override ProofResult Reaches(string stage) => Prove(stage, [.. Obligations.ToReach(argument, argument.IndexOf(stage))], []);

    public override bool Rejects(string stage, int turn) =>
        prover.Prove([Obligations.OfStage(argument, argument.IndexOf(stage)).ElementAt(turn - 1)]).Witness is not null;

    private static string Met(ConcreteScene<TAgent> witness)
    {
        var protocol = (GenericProtocol<TState>)witness.Instance.Protocol;
        return string.Concat(witness.Steps.Select(step => $" The agents that meet are ({Label(step.U)}) and ({Label(step.V)})."));

        string Label(TAgent agent) => protocol.Label(GenericProtocol<TState>.StateOf(agent));
    }

    private Instance<TAgent>? Covered(int n) =>
        family.IfAccepted(n)?.AnyProtocol is GenericProtocol<TState> protocol
        && GivenNumbers.InstanceOf<TState, TAgent>(protocol) is var instance && instance.Parameters.Holds(unknown.Facts) ? instance : null;

    private ProofResult Prove(string? lastStage, Statement[] obligations, IReadOnlyList<long> empty)
    {
        var rehearsal = new Rehearsal<TState, TAgent>(lastStage, cancellation);
        if (Failure(rehearsal.Objection, rehearsal.Ends, reachesTheGoal: lastStage is null, obligations) is { } failure)
            return failure;
        return Proved(
            headline.Statement(lastStage, empty, solver, cancellation),
            obligations.Length,
            [
                "Runs stay within the declared states, which are finitely many"
                    + $"{(argument.StartSet.Conditions is [] ? "" : ", and within the start")}.",
                .. argument.Stages.Take(argument.IndexOf(lastStage))
                    .Select((stage, index) => $"Stage {index + 1}, {stage.Name}: {stage.Description}"),
                .. lastStage is null ? [GoalStays] : Array.Empty<string>(),
            ]);
    }

    /// <param name="rehearse">Runs the argument on a small instance, adds to <paramref name="ends"/>, and says what went wrong.</param>
    /// <param name="ends">Where those runs ended.</param>
    /// <param name="reachesTheGoal">Whether the protocol's goal must be compared with the argument's.</param>
    /// <param name="obligations">For the solver.</param>
    private ProofResult? Failure(Func<Instance<TAgent>, string?> rehearse, List<TState[]> ends, bool reachesTheGoal, Statement[] obligations)
    {
        if (correspondence is null)
            return new(Verdict.Inconclusive, $"The proof speaks of {Scope}. With these options, no small n is one of those.");
        var failure = ofRuns.Value
            ?? small.Select(rehearse).FirstOrDefault(objection => objection is not null)
            ?? (ends is [] ? "Its start has no configuration at the first sizes that it speaks of, so it could be vacuous." : null)
            ?? (reachesTheGoal ? correspondence.OfTheGoal(ends) : null);
        if (failure is not null)
            return new(Verdict.Inconclusive, $"The argument fails. {failure}");
        var checkedBySolver = prover.Prove(obligations);
        if (checkedBySolver.Witness is ConcreteScene<TAgent> witness)
            return new(Verdict.Inconclusive, $"The argument fails. {checkedBySolver.Finding}{Met(witness)}");
        return checkedBySolver.Verdict == Verdict.Proved ? null : checkedBySolver;
    }

    private ProofResult Proved(string statement, int obligations, string[] reasons) => new(
        Verdict.Proved,
        ProofResult.Sentence(statement),
        [.. reasons, $"{solver.Name} checked {obligations} obligations, on a step with {Wording.Counted(Paths, "path")}."])
    {
        Statement = statement,
        Obligations = obligations,
        Assumption = $"No arithmetic of the rules overflows 64 bits or divides by 0. {CodeReader.Trust}" + correspondence!.Assumption,
    };
}
