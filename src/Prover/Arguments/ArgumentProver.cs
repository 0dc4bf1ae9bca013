using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>
/// Gets theorems from a protocol's own argument, one at a time. They share their work. Each speaks of all values of the given numbers that
/// meet its assumptions, whatever options the family has. Unlike <see cref="EverySize"/>, it runs no search beside a proof.
/// </summary>
public abstract class ArgumentProver
{
    private protected ArgumentProver()
    {
    }

    /// <summary>Each variable of an agent with its number of values, or for a set the largest name that it may hold.</summary>
    public abstract IReadOnlyList<(string Name, bool IsSet, Unknown Values)> Ranges { get; }

    internal abstract bool HasASchedule { get; }

    internal abstract bool HasRounds { get; }

    internal abstract bool HasRetries { get; }

    /// <summary>A prover for the argument of a protocol.</summary>
    /// <param name="family">The protocol. It may refuse some sizes. Its start is the one that is tested.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="options">The threads, the cancellation, and the budget of the exact means that a bound is compared with.</param>
    /// <param name="name">Begins the names of the saved obligations; null for the protocol's.</param>
    /// <exception cref="InputException">The protocol has no rules, or code that cannot be proved about.</exception>
    public static ArgumentProver For(ProblemFamily family, Solver solver, ExploreOptions? options = null, string? name = null)
    {
        try
        {
            return family.Sample.AnyProtocol is IHasRules
                ? Create(family, solver, options ?? new(), name)
                : throw new InputException("The protocol has no argument.");
        }
        catch (UnprovedException refusal)
        {
            throw new InputException(refusal.Message);
        }
    }

    /// <summary>By the schedule: from the start, with probability 1, the population stabilizes in the goal.</summary>
    public ProofResult Stabilizes() => BySchedule([]);

    /// <summary>The same with a bound on the mean time, by the rounds or by the lemma that is retried.</summary>
    public ProofResult StabilizesInTime() => HasRounds ? ByRounds(inN: false, [])
        : HasRetries ? ByRetries(isTested: false, [])
        : throw new InputException("The protocol's argument has no rounds, and retries no lemma.");

    /// <summary>
    /// One lemma, by its name. With the names of legs after it, as in "lemma / leg / part", only that leg is checked, which proves nothing.
    /// </summary>
    public abstract ProofResult Lemma(string path);

    /// <summary>No run leaves the <see cref="Ranges"/>, and no set holds more than <paramref name="longest"/> names.</summary>
    /// <param name="longest">The most names.</param>
    /// <param name="title">Names the obligation about the sets.</param>
    public abstract ProofResult StaysInRanges(Unknown longest, string title = "no set is longer");

    /// <summary>Proves all the statements, or refutes the first that it cannot prove.</summary>
    public abstract ProofResult Prove(params IReadOnlyList<Statement> statements);

    /// <summary>Whether the solver finds fault with one piece of the argument. On a broken protocol, that is a control of the solver.</summary>
    /// <param name="piece">"STAGE, case 2", "ROUNDS, every meeting" or "LEMMA / LEG".</param>
    public abstract bool Rejects(string piece);

    /// <exception cref="UnprovedException">The protocol writes a part of itself a second time.</exception>
    internal static ArgumentProver Create(ProblemFamily family, Solver solver, ExploreOptions options, string? name = null)
    {
        var subject = ArguedFamily.Read(family);
        Type[] types = [family.Sample.GetType().GenericTypeArguments[0], subject.Rules.AgentType, subject.ConcreteAgent];
        return ArguedFamily.Make<ArgumentProver>(typeof(ArgumentProver<,,>), types, subject, name ?? family.Sample.ProtocolName, solver, options);
    }

    /// <summary>Whether the protocol accepts a size, and the argument's assumptions hold there.</summary>
    internal abstract bool Assumes(int n);

    /// <param name="empty">Sizes at which a search found the start empty, for the headline.</param>
    internal abstract ProofResult BySchedule(IReadOnlyList<long> empty);

    /// <param name="inN">Whether to assume that a given number in the bound is n, or a constant, if it is so at all sizes that are tried.</param>
    /// <param name="empty">As for the schedule.</param>
    internal abstract ProofResult ByRounds(bool inN, IReadOnlyList<long> empty);

