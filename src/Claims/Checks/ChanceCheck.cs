using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Claims;

/// <summary>
/// A least probability of stabilizing in the goal, or of a measure keeping to a bound with its constant. A number or a formula must
/// hold at every size. The word "high" must hold at the large ones.
/// </summary>
internal sealed class ChanceCheck(ClaimSubject subject, TimeMeasure measure, ClaimBudget budget)
{
    private const int Looks = 7;

    /// <summary>The error rate is shared out among the looks at each of up to 50 sizes.</summary>
    private const double Risk = Sampler.ErrorRate / Looks / 50, Rounding = 1e-9;

    private readonly Runs runs = new(subject, measure, budget);
    private readonly StatedChance chance = measure.Chance!;

    private string Event => measure.Observed is { } seen ? $"{seen} is {seen.Bound}"
        : subject.First.Question == Question.Recurrence ? "a run meets the goal" : "a run stabilizes in the goal";

    private bool IsOfEverySize => !chance.IsOfLargeSizes || subject.Sizes.IsFinite;

    public ClaimResult Run()
    {
        SmallChains chains = new(runs);
        var means = chains.Means().TakeWhile(one => one.Failure is not null).ToList();
        var exact = IsOfEverySize ? Exactly(means, chains) : null;
        var solved = exact is null ? 0 : Math.Min(chains.InARow, means[^1].N);
        if (exact?.Verdict == Verdict.Refuted)
            return ClaimResult.Strongest(exact);
        if (measure.Observed is null && means.TrueForAll(one => !one.IsInfinite)
            && ClaimProofs.Prove(subject, runs.Context, budget, ofTime: false, chance.IsOfLargeSizes) is { Verdict: Verdict.Proved } proof)
            return ClaimResult.Strongest(ClaimProofs.Proved(proof, subject, runs.Context), exact);
        if (exact is not null && subject.Sizes.IsFinite && solved >= subject.Sizes.Most)
            return ClaimResult.Strongest(exact);
        Traps traps = new(subject, measure, means, null, runs.Context);
        var remainders = Neighbours.Choose(
            runs, traps, [.. means.Select(one => one with { Low = one.Failure!.Value.Value, High = one.Failure.Value.Value })], needsBoth: true);
        var sampled = ClaimResult.Weakest(remainders.Sizes.Select(sizes =>
            Sampled(new(runs, sizes, IsOfEverySize ? solved + 1 : subject.Onset, budget.Work, means), means, traps)));

        // Exact sizes stand for the claim where samples are too few to add any, but not against a doubt.
        return (exact is not null && sampled.Evidence.All(one => one.Verdict != Verdict.Contradicted && one.Method != SmallChains.Method)
            ? ClaimResult.Strongest([exact, .. sampled.Evidence])
            : sampled with { Evidence = exact is null ? sampled.Evidence : [.. sampled.Evidence, exact] }).WithNotes(runs.Stable.Note);
    }

    private Evidence? Exactly(List<ExactValue> means, SmallChains chains)
    {
        if (means.FindAll(one => Breaks(one.Failure!.Value, chance.Risk(one.N))) is [var first, ..] broken)
        {
            var later = means.Find(one => one.N > broken[^1].N) is { } next && 2 * broken[^1].N < means[^1].N
                ? $" From n = {next.N} on, it holds at the sizes tried." : "";
            var finding = $"{Tell(first)}, which is more than the {Figure.Of(chance.Risk(first.N), 6)} that is allowed.{later}";
            return new(Verdict.Refuted, SmallChains.Method, finding, chains.Scope(means)) { Gist = finding, Sizes = $"n = {first.N}" };
        }

        if (means.MaxBy(one => (one.Failure!.Value.Value / chance.Risk(one.N), one.N)) is not { Failure: { } failure } nearest)
            return null;
        var holds = $"For n = {Wording.Ranges(means.Select(one => one.N), 12)}, {Event} with probability at least {chance}. {Tell(nearest)}.";
        var wrong = failure.Low > 0 ? 0.999 * failure.Low : -0.001;
        return new Evidence(Verdict.Holds, SmallChains.Method, holds, chains.Scope(means))
            .WithControl($"a chance to fail of {Figure.Of(wrong, 6)} at n = {nearest.N}.", Breaks(failure, wrong));

        static string Tell(ExactValue one) =>
            $"At n = {one.N}{(one.Start is null ? "" : $", from {one.Start}")}, the chance to fail is {Figure.Of(one.Failure!.Value.Value, 6)}";
    }

