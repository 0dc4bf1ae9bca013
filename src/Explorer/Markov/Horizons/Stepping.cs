namespace Ssle.Explorer;

/// <summary>Finds the probability of being done in time by stepping the chain backwards, one interaction after another.</summary>
/// <param name="chain">The chain.</param>
/// <param name="steps">The interactions allowed.</param>
/// <param name="ceiling">An upper bound on the probability of ever being done.</param>
/// <param name="close">Once the ceiling is this near, relatively, more steps add nothing.</param>
internal sealed class Stepping(Chain chain, long steps, Wide ceiling, double close)
{
    public const string Activity = "stepping the chain";

    public double Work => steps * WorkOfStep(chain);

    /// <summary>After a run, the start with the least probability.</summary>
    public int Start { get; private set; }

    public static double WorkOfStep(Chain chain) => chain.Graph.Edges.Targets.Length + (2.0 * chain.Graph.Count) + 50;

    public Interval Run()
    {
        var bounds = Run<double, Doubles>(number => number.ToDouble(), number => Wide.Of(number), trimmed: 2 * Doubles.Negligible * steps);
        return bounds.IsWithin(Quantity.Tolerance) || Work * Wides.Cost > Effort.MostWork
            ? bounds
            : Run<Wide, Wides>(number => number, number => number, trimmed: 0);
    }

    private Interval Run<T, TField>(Func<Wide, T> narrow, Func<T, Wide> widen, double trimmed)
        where T : unmanaged
        where TField : struct, IField<T>
    {
        var stepper = new Stepper<T, TField>(chain, narrow);
        var values = Array.ConvertAll(chain.Done, done => narrow(done ? Wide.One : default));
        for (long step = 0, stride = Math.Max(64, (long)(1e6 / WorkOfStep(chain))); ;)
        {
            chain.Effort.Pulse(Activity, step, steps);
            stride = Math.Min(stride, steps - step);
            (values, step) = (stepper.Advance(values, stride), step + stride);
            Start = chain.Starts.MinBy(start => widen(values[start]));
            var (low, high) = Interval.Around(widen(values[Start]), step * stepper.Roundings);
            if (step == steps)
                return new Interval(low, high + Wide.Of(trimmed)).AtMost(ceiling);
            if (high * (1 + close) > ceiling)
                return new(low, ceiling);
        }
    }
}
