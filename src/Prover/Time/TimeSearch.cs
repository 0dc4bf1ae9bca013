namespace Ssle.Prover;

/// <summary>Looks for a proof of as low an order of time as it can. Nothing that it returns is trusted.</summary>
internal sealed class TimeSearch(Conjecture conjecture, ModelFinder models, SolverSession weights)
{
    private const int MostStages = 1_000;

    /// <summary>The nested splits whose two sides a run may take in turn. They seldom help, and each makes a failing search longer.</summary>
    private const int MostTurns = 2;

    /// <summary>Asking whether a step leaves the good configurations takes, for each rule, a copy of those that change an output.</summary>
    private const int MostPairsForClosure = 10_000;

    /// <summary>Configurations that no lemma has ruled out. They show that a rule may be enabled, with no question to the solver.</summary>
    private readonly List<long[]> witnesses = [], witnessesWithFirings = [];

    private readonly CountdownShape[][] ladder = CountdownShape.Ladder(conjecture);

    private int stages;

    /// <summary>If there is no proof, the stage at which the search stuck.</summary>
    public TableStage? Stuck { get; private set; }

    /// <param name="only">The start's size, if it has only one. Every order is true there, so the least bound is sought.</param>
    public StageProof? Find(int? only)
    {
        TableStage first = new(conjecture);
        if (Justified(first, new Vacuous(), withFirings: false) is { } vacuous)
            return new(conjecture, new(vacuous, []), []);
        var height = CountdownShape.Quadratic;
        var tree = Attempt(height);
        while (tree is null && ++height < ladder.Length)
            tree = Attempt(height);
        if (tree is null)
            return null;
        try
        {
            if (only is { } n)
                return new(conjecture, ladder.SelectMany(Finished).MinBy(one => TimeChecker.Bound(first, one).At(n))!, []);
            while (height is > 0 and <= CountdownShape.Quadratic && Attempt(height - 1) is { } faster)
                (tree, height) = (faster, height - 1);
            tree = Tuned(first, tree, height, descends: true);
        }
        catch (NoAnswerException)
        {
            // The solver's time is up, and a loose bound is better than none.
        }

        return new(conjecture, tree, []);

        ProofTree[] Finished(CountdownShape[] shapes, int place) =>
            (place == height ? tree : Attempt(place)) is { } found ? [Tuned(first, found, place, descends: false)] : [];

        ProofTree? Attempt(int place)
        {
            stages = 0;
            return Prove(first, ladder[place], MostTurns);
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

    private ProofTree Tuned(TableStage stage, ProofTree tree, int height, bool descends)
    {
        var search = new TimedLayerSearch(stage, models, weights) { CountsFirings = tree.Argument.Lemmas.Any(lemma => lemma.CountsFirings) };
        var orders = ladder[(descends ? 0 : height)..(height + 1)];
        return new(
            tree.Argument is TimedLayer layer ? new TimedLayerTuning(search, layer).Tune(orders) : tree.Argument,
            [.. tree.Argument.Next(stage).Zip(tree.Next, (next, below) => Tuned(next, below, height, descends))]);
    }

    private ProofTree? Prove(TableStage stage, CountdownShape[] shapes, int turns)
    {
        var argument = ++stages > MostStages ? null : Choose(stage, shapes);
        turns -= argument is Split split && !TimeChecker.IsFixed(stage, split) ? 1 : 0;
        if (argument is null || turns < 0)
        {
            Stuck = stage;
            return null;
        }

        var next = argument.Next(stage);
        List<ProofTree> proofs = [.. next.Select(one => Prove(one, shapes, turns)).TakeWhile(tree => tree is not null).OfType<ProofTree>()];
        return proofs.Count == next.Length ? new(argument, proofs) : null;
    }

    /// <summary>A step that keeps to the order never makes a later one slower, so none is taken back.</summary>
    private Inference? Choose(TableStage stage, CountdownShape[] shapes)
    {
        if (new AtRest() is var rest && rest.Applies(stage))
            return rest;
        var mayEnd = TimeChecker.MayEndIn(stage);
        var isSmall = (long)stage.Live.Count * (1 + stage.Live.Count(rule => rule.ChangesOutput)) <= MostPairsForClosure;
        var layers = new TimedLayerSearch(stage, models, weights);
        return Simplify(withFirings: false) ?? Patience.Try(() => layers.Find(shapes)) ?? Close(withFirings: false)
            ?? (TimedLayerSearch.MayCountFirings(conjecture.Net) ? Simplify(withFirings: true) ?? Close(withFirings: true) : null)
            ?? Split(stage, layers.Slow);

        Inference? Simplify(bool withFirings) => (mayEnd ? Justified(stage, new AllGood(), withFirings) : null) ?? Disable(stage, withFirings);

        Inference? Close(bool withFirings) => mayEnd && isSmall && !stage.IsNeverGood ? Justified(stage, new GoodIsClosed(), withFirings) : null;
    }

    private Disabled? Disable(TableStage stage, bool withFirings)
    {
        var known = witnessesWithFirings.Concat(withFirings ? [] : witnesses).Where(counts => Allows(stage, counts)).ToList();
        var doubtful = stage.Live.Where(rule => !known.Exists(rule.Needs.IsIn));
        return Patience.Try(() => models.Disable(stage, doubtful, withFirings, withFirings ? witnessesWithFirings : witnesses));
    }

    private Inference? Justified(TableStage stage, Inference argument, bool withFirings) =>
        Patience.Try(() => models.Justified(stage, argument, withFirings));
}
