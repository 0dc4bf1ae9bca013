using Ssle.Model;

namespace Ssle.Claims;

/// <summary>The runs at one size. If the claim has several starts, they are from one of them.</summary>
internal sealed record Rung(Problem Problem, StartShape? Start, RunTimer Timer, TimeSample Sample)
{
    public long N => Problem.LongN;
}

/// <summary>Samples a time at sizes that double, all with one remainder, as far up as a budget of work allows.</summary>
/// <param name="runs">What is timed.</param>
/// <param name="sizes">The remainder.</param>
/// <param name="from">The least size that is of use.</param>
/// <param name="budget">The work of all runs together.</param>
/// <param name="means">The exact chains, which show where to look for the worst start.</param>
internal sealed class SampledTimes(Runs runs, Remainder sizes, long from, double budget, List<ExactValue> means)
{
    public const string MoreWork = "Raise the claim's budget, or use --depth full.";

    /// <summary>A size is worth its runs if they can bring the relative error of the mean down to this.</summary>
    private const double Precision = 0.03;

    private const int FewestRuns = 32, CheapRuns = 1000, MostRuns = 1 << 20, LargestWithNoEnd = 4096;
    private const long Largest = 1L << 40;

    private readonly ClaimSubject subject = runs.Subject;
    private readonly List<Rung> rungs = [];
    private double preparation;
    private string? obstacle;

    public IReadOnlyList<Rung> Rungs => rungs;

    public Remainder Sizes => sizes;

    /// <summary>Why the sizes end where they do, and what would take them further.</summary>
    public string WhyNoFurther => rungs.LastOrDefault()?.Sample switch
    {
        { Endless: > 0 } last when runs.Measure.Observed is null =>
            $"At n = {last.N:N0}, {last.Endless:N0} of {last.Count:N0} runs ended where nothing can change, with the goal "
            + (runs.Measure.IsHolding ? "met." : "unmet. If such runs get rare at larger n, raise the budget. If not, change the start or the goal."),
        { Unsure: > 0 } last => Unsure(last),
        { CutOff: > 0 } last => $"At n = {last.N:N0}, {last.CutOff:N0} of {last.Count:N0} runs "
            + (runs.Measure.IsHolding ? "still met the goal" : runs.Measure.Observed?.At is null ? "had not got to the goal" : "were not that long")
            + $" when they were cut off. {MoreWork}",
        _ when (obstacle ?? Worst?.Obstacle) is { } cause => cause,
        { } last when subject.Near(last.N + 1, sizes) is null => $"The claim has no size above n = {last.N:N0}. Give it a wider range.",
        { } last => $"The budget paid for runs up to n = {last.N:N0}. {MoreWork}",
        null => $"The budget paid for no runs. {MoreWork}",
    };

    private WorstStartSearch? Worst => !runs.IsOfManyStarts ? null
        : field ??= runs.Shared(
            (sizes, from, budget, means.Count, runs.Measure.Name, runs.Measure.IsOfEnding, runs.Measure.IsLeastWorst),
                () => new WorstStartSearch(runs, sizes, Math.Max(from, Least), means, budget / 8));

    private long Least => Math.Min(Trend.LeastFirst, subject.Sizes.Most);

    private double Left => budget - preparation - rungs.Sum(rung => rung.Sample.Work);

    public static string Unsure(TimeSample sample) =>
        $"At n = {sample.N:N0}, {sample.Unsure:N0} of {sample.Count:N0} runs met the goal, but it is not known when they became stable. "
        + "Ask for the first time that it is met, with question = \"recurrence\", or declare a part of the goal Stable().";

