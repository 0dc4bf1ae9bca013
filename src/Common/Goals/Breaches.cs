using System.Text.RegularExpressions;

namespace Ssle.Model;

/// <summary>Says why a goal fails.</summary>
public static class GoalExplanation
{
    /// <summary>The parts of a goal that a configuration fails, given as the number of agents in each state that is present.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="census">The configuration.</param>
    /// <param name="protocol">With it, a part from <see cref="Goals.Where"/> is tried with an agent in a state that is absent, too.</param>
    public static IEnumerable<Breach<TState>> Breaches<TState>(
        this Goal<TState> goal, IReadOnlyList<(TState State, long Count)> census, Protocol<TState>? protocol = null)
        where TState : notnull =>
        goal.Explainers.SelectMany(explain => explain(census)).Concat(Model.Breaches.Of(goal.Unexplained, census, protocol));
}

/// <summary>Says where a clause fails. No verdict rests on this.</summary>
internal static partial class Breaches
{
    private const int MostCountsTried = 1 << 12, MostStatesTried = 256, MostAgentsTested = 4_000_000;

    public static IEnumerable<Breach<TState>> Of<TState>(
        IEnumerable<Clause<TState>> clauses, IReadOnlyList<(TState State, long Count)> census, Protocol<TState>? protocol = null)
        where TState : notnull =>
        from clause in clauses
        where !clause.HoldsOf(census)
        let part = Body(clause.Text)
        select clause switch
        {
            EveryAgent<TState> every => new Breach<TState>(part, Where(census, state => !every.Test(state))),
            EveryPair<TState> pairs => new(part, Pair(pairs, census), "they fail it as a pair"),
            DistinctKeys<TState> distinct when Shared(census, distinct.Key) is var same =>
                new(
                    Identity().IsMatch(clause.Text) ? "distinct states" : $"distinct values of {part}",
                    [.. same],
                    same.Distinct().Skip(1).Any() ? $"they have the value {same.Key}" : null),
            ClassCounts<TState> { CountTest: not null } count => OfCount(part, count, census),
            WholePopulation<TState> whole => OfWhole(part, whole, census, protocol),
            _ => new(part, []),
        };

    public static TState[] Where<TState>(IReadOnlyList<(TState State, long Count)> census, Func<TState, bool> test) =>
        [.. census.Select(entry => entry.State).Where(test)];

    /// <summary>The states with the first key that two agents have. There must be one.</summary>
    private static IGrouping<long, TState> Shared<TState>(IReadOnlyList<(TState State, long Count)> census, Func<TState, long> key) =>
        Twice(census).GroupBy(key).First(same => same.Skip(1).Any());

    private static IEnumerable<TState> Twice<TState>(IReadOnlyList<(TState State, long Count)> census) =>
        census.SelectMany(entry => Enumerable.Repeat(entry.State, (int)Math.Min(entry.Count, 2)));

    private static TState[] Pair<TState>(EveryPair<TState> clause, IReadOnlyList<(TState State, long Count)> census)
        where TState : notnull
    {
        TState[] agents = [.. Twice(census)];
        return clause.Offenders(agents, 0) is var (first, second) ? [agents[first], agents[second]] : [];
    }

    /// <summary>If the nearest count that passes is lower, the counted agents are too many. If it is higher, the others are.</summary>
    private static Breach<TState> OfCount<TState>(string part, ClassCounts<TState> clause, IReadOnlyList<(TState State, long Count)> census)
    {
        var (n, count) = (census.Sum(entry => entry.Count), census.Sum(entry => entry.Count * clause.ClassOf(entry.State)));
        var nearest = Enumerable.Range(1, MostCountsTried).SelectMany(gap => new[] { count - gap, count + gap }).Concat([0, n])
            .FirstOrDefault(other => other >= 0 && other <= n && clause.Passes([n - other, other]), count);
        var blamed = nearest < count ? 1 : nearest > count ? 0 : -1;
        var amount = blamed switch { 1 => ", which is too many", 0 => ", which is too few", _ => "" };
        return new(
            part,
            Where(census, state => clause.ClassOf(state) == blamed),
            $"'{Body(clause.CountedText)}' is true of {Wording.Counted(count, "agent")}{amount}");
    }

    /// <summary>The test is opaque, so an agent is blamed if the test passes once that agent alone has another state.</summary>
    private static Breach<TState> OfWhole<TState>(
        string part, WholePopulation<TState> clause, IReadOnlyList<(TState State, long Count)> census, Protocol<TState>? protocol)
        where TState : notnull
    {
        TState[] agents = [.. census.SelectMany(entry => Enumerable.Repeat(entry.State, (int)entry.Count))];
        var others = census.Select(entry => entry.State).Union(protocol?.FewStates(MostStatesTried) ?? [])
            .Take(MostAgentsTested / agents.Length / census.Count).ToList();
        var blamed = Where(census, state => Array.IndexOf(agents, state) is var agent && others.Exists(other => Mends(agent, other)));
        return new(part, blamed,
            blamed.Length > 0 ? "another state for one such agent is enough to mend it"
            : UserCode.IsOurs(clause.Test.Method.Module.Assembly) ? null
            : "Goals.Where says only yes or no, and no change of one agent was found that mends it. To name the agents, add .ExplainedBy(…)");

        bool Mends(int agent, TState other)
        {
            TState[] changed = [.. agents];
            changed[agent] = other;
            try
            {
                return clause.Test(changed);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // A test may rely on something that holds in every run.
                return false;
            }
        }
    }

    /// <summary>A lambda without its parameters, on one line.</summary>
    private static string Body(string code) => Regex.Replace(Regex.Replace(code, @"^(static\s+)?(\w+|\([\w\s,<>]*\))\s*=>\s*", ""), @"\s+", " ");

    [GeneratedRegex(@"\b(\w+)\)?\s*=>\s*\1$")]
    private static partial Regex Identity();
}
