using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A formula about states, restated over classes of the states that it cannot tell apart. Fewer classes are faster to check.</summary>
internal sealed class CountCondition
{
    public CountCondition(Formula overStates, int states)
    {
        ClassOfState = new int[states];
        var used = 0;
        foreach (var comparison in Comparisons(overStates))
        {
            var split = new Dictionary<(int Class, long Factor), int>();
            foreach (var (state, factor) in comparison.Terms.Where(term => term.Factor != 0))
            {
                var key = (ClassOfState[state], factor);
                ClassOfState[state] = split.TryGetValue(key, out var part) ? part : split[key] = ++used;
            }
        }

        var numbers = ClassOfState.Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        ClassOfState = Array.ConvertAll(ClassOfState, part => numbers[part]);
        (Classes, Formula) = (numbers.Count, OverClasses(overStates));
    }

    public int Classes { get; }

    public int[] ClassOfState { get; }

    public Formula Formula { get; }

    public bool Holds(IEnumerable<(int State, long Count)> census)
    {
        var counts = new long[Classes];
        foreach (var (state, count) in census)
            counts[ClassOfState[state]] += count;
        return Formula.Holds<long>(counts);
    }

    /// <summary>Whether it is certain that no n agents in these states give the condition this value.</summary>
    public bool IsNever(bool value, IEnumerable<int> states, long n)
    {
        var cells = states.CountBy(state => ClassOfState[state]).ToList();
        var condition =
            CountSet.OverCells(value ? Formula : new Negation(Formula), cells.Index().ToLookup(cell => cell.Item.Key, cell => cell.Index));
        return CountSearch.IsPlainlyEmpty(new([n], [.. cells.Select(cell => new CountCell(0, cell.Value))], condition));
    }

    public Goal<int> ToGoal(Expr? tree = null) =>
        new([new ClassCounts<int>(Classes, state => ClassOfState[state], Formula.Holds) { Formula = Formula }])
        {
            Origin = new FromFormula<Expr, int>(tree),
        };

    public ClassCounts<TState> ToClause<TState>(Func<TState, int> stateOf) =>
        new(Classes, state => ClassOfState[stateOf(state)], Formula.Holds) { Formula = Formula };

    private static IEnumerable<Comparison> Comparisons(Formula formula) => formula switch
    {
        Junction junction => junction.Parts.SelectMany(Comparisons),
        Negation negation => Comparisons(negation.Inner),
        _ => [(Comparison)formula],
    };

    private Formula OverClasses(Formula formula) => formula switch
    {
        Junction junction => junction with { Parts = Array.ConvertAll(junction.Parts, OverClasses) },
        Negation negation => new Negation(OverClasses(negation.Inner)),
        Comparison sum => sum with { Terms = [.. sum.Terms.Select(term => (ClassOfState[term.Index], term.Factor)).Distinct()] },
        _ => throw new System.Diagnostics.UnreachableException(),
    };
}