    /// <param name="isTested">Whether it is about the family's own options, with which some size must then meet its conditions.</param>
    /// <param name="empty">As for the schedule.</param>
    internal abstract ProofResult ByRetries(bool isTested, IReadOnlyList<long> empty);
}

/// <typeparam name="TState">The protocol's state.</typeparam>
/// <typeparam name="TSymbolic">An agent of unknowns.</typeparam>
/// <typeparam name="TAgent">A concrete agent.</typeparam>
internal sealed partial class ArgumentProver<TState, TSymbolic, TAgent> : ArgumentProver
    where TState : struct
    where TSymbolic : struct
    where TAgent : struct
{
    private const int Rehearsed = 4, LargestSmall = 64;
    private const string GoalStays = "Then the goal holds. Nothing leaves it, or changes an output there.";

    private static readonly int[] Compared = [.. Enumerable.Range(2, LargestSmall - 1), 100, 101, 1_000, 1_001, 100_000];

    private readonly ProblemFamily family;
    private readonly ArgumentChecker<TSymbolic> checker;
    private readonly Instance<TAgent>[] instances, small;
    private readonly StatementProver<TSymbolic, TAgent> prover;
    private readonly ExploreOptions options;
    private readonly CancellationToken cancellation;

    public ArgumentProver(ArguedFamily subject, string name, Solver solver, ExploreOptions options)
    {
        (family, this.options, cancellation) = (subject.Family, options, options.Cancellation);
        checker = new(subject, name, solver, options.Threads, cancellation);
        instances = [.. Compared.Select(Covered).OfType<Instance<TAgent>>()];
        small = [.. instances.TakeWhile(one => one.Rules.N <= LargestSmall).Take(Rehearsed)];
        (prover, lemmas) = (new(checker.Statements, small, cancellation), new(checker));
    }

    public override IReadOnlyList<(string Name, bool IsSet, Unknown Values)> Ranges =>
    [
        .. from variable in AgentVariables<Number, TSymbolic>.All
           let rules = checker.Statements.Rules.Rules
           select (variable.Name, variable.IsSet,
               new Unknown(variable.IsSet ? rules.LargestName : (Number)variable.Of(rules.Most) - (Number)variable.Of(rules.Least) + 1)),
    ];

    internal override bool HasASchedule => Argued.Stages.Count > 0;

    internal override bool HasRounds => Argued.Timed.Count > 0;

    private Argument<Number, TSymbolic> Argued => checker.Argument;

    private ProofResult NoSmallSize =>
        new(Verdict.Inconclusive, $"The proof speaks of {TheoremText.Sizes(checker.Assumptions)}. With these options, no small n is one of those.");

    public override ProofResult Prove(params IReadOnlyList<Statement> statements) => small is [] ? NoSmallSize : prover.Prove(statements);

    /// <summary>As a control of the solver, it skips the rehearsal.</summary>
    public override bool Rejects(string piece)
    {
        if (Argued.Lemmas.Find(one => piece.StartsWith($"{one.Name} ", StringComparison.Ordinal)) is { } lemma)
            return RejectsLeg(lemma, piece);
        var obligation = Argued.Timed.Select(RoundObligations.EveryMeeting)
            .Concat(Enumerable.Range(0, Argued.Stages.Count).SelectMany(stage => Obligations.OfStage(Argued, stage)))
            .FirstOrDefault(one => one.Name.EndsWith($" {piece}", StringComparison.Ordinal));
        return prover.Prove([obligation ?? throw new InputException($"The argument has no piece '{piece}'.")]).Witness is not null;
    }

    internal override bool Assumes(int n) => Covered(n) is not null;

    internal override ProofResult BySchedule(IReadOnlyList<long> empty) => Attempt(
        () => Theorem.BySchedule(checker),
        followsTheSchedule: true,
        empty,
        () =>
        [
            $"Runs stay within the declared states, which are finitely many{(Argued.StartSet.Conditions is [] ? "" : ", and within the start")}.",
            .. Argued.Stages.Select((stage, index) => $"Stage {index + 1}, {stage.Name}: {stage.Description}"),
            GoalStays,
        ]);

    /// <summary>The solver sees only a few agents, so they need not be part of any configuration that the argument allows.</summary>
    private static string NotShown(ConcreteScene<TAgent> witness)
    {
        var protocol = (GenericProtocol<TState>)witness.Instance.Protocol;
        var numbers = witness.Numbers.Select(one => $"{one.Name} = {one.Value}").Prepend($"n = {protocol.N}");
        return $"The argument could not be shown. The solver cannot rule out that {witness.Failure}. It looks at a few agents at a time, and "
            + $"found {string.Join(", ", numbers)} and the agents {string.Join("; ", witness.DifferentAgents.Select(Label))}."
            + string.Concat(witness.Steps.Select(step => $" The agents that meet are ({Label(step.U)}) and ({Label(step.V)})."));

        string Label(TAgent agent) => protocol.Label(GenericProtocol<TState>.StateOf(agent));
    }

    private Instance<TAgent>? Covered(int n) =>
        family.IfAccepted(n)?.AnyProtocol is GenericProtocol<TState> protocol
        && Instance<TAgent>.Of(protocol) is var instance && instance.Parameters.Holds(checker.Statements.Rules.Facts) ? instance : null;

    /// <param name="rule">The kernel's rule.</param>
    /// <param name="followsTheSchedule">Whether the rehearsal on small instances, which comes first, has a schedule to run.</param>
    /// <param name="empty">Sizes at which a search found the start empty, for the headline.</param>
    /// <param name="reasons">The steps of the proof, in words.</param>
    private ProofResult Attempt(Func<Theorem> rule, bool followsTheSchedule, IReadOnlyList<long> empty, Func<string[]> reasons)
    {
        if (small is [])
            return NoSmallSize;
        Rehearsal<TState, TAgent> rehearsal = new(family.Sample.StartName, cancellation);
        if (small.Select(instance => rehearsal.Objection(instance, followsTheSchedule)).FirstOrDefault(one => one is not null) is { } objection)
            return new(Verdict.Inconclusive, $"The argument fails. {objection}");
        if (!rehearsal.HasRun)
            return new(Verdict.Inconclusive,
                "The argument's start has no configuration at the first sizes that it speaks of, so it could be vacuous.");
        var result = prover.Attempt(rule);
        if (result.Theorem?.UpTo(LargestThatFits()) is not { } theorem)
            return result.Witness is ConcreteScene<TAgent> witness ? new(Verdict.Inconclusive, NotShown(witness)) : result;
        return Stated(theorem, empty, reasons());
    }

    private ProofResult Stated(Theorem theorem, IReadOnlyList<long> empty, string[] reasons)
    {
        var headline = new ArgumentHeadline<TSymbolic>(family, theorem, n => Covered(n)?.Parameters, cancellation);
        var statement = headline.Statement(empty);
        return new(theorem, ProofResult.Sentence(statement), [.. reasons, Work(theorem)])
        {
            Statement = statement,
            HasLargeStarts = headline.HasLargeStarts,
        };
    }

    /// <summary>A proof of a time ends if an exact mean at a small size is above its bound.</summary>
    private ProofResult BesideExactMeans(ProofResult result, Func<int, TimeBound> boundAt, string accepted)
    {
        try
        {
            return result is not { Verdict: Verdict.Proved, Theorem: { Time: not null } theorem } ? result
                : result with { ExactMeans = ExactTimes.Compare(family, boundAt, n => theorem.Covers(n, n, cancellation) && Assumes(n), options) };
        }
        catch (InvalidProofException disagreement)
        {
            return new(Verdict.Inconclusive, $"The solver accepts {accepted}, but {disagreement.Message}.");
        }
    }

    /// <summary>
    /// A run that passes 64 bits stops with an error, so it cannot contradict the theorem; but it does not do what that says either.
    /// </summary>
    private long LargestThatFits()
    {
        var fitting = 1L;
        for (var n = 10L; n <= Limits.MostCountedAgents; (fitting, n) = (n, 10 * n))
        {
            if (!Fits(n))
                return Coverage.FirstTrue(size => !Fits(size), fitting, n) - 1;
        }

        return long.MaxValue;

        bool Fits(long n)
        {
            try
            {
                return family.At(n).AnyProtocol is GenericProtocol<TState> protocol && Instance<TAgent>.Of(protocol) is var instance
                    && (!instance.Parameters.Holds(checker.Statements.Rules.Facts) || (protocol.HoldsItsStates
                        && new Magnitudes<TAgent>(instance).Fit(checker.Statements.Step.Paths.Hazards.Values.Concat(checker.BesideTheStep.Values))));
            }
            catch (Exception error) when (error is InputException or OverflowException)
            {
                return error is InputException;
            }
        }
    }
}
