using System.Globalization;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>The figures of a sweep, with the rows of other sweeps beside its own.</summary>
internal static class SweepCharts
{
    private const int MostPanels = 4;

    public static IEnumerable<(string Name, Chart[] Panels)> Of(IReadOnlyList<SweepRow> own, IReadOnlyList<SweepRow> beside, bool isFirstHit)
    {
        var time = isFirstHit ? "mean parallel time to the first hit" : "mean parallel time to stabilize";
        SweepRow[] all = [.. own, .. beside], sized = [.. all.Where(row => row.Bits is not null)];
        var growth = Series(all, row => row.Protocol + Settings(row.Options), row => row.N);
        yield return (Sweep.TimeFigure, [new(Title("Time against population size", all), "agents n", time, growth, LogX: true, LogY: true)]);
        string[] varied = [.. own[0].Options.Select(option => option.Name).Where(name => own.DistinctBy(row => row.ValueOf(name)).Count() > 1)];
        if (beside.Count > 0)
        {
            // Protocols compare at one size only, so each size has a panel.
            var sizes = own.Select(row => row.N).Intersect(beside.Select(row => row.N)).DefaultIfEmpty(own.Max(row => row.N));
            yield return (Sweep.TradeoffFigure, [.. sizes.Order().TakeLast(MostPanels).Select(AtOneSize)]);
        }
        else if (Array.Find(varied, name => name == SweepRow.Rho || own.GroupBy(Along(name)).Any(ChangesBits)) is { } traded)
        {
            yield return (Sweep.TradeoffFigure, [Tradeoff("", sized, Series(sized, Along(traded), Bits))]);
        }

        foreach (var name in varied.Where(name => name != SweepRow.Rho && own.All(row => double.IsFinite(Number(row.ValueOf(name))))))
        {
            var (curves, isPositive) = (Series(own, Along(name), row => Number(row.ValueOf(name))), own.All(row => Number(row.ValueOf(name)) > 0));
            yield return (Sweep.FigureOf(name), [new(Title($"Time against {name}", own), name, time, curves, LogX: isPositive, LogY: true)]);
        }

        Chart Tradeoff(string where, SweepRow[] rows, IEnumerable<ChartSeries> series) =>
            new(Title($"Time against space{where}", rows), "bits of one agent", time, [.. series], LogX: true, LogY: true);

        // A protocol with no result at this size keeps its place, and so its colour.
        Chart AtOneSize(long n) => Tradeoff(
            $" at n = {n:N0}",
            [.. sized.Where(row => row.N == n)],
            from same in sized.GroupBy(row => row.Protocol)
            let rows = same.Where(row => row.N == n).ToArray()
            select Series(rows, row => row.Protocol + Ranges(rows), Bits).SingleOrDefault(new ChartSeries($"{same.Key} (no result)", [])));

        // The name of the curve on which only this option changes.
        Func<SweepRow, string> Along(string name) =>
            row => $"{row.Protocol}, n = {row.N:N0}{Settings(row.Options.Where(option => option.Name != name && varied.Contains(option.Name)))}";
    }

    private static bool ChangesBits(IEnumerable<SweepRow> rows) => rows.DistinctBy(row => row.Bits).Count() > 1;

    private static double Bits(SweepRow row) => row.Bits!.Value;

    private static double Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) ? x : double.NaN;

    private static string Settings(IEnumerable<Parameter> options) =>
        string.Concat(options.Select(option => $", {(option.Name == SweepRow.Rho ? "ρ" : option.Name)} = {option.Value}"));

    private static string Ranges(SweepRow[] rows) => Settings(
        from option in rows.SelectMany(row => row.Options).Distinct()
        orderby Number(option.Value)
        group option.Value by option.Name into values
        select new Parameter(values.Key, values.Count() > 1 ? $"{values.First()} to {values.Last()}" : values.First()));

    private static string Title(string title, IEnumerable<SweepRow> rows) =>
        $"{title}, with 95% intervals"
        + (rows.Count(row => row.Mean is null) is > 0 and var missing
            ? $" ({Wording.Counted(missing, "cell")} with unfinished trials left out)"
            : "");

    private static ChartSeries[] Series(IEnumerable<SweepRow> rows, Func<SweepRow, string> name, Func<SweepRow, double> x) =>
    [
        .. rows.Where(row => row.Mean is not null).GroupBy(name).Select(same => new ChartSeries(
            same.Any(row => row.IsUpperBound) ? $"{same.Key} (upper bounds)" : same.Key,
            [.. same.OrderBy(x).Select(row => Point(x(row), row.Mean!.Value, row.IsUpperBound))])),
    ];

    private static ChartPoint Point(double x, Estimate mean, bool isUpperBound) =>
        isUpperBound || !double.IsFinite(mean.High) ? new(x, mean.Value) : new(x, mean.Value, mean.Low, mean.High);
}
