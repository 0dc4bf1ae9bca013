using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>How far a search of the sizes has got.</summary>
/// <param name="Held">The sizes at which the question was seen to hold.</param>
/// <param name="Through">Up to here, it holds at every size at which the chosen start exists.</param>
/// <param name="Stop">Why the search of the next size did not finish.</param>
internal sealed record SettledSizes(IReadOnlyList<long> Held, int Through, string? Stop)
{
    /// <summary>The sizes at which the start turned out to have no configuration.</summary>
    public IReadOnlyList<long> Empty { get; init; } = [];
}

/// <summary>Gives the sizes to the explorer in turn, from the smallest, beside a proof, until one fails or a budget is spent.</summary>
internal sealed class SizeSearch(ProblemFamily family, ExploreOptions options, int leastN = 2) : IDisposable
{
    public const long DefaultConfigurations = 2_000_000;

    /// <summary>So many are searched before any proof is believed. Most faults show there.</summary>
    private const long FirstConfigurations = 20_000;

    /// <summary>Setting a size up costs about as much as visiting this many configurations.</summary>
    private const int CostOfASize = 500;

    private readonly CancellationTokenSource proving = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
    private readonly SortedDictionary<int, bool> hasStart = [];
    private (int N, long Budget, string? Reason) unfinished;
    private long spent;
    private Task deeper = Task.CompletedTask;

    public ExploreOptions Options => options;

    /// <summary>The sizes below it are passed over.</summary>
    public int LeastN => leastN;

    /// <summary>Cancelled when a proof is of no more use: the user has interrupted, or the search has a counterexample.</summary>
    public CancellationToken Proving => proving.Token;

    /// <summary>It stands still while the search runs beside a proof, so that no result depends on which was faster.</summary>
    public SettledSizes Settled { get; private set; } = new([], leastN - 1, null);

    public ExplorationResult? Refutation { get; private set; }

    private IEnumerable<int> InARow => family.InARow.Where(n => n >= leastN);

    /// <summary>Searches a little, and then tries a proof while the search goes on. A counterexample ends the proof at once.</summary>
    /// <param name="prove">The attempt, which must listen to <see cref="Proving"/>.</param>
    /// <param name="covers">The sizes that it speaks of.</param>
    /// <param name="persists">Whether the search spends its whole budget if there is no proof.</param>
    public ProofResult Beside(Func<ProofResult> prove, Func<int, bool> covers, bool persists)
    {
        var budget = options.MaxStates ?? DefaultConfigurations;
        Extend(Math.Min(budget, FirstConfigurations), covers, options);
        Finish();
        ProofResult? result = null;
        if (Refutation is null)
        {
            using var searching = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
            var rest = options with { Threads = Math.Max(options.Threads - 1, 1), Cancellation = searching.Token };
            deeper = persists ? Task.Factory.StartNew(() => ExtendOrEndTheProof(budget, covers, rest), TaskCreationOptions.LongRunning) : deeper;
            try
            {
                result = prove();
            }
            catch (OperationCanceledException)
            {
                result = Inconclusive("it was interrupted");
            }
            finally
            {
                if (result is null or { Verdict: Verdict.Proved })
                    searching.Cancel();
                deeper.GetAwaiter().GetResult();
            }
        }

        var searched = result?.Verdict == Verdict.Proved && Refutation is null ? Settled : Finish();
        return (Refutation is null ? result! : Refuted(Refutation)) with { Searched = searched };
    }

    /// <summary>Waits until the search has spent its budget.</summary>
    public SettledSizes Finish()
    {
        deeper.GetAwaiter().GetResult();
        var through = InARow.TakeWhile(hasStart.ContainsKey).LastOrDefault(leastN - 1);
        return Settled = new(Sizes(true), through, unfinished.Reason) { Empty = Sizes(false) };

        List<long> Sizes(bool exists) => [.. hasStart.Where(size => size.Value == exists).Select(size => (long)size.Key)];
    }

    public ProofResult Refuted(ExplorationResult refutation) =>
        new(Verdict.Refuted, $"It is false that {QuestionText.Of(refutation.Counterexample!.Subject)}.")
        {
            Statement = Coverage.Question(family),
            Refutation = refutation,
        };

    public ProofResult Inconclusive(string reason) => ProofResult.Open(family, reason) with { Searched = Settled };

    public void Dispose() => proving.Dispose();

    /// <summary>Goes on from where it stopped, until it has visited so many configurations at all sizes together.</summary>
    public void Extend(long configurations, Func<int, bool> covers, ExploreOptions resources)
    {
        foreach (var n in InARow.Where(n => !hasStart.ContainsKey(n) && covers(n)))
        {
            var left = configurations - spent;
            if (left <= 0 || Refutation is not null || resources.Cancellation.IsCancellationRequested
                || (unfinished.N == n && unfinished.Budget >= left))
                return;
            var result = ProblemFamily.IfDefined(() => Exploration.Run(family.At(n), resources with { MaxStates = left }));
            Refutation = result?.Verdict == Verdict.Refuted ? result : null;
            if (result is { Verdict: not Verdict.Holds })
            {
                unfinished = (n, left, result.StopReason);
                return;
            }

            // The work on a size includes stepping its agents' states and listing them, however few configurations it has.
            spent += (result?.Configurations ?? 0) + n + Math.Min(CostOfASize, configurations / 100);
            hasStart[n] = result is not null;
        }
    }

    private void ExtendOrEndTheProof(long configurations, Func<int, bool> covers, ExploreOptions resources)
    {
        var goesOn = false;
        try
        {
            Extend(configurations, covers, resources);
            goesOn = Refutation is null;
        }
        finally
        {
            if (!goesOn)
                proving.Cancel();
        }
    }
}
