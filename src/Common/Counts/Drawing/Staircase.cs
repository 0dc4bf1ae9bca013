namespace Ssle.Model;

/// <summary>
/// Steps that lie above a <see cref="CountWeight"/>, for drawing from it by rejection. The caller rounds what is drawn up to the next
/// value that its variable can take, which is less than a stride away, so each step is as high as all that it can lead to.
/// </summary>
internal sealed class Staircase
{
    private const int StepsInAFall = 16, EvenSteps = 100;
    private readonly CountWeight weight;
    private readonly List<(long From, long Length, double LogHeight)> steps = [];
    private readonly double[] sums;

    // Its total is known, so a rejection can be repeated on the spot. With many variables, that saves most attempts.
    private readonly bool isGeometric;

    public Staircase(CountWeight weight, long width, long stride)
    {
        (this.weight, isGeometric) = (weight, weight.States == 1 && stride == 1);
        var peak = Math.Min((long)weight.Peak(), width);
        var top = weight.Log(peak);
        foreach (var (from, length) in Outward(width - peak + 1, 1))
            steps.Add((peak + from, length, weight.Log(peak + from)));
        foreach (var (from, length) in Outward(peak + stride - 1, -1))
            steps.Add((peak - from - length, length, weight.Log(Math.Min(peak - from + stride - 2, peak))));
        var sum = 0.0;
        sums = [.. steps.Select(step => sum += step.Length * Math.Exp(step.LogHeight - top))];
        var slope = Math.Abs(weight.Slope);
        LogMass = top + Logarithm.Of(isGeometric ? (width + 1) * MeanOfDecay(slope * (width + 1)) / MeanOfDecay(slope) : sum / stride);

        IEnumerable<(long From, long Length)> Outward(long room, int direction)
        {
            var length = 1L;
            while (length * 2 * StepsInAFall <= (direction > 0 ? width - peak : peak)
                && weight.Log(peak + (direction * length * 2 * StepsInAFall)) > top - 1)
                length *= 2;
            for (long from = 0, count = 0; from < room; from += length, length *= ++count > EvenSteps ? 2 : 1)
                yield return (from, length = Math.Min(length, room - from));
        }
    }

    /// <summary>A value comes with the chance e^(its log height − this).</summary>
    public double LogMass { get; }

    public static double Fraction(Coin coin) => coin.Below(1L << 53) * (1.0 / (1L << 53));

    /// <summary>An index, with the chance that these running sums give it.</summary>
    public static int Pick(double[] sums, Coin coin) =>
        Array.BinarySearch(sums, Fraction(coin) * sums[^1]) is var place && place < 0 ? ~place : place;

    public (long Value, double LogHeight) Draw(Coin coin)
    {
        while (true)
        {
            var (from, length, height) = steps[Pick(sums, coin)];
            var value = from + coin.Below(length);
            if (!isGeometric)
                return (value, height);
            if (Fraction(coin) < Math.Exp(weight.Log(value) - height))
                return (value, weight.Log(value));
        }
    }

    /// <summary>The mean of e^−t for t from 0 to x.</summary>
    private static double MeanOfDecay(double x) => x < 1e-3 ? 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4))))) : (1 - Math.Exp(-x)) / x;
}
