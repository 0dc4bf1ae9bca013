using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>What an assertion means on a concrete configuration.</summary>
internal static class AssertionCheck
{
    extension<TAgent>(Assertion<Whole, TAgent> assertion)
        where TAgent : struct
    {
        /// <summary>The text of the first condition that is false, if any. <paramref name="roles"/> holds the agent of each role.</summary>
        public string? FirstFalse(TAgent[] agents, int[] roles, View<Whole, TAgent> s) =>
            assertion.Conditions.Find(condition => !Holds(condition, agents, roles, s))?.Text;

        /// <summary>A start or a goal, for the other engines.</summary>
        public Goal<TState> AsGoal<TState>(Func<TState, TAgent> agentOf)
            where TState : notnull
        {
            var s = View<Whole, TAgent>.OfNothing;
            var parts = assertion.Conditions.Select(condition => condition switch
            {
                Assertion<Whole, TAgent>.OfEvery every => Goals.Every<TState>(a => every.Test(s, agentOf(a)), every.Text),
                Assertion<Whole, TAgent>.OfDistinct distinct => Goals.Distinct<TState>(a => distinct.Key(s, agentOf(a)).Value, Code(distinct)),
                Assertion<Whole, TAgent>.OfAtMostOne one =>
                    Goals.LongCount<TState>(a => one.Counts(s, agentOf(a)), count => count <= 1, "at most one such agent", Code(one)),
                Assertion<Whole, TAgent>.OfPairs pairs => Goals.EveryPair<TState>((a, b) => pairs.Test(s, agentOf(a), agentOf(b)), pairs.Text),
                Assertion<Whole, TAgent>.OfSome some =>
                    Goals.LongCount<TState>(a => some.Test(s, agentOf(a)), count => count > 0, "at least one such agent", some.Text),
                Assertion<Whole, TAgent>.OfAtLeast least when least.Count(s).Value is var needed =>
                    Goals.LongCount<TState>(a => least.Test(s, agentOf(a)), count => count >= needed, "enough such agents", Code(least)),
                _ => Goals.Where<TState>(states => Holds(condition, [.. states.ToArray().Select(agentOf)], [], s), condition.Text),
            });
            return parts.Aggregate(new Goal<TState>([], assertion.Name, assertion.Description), (all, part) => all.And(part));

            // The lambda, without the words before it.
            static string Code(Assertion<Whole, TAgent>.Condition condition) => condition.Text[Math.Max(condition.Text.IndexOf('('), 0)..];
        }
    }

    /// <summary>The numbers of the agents that have none of these roles.</summary>
    public static IEnumerable<int> Others(int n, int[] roles, Role[] except) =>
        except.Length == 0 ? Enumerable.Range(0, n) : Enumerable.Range(0, n).Where(agent => !except.Any(role => roles[role.Index] == agent));

    private static bool Holds<TAgent>(Assertion<Whole, TAgent>.Condition condition, TAgent[] agents, int[] roles, View<Whole, TAgent> s)
        where TAgent : struct
    {
        var others = Others(agents.Length, roles, condition.Roles);
        return condition switch
        {
            Assertion<Whole, TAgent>.Fact fact => fact.Test(s),
            Assertion<Whole, TAgent>.AreApart apart => roles[apart.One.Index] != roles[apart.Other.Index],
            Assertion<Whole, TAgent>.OfEvery every => others.All(i => every.Test(s, agents[i])),
            Assertion<Whole, TAgent>.OfPairs pairs => others.All(i => others.All(j => i == j || pairs.Test(s, agents[i], agents[j]))),
            Assertion<Whole, TAgent>.OfSome some => agents.Any(a => some.Test(s, a)),
            Assertion<Whole, TAgent>.OfSum sum => agents.Sum(a => sum.Weight(s, a).Value) == sum.Total(s),
            Assertion<Whole, TAgent>.OfAtLeast least => agents.Count(a => least.Test(s, a)) >= least.Count(s),
            Assertion<Whole, TAgent>.OfPairCount pairs =>
                others.Sum(i => others.LongCount(j => i != j && pairs.Test(s, agents[i], agents[j]))) >= pairs.Count(s),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }
}
