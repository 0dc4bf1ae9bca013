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
    public static IReadOnlyList<Chart> Of<TState>(Protocol<TState> protocol, Trajectory<TState> run, Int128 end, int mostStates)
        where TState : notnull
    {
        end = Int128.Min(end, run.MostInteractions);
        Int128[] moments = [.. Enumerable.Range(0, Moments + 1).Select(i => (end / Moments * i) + (end % Moments * i / Moments)).Distinct()];

        // An observable reads an array of agents.
        Panel<TState>[] panels = protocol.Observables is [] || protocol.LongN > Limits.MostAgents
            ? [States(protocol, run, moments, mostStates)]
            : [.. protocol.Observables.Select(one => new Panel<TState>(one.Name, one.Curves, now => one.Measure(now.Agents), one.Logarithmic))];
        double[][][] values = [.. At(run, moments).Select(now => Array.ConvertAll(panels, one => Measure(one, now)))];
        return [.. panels.Select((one, panel) => new Chart(
            "",
            panel == panels.Length - 1 ? "parallel time" : "",
            one.Name,
            [.. one.Curves.Select((name, curve) => new ChartSeries(name, Points(moment => values[moment][panel][curve])))],
            LogY: one.Logarithmic))];

        ChartPoint[] Points(Func<int, double> valueAt) =>
        [
            .. moments.Select((at, i) => new ChartPoint((double)at / protocol.LongN, valueAt(i))),
        ];
    }

    private static double[] Measure<TState>(Panel<TState> panel, Trajectory<TState> now)
        where TState : notnull =>
        panel.Measure(now) is var values && values.Length == panel.Curves.Count
            ? [.. values]
            : throw new InputException(
                $"The observable '{panel.Name}' has {Wording.Counted(panel.Curves.Count, "curve")}, but measures {values.Length:N0}.");

    private static IEnumerable<Trajectory<TState>> At<TState>(Trajectory<TState> run, Int128[] moments)
        where TState : notnull
    {
        foreach (var moment in moments)
        {
            run.Advance(new(long.MaxValue, moment));
            yield return run;
        }
    }

    private static Panel<TState> States<TState>(Protocol<TState> protocol, Trajectory<TState> run, Int128[] moments, int most)
        where TState : notnull
    {
        var states = ActivePairs<TState>.FewStates(protocol, most)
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

    private sealed record Panel<TState>(string Name, IReadOnlyList<string> Curves, Func<Trajectory<TState>, double[]> Measure, bool Logarithmic)
        where TState : notnull;
}
