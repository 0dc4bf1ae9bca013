namespace Ssle.Prover;

/// <summary>A checked bound on time, with its reasons. Only a table has cases.</summary>
internal sealed record TimeProof(TimeBound Bound, IReadOnlyList<string> Reasons, int Obligations)
{
    public IReadOnlyList<ProvedCase> Cases { get; init; } = [];
}

/// <summary>No bound on the time was found. The message is a clause that says why.</summary>
internal sealed class NoBoundException(string reason) : Exception(reason);

/// <summary>Bounds the time of a protocol whose table is the same at every n.</summary>
internal static class TableTimes
{
    /// <param name="proved">The checked proofs that it gets done at all, which between them cover every start.</param>
    /// <param name="only">The one size of the start, if it has only one.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    /// <exception cref="NoBoundException">The search is stuck in some case.</exception>
    public static TimeProof Prove(IReadOnlyList<ProvedCase> proved, int? only, Solver solver, CancellationToken cancellation)
    {
        List<(ProvedCase Case, TimeBound Bound, int Obligations)> timed = [];
        string? stuck = null;
        foreach (var (index, (name, proof)) in proved.Index())
        {
            // The explorer has settled the sizes that the proof left out.
            var conjecture = proof.Conjecture with { IsProved = true, LeastN = 2, Answers = null };
            using SolverSession runs = Open(), weights = Open();
            var search = new TimeSearch(conjecture, new(conjecture, runs, cancellation), weights);
            if (search.Find(only) is { } found)
            {
                var (bound, obligations) = TimeChecker.Verify(found, solver, proved.Count > 1 ? $"time case {index + 1} " : "time ", cancellation);
                timed.Add((new(name, found), bound, obligations));
            }
            else
            {
                stuck ??= Stuck(search.Stuck!) + (name is null ? "" : $". That is in the case “{name.TrimEnd('.')}”");
            }

            SolverSession Open() => Patience.Session(solver, conjecture.Net, cancellation);
        }

        if (stuck is not null)
        {
            var others = timed.Select(one => $". In the case “{one.Case.Name?.TrimEnd('.')}” the mean is at most {one.Bound}");
            throw new NoBoundException(stuck + string.Concat(others) + (only is null ? "" : ". For one size, explore --time gives the exact mean"));
        }

        return new(
            TimeBound.Max(timed.Select(one => one.Bound)),
            [.. from one in timed from stage in Reasons.Of(one.Case.Proof) select string.Join(' ', stage.Details.Prepend(stage.Sentence))],
            timed.Sum(one => one.Obligations))
        {
            Cases = [.. timed.Select(one => one.Case)],
        };
    }

    private static string Stuck(TableStage stage)
    {
        var rules = Notation.Some([.. stage.Live.Select(new Notation(stage.Conjecture.Net.States).Rule)], "; ", "rule");
        return $"these rules may go on undoing each other's work, as far as weighted counts can tell: {rules}. "
            + "The time may be exponential, or short for a reason that the method lacks";
    }
}
