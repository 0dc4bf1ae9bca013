using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Samples a time at sizes that double, as far up as a budget of work allows.</summary>
internal sealed class SampledTimes(ClaimSubject subject, CheckContext context, TimeMeasure measure, double budget, StartShape? worstExact = null)
{
    /// <summary>A size is worth its runs if they can bring the relative error of the mean down to this.</summary>
    private const double Precision = 0.03;

    private const int FewestRuns = 32, CheapRuns = 1000, MostRuns = 1 << 20;
    private const long Largest = 1L << 40;

    private readonly List<SampledSize> rungs = [];
    private readonly WorstStartSearch? worst =
        StartShape.IsOneConfiguration(subject.First) && StartShape.IsOneConfiguration(subject.Near(subject.First.LongN + 30) ?? subject.First)
            ? null
            : new(context, measure.IsHolding, worstExact);

    private double preparation;

    public IEnumerable<TimeSample> Samples => rungs.Select(rung => rung.Sample);

    public bool IsOfManyStarts => worst is not null;

    private double Left => budget - preparation - (worst?.Work ?? 0) - Samples.Sum(sample => sample.Work);

    /// <summary>Goes up until the next size would cost too much, or its runs are cut off.</summary>
    /// <param name="level">The quantile that is wanted at each size, or null for the mean.</param>
    /// <param name="leastRuns">How many runs a size needs, whatever their spread.</param>
    /// <param name="share">How much of the budget this is to take.</param>
    /// <param name="seeksARise">Whether runs that are cut off are of use, since they can show that a time passes an upper bound.</param>
    /// <param name="goesPastEndlessRuns">Whether a run that can never end still leaves something to learn.</param>
    public void Climb(Func<long, double?> level, Func<long, double> leastRuns, double share, bool seeksARise = true, bool goesPastEndlessRuns = true)
    {
        var (allowance, wanted) = (budget * share / 4, (double)FewestRuns);
        foreach (var problem in subject.Ladder(worst is null ? Largest : WorstStartSearch.Largest)
            .Where(one => one.LongN >= Math.Min(4, subject.Sizes.Most)))
        {
            var (n, isMean) = (problem.LongN, level(problem.LongN) is null);

            // Where runs get dearer only slowly, every other size will do.
            if (n > 4096 && n < subject.Sizes.Most && n < 4 * rungs.LastOrDefault()?.Sample.N && Growth() < 1.7)
                continue;
            var runs = Math.Max(wanted, leastRuns(n));
            if (rungs.Count > 0 && (Left < budget * (1 - share) || NextWork(n) * (n <= Trend.LeastLast ? 4 : runs) > allowance))
                return;
            if (SmallChains.IfPossible(() => Begin(problem, allowance)) is not { } rung)
                return;
            rungs.Add(rung);

            // Small sizes are cheap, and show the rare runs that make a mean or a tail. Larger ones then get enough to show them too.
            var sample = rung.Sample.Extend(runs, allowance, isMean).Extend(CheapRuns, allowance / 50, isMean);
            wanted = Math.Max(FewestRuns, Math.Pow(Samples.TakeLast(isMean ? 3 : 1).Max(one => one.Spread) / Precision, 2));
            wanted = isMean ? wanted : Math.Min(wanted, CheapRuns);
            var isCutOff = isMean ? sample.CutOff > 0 : sample.CutOff > (1 - level(n)) * sample.Count;
            if ((isCutOff && (n >= Trend.LeastLast || !seeksARise)) || (sample.Endless > 0 && !goesPastEndlessRuns))
                return;
        }
    }

    /// <summary>Gives the sizes that have not yet had so many runs those runs, from the smallest, while the budget lasts.</summary>
    public void Deepen(Func<long, double> runs)
    {
        foreach (var sample in Samples.TakeWhile(sample => Lack(sample) <= 0.6 * Left))
            sample.Extend(runs(sample.N));

        double Lack(TimeSample sample) => runs(sample.N) > MostRuns ? double.PositiveInfinity : (runs(sample.N) - sample.Count) * sample.WorkOfARun;
    }

