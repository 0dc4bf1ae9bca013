namespace Ssle.Prover;

/// <summary>
/// Looks for a phase of one stage. The solver shows a configuration to which no countdown applies yet. Either a new countdown is found
/// for it, or the rules that it enables are left for a later phase.
/// </summary>
internal sealed class PhaseSearch(TableStage stage, ModelFinder models, MeasureFinder measures, bool withFirings)
{
    private const int MostCountdowns = 60;

    /// <summary>For each rule, the ways in which another may enable it, each as the meetings that are possible before that.</summary>
    private readonly List<(Party Woken, Party[] Before)> wakings = Wakings(stage);

    public TableStage Stage => stage;

    /// <summary>The configurations for which no countdown was found.</summary>
    public List<long[]> Slow { get; } = [];

    /// <summary>A phase that needs only one countdown, if one turns up; otherwise the phase with the most rules.</summary>
    public Phase? Find(Rung[] rungs)
    {
        for (var phase = new Phase(stage.Live, []); phase.Rules.Count > 0 && phase.Countdowns.Count < MostCountdowns;)
        {
            if (Check(ref phase) is not { } counts)
                return phase;
            if (Countdown(counts, rungs) is not { } countdown)
            {
                Slow.Add(counts);
                phase = phase with { Rules = Lasting(phase.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
            }
            else if (Alone(countdown) is { } plain)
            {
                return plain;
            }
            else
            {
                phase = phase with { Countdowns = [.. phase.Countdowns, countdown] };
            }
        }

        return null;
    }

    /// <summary>A phase of just these rules.</summary>
    public Phase? Cover(IReadOnlyList<CountRule> rules, Rung[] rungs)
    {
        for (var phase = new Phase(rules, []); phase.Countdowns.Count < MostCountdowns;)
        {
            if (Check(ref phase) is not { } counts)
                return phase;
            if (Countdown(counts, rungs) is not { } countdown)
                break;
            phase = phase with { Countdowns = [.. phase.Countdowns, countdown] };
        }

        return null;
    }

    /// <summary>A configuration that the phase fails to account for. If there is none, the phase gets the lemmas that show it.</summary>
    public long[]? Check(ref Phase phase)
    {
        var answer = models.Find(stage, phase, withFirings);
        phase = phase with { Lemmas = answer.Lemmas ?? [] };
        return answer.Lemmas is null ? answer.Candidates[0].End : null;
    }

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

    private Phase? Alone(Countdown countdown)
    {
        var phase = new Phase(Lasting(stage.Live.Where(countdown.Measure.IsMovedBy)), [countdown]);
        while (phase.Rules.Count > 0 && Check(ref phase) is { } counts)
            phase = phase with { Rules = Lasting(phase.Rules.Where(rule => !rule.Needs.IsIn(counts))) };
        return phase.Rules.Count > 0 ? phase : null;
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

    private Countdown? Countdown(long[] counts, Rung[] rungs) =>
        (from rung in rungs
         let meetings = rung.Meetings(stage, counts).ToList()
         where meetings.Count > 0
         from rises in (bool[])(rung.NeedsASmallMeasure ? [false, true] : [false])
         let measure = measures.Find(stage, rises, counts, meetings)
         where measure is not null
         select rung.With(measure, stage)).FirstOrDefault();
}
