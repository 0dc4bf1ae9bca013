using System.Numerics;

namespace Ssle.Prover;

/// <summary>Finds the weights of rankings, layers and descents, by linear programming over the rationals.</summary>
internal sealed class WeightFinder(SolverSession session)
{
    private const int MostPairsOfRules = 1_000_000;

    /// <summary>A ranking that falls on as many rules as any does.</summary>
    public Ranking? Ranking(TableStage stage)
    {
        var rules = Moving(stage);
        if (rules.Count == 0)
            return null;
        using var scope = Begin(stage);
        session.Assert(Smt.And(rules.Select(rule => $"(<= {Change(rule)} 0)")));
        if (Solve(stage, Smt.And(rules.Select(Falls))) is { } total)
            return new(total);

        // A sum of rankings is a ranking. Solving once more for all that fall gives smaller weights than the sum has.
        List<CountRule> level = [.. rules];
        while (Solve(stage, Falls(level)) is { } weights)
            level.RemoveAll(rule => rule.Raises(weights) < 0);
        return level.Count == rules.Count ? null : new(Solve(stage, Smt.And(rules.Except(level).Select(Falls)))!);
    }

    /// <summary>A layer to which no rule can be added.</summary>
    public Layer? Layer(TableStage stage)
    {
        var rules = Moving(stage);
        if (rules.Count == 0 || (long)rules.Count * rules.Count > MostPairsOfRules)
            return null;
        using var scope = Begin(stage);
        var chosen = rules.Index().ToDictionary(rule => rule.Item, rule => $"u{rule.Index}");
        var (byParty, never) = (rules.ToLookup(rule => rule.Needs, rule => chosen[rule]), stage.NeverTogether.ToHashSet());
        foreach (var rule in rules)
            session.Say($"(declare-const {chosen[rule]} Bool) (assert (=> {chosen[rule]} {Falls(rule)}))");
        foreach (var rule in rules)
        {
            var waking = rules.Where(other => other.After.Any(rule.Before.Contains)).Select(other => Party.Among(other.LeastToEnable(rule)).ToList());
            var unless = waking.Where(parties => !parties.Exists(party => party == rule.Needs || never.Contains(party)))
                .Select(parties => Smt.Or(parties.SelectMany(party => byParty[party]).Distinct().Order(StringComparer.Ordinal)));
            session.Assert($"(=> {chosen[rule]} {Smt.And(unless.Distinct())})");
        }

        Layer? layer = null;
        while (true)
        {
            var inside = layer?.Rules ?? [];
            session.Assert(Smt.And([.. inside.Select(rule => chosen[rule]), Smt.Or(rules.Except(inside).Select(rule => chosen[rule]))]));
            if (!session.IsSatisfiable())
                return layer;
            var isChosen = session.Values(rules.Select(rule => chosen[rule]));
            layer = new([.. rules.Where((_, index) => isChosen[index].IsOne)], Weights(stage));
        }
    }

    /// <summary>Weights such that each of the configurations enables a rule that lowers them.</summary>
    public Descent? Descent(TableStage stage, IEnumerable<long[]> configurations)
    {
        using var scope = Begin(stage);
        var everywhere = Smt.And(configurations.Select(counts => Smt.Or(Moving(stage).Where(rule => rule.Needs.IsIn(counts)).Select(Falls))));
        return Solve(stage, everywhere) is { } weights ? new(weights) : null;
    }

    private static List<CountRule> Moving(TableStage stage) => [.. stage.Live.Where(rule => rule.Effect.Count > 0)];

    private static IEnumerable<string> Names(TableStage stage) => stage.Conjecture.Net.States.Select((_, state) => $"w{state}");

    private static string Change(params IEnumerable<CountRule> rules) =>
        Smt.Sum(rules.SelectMany(rule => rule.Effect).GroupBy(one => one.State, one => one.Change)
            .Select(all => ($"w{all.Key}", (BigInteger)all.Sum())));

    private static string Falls(CountRule rule) => Falls([rule]);

    private static string Falls(IEnumerable<CountRule> rules) => $"(<= {Change(rules)} (- 1))";

    private SolverSession.Scope Begin(TableStage stage)
    {
        var scope = session.Push();
        foreach (var name in Names(stage))
            session.Say($"(declare-const {name} Real) (assert (>= {name} 0))");
        return scope;
    }

    private BigInteger[]? Solve(TableStage stage, string condition)
    {
        using var scope = session.Push();
        session.Assert(condition);
        return session.IsSatisfiable() ? Weights(stage) : null;
    }

    /// <summary>No rule changes the number of agents, so the least weight may as well be 0.</summary>
    private BigInteger[] Weights(TableStage stage)
    {
        var weights = session.Values(Names(stage));
        var least = weights.Min();
        var common = BigInteger.Max(weights.Select(weight => weight - least).Aggregate(BigInteger.GreatestCommonDivisor), 1);
        return Array.ConvertAll(weights, weight => (weight - least) / common);
    }
}
