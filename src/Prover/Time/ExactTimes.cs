using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The expected interactions at one size, from the worst start.</summary>
internal sealed record ExactMean(int N, double Mean, string WorstStart);

/// <summary>Tests a proved bound against the Markov chain at small sizes.</summary>
internal static class ExactTimes
{
    /// <summary>At all sizes together. A smaller budget of the user's is kept to, but never so far as to leave the bound untested.</summary>
    private const long MostConfigurations = 20_000, FewestConfigurations = 500;

    /// <summary>The first size may take more, since one comparison is worth much more than none.</summary>
    private const long MostAtTheFirstSize = 50_000;

    private const int LargestSize = 64, MostSizesSkipped = 60;

    /// <summary>A tail is computed step by step, so only where the configurations times the steps are few.</summary>
    private const double MostWorkForATail = 200_000;

    private const double Rounding = 1e-9;

    /// <summary>The exact means at the first few sizes, and then at sizes further and further apart.</summary>
    /// <param name="family">The question.</param>
    /// <param name="boundAt">What is proved of it, at each size.</param>
    /// <param name="covers">The sizes that the proof speaks of.</param>
    /// <param name="options">The resources.</param>
    /// <exception cref="InvalidProofException">A mean or a tail exceeds the bound.</exception>
    public static List<ExactMean> Compare(ProblemFamily family, Func<int, TimeBound> boundAt, Func<int, bool> covers, ExploreOptions options)
    {
        List<ExactMean> means = [];
        var (left, skipped) = (Math.Clamp(options.MaxStates ?? MostConfigurations, FewestConfigurations, MostConfigurations), 0);
        for (var n = family.Sample.N; left > 0 && skipped <= MostSizesSkipped && (n <= LargestSize || means.Count == 0); n++)
        {
            var budget = options with { MaxStates = means is [] ? MostAtTheFirstSize : left, Progress = null };
            StateGraph? graph = null;
            if (!covers(n) || ProblemFamily.IfDefined(() => Search(family.IfAccepted(n), budget, out graph)) is null)
            {
                skipped++;
                continue;
            }

            if (graph is null || Compare(graph, boundAt(n), budget) is not { } mean)
                break;
            means.Add(mean);
            (left, skipped, n) = (left - graph.Count, 0, n + (n / 6));
        }

        options.Cancellation.ThrowIfCancellationRequested();
        return means;
    }

    private static ExplorationResult? Search(Problem? problem, ExploreOptions options, out StateGraph? graph)
    {
        ExplorationResult? result = null;
        graph = problem is null ? null : StateGraph.Build(problem, out result, options);
        return result;
    }

    private static ExactMean? Compare(StateGraph graph, TimeBound bound, ExploreOptions options)
    {
        var n = graph.Problem.N;
        var late = Math.Ceiling(bound.Quantile(1 - (1.0 / n), n));
        var timing = MarkovAnalysis.Run(graph, within: late * graph.Count <= MostWorkForATail ? (long)late : null, options: options);
        if (timing.Probability is null)
            return null;
        if (timing.ExpectedInteractions is not { } mean || mean.Low > bound.At(n) * (1 + Rounding))
            throw new InvalidProofException($"at n = {n} the mean is {timing.ExpectedInteractions?.ToString() ?? "infinite"}, above {bound.Formula}");
        if (timing.DoneWithin is { } done && 1 - done.High > bound.ChanceOfMoreThan(late, n) + Rounding)
            throw new InvalidProofException($"at n = {n} the chance to be done within {late} interactions is only {done}");
        return new(n, mean.Value, timing.WorstStart!);
    }
}
