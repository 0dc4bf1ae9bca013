namespace Ssle.Prover;

/// <summary>No bound on the time was found. The message is a clause that says why.</summary>
internal sealed class NoBoundException(string reason) : Exception(reason);

/// <summary>Bounds the time of a protocol whose table is the same at every n.</summary>
internal static class TableTimes
{
    /// <param name="theorem">That it gets done at all.</param>
    /// <param name="proved">The cases of that proof.</param>
    /// <param name="cancellation">Kills the solver, and throws.</param>
    /// <exception cref="NoBoundException">The search is stuck in some case.</exception>
    public static (Theorem Theorem, List<ProvedCase> Cases) Prove(Theorem theorem, IReadOnlyList<ProvedCase> proved, CancellationToken cancellation)
    {
        var (solver, only) = (theorem.Solver!, theorem.Family!.Only);
        List<ProvedCase> timed = [];
        string? stuck = null;
        foreach (var ((name, _), conjecture) in proved.Zip(theorem.ToTime()))
        {
            using SolverSession runs = Open(), weights = Open();
            var search = new TimeSearch(conjecture, new(conjecture, runs, cancellation), weights);
            if (search.Find(only) is { } found)
                timed.Add(new(name, found));
            else
                stuck ??= Stuck(search.Stuck!) + (name is null ? "" : $". That is in the case “{name.TrimEnd('.')}”");

            SolverSession Open() => Patience.Session(solver, conjecture.Net, cancellation);
        }

        if (stuck is not null)
        {
            var others = timed.Select(one =>
                $". In the case “{one.Name?.TrimEnd('.')}” the mean is at most {TimeChecker.Verify(one.Proof, solver, "time ", cancellation).Bound}");
            throw new NoBoundException(stuck + string.Concat(others) + (only is null ? "" : ". For one size, explore --time gives the exact mean"));
        }

        return (theorem.Timed(timed.ConvertAll(one => one.Proof), cancellation), timed);
    }

    private static string Stuck(TableStage stage)
    {
        var rules = Notation.Some([.. stage.Live.Select(new Notation(stage.Conjecture.Net.States).Rule)], "; ", "rule");
        return $"these rules may go on undoing each other's work, as far as weighted counts can tell: {rules}. "
            + "The time may be exponential, or short for a reason that the method lacks";
    }
}
