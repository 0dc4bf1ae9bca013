using System.Numerics;

namespace Ssle.Prover;

/// <summary>
/// Looks for a phase of one stage. The solver shows a configuration to which no countdown applies yet. Either a new countdown is found
/// for it, or the rules that it enables are left for a later phase.
/// </summary>
internal sealed class PhaseSearch(TableStage stage, ModelFinder models, SolverSession weights)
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

    /// <summary>A phase that needs only one countdown, if one turns up; otherwise the phase with the most rules.</summary>
    public Phase? Find(Rung[] rungs)
    {
        // Many protocols begin by thinning out the agents that react with their own kind, as leaders do.
        var rivals = stage.Live.Where(rule => rule.Needs.High == rule.Needs.Low).Select(rule => rule.Needs.High).ToHashSet();
        var census = new Measure([.. stage.Conjecture.Net.States.Select((_, state) => rivals.Contains(state) ? BigInteger.One : 0)], Direction.Falls);
        if (census.KeepsItsTrend(stage) && Alone(rungs[0], census) is { } duel)
            return duel;
        for (var phase = new Phase(stage.Live, []); phase.Rules.Count > 0 && phase.Countdowns.Count < MostCountdowns;)
        {
            if (Check(ref phase) is not { } counts)
                return phase;
            if (MeasureFor(counts, rungs) is not var (rung, measure))
            {
                if (FiringsRuleOut(counts))
                    continue;
                Slow.Add(counts);
                phase = phase with { Rules = Lasting(phase.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
            }
            else if (Alone(rung, measure) is { } plain)
            {
                return plain;
            }
            else
            {
                phase = phase with { Countdowns = [.. phase.Countdowns, rung.With(measure, stage)] };
            }
        }

        return null;
    }

    /// <summary>A phase of the same rules on other rungs, with more measures if it needs them.</summary>
    public Phase? Recast(Phase known, Rung[] rungs)
    {
        var phase = known with { Countdowns = [.. known.Countdowns.Select(one => rungs[0].With(one.Measure, stage))] };
        while (phase.Countdowns.Count < MostCountdowns)
        {
            if (Check(ref phase) is not { } counts)
                return phase;
            if (MeasureFor(counts, rungs) is var (rung, measure))
                phase = phase with { Countdowns = [.. phase.Countdowns, rung.With(measure, stage)] };
            else if (!FiringsRuleOut(counts))
                break;
        }

        return null;
    }

    /// <summary>A configuration that the phase fails to account for. If there is none, the phase gets the lemmas that show it.</summary>
    public long[]? Check(ref Phase phase)
    {
        var answer = models.Find(stage, phase, CountsFirings);
        phase = phase with { Lemmas = answer.Lemmas ?? [] };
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

    /// <summary>A phase of one pairing has the plainest reason and the best constant, so that is tried first.</summary>
    private Phase? Alone(Rung rung, Measure measure)
    {
        var paces = measure.Paces(stage);
        List<CountRule> moving = [.. stage.Live.Where(rule => paces.ContainsKey(rule.Needs))];
        var ofOnePairing = rung.With(measure, stage).Pairings.Select(pairing => pairing.Parties.ToHashSet())
            .Select(parties => Lasting(moving.Where(rule => parties.Contains(rule.Needs)))).OrderByDescending(rules => rules.Count);
        return ofOnePairing.Take(1).Append(Lasting(moving)).Where(rules => rules.Count > 0)
            .Select(rules => Patience.Try(() => Covered(rules))).FirstOrDefault(one => one is not null);

        Phase? Covered(List<CountRule> rules)
        {
            var phase = new Phase(rules, [rung.With(Trim(measure, rules), stage)]);
            while (phase.Rules.Count > 0 && Check(ref phase) is { } counts)
                phase = phase with { Rules = Lasting(phase.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
            return phase.Rules.Count > 0 ? phase : null;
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
    private (Rung, Measure)? MeasureFor(long[] counts, Rung[] rungs) =>
        (from direction in Enum.GetValues<Direction>()
         where !counts.Contains(Candidate.Cap)
         where direction != Direction.FallsInTheMean || stage.Live.CountBy(rule => rule.Needs).Any(same => same.Value > 1)
         from rung in rungs
         let meetings = rung.Meetings(stage, counts).ToList()
         where meetings.Count > 0 && (direction != Direction.Rises || rung.NeedsASmallMeasure)
         let measure = Patience.Try(() => new MeasureFinder(weights, stage, direction).Find(counts, meetings))
         where measure is not null
         select ((Rung, Measure)?)(rung, measure)).FirstOrDefault();
}
