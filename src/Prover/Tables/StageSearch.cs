namespace Ssle.Prover;

/// <summary>What no argument ruled out: a formula about the ends of some runs, and one way to meet it.</summary>
internal sealed record Gap(string Formula, RunUnknowns[] Runs, IReadOnlyList<Candidate> Candidates);

/// <summary>Looks for a proof, trying the cheap and plain arguments first. Nothing that it returns is trusted.</summary>
internal sealed class StageSearch(Conjecture conjecture, ModelFinder models, WeightFinder weights)
{
    private const int MostStages = 200, MostGaps = 3, MostDescents = 24;

    /// <summary>Asking whether a step leaves the goal takes a copy of the goal for each rule.</summary>
    private const int MostRulesForInduction = 300;

    private static readonly CountTerms End = RunUnknowns.First.End;
    private int stages;

    /// <summary>If there is no proof, where the search stuck.</summary>
    public List<Gap> Gaps { get; } = [];

    public StageProof? Find()
    {
        if (models.Find("true", withFirings: false).Lemmas is not null)
            return new(conjecture, new(new Vacuous(), []), []);
        if (Prove(new(conjecture)) is not { } tree)
            return null;
        var proof = new StageProof(conjecture, tree, []);
        if (ProofChecker.Disagreement(proof) is not { } disagreement)
            return proof;
        RunUnknowns[] runs = [RunUnknowns.First, RunUnknowns.Second];
        var finding = models.Find(disagreement, withFirings: false, runs);
        finding = finding.Lemmas is null ? models.Find(disagreement, withFirings: true, runs) : finding;
        if (finding.Lemmas is not null)
            return proof with { Agreement = finding.Lemmas };
        Gaps.Add(new(disagreement, runs, finding.Candidates));
        return null;
    }

    private ProofTree? Prove(TableStage stage)
    {
        if (Gaps.Count >= MostGaps || Choose(stage) is not { } argument)
            return null;
        ProofTree?[] next = [.. argument.Next(stage).Select(Prove)];
        return next.Contains(null) ? null : new(argument, next!);
    }

    private Inference? Choose(TableStage stage)
    {
        stages++;
        if (conjecture.IsEventual && weights.Ranking(stage) is { } ranking)
            return ranking;

        // That two runs agree follows from all that is known where they end, so then it pays to go on past the goal.
        var plain = conjecture.Answers is null
            ? models.Justified(stage, new AllGood(), withFirings: false) ?? Silence(stage)
            : Silence(stage) ?? models.Justified(stage, new AllGood(), withFirings: false);
        if (plain is not null)
            return plain;
        var bad = Objection(stage, new AllGood());
        var finding = models.Find(bad, withFirings: true, RunUnknowns.First);
        if (finding.Lemmas is not null)
            return new AllGood { Lemmas = finding.Lemmas };
        var last = stages < MostStages ? Exclude(stage, finding.Candidates[0].End) : null;
        if (last is null)
            Gaps.Add(new(bad, [RunUnknowns.First], finding.Candidates));
        return last;
    }

    private Inference? Silence(TableStage stage) =>
        conjecture.IsEventual ? weights.Layer(stage) ?? (Inference?)models.Disable(stage, stage.Live, withFirings: false) : null;

    /// <summary>The costly arguments, for a stage that still allows the bad configuration <paramref name="end"/>.</summary>
    private Inference? Exclude(TableStage stage, long[] end)
    {
        var isSmall = stage.Live.Count <= MostRulesForInduction;
        if (!conjecture.IsEventual)
            return isSmall ? Justified(stage, new Induction()) : null;

        // A silent configuration is a component by itself, and only a lemma could rule it out.
        if (!stage.Live.Any(rule => rule.Needs.IsIn(end) && rule.Effect.Count > 0))
            return null;
        return models.Disable(stage, stage.Live, withFirings: true)
            ?? (isSmall && !stage.IsNeverGood ? Justified(stage, new GoodIsClosed()) : null)
            ?? Descend(stage, end)
            ?? Split(stage, end);
    }

    private Inference? Descend(TableStage stage, long[] end)
    {
        for (List<long[]> seen = [end]; seen.Count <= MostDescents && weights.Descent(stage, seen) is { } descent;)
        {
            var finding = models.Find(stage, descent, withFirings: true);
            if (finding.Lemmas is not null)
                return descent with { Lemmas = finding.Lemmas };
            seen.Add(finding.Candidates[0].End);
        }

        return null;
    }

    /// <summary>One side of the split has fewer rules, and the other lacks <paramref name="end"/>.</summary>
    private static Split? Split(TableStage stage, long[] end) =>
        Enum.GetValues<SetKind>().Select(kind => StateSets.Smallest(kind, stage.Live, end, stage.Live.SelectMany(rule => rule.Before)))
            .OfType<StateSet>().MinBy(set => set.States.Count) is { } smallest ? new(smallest) : null;

    private static string Objection(TableStage stage, Inference argument) => Smt.And(stage.Facts(End), argument.Objection(stage, End)!);

    private Inference? Justified(TableStage stage, Inference argument) =>
        models.Justified(stage, argument, withFirings: false) ?? models.Justified(stage, argument, withFirings: true);
}
