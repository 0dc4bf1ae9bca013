using System.Numerics;
using Ssle.Model;

namespace Ssle.Explorer;

/// <summary>The probability of being done within a number of interactions, for the worst start.</summary>
internal sealed class Horizon(Chain chain, long steps)
{
    // One multiplication or division of longer numbers would outlast the time in which an interrupt is to be obeyed.
    private const double MostExactBits = 1 << 21, MostExactWork = 5e12;
    private const int StepsCancelledAtOnce = 64;
    private const double Close = 1e-10, Quick = 1e7, MostWorkOnDecay = 10 * Effort.SpareWork;

    public long Steps => steps;

    /// <summary>A start with the probability that was found. Null if the one that is least likely ever to be done has it.</summary>
    public string? Start { get; private set; }

    /// <summary>Takes the cheapest way to close bounds. If all cost too much, the bounds stay apart.</summary>
    /// <param name="ever">The least probability of ever being done.</param>
    /// <param name="solver">Says how long a run can be expected to be under way.</param>
    public Interval Bounded(Interval ever, BoundedSolver solver)
    {
        if (chain.Starts.All(start => chain.Done[start]))
            return Interval.One;
        if (steps == 0 || ever.High.IsZero)
        {
            Start = steps == 0 ? chain.Graph.Label(chain.Starts.First(start => !chain.Done[start])) : null;
            return default;
        }

        var (stepping, squaring) = (new Stepping(chain, steps, ever.High, Close), new Squaring(chain, steps));
        var work = Math.Min(stepping.Work, chain.Effort.Fits(squaring.Bytes) ? squaring.Work : double.PositiveInfinity);
        var bounds = work > Quick ? ByTheMean(ever, solver.LongestTime) : new(default, ever.High);
        if (work > Effort.SpareWork && !bounds.IsWithin(Quantity.Tolerance))
        {
            var decay = new Decay(chain, steps);
            Narrow(decay.Run(Math.Min(work / 4, Math.Min(MostWorkOnDecay, chain.Effort.Ceiling))), decay.Start);
        }

        if (work > chain.Effort.Ceiling || bounds.IsWithin(work > Effort.SpareWork ? Quantity.Tolerance : Close))
            return bounds;
        return work == stepping.Work ? Narrow(stepping.Run(), stepping.Start) : Narrow(squaring.Run(), squaring.Start);

        // No start is below the lower bound, so the one that gives the upper bound lies between the two.
        Interval Narrow(Interval found, int start)
        {
            Start = found.High < bounds.High ? chain.Graph.Label(start) : Start;
            return bounds = bounds.And(found);
        }
    }

    /// <summary>After k steps every probability is a whole number over the k-th power of the denominator.</summary>
    /// <returns>Null, at once, if the numbers would be too long.</returns>
    public Fraction? Exact()
    {
        var (graph, effort) = (chain.Graph, chain.Effort);
        if (chain.Starts.All(start => chain.Done[start]) || chain.Starts.Any(start => chain.Fate(start) == Fate.Impossible))
            return chain.Starts.All(start => chain.Done[start]) ? 1 : 0;
        var bits = steps * BigInteger.Log(graph.Denominator, 2);
        if (bits > MostExactBits || steps * bits * (graph.Edges.Targets.Length + graph.Count) > MostExactWork || !effort.Fits(graph.Count * bits / 4))
            return null;
        BigInteger whole = 1;
        BigInteger[] now = [.. chain.Done.Select(done => done ? BigInteger.One : 0)], next = [.. now];
        for (long step = 0; step < steps; step++, (now, next) = (next, now))
        {
            whole *= graph.Denominator;
            effort.ForEach(graph.Count, 256, vertex =>
            {
                if (vertex % 256 == 0)
                    effort.Pulse(Stepping.Activity, step, steps);
                next[vertex] = chain.Done[vertex]
                    ? whole
                    : graph.Row(vertex).Aggregate(BigInteger.Zero, (sum, to) => sum + (to.Weight * now[to.Target]));
            });
        }

        // Only the factors of one step's denominator can cancel. Taking them out a few steps at a time can be interrupted.
        var weakest = chain.Starts.MinBy(start => now[start]);
        (var least, Start) = (now[weakest], graph.Label(weakest));
        for (var left = steps; left > 0; left -= StepsCancelledAtOnce)
        {
            effort.ObeyInterrupt();
            var common = BigInteger.GreatestCommonDivisor(least, BigInteger.Pow(graph.Denominator, (int)Math.Min(left, StepsCancelledAtOnce)));
            if (common.IsOne)
                break;
            (least, whole) = (least / common, whole / common);
        }

        return new(least, whole);
    }

    /// <summary>By Markov's inequality, a run that is under way outlasts three times the longest mean at most one time in three.</summary>
    internal Interval ByTheMean(Interval ever, Wide longestTime)
    {
        var rounds = Math.Floor(steps / ((3 * longestTime.ToDouble()) + 1) * Rounding.Down(4));
        var late = ever.Low.IsZero ? 1 : (Wide.Of(1, -(long)(1.5 * rounds)) / ever.Low).ToDouble();
        return new(ever.Low * (Math.Max(0, 1 - late - Rounding.Unit) * Rounding.Down(3)), ever.High);
    }
}
