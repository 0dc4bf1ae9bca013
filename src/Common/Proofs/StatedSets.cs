using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

internal interface IStatedSets<TState>
    where TState : struct
{
    Goal<TState> Goal();

    IEnumerable<Start<TState>> Starts(Func<Coin, TState[]>? sampler, IEnumerable<Start<TState>> others);
}

/// <summary>The starts and the goal of an argument, as the other engines take them.</summary>
internal sealed class StatedSets<TState, TAgent>(
    GenericProtocol<TState> protocol, Argument<Whole, TAgent> argument, Func<TState, TAgent> agentOf, Func<TAgent, TState> stateOf)
    : IStatedSets<TState>
    where TState : struct
    where TAgent : struct
{
    public Goal<TState> Goal() => argument.StatedGoal.AsGoal(agentOf);

    /// <summary>A start is found by its name, so no other may come before one that a proof speaks of, or stand in for it.</summary>
    public IEnumerable<Start<TState>> Starts(Func<Coin, TState[]>? sampler, IEnumerable<Start<TState>> others)
    {
        var set = argument.StartSet;
        List<string> stated = [.. argument.StartNames.Concat(sampler is null ? [] : [set.Name]).Distinct()];
        return
        [
            .. stated.Select(name =>
                argument.Configurations.Find(one => one.Name == name) is { } single ? Single(single) : EveryConfiguration(sampler)),
            .. others.Select(other => !stated.Append(set.Name).Any(name => Same(name, other.Name))
                ? other
                : throw new InputException($"The start '{other.Name}' of {protocol.Name} is stated in Argue, and again in OtherStarts.")),
        ];
    }

    private static bool Same(string name, string other) => name.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    private Start<TState> EveryConfiguration(Func<Coin, TState[]>? sampler)
    {
        var set = argument.StartSet.AsGoal(agentOf);
        return sampler is not null ? Model.Starts.Drawn<TState>(set.Name, sampler, agents => agents.All(protocol.IsState) && set.Holds(agents))
            : !Same(set.Name, Model.Starts.AnyName)
                ? Model.Starts.Choosing<TState>(set.Name, () => [new(protocol.N, protocol.ListedStates)], Drawable(set))
            : set.Clauses.Count == 0 ? Model.Starts.Any(protocol)
            : throw new InputException(
                $"The start '{Model.Starts.AnyName}' is every configuration, so the smaller one of {protocol.Name} needs another name.");
    }

    /// <summary>Hardly any random configuration has a given sum, so a sum is turned into an equation between counts, which can be solved.</summary>
    private Goal<TState> Drawable(Goal<TState> set)
    {
        return protocol.Rules is Rules<Whole, TAgent> { MostStates: <= Limits.MostCountedStates }
            ? new([.. argument.StartSet.Conditions.Zip(set.Clauses,
                (one, clause) => one is Assertion<Whole, TAgent>.OfSum sum ? Equation(sum) : clause)])
            : set;

        Clause<TState> Equation(Assertion<Whole, TAgent>.OfSum sum)
        {
            var s = View<Whole, TAgent>.OfNothing;
            var classes = protocol.ListedStates.Select(Weight).Distinct().Index().ToDictionary(one => one.Item, one => one.Index);
            Comparison equation = new([.. classes.Select(one => (one.Value, one.Key))], -sum.Total(s).Value, Relation.Equal);
            return new ClassCounts<TState>(classes.Count, state => classes[Weight(state)], counts => equation.Holds(counts)) { Formula = equation };

            long Weight(TState state) => sum.Weight(s, agentOf(state)).Value;
        }
    }

    /// <summary>Its agents are listed only when it is chosen, since a proof makes the protocol for ten million agents.</summary>
    private Start<TState> Single(Configuration<Whole, TAgent> single) => single.Counts is { } counts
        ? Model.Starts.Counted(single.Name, Array.ConvertAll(counts, group => (stateOf(group.State), group.Count.Value)))
        : Model.Starts.Choosing<TState>(single.Name, () =>
            [.. Enumerable.Range(1, protocol.N).CountBy(place => stateOf(single.AgentAt(place)))
                .Select(same => new Group<TState>(same.Value, [same.Key]))]);
}
