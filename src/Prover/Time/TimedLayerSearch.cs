using System.Numerics;

namespace Ssle.Prover;

/// <summary>
/// Looks for a timed layer of one stage. The solver shows a configuration to which no countdown applies yet. Either a new countdown is found
/// for it, or the rules that it enables are left for a later timed layer.
/// </summary>
internal sealed class TimedLayerSearch(TableStage stage, ModelFinder models, SolverSession weights)
{
    private const int MostCountdowns = 60;

    /// <summary>With more rules, one question about their firings can take the solver longer than all the rest of a search.</summary>
    private const int MostRulesForFirings = 100;

    /// <summary>For each rule, the ways in which another may enable it, each as the meetings that are possible before that.</summary>
    private readonly List<(Party Woken, Party[] Before)> wakings = Wakings(stage);

    /// <summary>Whether the solver is told how often each rule fired. That takes longer, so it waits until it is seen to help.</summary>
    public bool CountsFirings { get; set; }

    public TableStage Stage => stage;

    /// <summary>The configurations for which no countdown was found.</summary>
    public List<long[]> Slow { get; } = [];

    public static bool MayCountFirings(RuleNet net) => net.Rules.Count <= MostRulesForFirings;

    /// <summary>A timed layer that needs only one countdown, if one turns up; otherwise the timed layer with the most rules.</summary>
    public TimedLayer? Find(CountdownShape[] shapes)
    {
        // Many protocols begin by thinning out the agents that react with their own kind, as leaders do.
        var rivals = stage.Live.Where(rule => rule.Needs.High == rule.Needs.Low).Select(rule => rule.Needs.High).ToHashSet();
        var census = new Measure([.. stage.Conjecture.Net.States.Select((_, state) => rivals.Contains(state) ? BigInteger.One : 0)], Direction.Falls);
        if (census.KeepsItsTrend(stage) && Alone(shapes[0], census) is { } duel)
            return duel;
        for (var layer = new TimedLayer(stage.Live, []); layer.Rules.Count > 0 && layer.Countdowns.Count < MostCountdowns;)
        {
            if (Check(ref layer) is not { } counts)
                return layer;
            if (MeasureFor(counts, shapes) is not var (shape, measure))
            {
                if (FiringsRuleOut(counts))
                    continue;
                Slow.Add(counts);
                layer = layer with { Rules = Lasting(layer.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
            }
            else if (Alone(shape, measure) is { } plain)
            {
                return plain;
            }
            else
            {
                layer = layer with { Countdowns = [.. layer.Countdowns, shape.With(measure, stage)] };
            }
        }

        return null;
    }

    /// <summary>A timed layer of the same rules on other shapes, with more measures if it needs them.</summary>
    public TimedLayer? Recast(TimedLayer known, CountdownShape[] shapes)
    {
        var layer = known with { Countdowns = [.. known.Countdowns.Select(one => shapes[0].With(one.Measure, stage))] };
        while (layer.Countdowns.Count < MostCountdowns)
        {
            if (Check(ref layer) is not { } counts)
                return layer;
            if (MeasureFor(counts, shapes) is var (shape, measure))
                layer = layer with { Countdowns = [.. layer.Countdowns, shape.With(measure, stage)] };
            else if (!FiringsRuleOut(counts))
                break;
        }

        return null;
    }

    /// <summary>A configuration that the timed layer fails to account for. If there is none, the timed layer gets the lemmas that show it.</summary>
    public long[]? Check(ref TimedLayer layer)
    {
        var answer = models.Find(stage, layer, CountsFirings);
        layer = layer with { Lemmas = answer.Lemmas ?? [] };
        return answer.Lemmas is null ? answer.Candidates[0].End : null;
    }

    public Measure Trim(Measure measure, IEnumerable<CountRule> rules) =>
        Patience.Try(() => new MeasureFinder(weights, stage, measure.Direction).Trim(measure, rules)) ?? measure;

    private static List<(Party, Party[])> Wakings(TableStage stage)
    {
        var makers = stage.Live.SelectMany(rule => rule.Effect.Where(one => one.Change > 0), (rule, one) => (one.State, rule))
            .ToLookup(one => one.State, one => one.rule);
        var never = stage.NeverTogether.ToHashSet();
        return
        [
            .. from rule in stage.Live.DistinctBy(rule => rule.Needs)
               from maker in rule.Before.SelectMany(state => makers[state]).Distinct()
               let before = Party.Among(maker.LeastToEnable(rule)).ToArray()
               where !before.Any(party => party == rule.Needs || never.Contains(party))
               select (rule.Needs, before),
        ];
    }

    private bool FiringsRuleOut(long[] counts)
    {
        var isIt = Smt.And(counts.Select((count, state) => $"(= {RunUnknowns.First.End(state)} {count})"));
        return !CountsFirings && MayCountFirings(stage.Conjecture.Net)
            && (CountsFirings = Patience.Try(() => models.Find(isIt, withFirings: true, RunUnknowns.First).Lemmas is not null));
    }

    /// <summary>A timed layer of one pairing has the plainest reason and the best constant, so that is tried first.</summary>
    private TimedLayer? Alone(CountdownShape shape, Measure measure)
    {
        var paces = measure.Paces(stage);
        List<CountRule> moving = [.. stage.Live.Where(rule => paces.ContainsKey(rule.Needs))];
        var ofOnePairing = shape.With(measure, stage).Pairings.Select(pairing => pairing.Parties.ToHashSet())
            .Select(parties => Lasting(moving.Where(rule => parties.Contains(rule.Needs)))).OrderByDescending(rules => rules.Count);
        return ofOnePairing.Take(1).Append(Lasting(moving)).Where(rules => rules.Count > 0)
            .Select(rules => Patience.Try(() => Covered(rules))).FirstOrDefault(one => one is not null);

        TimedLayer? Covered(List<CountRule> rules)
        {
            var layer = new TimedLayer(rules, [shape.With(Trim(measure, rules), stage)]);
            while (layer.Rules.Count > 0 && Check(ref layer) is { } counts)
                layer = layer with { Rules = Lasting(layer.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
            return layer.Rules.Count > 0 ? layer : null;
        }
    }

    /// <summary>The most of these rules that stay disabled once they all are.</summary>
    private List<CountRule> Lasting(IEnumerable<CountRule> rules)
    {
        var parties = rules.Select(rule => rule.Needs).ToHashSet();
        for (var count = -1; count != parties.Count;)
        {
            count = parties.Count;
            foreach (var (woken, _) in wakings.Where(waking => !waking.Before.Any(parties.Contains)))
                parties.Remove(woken);
        }

        return [.. stage.Live.Where(rule => parties.Contains(rule.Needs))];
    }

    /// <summary>A fall in the mean has the worst tail, and is of use only where a meeting has several outcomes.</summary>
    private (CountdownShape, Measure)? MeasureFor(long[] counts, CountdownShape[] shapes) =>
        (from direction in Enum.GetValues<Direction>()
         where !counts.Contains(Candidate.Cap)
         where direction != Direction.FallsInTheMean || stage.Live.CountBy(rule => rule.Needs).Any(same => same.Value > 1)
         from shape in shapes
         let meetings = shape.Meetings(stage, counts).ToList()
         where meetings.Count > 0 && (direction != Direction.Rises || shape.NeedsASmallMeasure)
         let measure = Patience.Try(() => new MeasureFinder(weights, stage, direction).Find(counts, meetings))
         where measure is not null
         select ((CountdownShape, Measure)?)(shape, measure)).FirstOrDefault();
}