    /// <summary>Doubles the runs at some sizes, as far as the budget goes. Those that are cheap beside the largest get more.</summary>
    /// <returns>Whether any were added.</returns>
    public bool Refine(bool isMean, long[] sizes, long largest)
    {
        var chosen = Samples.Where(sample => sizes.Contains(sample.N)).ToList();
        var (before, dearest) = (chosen.Sum(sample => sample.Count), Samples.Single(sample => sample.N == largest).Work);
        foreach (var sample in chosen.Where(sample => Left > sample.Work / 4))
            sample.Extend(Math.Min(MostRuns, 8.0 * sample.Count), Math.Min(Math.Max(2 * sample.Work, dearest / 4), sample.Work + Left), isMean);
        return chosen.Sum(sample => sample.Count) > before;
    }

    /// <summary>In the claim's unit.</summary>
    public Measurement Read(TimeSample sample, double? level, double risk)
    {
        var ((value, low, high), unit) = (sample.Read(level, risk).Estimate, measure.Unit(sample.N));
        return new(sample.N, new(value / unit, low / unit, high / unit));
    }

    /// <summary>Runs of their own at a size, each given up once it has lasted so many interactions. Null if they would cost too much.</summary>
    public TimeSample? Outlasting(Problem problem, double interactions, double runs)
    {
        if (runs * interactions > budget / 8 || SmallChains.IfPossible(() => RunTimer.Of(problem, measure, context)) is not { } timer)
            return null;
        Func<RunTimer, TimeSample> sample = own =>
            new(context, problem.LongN, $"outlasting {problem.LongN}", trial => own.Time(trial, budget, interactions));
        var start = worst is null ? null : StartShape.CornersOf(problem, context.Seed)
            .MaxBy(corner => sample(timer.From(corner, context.Cancellation)).Extend(1).Badness(isHolding: true));
        return sample(start is null ? timer : timer.From(start, context.Cancellation)).Extend(runs);
    }

    public Problem ProblemAt(long n) => rungs.Find(rung => rung.Sample.N == n)!.Problem;

    public StartShape? StartAt(long n) => rungs.Find(rung => rung.Sample.N == n)?.Start;

    /// <summary>Whether one run of another problem gets to its goal.</summary>
    public bool Finishes(Problem problem) =>
        double.IsFinite(RunTimer.Of(problem, measure, context).Time(new(new(context.Seed, 0), context.Cancellation), budget / 1000).AtMost);

    public string Scope(IReadOnlyList<TimeSample> samples) =>
        $"n = {string.Join(", ", samples.Select(sample => sample.N))}; {subject.Description}; "
        + (worst is null || samples.Count == 0 ? ""
            : $"from the worst start found, which at n = {samples[^1].N} is {StartAt(samples[^1].N)}; corners tried up to n = {worst.Raced}; ")
        + $"{samples.Sum(sample => (long)sample.Count):N0} trials; error rate {Sampler.ErrorRate}";

    /// <summary>By how much a run got dearer when n last doubled.</summary>
    private double Growth() => rungs is [.., { Sample: var before }, { Sample: var last }]
        ? Math.Clamp(Math.Pow(last.WorkOfARun / before.WorkOfARun, 1 / Math.Log2((double)last.N / before.N)), 1.3, 64)
        : 2;

    private double NextWork(long n) => rungs[^1].Sample.CutOff == rungs[^1].Sample.Count
        ? rungs[^1].Sample.WorkOfARun
        : Math.Min(rungs[^1].Sample.WorkOfARun * Math.Pow(Growth(), Math.Log2((double)n / rungs[^1].Sample.N)), budget / 64);

    private SampledSize? Begin(Problem problem, double allowance)
    {
        var mostWork = Math.Min(budget / 64, Math.Max(rungs.Count == 0 ? 100.0 * problem.LongN * problem.LongN : 256 * NextWork(problem.LongN), 1e6));
        if (subject.CostOfDrawing(problem) > allowance)
            return null;
        var timer = RunTimer.Of(problem, measure, context);
        preparation += timer.Preparation;
        if (timer.Preparation > allowance)
            return null;
        var start = worst?.At(problem, timer, allowance / 2, mostWork / 8);
        if (worst is not null && start is null)
            return null;
        var own = start is null ? timer : timer.From(start, context.Cancellation);
        return new(problem, start, new TimeSample(context, problem.LongN, $"time {problem.LongN}", trial => own.Time(trial, mostWork)).Extend(4));
    }

    private sealed record SampledSize(Problem Problem, StartShape? Start, TimeSample Sample);
}
