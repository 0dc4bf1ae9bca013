using System.Text.Json.Nodes;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>The states that rules declare, in one instance.</summary>
internal static class RuleStates
{
    /// <summary>Few of the agents between the least and the largest may be states, but all have to be tried.</summary>
    private const double MostStatesTried = 10.0 * Limits.MostListedStates;

    extension<TAgent>(Rules<Whole, TAgent> rules)
        where TAgent : struct
    {
        /// <summary>The number of agents between the least and the largest, not all of which need be states.</summary>
        public double MostStates => AgentVariables<Whole, TAgent>.All.Aggregate(1.0, (all, variable) =>
            all * (variable.IsSet ? Math.Pow(2, rules.LargestName.Value) : rules.Range(variable).Most + 1.0 - rules.Range(variable).Least));

        public IEnumerable<TAgent> States()
        {
            if (rules is Rules<Whole, Whole> plain)
                return (IEnumerable<TAgent>)Numbers((plain.Least.Value, plain.Most.Value)).Where(plain.IsState);
            if (rules.MostStates > MostStatesTried)
                throw new InputException("An agent of this protocol has too many states to list.");
            IEnumerable<Dictionary<AgentVariable, object>> choices = [[]];
            foreach (var variable in AgentVariables<Whole, TAgent>.All)
            {
                var values = variable.IsSet ? Sets(rules.LargestName.Value) : Numbers(rules.Range(variable)).Cast<object>();
                choices = from earlier in choices from value in values select new Dictionary<AgentVariable, object>(earlier) { [variable] = value };
            }

            return choices.Select(choice => AgentVariables<Whole, TAgent>.Build(variable => choice[variable])).Where(rules.IsState);
        }

        public bool IsInDomain(TAgent agent) =>
            AgentVariables<Whole, TAgent>.All.All(variable => variable.Of(agent) switch
            {
                Whole number => number >= rules.Range(variable).Least && number <= rules.Range(variable).Most,
                var set => ((NameSet)set).IsWithin(rules.LargestName),
            })
            && rules.IsState(agent);

        public (long Least, long Most) Range(AgentVariable variable) =>
            (((Whole)variable.Of(rules.Least)).Value, ((Whole)variable.Of(rules.Most)).Value);
    }

    public static JsonNode Write<TAgent>(TAgent agent)
        where TAgent : struct => agent is Whole whole
            ? whole.Value
            : new JsonObject(AgentVariables<Whole, TAgent>.All.Select(variable => KeyValuePair.Create(variable.Name, variable.Of(agent) switch
            {
                Whole number => (JsonNode?)number.Value,
                var set => new JsonArray([.. ((NameSet)set).Names.Select(name => (JsonNode)name)]),
            })));

    public static TAgent Read<TAgent>(JsonNode node, long largestName)
        where TAgent : struct
    {
        var variables = AgentVariables<Whole, TAgent>.All;
        if (typeof(TAgent) != typeof(Whole) && (node as JsonObject)?.Count != variables.Count)
            throw new InputException($"an agent needs the variables {string.Join(", ", variables.Select(variable => variable.Name))}");
        return AgentVariables<Whole, TAgent>.Build(variable =>
        {
            var value = (variable.Field is null ? node : node[variable.Name]) ?? throw new InputException($"'{variable.Name}' is missing");
            return !variable.IsSet ? (Whole)StateJson.Read<long>(value)
                : StateJson.Read<long[]>(value) is var names && names.All(name => name >= 1 && name <= largestName) ? NameSet.Of(names)
                : throw new InputException($"the names in '{variable.Name}' must be from 1 to {largestName}");
        });
    }

    private static IEnumerable<Whole> Numbers((long Least, long Most) range)
    {
        for (var value = range.Least; value <= range.Most; value++)
            yield return value;
    }

    private static IEnumerable<object> Sets(long largestName) =>
        largestName > Math.Log2(Limits.MostListedStates)
            ? throw new InputException($"The sets of {largestName:N0} names are too many to list.")
            : Enumerable.Range(0, 1 << (int)largestName).Select(bits =>
                (object)NameSet.Of(from bit in Enumerable.Range(0, (int)largestName) where (bits >> bit & 1) == 1 select bit + 1L));
}
