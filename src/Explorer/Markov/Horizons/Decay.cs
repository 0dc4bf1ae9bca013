namespace Ssle.Explorer;

/// <summary>
/// Finds the probability of being done in time for a large chain that soon forgets where it began, and then waits for one rare
/// event. It steps until the chance of ending at the next step is nearly the same share of the chance of still being under way,
/// from every configuration. A step takes means, so bounds on that share hold for ever after, and the rest is a geometric series.
/// </summary>
internal sealed class Decay(Chain chain, long steps)
{
    private const double Aim = 1e-8, Drained = 1e-12, LeastProgress = 1e-3, RoundingsOfSeries = 1000;
    private readonly Stepper<Wide, Wides> stepper = new(chain, number => number);

    // From each configuration, the chances of being under way after `step` steps, of ending at the next, and of being done at the next.
    private Wide[] underWay = [.. Enumerable.Range(0, chain.Graph.Count).Select(vertex => chain.IsUnderWay(vertex) ? Wide.One : default)];
    private Wide[] ending = InOneStep(chain, target => !chain.IsUnderWay(target)), succeeding = InOneStep(chain, target => chain.Done[target]);
    private Wide[] done = Array.ConvertAll(chain.Done, isDone => isDone ? Wide.One : default);
    private long step;

    /// <summary>After a run, the start with the least probability.</summary>
    public int Start { get; private set; }

    /// <summary>Goes on until the bounds are close, stop closing, or would not close within <paramref name="mostWork"/>.</summary>
    public Interval Run(double mostWork)
    {
        var canFail = !ending.AsSpan().SequenceEqual(succeeding);
        var most = (long)Math.Min(steps, mostWork / ((canFail ? 4 : 3) * Wides.Cost * Stepping.WorkOfStep(chain)));
        for (var width = double.PositiveInfinity; ;)
        {
            chain.Effort.Pulse(Stepping.Activity, step, null);
            var stride = Math.Min(most - step, 16 + (step / 4));
            (underWay, ending, done) = (stepper.Advance(underWay, stride), stepper.Advance(ending, stride), stepper.Advance(done, stride));
            (succeeding, step) = (canFail ? stepper.Advance(succeeding, stride) : ending, step + stride);
            var (bounds, before) = (Extrapolate(), width);
            width = bounds.Low.IsZero ? double.PositiveInfinity : (bounds.High / bounds.Low).Log2();
            var isInReach = step < most / 10 || (before - width) / stride * (most - step) >= width;
            if (step == most || !isInReach || bounds.AtMost(Wide.One).IsWithin(Aim) || Math.Abs(width - before) < LeastProgress * width)
                return bounds;
        }
    }

    private static Wide[] InOneStep(Chain chain, Func<int, bool> counts)
    {
        var chances = new Wide[chain.Graph.Count];
        chain.Effort.ForEach(
            chances.Length, 1 << 13, vertex => chances[vertex] = chain.IsUnderWay(vertex) ? chain.ChanceOfStep(vertex, counts).Middle : default);
        return chances;
    }

    /// <summary>The sum of (1 − rate)^k for k below <paramref name="terms"/>, by doubling, in which errors only add up.</summary>
    private static Interval Series(Wide rate, long terms)
    {
        var (share, sum) = (Math.Min(1, rate.ToDouble()), 0.0);
        for (var bit = 62; bit >= 0; bit--)
        {
            sum *= 2 - (share * sum);
            sum += ((terms >> bit) & 1) * (1 - (share * sum));
        }

        return Interval.Around(Wide.Of(sum), RoundingsOfSeries);
    }

    private Interval Extrapolate()
    {
        var (ends, succeeds, drained) = Shares();
        var (left, roundings) = (steps - step, 2 * (step + 3) * stepper.Roundings);
        (ends, succeeds) = (ends.Widened(roundings), succeeds.Widened(roundings));
        Wide shortest = Series(ends.High, left).Low, longest = Series(ends.Low, left).High;

        // What the drained configurations hold is missing from each term of the series at most twice.
        var missing = drained * (3.0 * left);
        Start = chain.Starts.MinBy(AtMost);
        return new Interval(
            chain.Starts.Min(start => done[start] + (succeeds.Low * Less(underWay[start] * shortest * Rounding.Down(roundings), missing))),
            AtMost(Start)).Widened(roundings);

        Wide AtMost(int start) => done[start] + (succeeds.High * underWay[start] * longest) + drained;

        static Wide Less(Wide a, Wide b) => b < a ? a * Math.Max(0, 1 - (b / a).ToDouble() - Rounding.Unit) : default;
    }

    /// <summary>
    /// Bounds on the two shares. What comes after the rare event ends much faster, and is left out once all that it can reach is
    /// drained: the last result is the most that is still under way from there.
    /// </summary>
    private (Interval Ends, Interval Succeeds, Wide Drained) Shares()
    {
        var (components, drained) = (chain.Components, default(Wide));
        Interval ends = new(Wide.One, default), succeeds = ends;
        var held = new Wide[components.Count];
        for (var component = 0; component < held.Length; component++)
        {
            var members = components.Members(component);
            foreach (var vertex in chain.IsUnderWay(members[0]) ? members : [])
            {
                chain.Effort.ObeyInterrupt();
                held[component] = Wide.Max(held[component], underWay[vertex]);
                foreach (var target in chain.Graph.Edges.From(vertex))
                    held[component] = Wide.Max(held[component], held[components.Of[target]]);
            }

            var isDrained = held[component].ToDouble() <= Drained;
            drained = isDrained ? Wide.Max(drained, held[component]) : drained;
            foreach (var vertex in members)
            {
                if (underWay[vertex].IsZero)
                    continue;
                Wide end = ending[vertex] / underWay[vertex], success = succeeding[vertex] / underWay[vertex];
                ends = new(Wide.Min(ends.Low, end), isDrained ? ends.High : Wide.Max(ends.High, end));
                succeeds = isDrained ? succeeds : new(Wide.Min(succeeds.Low, success), Wide.Max(succeeds.High, success));
            }
        }

        return (ends, succeeds, drained);
    }
}
