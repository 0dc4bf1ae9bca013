namespace Ssle.Model;

/// <summary>A statement of a step. A loop over both agents is written out, and u.t = v.t = e is a <see cref="Let"/> and an assignment.</summary>
internal abstract record Stmt(Spot At)
{
    /// <summary>All values are computed, and then all are stored. One outside its variable's range, or a fraction, is an error.</summary>
    public sealed record Assign(Spot At, Expr.Field[] Targets, Expr[] Values) : Stmt(At);

    /// <summary>A local is set once, and seen by the rest of its block.</summary>
    public sealed record Let(Spot At, Expr.Local Local, Expr Value) : Stmt(At);

    /// <summary>The first branch whose condition holds is run. That of <c>else</c> is true.</summary>
    public sealed record Choice(Spot At, (Spot At, Expr Condition, Stmt[] Body)[] Branches) : Stmt(At);

    /// <summary>Every formula in the statement.</summary>
    public IEnumerable<Expr> Formulas => this switch
    {
        Assign assign => assign.Values,
        Let let => [let.Value],
        _ => ((Choice)this).Branches.SelectMany(branch => branch.Body.SelectMany(one => one.Formulas).Prepend(branch.Condition)),
    };
}

/// <summary>A file with variables, for every n at once, with the options that are in force.</summary>
/// <param name="Variables">Each has a range. The states are all choices of their values.</param>
/// <param name="Step">The statements of <c>meet:</c>.</param>
/// <param name="Output">A formula in bare variables.</param>
internal sealed record ProtocolTree(IReadOnlyList<AgentField> Variables, Stmt[] Step, Expr Output);

/// <summary>A protocol that was made from a file with variables.</summary>
internal interface IHasTree
{
    ProtocolTree Tree { get; }
}

/// <summary>A protocol on fewer variables, among them all that a goal and the output read. It can take every step that the whole one can.</summary>
/// <param name="Protocol">Its states are those of the whole, with the other variables at their least.</param>
/// <param name="Project">A state of the whole, as it has it.</param>
/// <param name="IsExact">It can take no other steps.</param>
internal sealed record Outline<TState>(Protocol<TState> Protocol, Func<TState, TState> Project, bool IsExact)
    where TState : notnull;

internal interface IHasOutline<TState>
    where TState : notnull
{
    /// <summary>Null if no variable can be left out.</summary>
    Outline<TState>? OutlineFor(Expr goal);
}

/// <summary>A formula as a condition on the counts of some states, on n, and on the floors that it adds, as in a <see cref="CountForm"/>.</summary>
/// <exception cref="NoCountFormException">It is not linear in these.</exception>
internal delegate Formula OverCounts<in TState>(IReadOnlyList<TState> states, List<Floor> floors);

/// <summary>A start as it was stated: the agents can be shared out among the groups, and the whole meets the condition.</summary>
/// <param name="Groups">A number of agents, or null for the rest, and a condition in bare variables that each of them meets.</param>
/// <param name="Condition">A formula over the population.</param>
internal sealed record StartTree(IReadOnlyList<(Expr? Count, Expr Each)> Groups, Expr Condition)
{
    public static StartTree Where(Expr condition) => new([(null, Expr.Of(true))], condition);
}
