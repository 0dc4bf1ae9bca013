namespace Ssle.Model;

/// <summary>Some states of one group of agents that a condition cannot tell apart.</summary>
internal readonly record struct CountCell(int Group, int States);

/// <summary>The ways to share out the agents of each group among its cells so that a condition holds.</summary>
/// <param name="Agents">The number of agents in each group.</param>
/// <param name="Cells">In the order of their groups. Every group has one.</param>
/// <param name="Condition">It counts the agents in each cell. The terms of each sum are in the order of the cells.</param>
internal sealed record CountSet(long[] Agents, CountCell[] Cells, Formula Condition)
{
    /// <summary>The parts of a formula that must all hold.</summary>
    public static IEnumerable<Formula> Conjuncts(Formula formula) =>
        formula is Junction { All: true } all ? all.Parts.SelectMany(Conjuncts) : [formula];

    /// <summary>A formula about classes, restated over the cells. A class with no cell has no agent.</summary>
    public static Formula OverCells(Formula formula, ILookup<int, int> cellsOfClass) => formula switch
    {
        Junction junction => junction with { Parts = Array.ConvertAll(junction.Parts, part => OverCells(part, cellsOfClass)) },
        Negation negation => new Negation(OverCells(negation.Inner, cellsOfClass)),
        Comparison sum => sum with
        {
            Terms = [.. from term in sum.Terms where term.Factor != 0 from cell in cellsOfClass[term.Index] orderby cell select (cell, term.Factor)],
        },
        _ => throw new System.Diagnostics.UnreachableException(),
    };
}
