using System.Globalization;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Which time a bound speaks of, and which figure of its distribution.</summary>
/// <param name="IsHolding">The time until the goal first fails, and not that until the population is stable.</param>
/// <param name="IsParallel">Divided by n.</param>
/// <param name="Chance">The probability with which the bound must hold; null for the mean.</param>
internal sealed record TimeMeasure(bool IsHolding = false, bool IsParallel = false, StatedChance? Chance = null)
{
    public static TimeMeasure Stabilization { get; } = new();

    /// <summary>The bound speaks of the runs that are short: with the stated probability, a run is at least so long.</summary>
    public bool IsOfShortRuns { get; private init; }

    public string TimeName => IsHolding ? "holding time" : IsParallel ? "parallel time" : "time";

    public string Name => Chance is null ? $"mean {TimeName}"
        : $"{TimeName} {(IsOfShortRuns ? "that a run lasts" : IsHolding ? "by which the goal has failed" : "by which a run is done")} "
            + $"with probability {Chance}";

    /// <summary>For the time to stabilize, "high" always means the quantile at 1 − 1/n, as in "Θ(n log n) with high probability".</summary>
    public TimeMeasure For(StatedBound bound) =>
        this with { IsOfShortRuns = IsHolding ? bound.IsLower : !bound.IsUpper && Chance is { IsHigh: false } };

    /// <summary>The level of the quantile, or null for the mean.</summary>
    public double? Level(long n) => IsOfShortRuns ? 1 - Chance?.At(n) : Chance?.At(n);

    public double Unit(long n) => IsParallel ? n : 1;
}

/// <summary>A number between 0 and 1, or 1 − 1/n.</summary>
internal sealed record StatedChance(double? Number)
{
    public bool IsHigh => Number is null;

    public static StatedChance Read(string text)
    {
        var plain = FormulaSpelling.Plain(text).Replace(" ", "").ToUpperInvariant();
        if (plain.Replace(".", "") is "HIGH" or "WHP" or "WITHHIGHPROBABILITY" or "1-1/N")
            return new(Number: null);
        var number = plain.Split('/') switch
        {
            [[.. var percent, '%']] => Parse(percent) / 100,
            [var whole] => Parse(whole),
            [var above, var below] => Parse(above) / Parse(below),
            _ => double.NaN,
        };
        return number is > 0 and < 1
            ? new(number)
            : throw new InputException($"a probability is \"high\", or a number above 0 and below 1 such as 0.9, not {Place.Quote(text)}");

        static double Parse(string digits) =>
            double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }

    public double At(long n) => Number ?? 1 - (1.0 / n);

    public override string ToString() => Number is { } number ? Figure.Of(number, 6) : "1 − 1/n";
}
