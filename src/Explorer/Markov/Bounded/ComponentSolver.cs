using FastFactors = Ssle.Explorer.Factors<double, Ssle.Explorer.Doubles>;
using WideFactors = Ssle.Explorer.Factors<Ssle.Explorer.Wide, Ssle.Explorer.Wides>;

namespace Ssle.Explorer;

/// <summary>Chooses how to bound the values of one component, by counts of work and memory, and keeps its factors for another use.</summary>
internal sealed class ComponentSolver(Block block, Wide[] probabilities) : IDisposable
{
    private const int AlwaysWide = 24, LeastSweeps = 60, SweepsPerLevel = 8, Patience = 16;
    private readonly Dissection dissection = new(block);
    private Plan? plan;
    private double triedUpTo;
    private FastFactors? fast;
    private WideFactors? wide;

    public Block Block => block;

    /// <summary>An iteration needs more sweeps the longer the way across the component is.</summary>
    private double LikelyIteration => Iteration.WorkOfSweep(block) * (LeastSweeps + (SweepsPerLevel * dissection.Depth));

    private bool CanIterate => block.Effort.Fits(Iteration.Bytes(block));

    /// <param name="constants">The constant term of each equation.</param>
    /// <param name="transposed">Whether to solve the transposed equations.</param>
    /// <param name="wideWork">The work up to which wide numbers are preferred, because doubles were not accurate enough.</param>
    public Interval[] Solve(Interval[] constants, bool transposed, double wideWork)
    {
        if (block.Size <= AlwaysWide || CanUseWideNumbers(wideWork))
            return InWideNumbers(constants, transposed);
        var bounds = wideWork < Effort.MostWork ? TheUsualWay(constants, transposed) : null;
        if (bounds is null && !CanUseWideNumbers(Math.Max(LikelyIteration, Effort.SpareWork)) && CanIterate)
        {
            bounds = Renewal.Solve(block, constants, transposed, (spent, needed) =>
                !CanUseWideNumbers(Rival(spent, needed)) && spent < block.Effort.Ceiling
                && (spent < Effort.SpareWork || spent + needed <= block.Effort.WorkLimit));
        }

        // Doubles may not have been tried yet, if their elimination is long.
        return bounds
            ?? (fast is null && CanEliminate(block.Effort.WorkLimit) ? ByElimination(new(block, transposed), constants, transposed) : null)
            ?? InWideNumbers(constants, transposed);
    }

    public Interval[]? ByElimination(SparseRows rows, Interval[] constants, bool transposed)
    {
        fast ??= new(default, block, RequirePlan(), block.Chain.Probabilities);
        return Enclosure.Of(rows, constants, (some, _) => fast.Solve(some, transposed));
    }

    /// <summary>
    /// Needs no check, so it serves however slow the chain and however small the values. By the matrix-tree theorem each value
    /// is a ratio of sums of products with at most one factor from each row, so changing a row by a relative e changes it by at
    /// most 2e. An entry left of the diagonal costs its row 8 roundings, and one right of it costs the solution 7.
    /// </summary>
    public Interval[] InWideNumbers(Interval[] constants, bool transposed)
    {
        fast?.Dispose();
        fast = null;
        if (wide is null && block.Effort.Ceiling < Effort.MostWork)
            block.Effort.RequireWork(RequirePlan().Work * Wides.Cost, "an elimination in wide numbers");
        wide ??= new(default, block, RequirePlan(), probabilities);
        var roundings = 12.0 * plan!.Entries;
        for (var member = 0; member < block.Size; member++)
            roundings += 2 * (Rounding.OfRatio + block.Leaving(member).Length);
        var lows = wide.Solve(Array.ConvertAll(constants, constant => constant.Low), transposed);
        var highs = wide.Solve(Array.ConvertAll(constants, constant => constant.High), transposed);
        for (var member = 0; member < block.Size; member++)
            constants[member] = new Interval(lows[member], highs[member]).Widened(roundings);
        return constants;
    }

    public void Dispose()
    {
        fast?.Dispose();
        wide?.Dispose();
    }

    /// <summary>The work of an elimination for which an iteration is given up. It never far exceeds what was spent, since it may fail too.</summary>
    private double Rival(double spent, double needed) => Math.Min(Math.Min(needed, Patience * spent), block.Effort.WorkLimit);

    /// <summary>Eliminates in doubles or iterates, whichever is cheaper.</summary>
    private Interval[]? TheUsualWay(Interval[] constants, bool transposed)
    {
        var (rows, shouldEliminate) = (new SparseRows(block, transposed), CanEliminate(LikelyIteration));
        var bounds = shouldEliminate || !CanIterate ? null : Enclosure.Of(rows, constants, new Iteration(rows, IsWorthIt).Solve);
        return bounds ?? (shouldEliminate ? ByElimination(rows, constants, transposed) : null);

        bool IsWorthIt(double spent, double needed) =>
            !(shouldEliminate = CanEliminate(Rival(spent, needed))) && spent < block.Effort.Ceiling
            && (spent < LikelyIteration || needed < Patience * spent);
    }

    private Plan? PlanWithin(double multiplications)
    {
        if (plan is null && multiplications > triedUpTo)
            (plan, triedUpTo) = (dissection.TryPlan(multiplications), multiplications);
        return plan?.Work <= multiplications ? plan : null;
    }

    private bool CanEliminate(double work) =>
        fast is not null || (PlanWithin(work / Doubles.Cost) is { } found && block.Effort.Fits(FastFactors.Bytes(found)));

    private bool CanUseWideNumbers(double work) =>
        wide is not null
        || (PlanWithin(Math.Min(work, block.Effort.Ceiling) / Wides.Cost) is { } found
            && block.Effort.Fits(WideFactors.Bytes(found) - (fast is null ? 0 : found.Entries * sizeof(double))));

    private Plan RequirePlan()
    {
        if (PlanWithin(block.Effort.WorkLimit / Doubles.Cost) is { } found)
            return found;
        block.Effort.RequireMemory(Iteration.Bytes(block), block.Task);
        throw new SearchStoppedException($"{block.Task} would take too long by every method");
    }
}
