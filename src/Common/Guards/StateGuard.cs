namespace Ssle.Model;

/// <summary>Checks that a protocol's states are values, and that an agent has no other than those it declares.</summary>
internal sealed class StateGuard<TState>(Protocol<TState> protocol)
    where TState : notnull
{
    private const int MostListed = 250_000, MostCompared = 1000;

    private readonly Lazy<HashSet<TState>?> listed = new(() => protocol.FewStates(MostListed)?.ToHashSet());

    public static bool Same(TState first, TState second) => EqualityComparer<TState>.Default.Equals(first, second);

    /// <summary>True also if the states are too many to list, as they may be when every start is named.</summary>
    public bool Allows(TState state) =>
        state is not null && (protocol is IHasDomain<TState> own ? own.IsState(state) : listed.Value?.Contains(state) != false);

    /// <summary>A state for a message, even one that the protocol cannot show.</summary>
    public string Quote(TState state)
    {
        try
        {
            return state is null ? "null" : $"'{protocol.Label(state)}'";
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return $"'{state}'";
        }
    }

    /// <summary>Lists the first states twice: equal ones must be equal, and hash alike.</summary>
    /// <returns>Those states.</returns>
    public TState[] RequireValues()
    {
        var first = protocol.FirstStates(MostCompared);
        if (first.Any(state => state is null))
            throw UserCode.Fault($"The States of {protocol.Name} include null. Give that state a value of its own.");
        foreach (var (state, copy) in first.Zip(protocol.FirstStates(MostCompared)))
        {
            if (!AreEqualValues(state, copy))
                throw UserCode.Fault($"The States of {protocol.Name} differ from one reading to the next. They may depend on nothing but N.");
        }

        return first;
    }

    /// <summary>Whether two states are equal. It throws if they should be and are not, or are and hash differently.</summary>
    public bool AreEqualValues(TState state, TState copy)
    {
        if (state is null || copy is null)
            return state is null && copy is null;
        if (!Same(state, copy))
            return Anatomy.LookAlike(state, copy) ? throw NotByValue(Anatomy.WhyUnequal(state, copy)) : false;
        return state.GetHashCode() == copy.GetHashCode()
            ? true
            : throw NotByValue($"two copies of {Quote(state)} are equal, but their hash codes differ. Write GetHashCode to match Equals");
    }

    /// <param name="state">A state that is not allowed.</param>
    /// <param name="origin">The words before the state, such as "The start 'one' has".</param>
    public InputException Outside(TState state, string origin) =>
        state is not null && listed.Value?.Take(MostCompared).Where(known => Anatomy.LookAlike(known, state)).ToList() is [var twin, ..]
            && !Same(state, twin)
            ? NotByValue(Anatomy.WhyUnequal(state, twin))
            : UserCode.Fault(
                $"{origin} {Quote(state!)}, which is not among its States. "
                + (protocol is IHasDomain<TState> ? "Let IsState accept it" : "Add it there") + ", or keep agents out of it.");

    private InputException NotByValue(string why) => UserCode.Fault($"The states of {protocol.Name} are not compared by value: {why}.");
}
