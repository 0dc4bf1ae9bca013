using Ssle.Model;

namespace Ssle.Claims;

/// <summary>
/// Looks for the worst start of a set at each size in turn. The corners of the set race against the worst start of the size before,
/// and of the largest exact chain, scaled up. The mildest two thirds drop out in each round.
/// </summary>
internal sealed class WorstStartSearch(CheckContext context, bool isHolding, StartShape? worstExact)
{
    /// <summary>A corner is built agent by agent, and so is the test that a scaled start is in the set.</summary>
    public const int LargestRace = 1 << 16, Largest = 1 << 20;

    private const int FirstRuns = 4, MostRuns = 108, CostOfACorner = 60;

    /// <summary>A rival must be worse by this much, so that chance does not change the start from size to size.</summary>
    private const double Margin = 1.1;

    private StartShape? champion;
    private bool hasKeptItsPlace;
    private double lastWork;

    public double Work { get; private set; }

    /// <summary>The largest size at which the corners were tried.</summary>
    public long Raced { get; private set; }

    /// <returns>Null if there is no budget for a race and no shape that has proved itself.</returns>
    public StartShape? At(Problem problem, RunTimer timer, double allowance, double mostWork)
    {
        var (n, scaled) = (problem.LongN, champion?.ScaledTo(problem));
        Work += CostOfACorner * n;
        if (n > LargestRace || (n > Trend.LeastLast && lastWork * 3 * n / (2 * Raced) > allowance))
            return champion = hasKeptItsPlace ? scaled : null;
        var exact = worstExact?.Alone.LongN <= n ? worstExact.ScaledTo(problem) : null;
        var rivals = StartShape.CornersOf(problem, context.Seed).Prepend(exact).Prepend(scaled).OfType<StartShape>().Select(Enter).ToList();
        var (entered, favourite) = (rivals.ToList(), scaled is null ? default : rivals[0]);
        for (var runs = FirstRuns; ; runs *= 3)
        {
            rivals.ForEach(one => one.Runs.Extend(runs, needsEveryRun: true));
            rivals = [.. rivals.OrderByDescending(one => one.Runs.Badness(isHolding) * (one == favourite ? Margin : 1))];
            if (rivals.Count == 1 || runs >= MostRuns || Spent() > allowance)
                break;
            var (kept, bar) = (Math.Max(rivals.Count / 3, 2), rivals[0].Runs.Badness(isHolding) / (1 + (16.0 / runs)));
            rivals = [.. rivals.Where((one, place) => (place < kept || one == favourite) && one.Runs.Badness(isHolding) >= bar)];
        }

        (lastWork, Raced, hasKeptItsPlace) = (Spent(), n, rivals[0] == favourite);
        Work += lastWork;
        return champion = rivals[0].Start;

        double Spent() => entered.Sum(one => one.Runs.Work + (CostOfACorner * n));

        (StartShape Start, TimeSample Runs) Enter(StartShape start, int place)
        {
            var own = timer.From(start, context.Cancellation);
            return (start, new(context, n, $"race {n} {place}", trial => own.Time(trial, mostWork)));
        }
    }
}