    /// <summary>Goes up until the next size would cost too much, or its runs are cut off.</summary>
    /// <param name="level">The quantile that is wanted at each size, or null for the mean.</param>
    /// <param name="leastRuns">How many runs a size needs, whatever their spread.</param>
    /// <param name="share">How much of the budget this is to take.</param>
    /// <param name="goesPastEndlessRuns">Whether a run that can never end still leaves something to learn.</param>
    public void Climb(Func<long, double?> level, Func<long, double> leastRuns, double share, bool goesPastEndlessRuns = true)
    {
        var (allowance, wanted) = (budget * share / 4, (double)FewestRuns);
        foreach (var problem in subject.Ladder(Worst is null ? Largest : WorstStartSearch.Largest, sizes, Math.Max(from, Least)))
        {
            var (n, isMean, before) = (problem.LongN, level(problem.LongN) is null, rungs.LastOrDefault()?.Sample);

            // Where runs get dearer only slowly, or all are cut off, every other size will do.
            if (n < subject.Sizes.Most && subject.Sizes.Listed is [] && n < 3 * before?.N
                && (n > 4096 ? Growth() < 1.7 : n > Trend.LeastLast && before!.IsAllCutOff))
                continue;
            var count = Math.Max(wanted, leastRuns(n));
            var isBrief = n <= Trend.LeastLast || before is { IsAllCutOff: true } || (isMean && before?.Endless == before?.Count);
            if (before is not null && (Left < budget * (1 - share) || NextWork(n) * (isBrief ? 4 : count) > allowance))
                break;
            if (Begin(problem, allowance) is not { } rung)
            {
                if (rungs.Count > 0 || n > Worst?.Raced || (Worst is null && obstacle is not null))
                    break;
                continue;
            }

            // Small sizes are cheap, and show the rare runs that make a mean or a tail. Larger ones then get enough to show them too.
            rungs.Add(rung);
            var sample = rung.Sample.IsAllCutOff ? rung.Sample
                : rung.Sample.Extend(count, allowance, isMean).Extend(CheapRuns, allowance / 50, isMean);
            wanted = Math.Max(FewestRuns, Math.Pow(rungs.TakeLast(isMean ? 3 : 1).Max(one => one.Sample.Spread) / Precision, 2));
            wanted = isMean && runs.Measure.Observed is null ? wanted : Math.Min(wanted, CheapRuns);

            // Runs that are too long at every size so far may get short, as behind a timer of fixed length.
            var mayGetShort = sample.IsAllCutOff && sample.Unsure == 0 && n < LargestWithNoEnd
                && rungs.TrueForAll(one => one.N < Trend.LeastLast || one.Sample.IsAllCutOff);
            if ((n >= Trend.LeastLast && sample.CutOff > (1 - (level(n) ?? 1)) * sample.Count && !mayGetShort)
                || (sample.Endless > 0 && !goesPastEndlessRuns))
                break;
        }

        // Of the sizes at which all runs were cut off, only those just above the measured ones show anything.
        var last = rungs.FindLastIndex(rung => !rung.Sample.IsAllCutOff);
        var useless = rungs.Where(
            (rung, place) => rung.Sample.IsAllCutOff && (place < last || (place > last + 1 && rungs[place - 1].N >= Trend.LeastLast))).ToList();
        preparation += useless.Sum(rung => rung.Sample.Work);
        rungs.RemoveAll(useless.Contains);
    }

    /// <summary>Gives the sizes that have not yet had so many runs those runs, from the smallest, while the budget lasts.</summary>
    public void Deepen(Func<long, double> count)
    {
        foreach (var sample in rungs.Select(rung => rung.Sample).TakeWhile(sample => Lack(sample) <= 0.6 * Left))
            sample.Extend(count(sample.N));

        double Lack(TimeSample sample) => count(sample.N) > MostRuns ? double.PositiveInfinity : (count(sample.N) - sample.Count) * sample.WorkOfARun;
    }

    /// <summary>Doubles the runs at some sizes, as far as the budget goes. Those that are cheap beside the largest get more.</summary>
    /// <returns>Whether any were added.</returns>
    public bool Refine(bool isMean, long[] chosen, long largest)
    {
        var samples = rungs.Where(rung => chosen.Contains(rung.N)).Select(rung => rung.Sample).ToList();
        var (before, dearest) = (samples.Sum(sample => sample.Count), At(largest).Sample.Work);
        foreach (var sample in samples.Where(sample => Left > sample.Work / 4))
            sample.Extend(Math.Min(MostRuns, 8.0 * sample.Count), Math.Min(Math.Max(2 * sample.Work, dearest / 4), sample.Work + Left), isMean);
        return samples.Sum(sample => sample.Count) > before;
    }

    /// <summary>In the claim's unit.</summary>
    public Measurement Read(Rung rung, double? level, double risk)
    {
        var ((value, low, high), unit) = (rung.Sample.Read(level, risk).Estimate, runs.Measure.Unit(rung.N));
        return new(rung.N, new(value / unit, low / unit, high / unit));
    }

