namespace Ssle.Model;

/// <param name="Tree">The formula.</param>
/// <param name="OverCounts">Restates it for every n, if the protocol is in C#.</param>
internal sealed record FromFormula<TTree, TState>(TTree? Tree, OverCounts<TState>? OverCounts = null) : Origin;

/// <summary>The formulas behind goals and starts. Each is null for one that is written in C#.</summary>
internal static class StatedFormulas
{
    extension<TState>(Goal<TState> goal)
        where TState : notnull
    {
        public Expr? Tree => (goal.Origin as FromFormula<Expr, TState>)?.Tree;

        public OverCounts<TState>? OverCounts => (goal.Origin as FromFormula<Expr, TState>)?.OverCounts;
    }

    extension<TState>(Start<TState> start)
        where TState : notnull
    {
        public StartTree? Tree => (start.Origin as FromFormula<StartTree, TState>)?.Tree;

        public OverCounts<TState>? OverCounts => (start.Origin as FromFormula<StartTree, TState>)?.OverCounts;
    }
}
