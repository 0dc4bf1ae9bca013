using System.Numerics;

namespace Ssle.Prover;

/// <summary>The reason by which one stage of a proof leads to the next. docs/proofs/stages.md argues that each kind is sound.</summary>
internal abstract record Inference
{
    /// <summary>What the solver may assume of a run when it checks <see cref="Objection"/>.</summary>
    public IReadOnlyList<RunFact> Lemmas { get; init; } = [];

    /// <summary>The part that is checked in exact arithmetic.</summary>
    public virtual bool Applies(TableStage stage) => true;

    /// <summary>The part that the solver checks: no reachable configuration of the stage meets this.</summary>
    public virtual string? Objection(TableStage stage, CountTerms counts) => null;

    /// <summary>The stages that are left to prove.</summary>
    public virtual TableStage[] Next(TableStage stage) => [];

    protected static IEnumerable<CountRule> Lowering(TableStage stage, BigInteger[] weights) => stage.Live.Where(rule => rule.Raises(weights) < 0);
}

/// <summary>No live rule raises a weighted count. Every step inside a component lies on a cycle, so none lowers it.</summary>
internal sealed record Ranking(BigInteger[] Weights) : Inference
{
    public override bool Applies(TableStage stage) => stage.Conjecture.IsEventual && stage.Live.All(rule => rule.Raises(Weights) <= 0);

    public override TableStage[] Next(TableStage stage) => [stage.Without(Lowering(stage, Weights))];
}

/// <summary>Each of these rules lowers a weighted count, so they can run out, and then no other rule enables one again.</summary>
internal sealed record Layer(IReadOnlyList<CountRule> Rules, BigInteger[] Weights) : Inference
{
    public override bool Applies(TableStage stage) =>
        stage.Conjecture.IsEventual && !Rules.Except(Lowering(stage, Weights)).Any() && stage.NeverWakes(Rules);

    public override TableStage[] Next(TableStage stage) => [stage.Without(Rules)];
}

/// <summary>The stage never enables these rules.</summary>
internal sealed record Disabled(IReadOnlyList<CountRule> Rules) : Inference
{
    public override string Objection(TableStage stage, CountTerms counts) => counts.EnablesAny(Rules);

    public override TableStage[] Next(TableStage stage) => [stage.Without(Rules)];
}

/// <summary>A trap or siphon of the live rules is empty throughout a component, or nowhere in it.</summary>
internal sealed record Split(StateSet Set) : Inference
{
    public override bool Applies(TableStage stage) => stage.Conjecture.IsEventual && !stage.Live.Any(Set.IsBrokenBy);

    public override TableStage[] Next(TableStage stage) => [stage.WithEmpty(Set.States), stage.WithOccupied(Set.States)];
}

/// <summary>No step leaves the good configurations, so a component that has a bad one has no good one.</summary>
internal sealed record GoodIsClosed : Inference
{
    public override bool Applies(TableStage stage) => stage.Conjecture.IsEventual;

    public override string Objection(TableStage stage, CountTerms counts) => stage.LeavesGood(counts);

    public override TableStage[] Next(TableStage stage) => [stage with { IsNeverGood = true }];
}

/// <summary>The stage has no configuration at all, as when there is no start.</summary>
internal sealed record Vacuous : Inference
{
    public override string Objection(TableStage stage, CountTerms counts) => "true";
}

/// <summary>Every configuration of the stage is good.</summary>
internal sealed record AllGood : Inference
{
    public override string Objection(TableStage stage, CountTerms counts) => Smt.Not(stage.Good(counts));
}

/// <summary>The stage always enables a rule that lowers a weighted count. A component has a least count, so there is none.</summary>
internal sealed record Descent(BigInteger[] Weights) : Inference
{
    public override bool Applies(TableStage stage) => stage.Conjecture.IsEventual;

    public override string Objection(TableStage stage, CountTerms counts) => Smt.Not(counts.EnablesAny(Lowering(stage, Weights)));
}

/// <summary>Every start is good, and no step leaves the good configurations.</summary>
internal sealed record Induction : Inference
{
    public override bool Applies(TableStage stage) => !stage.Conjecture.IsEventual;

    public override string Objection(TableStage stage, CountTerms counts) => Smt.Or(Smt.Not(stage.Good(RunUnknowns.Start)), stage.LeavesGood(counts));
}