    /// <summary>
    /// Runs at the sizes where the time is too long to measure, each given up once it has lasted twice a bound. They go on for as
    /// long as the time is surely above the bound.
    /// </summary>
    public List<Rung> Outlasting(long past, Func<Problem, double> bound, Func<long, double> count, double risk)
    {
        List<Rung> outlasting = [];
        foreach (var problem in subject.Ladder(WorstStartSearch.LargestRace, sizes, past + 1)
            .TakeWhile(_ => outlasting.Sum(one => one.Sample.Work) < budget / 8))
        {
            var (n, wanted) = (problem.LongN, Math.Max(count(problem.LongN), FewestRuns));
            var (name, work, limit) = ($"outlasting {n}", budget / 4 / wanted, 2 * bound(problem) * runs.Measure.Unit(n));
            if (runs.WhyNot(problem, budget / 8) is not null || !(limit > 0) || wanted > MostRuns || SmallChains.IfPossible(Make) is not { } rung
                || rung.Sample.Extend(4).Mean < limit / 2
                    || Read(rung with { Sample = rung.Sample.Extend(wanted) }, runs.Measure.Level(n), risk).Estimate.Low < bound(problem))
                break;
            outlasting.Add(rung);

            Rung Make()
            {
                var timer = runs.TimerOf(problem);
                var start = Worst is null ? null
                    : StartShape.CornersOf(problem, runs.Context.Seed).Prepend(Worst.At(problem)).Where(one => one?.N == n)
                    .MaxBy(one => runs.Sample(timer.From(one!), $"corner {n}", work, limit).Extend(1).Mean * (runs.Measure.IsHolding ? -1 : 1));
                timer = start is null ? timer : timer.From(start);
                return new(problem, start, timer, runs.Sample(timer, name, work, limit).Extend(1));
            }
        }

        return outlasting;
    }

    public Rung At(long n) => rungs.Find(rung => rung.N == n)!;

    /// <summary>Evidence from the runs at some sizes.</summary>
    public Evidence Evidence(Verdict verdict, string finding, IReadOnlyList<Rung> shown) =>
        new(verdict, Sampler.Method, finding, Scope(shown)) { Gist = finding, Sizes = Figure.Sizes(shown.Select(rung => rung.N)) };

    public string Scope(IReadOnlyList<Rung> shown) =>
        $"n = {string.Join(", ", shown.Select(rung => rung.N))}; {subject.Description}; {runs.Stable.Assumption}"
        + (shown is [.., { Start: { } start }]
            ? $"from the worst start found, which at n = {start.N} is {start}; extreme starts tried up to n = {Worst!.Raced}; " : "")
        + $"{shown.Sum(rung => (long)rung.Sample.Count):N0} trials; {Sampler.Confidence}";

    /// <summary>By how much a run got dearer when n last doubled.</summary>
    private double Growth() => rungs is [.., { Sample: var last }] && rungs.FindLast(rung => 3 * rung.N <= 2 * last.N) is { Sample: var before }
        ? Math.Clamp(Math.Pow(last.WorkOfARun / before.WorkOfARun, 1 / Math.Log2((double)last.N / before.N)), 1.3, 64)
        : 2;

    private double NextWork(long n) => rungs[^1].Sample.IsAllCutOff
        ? rungs[^1].Sample.WorkOfARun
        : Math.Min(rungs[^1].Sample.WorkOfARun * Math.Pow(Growth(), Math.Log2((double)n / rungs[^1].N)), budget / 64);

    private Rung? Begin(Problem wanted, double allowance)
    {
        try
        {
            var start = (obstacle = runs.WhyNot(wanted, allowance)) is null ? Worst?.At(wanted) : null;
            var problem = start?.Whole ?? wanted;
            if (obstacle is not null || (Worst is not null && start is null) || problem.LongN <= rungs.LastOrDefault()?.N)
                return null;
            var n = problem.LongN;
            var mostWork = Math.Min(budget / 64, Math.Max(rungs.Count == 0 ? 100.0 * n * n : 256 * NextWork(n), 1e6));
            var timer = start is null ? runs.TimerOf(problem) : runs.TimerOf(problem).From(start);
            preparation += timer.Preparation;
            return timer.Preparation > allowance ? null : new(problem, start, timer, runs.Sample(timer, $"time {n}", mostWork).Extend(4));
        }
        catch (InputException error) when (!UserCode.IsFault(error))
        {
            obstacle = $"At n = {wanted.LongN:N0}, no run could be made. {error.Message}";
            return null;
        }
    }
}
