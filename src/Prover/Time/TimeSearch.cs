namespace Ssle.Prover;

/// <summary>Looks for a proof of as low an order of time as it can. Nothing that it returns is trusted.</summary>
internal sealed class TimeSearch(Conjecture conjecture, ModelFinder models, MeasureFinder measures)
{
    private const int MostStages = 1_000;

    /// <summary>Asking whether a step leaves the good configurations takes, for each rule, a copy of those that change an output.</summary>
    private const int MostPairsForClosure = 10_000;

    /// <summary>Configurations that no lemma has ruled out. They show that a rule may be enabled, with no question to the solver.</summary>
    private readonly List<long[]> witnesses = [];

    private int stages;

    /// <summary>If there is no proof, the stage at which the search stuck.</summary>
    public TableStage? Stuck { get; private set; }

    public StageProof? Find()
    {
        TableStage first = new(conjecture);
        if (models.Justified(first, new Vacuous(), withFirings: false) is { } vacuous)
            return new(conjecture, new(vacuous, []), []);
        var height = Rung.Quadratic;
        var tree = Attempt(height);
        while (tree is not null && height > 0 && Attempt(height - 1) is { } faster)
            (tree, height) = (faster, height - 1);
        while (tree is null && ++height < Rung.Ladder.Length)
            tree = Attempt(height);
        return tree is null ? null : new(conjecture, Tuned(first, tree, height), []);

        ProofTree? Attempt(int place)
        {
            stages = 0;
            return Prove(first, Rung.Ladder[place]);
        }
    }

    private static bool Allows(TableStage stage, long[] counts) =>
        !stage.NeverTogether.Any(party => party.IsIn(counts))
        && !stage.Empty.Any(states => states.Any(state => counts[state] > 0))
        && stage.Occupied.All(states => states.Any(state => counts[state] > 0));

    /// <summary>One side has fewer rules, and the other lacks a slow configuration. Sides that a run stays on cost the least.</summary>
    private static Split? Split(TableStage stage, List<long[]> slow) =>
        (from counts in slow
         from kind in Enum.GetValues<SetKind>()
         let set = StateSets.Smallest(kind, stage.Live, counts, stage.Live.SelectMany(rule => rule.Before))
         where set is not null
         select new Split(set)).MinBy(split => (!TimeChecker.IsFixed(stage, split), split.Set.States.Count));

    private ProofTree Tuned(TableStage stage, ProofTree tree, int height) => new(
        tree.Argument is Phase phase
            ? new PhaseTuning(new(stage, models, measures, phase.Lemmas.Any(lemma => lemma.CountsFirings)), measures, phase).Tune(height)
            : tree.Argument,
        [.. tree.Argument.Next(stage).Zip(tree.Next, (next, below) => Tuned(next, below, height))]);

    private ProofTree? Prove(TableStage stage, Rung[] rungs)
    {
        if (++stages > MostStages || Choose(stage, rungs) is not { } argument)
        {
            Stuck = stage;
            return null;
        }

        List<ProofTree> next = [.. argument.Next(stage).Select(one => Prove(one, rungs)).TakeWhile(tree => tree is not null).OfType<ProofTree>()];
        return next.Count == argument.Next(stage).Length ? new(argument, next) : null;
    }

    /// <summary>A step that keeps to the order never makes a later one slower, so none is taken back.</summary>
    private Inference? Choose(TableStage stage, Rung[] rungs)
    {
        if (new AtRest() is var rest && rest.Applies(stage))
            return rest;
        var mayEnd = TimeChecker.MayEndIn(stage);
        var isSmall = (long)stage.Live.Count * (1 + stage.Live.Count(rule => rule.ChangesOutput)) <= MostPairsForClosure;
        PhaseSearch? last = null;
        return Step(withFirings: false) ?? Step(withFirings: true) ?? Split(stage, last!.Slow);

        Inference? Step(bool withFirings) =>
            (mayEnd ? models.Justified(stage, new AllGood(), withFirings) : null)
            ?? Disable(stage, withFirings)
            ?? (last = new(stage, models, measures, withFirings)).Find(rungs)
            ?? (mayEnd && isSmall && !stage.IsNeverGood ? models.Justified(stage, new GoodIsClosed(), withFirings) : null);
    }

    private Disabled? Disable(TableStage stage, bool withFirings)
    {
        var known = withFirings ? [] : witnesses.FindAll(counts => Allows(stage, counts));
        return models.Disable(stage, stage.Live.Where(rule => !known.Exists(rule.Needs.IsIn)), withFirings, witnesses);
    }
}
