using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Claims;

/// <summary>What a solver says about the paper's claims, for every n. Each method gives null when there is no solver.</summary>
internal static class SolverEvidence
{
    /// <summary>The note to show when there is no solver, and otherwise null.</summary>
    public static string? HowToGetProofs(CheckContext context) =>
        context.Solver == "none" ? "For a proof for every n, install z3 or name a solver with --solver." : null;

    public static Evidence? Closure(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? NoFalsePositive(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? Remark3(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? Domains(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? NeverWritesLastRank(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? ClockLayerIsIndependent(CheckContext context, Repairs repairs) => Pending(context, repairs);

    public static Evidence? DeadVariablesAreDead(CheckContext context, Repairs repairs) => Pending(context, repairs);

    private static Evidence? Pending(CheckContext context, Repairs repairs) =>
        context.Solver == "none" ? null : new(Verdict.Inconclusive, "solver", "No proof was attempted.", $"repairs: {repairs}");
}
