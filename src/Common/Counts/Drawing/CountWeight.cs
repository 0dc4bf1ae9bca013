namespace Ssle.Model;

/// <summary>
/// The weight of each value of a variable, counted from its least: the ways to spread so many agents over the cell's states, times
/// e^(−slope × value). It rises to one peak and falls. A variable that is no cell has one state.
/// </summary>
internal sealed record CountWeight(long Least, double Width, int States, double Slope = 0)
{
    /// <summary>Where the weight is greatest.</summary>
    public double Peak()
    {
        if (States == 1)
            return Slope < 0 ? Width : 0;
        var (from, to) = (0L, (long)Width);
        while (from < to)
        {
            var middle = from + ((to - from) / 2);
            (from, to) = Logarithm.OfOnePlus((States - 1.0) / (Least + middle + 1)) > Slope ? (middle + 1, to) : (from, middle);
        }

        return from;
    }

    public double Log(double value) => (States == 1 ? 0 : LogSpreads(Least + (long)value, States)) - (Slope * value);

    /// <summary>ln C(agents + states − 1, agents).</summary>
    public static double LogSpreads(long agents, int states) => states == 1 ? 0 : LogRising(agents, states - 1) - LogRising(0, states - 1);

    private static double LogRising(long from, long factors) => Logarithm.OfFactorialRatio(from, factors) + (factors * Logarithm.Of(from + 0.5));
}
