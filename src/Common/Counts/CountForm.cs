namespace Ssle.Model;

/// <summary>A sum of n, earlier floors and a constant, divided by a positive number and rounded down.</summary>
internal sealed record Floor((int Index, long Factor)[] Terms, long Constant, long Divisor);

/// <summary>A start and a goal as conditions on n and on the number of agents in each state.</summary>
/// <param name="Name">Which starts these are, if there are several cases.</param>
/// <param name="Start">True of exactly the starts.</param>
/// <param name="Goal">What is asked of the runs from them.</param>
/// <param name="States">The protocol's own state for each index that the formulas count.</param>
internal sealed record CountCase(string? Name, Formula Start, Formula Goal, IReadOnlyList<object> States);

/// <summary>A problem for every n at once. The protocol's step is the same for each n, and the cases cover all its starts.</summary>
internal sealed record CountForm(IReadOnlyList<string> StateNames, IReadOnlyList<CountCase> Cases)
{
    /// <summary>A formula's indices are those of the states, then one for n, and then one for each of these.</summary>
    public IReadOnlyList<Floor> Floors { get; init; } = [];

    /// <summary>Two parts of the goal, if it is also asked that no start can stabilize to both.</summary>
    public (Formula Yes, Formula No)? Answers { get; init; }

    /// <summary>Past this size the protocol's own arithmetic may wrap around, and so differ from the formulas.</summary>
    public long MostN { get; init; } = long.MaxValue;
}

/// <summary>The problem has no <see cref="CountForm"/> that we can find or handle. The message is a clause that says why.</summary>
internal sealed class NoCountFormException(string reason) : Exception(reason);
