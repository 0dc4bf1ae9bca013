namespace Ssle.Prover;

/// <summary>While one of these rules is enabled, one of the countdowns applies. Once none is enabled, none is again.</summary>
internal sealed record TimedLayer(IReadOnlyList<CountRule> Rules, IReadOnlyList<Countdown> Countdowns) : Inference
{
    public override bool Applies(TableStage stage) =>
        stage.Conjecture.IsEventual && stage.NeverWakes(Rules) && Countdowns.All(countdown => countdown.IsValid(stage));

    public override string Objection(TableStage stage, CountTerms counts) =>
        Smt.And(counts.EnablesAny(Rules), Smt.Not(Smt.Or(Countdowns.Select(countdown => countdown.AppliesTo(counts)))));

    public override TableStage[] Next(TableStage stage) => [stage.Without(Rules)];

    /// <summary>The countdowns take turns. The tails of waits add up all the same, but those of other times need not.</summary>
    public TimeBound Bound(TableStage stage)
    {
        var sum = TimeBound.Sum(Countdowns.Select(countdown => countdown.Bound(stage)));
        return Countdowns.Any(countdown => countdown.Measure.Direction == Direction.FallsInTheMean) ? sum.InTheMeanOnly() : sum;
    }
}

/// <summary>No rule changes a count, so each configuration is a bottom component. Those are known to be good.</summary>
internal sealed record AtRest : Inference
{
    public override bool Applies(TableStage stage) => stage.Conjecture.IsProved && stage.Live.All(rule => rule.Effect.Count == 0);
}

/// <summary>
/// Reads a stage proof as a bound on time. A stage then stands for the reachable configurations that meet its facts and are not yet
/// done, and a run that has left it never returns. docs/proofs/time.md argues that each step is sound.
/// </summary>
internal static class TimeChecker
{
    /// <summary>Checks a proof whole, and returns the bound that it proves and the number of its obligations.</summary>
    /// <exception cref="InvalidProofException">It is no proof.</exception>
    /// <exception cref="NoAnswerException">The solver gave up.</exception>
    public static (TimeBound Bound, int Obligations) Verify(StageProof proof, Solver solver, string prefix, CancellationToken cancellation)
    {
        var conjecture = proof.Conjecture;
        if (!conjecture.IsEventual || conjecture.Net.Rules.Any(rule => rule.Before.Length != 2))
            throw new InvalidProofException("only a goal that is waited for, with no adversary, has a time");
        var obligations = ProofChecker.Verify(proof, solver, prefix, cancellation);
        return (Bound(new(conjecture), proof.Tree), obligations);
    }

    /// <summary>Whether a good configuration of the stage is done as soon as the stage has no step from good to bad.</summary>
    public static bool MayEndIn(TableStage stage) =>
        stage.IsNeverGood
        || (stage.Empty.All(states => Keeps(stage, SetKind.Siphon, states)) && stage.Occupied.All(states => Keeps(stage, SetKind.Trap, states)));

    /// <summary>Whether a run stays on the side of the split on which it enters the stage.</summary>
    public static bool IsFixed(TableStage stage, Split split) => Enum.GetValues<SetKind>().All(kind => Keeps(stage, kind, split.Set.States));

    /// <summary>The time that a run spends in a stage, if the proof checks.</summary>
    public static TimeBound Bound(TableStage stage, ProofTree tree)
    {
        var next = tree.Argument.Next(stage).Zip(tree.Next, Bound);
        return tree.Argument switch
        {
            TimedLayer layer => TimeBound.Sum([layer.Bound(stage), .. next]),
            Split split => IsFixed(stage, split) ? TimeBound.Max(next) : TimeBound.Sum(next),
            Disabled or Vacuous or AtRest => TimeBound.Sum(next),
            AllGood or GoodIsClosed when MayEndIn(stage) => TimeBound.Sum(next),
            _ => throw new InvalidProofException($"an argument of the kind {tree.Argument.GetType().Name} says nothing about time there"),
        };
    }

    private static bool Keeps(TableStage stage, SetKind kind, IReadOnlySet<int> states) => !stage.Live.Any(new StateSet(kind, states).IsBrokenBy);
}
