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
        var growth = Series(all, row => row.Rho is { } rho ? $"{row.Protocol}, ρ = {rho}" : row.Protocol, row => row.N);
        yield return (Sweep.TimeFigure, [new(Title("Time against population size", all), "agents n", time, growth, LogX: true, LogY: true)]);
        if (beside.Count > 0)
        {
            // Protocols compare at one size only, so each size has a panel.
            var sizes = own.Select(row => row.N).Intersect(beside.Select(row => row.N)).DefaultIfEmpty(own.Max(row => row.N));
            yield return (Sweep.TradeoffFigure, [.. sizes.Order().TakeLast(MostPanels).Select(AtOneSize)]);
        }
        else if (own.DistinctBy(row => row.Rho).Count() > 1)
        {
            yield return (Sweep.TradeoffFigure, [Tradeoff("", sized, Series(sized, row => $"{row.Protocol}, n = {row.N:N0}", Bits))]);
        }

        Chart Tradeoff(string where, SweepRow[] rows, IEnumerable<ChartSeries> series) =>
            new(Title($"Time against space{where}", rows), "bits of one agent", time, [.. series], LogX: true, LogY: true);

        // A protocol with no result at this size keeps its place, and so its colour.
        Chart AtOneSize(long n) => Tradeoff(
            $" at n = {n:N0}",
            [.. sized.Where(row => row.N == n)],
            from same in sized.GroupBy(row => row.Protocol)
            let rows = same.Where(row => row.N == n).ToArray()
            select Series(rows, row => row.Protocol + Range(rows), Bits).SingleOrDefault(new ChartSeries($"{same.Key} (no result)", [])));
    }

    private static double Bits(SweepRow row) => row.Bits!.Value;

    private static string Range(SweepRow[] rows) => rows.Select(row => row.Rho).OfType<int>().Order().ToList() switch
    {
        [var first, .., var last] => $", ρ = {first} to {last}",
        [var only] => $", ρ = {only}",
        _ => "",
    };

    private static string Title(string title, SweepRow[] rows) =>
        $"{title}, with 95% intervals"
        + (rows.Count(row => row.Mean is null) is > 0 and var missing
            ? $" ({Wording.Counted(missing, "cell")} with unfinished trials left out)"
            : "");

    private static ChartSeries[] Series(SweepRow[] rows, Func<SweepRow, string> name, Func<SweepRow, double> x) =>
    [
        .. rows.Where(row => row.Mean is not null).GroupBy(name).Select(same => new ChartSeries(
            same.Any(row => row.IsUpperBound) ? $"{same.Key} (upper bounds)" : same.Key,
            [.. same.OrderBy(x).Select(row => Point(x(row), row.Mean!.Value, row.IsUpperBound))])),
    ];

    private static ChartPoint Point(double x, Estimate mean, bool isUpperBound) =>
        isUpperBound || !double.IsFinite(mean.High) ? new(x, mean.Value) : new(x, mean.Value, mean.Low, mean.High);
}
