using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A bound on a time: a proof where there is one, beside exact chains at small n and samples as far up as the budget allows.</summary>
internal sealed class TimeCheck(ClaimSubject subject, StatedBound bound, TimeMeasure measure, CheckContext context, ClaimBudget budget)
{
    private readonly Runs runs = new(subject, measure, budget);

    public ClaimResult Run()
    {
        SmallChains chains = new(runs);
        var means = measure is { Chance.IsHigh: false, IsHolding: false } && subject.HasOneStart ? [] : chains.Means();
        ExplicitTimes sizeBySize = new(subject, bound, measure);
        var exact = bound.IsAsymptotic ? null : sizeBySize.Exactly(chains, means);
        if (exact?.Verdict == Verdict.Refuted || (exact?.Verdict == Verdict.Holds && subject.Sizes.IsFinite && chains.InARow >= subject.Sizes.Most))
            return ClaimResult.Strongest(exact);
        var solved = exact is { Verdict: Verdict.Holds } ? chains.InARow : 0;
        var proof = new ProvedTime(subject, bound, measure, context, budget);
        var proved = proof.Evidence(solved);
        Traps traps = new(subject, measure, means, proof.Counterexample, context);
        var endless = measure.Chance is not null || !bound.IsUpper ? null
            : bound.IsAsymptotic ? traps.Lasting(bound, traps.Differing()?[0] ?? Remainder.Any, top: null)
            : traps.Any($"the {measure.Name} is infinite, and not {bound}");
        if (endless is not null)
            return With(proved, proof.Decides, ClaimResult.Strongest(endless), "");
        var (remainders, row) = Neighbours.Choose(runs, traps, means, needsBoth: !bound.IsAsymptotic);
        remainders = bound.IsUpper ? remainders : [.. remainders.Reverse()];
        var work = budget.Work * (measure.Chance is { IsHigh: true } ? 2 : 1) * (remainders.Length > 1 ? 0.7 : 1) / (proof.Decides ? 2 : 1);
        List<SampledTimes> ladders = [];
        List<Growth> growths = [];
        foreach (var sizes in remainders.TakeWhile(
            _ => !bound.IsAsymptotic || growths.TrueForAll(one => one.Evidence.Verdict != Verdict.Contradicted)))
        {
            ladders.Add(new(runs, sizes, bound.IsAsymptotic ? subject.Onset : 2, work, means));
            growths.Add(new TimeGrowth(runs, bound, ladders[^1], means, chains, traps).Check());
        }

        // Where the states change with n, each size has its own worst start, so a curve may be too jagged to read. Then the other decides.
        var jagged = runs.IsOfManyStarts && !subject.HasFixedStates && growths.Exists(one => one.Evidence.Verdict == Verdict.Supported)
            ? growths.FindIndex(one => one is { Evidence.Verdict: Verdict.Inconclusive, IsInDoubt: false })
            : -1;
        var unread = bound.IsAsymptotic && jagged >= 0 ? growths[jagged].Evidence.Gist : null;
        if (unread is not null)
            (growths, ladders) = ([.. growths.Where((_, at) => at != jagged)], [.. ladders.Where((_, at) => at != jagged)]);
        var all = ClaimResult.Weakest(growths.Select(one => one.Evidence));
        var growth = growths.First(one => one.Evidence == all.Evidence[0]);
        var result = bound.IsAsymptotic ? OfAllRemainders(all, ladders, row) : WithSamples(exact, sizeBySize.Sampled(ladders, solved), growths);
        return With(proved, proof.Decides, result, growth.Remark)
            .WithNotes(Exceptions(means), unread, runs.Stable.Note, result.Stands && !proof.Decides ? proof.Note : null);
    }

    /// <summary>No proof stands against the figures: if they disagree, nothing is settled.</summary>
    private static ClaimResult With(Evidence? proved, bool decides, ClaimResult result, string remark)
    {
        if (proved is null)
            return result;
        if (!decides)
            return result with { Evidence = [.. result.Evidence, proved] };
        if (proved.Verdict == Verdict.Proved && result.Verdict is Verdict.Contradicted or Verdict.Refuted)
        {
            var finding = $"A proof was found, but the figures disagree with it. {result.Evidence[0].Finding}";
            return new(Verdict.Inconclusive, [result.Evidence[0].Saying(Verdict.Inconclusive, finding), proved]);
        }

        return new(proved.Verdict, [proved.Saying(proved.Verdict, proved.Finding + remark), .. result.Evidence]);
    }

    /// <summary>What supports a claim speaks of all the sizes that were tried.</summary>
    private static ClaimResult OfAllRemainders(ClaimResult result, List<SampledTimes> ladders, long[] row)
    {
        var first = result.Evidence[0];
        if (ladders.Count == 1 && row.Length > 0 && first.Method == Sampler.Method)
            first = first with { Scope = $"{first.Scope}; no remainder of n matters at n = {Wording.Ranges(row, 4)}" };
        else if (ladders.Count > 1 && result.Stands)
            first = first with { Sizes = Figure.Sizes(ladders.SelectMany(ladder => ladder.Rungs).Select(rung => rung.N)) };
        return result with { Evidence = [first, .. result.Evidence.Skip(1)] };
    }

    /// <summary>A bound with its constant implies its order, so a ratio that heads for the bound tells against it before it gets there.</summary>
    private ClaimResult WithSamples(Evidence? exact, Evidence sampled, List<Growth> growths)
    {
        const string Passes = " So it passes the bound at some n.";
        var against = subject.Sizes.IsFinite || sampled.Verdict == Verdict.Contradicted ? null
            : growths.Select(one => one.Evidence).FirstOrDefault(one => one.Verdict == Verdict.Contradicted) is { } trend
                ? trend with { Finding = trend.Finding + Passes, Gist = trend.Gist + Passes }
            : growths.Find(one => one.IsInDoubt)?.Evidence;
        var result = ClaimResult.Strongest(exact?.Verdict == Verdict.Holds ? exact : null, sampled);
        return against is null ? result : new(against.Verdict, [against, .. result.Evidence]);
    }

    private string? Exceptions(List<ExactValue> means) =>
        bound.IsAsymptotic && measure is { Chance: null, IsHolding: false } && means.FindAll(one => one.IsInfinite) is [_, ..] infinite
            ? $"At n = {Wording.Ranges(infinite.Select(one => one.N), 8)}, some runs never get to the goal. "
                + "A bound on growth does not speak of small sizes."
            : null;
}
