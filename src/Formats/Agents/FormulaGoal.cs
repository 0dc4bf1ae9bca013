using System.Runtime.InteropServices;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Turns a condition on the population into the clauses that the engines check fastest.</summary>
internal static class FormulaGoal
{
    /// <summary>So many tests of an agent have few enough outcomes to count the agents by them, with no list of states.</summary>
    private const int MostTests = 6;

    public static Goal<TState> Of<TState>(AgentReader<TState> agents, Expr condition)
        where TState : notnull
    {
        var parts = Conjuncts(condition).Select(part => (Part: part, Clauses: Direct(agents, part))).ToList();
        Expr[] rest = [.. from one in parts where one.Clauses is null select one.Part];
        List<Clause<TState>> clauses = [.. parts.SelectMany(one => one.Clauses ?? [])];
        if (rest.Length > 0)
            clauses.Add(Counting(agents, new Expr.Operation(Operator.And, rest) { At = condition.At }));
        var origin = new FromFormula<Expr, TState>(condition, (states, floors) => agents.OverCounts(condition, states, floors));
        return new Goal<TState>(clauses) { Origin = origin }
            .Explained(() => agents, condition);
    }

    public static IEnumerable<Expr> Conjuncts(Expr condition) =>
        condition is Expr.Operation(Operator.And, var parts) ? parts.SelectMany(Conjuncts)
        : condition is Expr.Literal { Value.Sign: 1 } ? []
        : [condition];

    /// <summary>The test that a condition asks of every agent or pair, if that is all that it asks.</summary>
    public static Expr? Universal(Expr condition) =>
        condition switch
        {
            Expr.Aggregate(Fold.Every, var test) => test,
            Expr.Operation(Operator.Not, [Expr.Aggregate(Fold.Some, var test)]) => new Expr.Operation(Operator.Not, test) { At = condition.At },
            Expr.Operation(Operator.Equal, [Expr.Aggregate(Fold.Count, var test), Expr.Literal { Value.Sign: 0 }]) =>
                new Expr.Operation(Operator.Not, test) { At = condition.At },
            _ => null,
        } is { } universal && !universal.Uses.HasFlag(Uses.Population) ? universal : null;

    public static List<AgentField> VariablesOf(Expr formula) => [.. formula.Nodes.OfType<Expr.Field>().Select(field => field.Variable).Distinct()];

    public static IReadOnlyList<Clause<TState>>? Direct<TState>(AgentReader<TState> agents, Expr part)
        where TState : notnull
    {
        if (part is Expr.Silent)
            return agents.Silence.Clauses;
        if (Universal(part) is { } universal && agents.Function(universal) is var test)
            return [universal.Uses.HasFlag(Uses.Initiator) ? Pairs(agents, universal, test) : new EveryAgent<TState>(a => test(a, a) != 0)];
        return part is Expr.Aggregate(Fold.Distinct, Expr.Field variable) && agents.Function(variable) is var key
            ? [new DistinctKeys<TState>(a => key(a, a))]
            : null;
    }

    /// <summary>every(u.x != v.x) is distinct(x), which takes one look at each agent.</summary>
    private static Clause<TState> Pairs<TState>(AgentReader<TState> agents, Expr universal, Func<TState, TState, long> test)
        where TState : notnull =>
        universal is Expr.Operation(Operator.Not, [Expr.Operation(Operator.Equal, [Expr.Field one, Expr.Field other])])
            && one.Variable == other.Variable
        && agents.Function(one) is var key
            ? new DistinctKeys<TState>(a => key(a, a))
            : new EveryPair<TState>((u, v) => test(u, v) != 0);

    private static Clause<TState> Counting<TState>(AgentReader<TState> agents, Expr condition)
        where TState : notnull
    {
        var aggregates = condition.Nodes.OfType<Expr.Aggregate>().ToList();
        var isSilent = condition.Nodes.Any(node => node is Expr.Silent);
        var areTests = aggregates.TrueForAll(one =>
            one is { Fold: Fold.Count or Fold.Every or Fold.Some, IsOfPairs: false } && !one.Argument.Uses.HasFlag(Uses.Population));
        if (!isSilent && areTests && ByTests(agents, condition, aggregates) is { } byTests)
            return byTests;
        if (agents.Represent(isSilent ? agents.Scope.Variables : VariablesOf(condition)) is not var (states, indexOf))
            return new WholePopulation<TState>(all => agents.Value(condition, Census(all)).Sign != 0);
        return Linear(agents.KindsOf(states), agents.N, condition, indexOf) ?? new ClassCounts<TState>(states.Count, indexOf, counts => Holds(counts))
        {
            WideTest = counts => Holds(counts),
        };

        bool Holds<TCount>(ReadOnlySpan<TCount> counts)
            where TCount : unmanaged, System.Numerics.IBinaryInteger<TCount>
        {
            List<(TState, long)> census = [];
            for (int kind = 0, gap; (gap = counts[kind..].IndexOfAnyExcept(TCount.Zero)) >= 0; kind++)
                census.Add((states[kind += gap], long.CreateTruncating(counts[kind])));
            return census.Count > 0 && agents.Value(condition, census).Sign != 0;
        }
    }

    /// <summary>An agent's kind has a bit for each test that it passes.</summary>
    private static ClassCounts<TState>? ByTests<TState>(AgentReader<TState> agents, Expr condition, List<Expr.Aggregate> aggregates)
        where TState : notnull
    {
        var alike = aggregates.GroupBy(one => Shape(one.Argument), one => one.Argument).ToList();
        if (alike.Count > MostTests)
            return null;
        var bits = new Dictionary<Expr, int>(ReferenceEqualityComparer.Instance);
        foreach (var (bit, test) in alike.Index().SelectMany(same => same.Item, (same, test) => (same.Index, test)))
            bits[test] = bit;
        Expr[] terms = [.. alike.Select((same, bit) => new Expr.Operation(Operator.Multiply, Expr.Of(1L << bit), same.First()))];
        var kindOf = agents.Function(new Expr.Operation(Operator.Add, [Expr.Of(0), .. terms]));
        Kinds kinds = new(1 << alike.Count, (test, kind) => (kind >> bits[test]) & 1);
        return Linear<TState>(kinds, agents.N, condition, state => (int)kindOf(state, state));
    }

    /// <summary>The same for formulas that differ only in how and where they were typed.</summary>
    private static string Shape(Expr formula) => string.Join(' ', formula.Nodes.Select(node => node switch
    {
        Expr.Literal literal => $"{literal.Value}",
        Expr.Field field => $"[{field.Variable.Index}]",
        Expr.Option option => $"<{option.Name}>",
        Expr.Operation operation => $"{operation.Op}/{node.Parts.Length}",
        _ => node.GetType().Name,
    }));

    private static ClassCounts<TState>? Linear<TState>(Kinds kinds, Population n, Expr condition, Func<TState, int> kindOf)
        where TState : notnull
    {
        try
        {
            return new CountCondition(new Linearization(kinds, n).Of(condition), kinds.Count).ToClause(kindOf);
        }
        catch (NoCountFormException)
        {
            return null;
        }
    }

    private static List<(TState State, long Count)> Census<TState>(ReadOnlySpan<TState> agents)
        where TState : notnull
    {
        Dictionary<TState, long> counts = [];
        foreach (var agent in agents)
            CollectionsMarshal.GetValueRefOrAddDefault(counts, agent, out _)++;
        return [.. counts.Select(entry => (entry.Key, entry.Value))];
    }
}
