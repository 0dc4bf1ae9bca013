namespace Ssle.Claims;

/// <summary>Finds the simplest order of growth that some measurements follow.</summary>
internal static class OrderFit
{
    /// <summary>Where the slope of a true order usually lies, given positive terms of lower order.</summary>
    private const double Usual = -0.1;

    private static readonly GrowthOrder[] Orders =
    [
        .. from halves in Enumerable.Range(-2, 23)
           from logs in Enumerable.Range(-1, 5)
           select new GrowthOrder(halves / 2.0, logs),
    ];

    /// <summary>Null if none fits, or if runs were cut off.</summary>
    public static GrowthOrder? Of(Trend trend) =>
        (from order in Orders
         let against = trend with { Bound = order.At }
         where trend.Last.IsMeasured && against.Whole.Value is > -0.75 and < Trend.Line && Math.Abs(against.Late.Value) < 1
         orderby Math.Abs(against.Whole.Value - Usual) + (Math.Abs(against.Late.Value - against.Early.Value) / 4) + Oddness(order)
         select (GrowthOrder?)order).FirstOrDefault();

    /// <summary>The order as the end of a sentence about it, such as "is n log n".</summary>
    public static string Tell(Trend trend) =>
        Of(trend) is { } order ? $"is {order}"
        : $"is none of the usual ones: between the largest sizes it grows as n^{Degree(trend.Middle, trend.Last):0.#}"
            + (trend.Last.IsMeasured ? "" : " or faster");

    private static double Degree(Measurement from, Measurement to) =>
        Math.Log(to.Estimate.Value / from.Estimate.Value) / Math.Log((double)to.N / from.N);

    private static double Oddness(GrowthOrder order) => (double.IsInteger(order.Power) ? 0 : 0.3) + (order.Logs is < 0 or > 2 ? 0.3 : 0);
}
