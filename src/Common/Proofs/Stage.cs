using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// A loop of a schedule, with the conditions that hold throughout it. In each turn it takes the first of its cases that applies.
/// A turn that stays in the stage must lower its measure: the first part that changes must fall. Negative values count as 0.
/// </summary>
public sealed class Stage<TNum, TAgent> : Assertion<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    internal Stage(string name, string description)
        : base(name, description, hasRoles: true)
    {
    }

    internal List<Turn<TNum, TAgent>> Cases { get; } = [];

    internal List<MeasurePart> Measure { get; } = [];

    /// <summary>Adds a number to the measure.</summary>
    public Stage<TNum, TAgent> Falls(Func<View<TNum, TAgent>, TNum> number)
    {
        Measure.Add(new(s => TNum.Max(number(s), 0), (_, _) => 0, [], IsSum: false));
        return this;
    }

    /// <summary>Adds the sum of the agents' weights to the measure, apart from the agents with some roles.</summary>
    public Stage<TNum, TAgent> FallsInSum(Func<View<TNum, TAgent>, TAgent, TNum> weight, Role[]? except = null)
    {
        Measure.Add(new(_ => 0, (s, a) => TNum.Max(weight(s, a), 0), except ?? [], IsSum: true));
        return this;
    }

    /// <summary>Adds a case, which applies if the test is true and the agents that it picks exist.</summary>
    public Turn<TNum, TAgent> Case(Func<View<TNum, TAgent>, bool>? when = null)
    {
        Cases.Add(new(when));
        return Cases[^1];
    }

    /// <summary>A number plus a sum over the agents.</summary>
    internal sealed record MeasurePart(
        Func<View<TNum, TAgent>, TNum> Number, Func<View<TNum, TAgent>, TAgent, TNum> Weight, Role[] Except, bool IsSum);
}
