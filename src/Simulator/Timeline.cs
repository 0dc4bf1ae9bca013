using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Follows one run over time: a panel for each of the protocol's observables, or else one of the agents in each state.</summary>
internal static class Timeline
{
    private const int Moments = 600;

    /// <param name="protocol">The run's protocol.</param>
    /// <param name="run">A run at its start.</param>
    /// <param name="end">The last interaction to show.</param>
    /// <param name="mostStates">Past this many curves, the rarest states share one.</param>
    /// <param name="logTime">Whether the moments are evenly spaced in the logarithm of time.</param>
    public static IReadOnlyList<Chart> Of<TState>(Protocol<TState> protocol, Run<TState> run, Int128 end, int mostStates, bool logTime)
        where TState : notnull
    {
        Int128[] moments = [.. MomentsTo(Int128.Min(end, run.MostInteractions), protocol.LongN, logTime).Distinct()];
        var isCounted = run is CountRun<TState>;
        List<CurveGroup<TState>> observed =
        [
            .. protocol.Observables.Where(one => CanMeasure(protocol, one)).Select(one => new CurveGroup<TState>(
                one.Name,
                one.Curves,
                now => isCounted && one.MeasureCounts is { } measure ? measure(now.Census()) : one.Measure(now.Agents),
                one.Logarithmic)),
        ];
        CurveGroup<TState>[] panels = observed is [] ? [States(protocol, run, moments, mostStates)] : [.. observed];
        double[][][] values = [.. At(run, moments).Select(now => Array.ConvertAll(panels, one => Measure(one, now)))];
        return [.. panels.Select((one, panel) => new Chart(
            "",
            panel == panels.Length - 1 ? "parallel time" : "",
            one.Name,
            [.. one.Curves.Select((name, curve) => new ChartSeries(name, Points(moment => values[moment][panel][curve])))],
            LogX: logTime,
            LogY: one.Logarithmic))];

        ChartPoint[] Points(Func<int, double> valueAt) =>
        [
            .. moments.Select((at, i) => new ChartPoint((double)at / protocol.LongN, valueAt(i))),
        ];
    }

    /// <summary>An observable that reads an array of agents needs a population that fits in one.</summary>
    public static bool CanMeasure<TState>(Protocol<TState> protocol, Observable<TState> observable)
        where TState : notnull => observable.MeasureCounts is not null || protocol.LongN <= Limits.MostAgents;

    private static IEnumerable<Int128> MomentsTo(Int128 end, long n, bool logTime)
    {
        if (!logTime || end == 0)
            return Enumerable.Range(0, Moments + 1).Select(i => (end / Moments * i) + (end % Moments * i / Moments));

        // Before parallel time 0.01 nearly all agents are as they began. A short run still gets four powers of ten.
        var first = Math.Max(1, Math.Min(n / 100.0, (double)end / 1e4));
        var between = Enumerable.Range(0, Moments - 1).Select(i => (Int128)(first * Math.Pow((double)end / first, i / (Moments - 1.0))));
        return [0, .. between.Where(moment => moment < end), end];
    }

    private static double[] Measure<TState>(CurveGroup<TState> panel, Run<TState> now)
        where TState : notnull =>
        panel.Measure(now) is var values && values.Length == panel.Curves.Count
            ? [.. values]
            : throw new InputException(
                $"The observable '{panel.Name}' has {Wording.Counted(panel.Curves.Count, "curve")}, but measures {values.Length:N0}.");

    private static IEnumerable<Run<TState>> At<TState>(Run<TState> run, Int128[] moments)
        where TState : notnull
    {
        foreach (var moment in moments)
        {
            run.Advance(new(long.MaxValue, moment));
            yield return run;
        }
    }

    private static CurveGroup<TState> States<TState>(Protocol<TState> protocol, Run<TState> run, Int128[] moments, int most)
        where TState : notnull
    {
        var states = protocol.FewStates(most)
            ?? [.. At(run.Clone(), moments).SelectMany(now => now.Census())
                .AggregateBy(entry => entry.State, 0L, (peak, entry) => Math.Max(peak, entry.Count))
                .OrderByDescending(peak => peak.Value).Select(peak => peak.Key)];
        TState[] shown = states.Length > most ? [.. states.Take(most - 1).OrderBy(protocol.Label)] : states;
        var curves = shown.Index().ToDictionary(state => state.Item, state => state.Index);
        string[] names = [.. shown.Select(protocol.Label), .. shown == states ? [] : new[] { $"{states.Length - shown.Length:N0} other states" }];
        return new("agents", names, now =>
        {
            var counts = new double[names.Length];
            foreach (var (state, count) in now.Census())
                counts[curves.GetValueOrDefault(state, shown.Length)] += count;
            return counts;
        }, false);
    }

    private sealed record CurveGroup<TState>(string Name, IReadOnlyList<string> Curves, Func<Run<TState>, double[]> Measure, bool Logarithmic)
        where TState : notnull;
}
