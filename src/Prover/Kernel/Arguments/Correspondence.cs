using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// A proof is about the rules' states, start and goal. A protocol may write its own in plain C#, which no solver sees. This compares
/// the two at one size, and the verdict says that no more was done.
/// </summary>
internal sealed class Correspondence<TState, TAgent>(Instance<TAgent> instance, bool isSmallest)
    where TState : struct
    where TAgent : struct
{
    private const int MostListed = 10_000;

    private readonly GenericProtocol<TState> protocol = (GenericProtocol<TState>)instance.Protocol;
    private readonly Argument<Whole, TAgent> argument = Argument.Of(instance.Rules);

    /// <summary>A sentence after a space, if the protocol has any of the three of its own and this is the largest size compared.</summary>
    public string Assumption => HasOwnStates || HasOwnStarts || HasOwnGoal
        ? $" The states, start and goal that {protocol.Name} writes beside its rules fit those of the proof: "
            + $"that was tested up to n = {protocol.N}, and is not proved."
        : "";

    private bool HasOwnStates => Overrides(nameof(protocol.States));

    private bool HasOwnStarts => Overrides(nameof(protocol.NamedStarts));

    private bool HasOwnGoal => Overrides(nameof(protocol.Goal));

    /// <summary>What does not fit, as a sentence, or null.</summary>
    public string? Objection(string? start)
    {
        var adversary = protocol.GetType().GetInterfaceMap(typeof(IHasAdversary<TState>)).TargetMethods;
        if (adversary.Any(method => method.DeclaringType != typeof(GenericProtocol<TState>)))
            return "The protocol has an adversary that its rules do not have. Override Moves in the rules instead.";
        if (argument.StartSet is { Name: Starts.AnyName, Conditions.Count: > 0 } && protocol.NamedStarts.All(one => one.Name != Starts.AnyName))
            return $"The start '{Starts.AnyName}' is every configuration, so a smaller one needs another name.";
        var starts = new[] { argument.StartSet.Name, start }.OfType<string>().Distinct();
        return OfStates() ?? starts.Select(OfStart).FirstOrDefault(objection => objection is not null) ?? OfGoal();
    }

    private static TAgent[] Agents(TState[] states) => Array.ConvertAll(states, GenericProtocol<TState>.AgentOf<TAgent>);

    private bool Overrides(string property) => protocol.GetType().GetProperty(property)!.DeclaringType != typeof(GenericProtocol<TState>);

    private TState[] Listed()
    {
        try
        {
            return [.. protocol.States.Take(MostListed)];
        }
        catch (InputException)
        {
            // There are too many to list.
            return [];
        }
    }

    private string? OfStates() => !HasOwnStates ? null : Shown(
        "a state lies outside those of the rules",
        Listed().Select(state => new[] { state }).FirstOrDefault(one => !instance.Rules.IsInDomain(Agents(one)[0])));

    private string? OfStart(string name)
    {
        if (!HasOwnStarts && !isSmallest)
            return null;
        var (start, coin) = (protocol.Problem(name, argument.GoalSet.Name).Start, new SeededCoin(seed: 1, stream: 0));
        var isInside = argument.StartSet.AsGoal((TAgent a) => a);
        return Shown(
            $"the start '{name}' is not within that of the proof",
            Enumerable.Range(0, isSmallest ? 200 : 5).Select(_ => start.Sample(coin))
                .FirstOrDefault(states => Agents(states) is var agents && !(agents.All(instance.Rules.IsInDomain) && isInside.Holds(agents))));
    }

    private string? OfGoal()
    {
        if (!HasOwnGoal || !isSmallest)
            return null;
        var own = protocol.Problem(argument.StartSet.Name, argument.GoalSet.Name).Goal;
        var proved = argument.StartSet.AsGoal((TAgent a) => a).And(argument.GoalSet.AsGoal((TAgent a) => a));
        return Shown(
            $"the goal of the proof holds where it is false that {own.Description}",
            Multisets.Of<TState>(Listed(), protocol.N).Take(MostListed)
                .FirstOrDefault(states => proved.Holds(Agents(states)) && !own.Holds(states)));
    }

    private string? Shown(string failure, TState[]? states) =>
        states is null ? null : $"At n = {protocol.N}, {failure}: {string.Join("; ", states.Select(protocol.Label))}.";
}
