using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A bound on a time: a proof where there is one, beside exact chains at small n and samples as far up as the budget allows.</summary>
internal sealed class TimeCheck(ClaimSubject subject, StatedBound bound, TimeMeasure measure, CheckContext context, ClaimBudget budget)
{
    private readonly SmallChains chains = new(subject, measure, budget);

    public ClaimResult Run()
    {
        var isOfOneStart = measure.Chance is not null && !measure.IsHolding && StartShape.IsOneConfiguration(subject.First);
        var means = isOfOneStart ? [] : chains.Means();
        var exact = bound.IsAsymptotic ? Unending(means) : new ExplicitTimes(subject, bound, measure).Exactly(chains, means);
        if (exact is { Verdict: not Verdict.Inconclusive } && (bound.IsAsymptotic || exact.Verdict == Verdict.Refuted || IsEverySize()))
            return ClaimResult.Strongest(exact);
        var proof = new ProvedTime(subject, bound, measure, context, budget);
        var proved = proof.Evidence(exact is { Verdict: Verdict.Holds } ? chains.InARow : 0);
        var work = budget.Work * (measure.Chance is { IsHigh: true } ? 2 : 1) / (proof.Decides ? 2 : 1);
        var times = new SampledTimes(subject, context, measure, work, means.FindLast(one => !one.IsInfinite)?.Start ?? means.LastOrDefault()?.Start);
        var (growth, remark) = new TimeGrowth(subject, bound, measure, times, means, chains).Check();
        var result = bound.IsAsymptotic ? ClaimResult.Strongest(growth) : WithSamples(exact, times, growth);
        return With(proved, proof.Decides, result, remark).WithNotes(Exceptions(means), result.Stands && !proof.Decides ? proof.Note : null);

        bool IsEverySize() => subject.Sizes.IsFinite && chains.InARow >= subject.Sizes.Most;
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
            return new(Verdict.Inconclusive, [result.Evidence[0] with { Verdict = Verdict.Inconclusive, Finding = finding, Gist = finding }, proved]);
        }

        return new(proved.Verdict, [proved with { Finding = proved.Finding + remark, Gist = proved.Finding + remark }, .. result.Evidence]);
    }

    /// <summary>A bound with its constant implies its order, so a ratio that heads for the bound tells against it before it gets there.</summary>
    private ClaimResult WithSamples(Evidence? exact, SampledTimes times, Evidence growth)
    {
        const string Passes = " So it passes the bound at some n.";
        var sampled = new ExplicitTimes(subject, bound, measure).Sampled(times, past: exact is { Verdict: Verdict.Holds } ? chains.InARow : 0);
        var trend = growth.Verdict == Verdict.Contradicted && !subject.Sizes.IsFinite && sampled?.Verdict != Verdict.Contradicted
            ? growth with { Finding = growth.Finding + Passes, Gist = growth.Gist + Passes }
            : null;
        return exact is { Verdict: Verdict.Holds } || (sampled ?? trend) is null
            ? ClaimResult.Strongest(exact ?? growth with { Verdict = Verdict.Inconclusive }, sampled, trend)
            : ClaimResult.Strongest(sampled, trend);
    }

    /// <summary>A mean that is infinite at a few small sizes says nothing about growth. One that still is at the largest does.</summary>
    private Evidence? Unending(List<ExactValue> means)
    {
        var infinite = means.FindAll(one => one.IsInfinite);
        var returns = infinite.Count > 0 && infinite[^1].N > 0.75 * chains.InARow && means.Exists(one => !one.IsInfinite && one.N < infinite[^1].N);
        var isEverywhere = infinite.Count == means.Count;
        if (infinite.Count < 3 || infinite[^1].N < 8 || !(bound.IsUpper ? means[^1].IsInfinite || returns : isEverywhere)
            || measure.Chance is not null)
            return null;
        var sizes = $"at n = {Wording.Ranges(infinite.Select(one => one.N), 8)}";
        var finding = measure.IsHolding
            ? $"The {measure.Name} is infinite {sizes}: from every start, the goal may hold for ever."
            : $"The {measure.Name} is infinite {sizes}: some runs never get to the goal."
                + (bound.IsUpper ? " If they are rare, state the bound with probability = \"high\"." : "");
        return new(bound.IsUpper ? Verdict.Contradicted : Verdict.Supported, SmallChains.Method, finding, chains.Scope(means))
        {
            Gist = finding,
            Counterexample = bound.IsUpper ? infinite[0].Trap : null,
        };
    }

    private string? Exceptions(List<ExactValue> means) =>
        bound.IsAsymptotic && measure is { Chance: null, IsHolding: false } && means.FindAll(one => one.IsInfinite) is [_, ..] infinite
            ? $"At n = {Wording.Ranges(infinite.Select(one => one.N), 8)}, some runs never get to the goal. "
                + "A bound on growth does not speak of small sizes."
            : null;
}