    private Evidence Sampled(SampledTimes times, List<ExactValue> means, Traps traps)
    {
        times.Climb(_ => 0.5, _ => 64, share: 0.3);
        times.Deepen(measure.RunsFor);
        for (var look = 1; look < Looks && times.Rungs.Where(rung => IsOpen(rung) && rung.Sample.CutOff == 0).ToList() is [_, ..] open; look++)
            times.Refine(isMean: false, [.. open.Select(rung => rung.N)], open[^1].N);
        var hypothesis = $"{Event} with probability at least {chance}";
        if (IsOfEverySize && times.Rungs.FirstOrDefault(IsBroken) is { } broken)
            return Told(Verdict.Contradicted, [broken], $"It is false that {hypothesis}. {Tell(broken)}.");
        if (!subject.Sizes.IsFinite && traps.TooOften(times) is var (before, after))
            return Told(Verdict.Contradicted, [.. times.Rungs], $"It is false at large n that {hypothesis}. {Tell(before)}. {Tell(after)}.");
        if (!subject.Sizes.IsFinite && new ExactParts(subject, measure, means).Failing(times.Sizes) is { } part)
        {
            var finding = $"The chance to fail {(part.IsSure ? "falls" : "seems to fall")} more slowly than {chance} allows. {part.Evidence.Finding}"
                + (part.IsSure ? "" : $" {SampledTimes.MoreWork}");
            return part.Evidence.Saying(part.IsSure ? Verdict.Contradicted : Verdict.Inconclusive, finding);
        }

        // The word needs the last two sizes that have runs enough. Larger ones with fewer runs must not disagree.
        var decided = times.Rungs.Where(rung => IsKept(rung) || IsOpen(rung) || IsBroken(rung)).ToList();
        var counted = IsOfEverySize ? decided : [.. decided.Where(rung => rung.N >= Math.Max(subject.LeastOfGrowth, Trend.LeastLast)).TakeLast(2)];
        if (counted.Find(rung => !IsKept(rung)) is { } unsettled)
        {
            var cure = unsettled.Sample.CutOff > 0 ? times.WhyNoFurther : SampledTimes.MoreWork;
            return Told(Verdict.Inconclusive, counted, $"The samples cannot tell whether {hypothesis}. {Tell(unsettled)}. {cure}");
        }

        if (counted.Count < (IsOfEverySize ? 1 : 2))
        {
            var cause = times.Rungs.Except(decided).FirstOrDefault() is { Sample.CutOff: 0 } next
                ? $"That takes {Figure.Of(measure.RunsFor(next.N))} runs at n = {next.N:N0}. {SampledTimes.MoreWork}" : times.WhyNoFurther;
            return Told(Verdict.Inconclusive, [.. times.Rungs], $"It could not be measured whether {hypothesis}. {cause}");
        }

        var kept = decided.Skip(decided.FindLastIndex(rung => !IsKept(rung)) + 1).ToList();
        var (last, count) = (kept[^1], kept[^1].Sample.Count);
        var wrong = Statistics.Proportion((int)Math.Ceiling(chance.Risk(last.N) * count), count, 1 - Risk);
        return Told(Verdict.Supported, kept, $"At the sizes measured, {hypothesis}. {Tell(last)}.")
            .WithControl("as many runs, of which just the share fails that is allowed.", wrong.High > chance.Risk(last.N));

        Evidence Told(Verdict verdict, List<Rung> shown, string finding) => times.Evidence(verdict, finding, shown) with { Chart = Chart(times) };
    }

    private static bool Breaks(Estimate failure, double allowed) => failure.Low > allowed + (Rounding * Math.Abs(allowed));

    /// <summary>A run that was cut off may have gone either way.</summary>
    private static Estimate Failures(Rung rung) => Statistics.Proportion(rung.Sample.Endless, rung.Sample.Count, 1 - Risk) with
    {
        High = Statistics.Proportion(rung.Sample.Endless + rung.Sample.CutOff, rung.Sample.Count, 1 - Risk).High,
    };

    private bool IsKept(Rung rung) => Failures(rung).High <= chance.Risk(rung.N);

    private bool IsBroken(Rung rung) => Breaks(Failures(rung), chance.Risk(rung.N));

    private bool IsOpen(Rung rung) => rung.Sample.Count >= measure.RunsFor(rung.N) && !IsKept(rung) && !IsBroken(rung) && !rung.Sample.IsAllCutOff;

    private string Tell(Rung rung) => $"At n = {Figure.Size(rung.N)}{(rung.Start is null ? "" : $", from {rung.Start}")}, "
        + $"{rung.Sample.Endless:N0} of {rung.Sample.Count:N0} runs failed, and the claim allows a share of {Figure.Of(chance.Risk(rung.N))}";

    private Chart? Chart(SampledTimes times) => times.Rungs.Count < 2 ? null : new(
        "How often a run fails",
        Expr.SizeName,
        "share of runs",
        [
            new("failed",
                [.. times.Rungs.Select(rung => Failures(rung) is var (share, low, high) ? new ChartPoint(rung.N, share, low, high) : default)]),
            new("allowed", [.. times.Rungs.Select(rung => new ChartPoint(rung.N, chance.Risk(rung.N)))], IsReference: true),
        ],
        LogX: true);
}
