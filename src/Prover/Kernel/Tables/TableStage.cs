using Ssle.Model;

namespace Ssle.Prover;

/// <summary>
/// What is known of every configuration of a bottom component that refutes the conjecture, if there is one. For an invariant or
/// a closure, it is what is known of every reachable configuration.
/// </summary>
internal sealed record TableStage(Conjecture Conjecture)
{
    /// <summary>The rules that may be enabled. No other is.</summary>
    public IReadOnlyList<CountRule> Live { get; private init; } = Conjecture.Net.Rules;

    public IReadOnlyList<Party> NeverTogether { get; private init; } = [];

    public IReadOnlyList<IReadOnlySet<int>> Empty { get; private init; } = [];

    public IReadOnlyList<IReadOnlySet<int>> Occupied { get; private init; } = [];

    /// <summary>No configuration is <see cref="Good"/>. That is what it means for a component to refute a recurrence.</summary>
    public bool IsNeverGood { get; init; } = Conjecture.Question == Question.Recurrence;

    /// <summary>A rule that is enabled can fire. So if these never fire, neither does a rule that needs the same agents.</summary>
    public TableStage Without(IEnumerable<CountRule> rules)
    {
        var parties = rules.Select(rule => rule.Needs).ToHashSet();
        return this with { Live = [.. Live.Where(rule => !parties.Contains(rule.Needs))], NeverTogether = [.. NeverTogether, .. parties] };
    }

    /// <summary>Where none of these rules is enabled, no step enables one: the agents that it would take are not there.</summary>
    public bool NeverWakes(IReadOnlyList<CountRule> rules)
    {
        HashSet<Party> silent = [.. NeverTogether, .. rules.Select(rule => rule.Needs)];
        return Live.All(other => rules.All(rule => Party.Among(other.LeastToEnable(rule)).Any(silent.Contains)));
    }

    public TableStage WithEmpty(IReadOnlySet<int> states) =>
        this with { Live = [.. Live.Where(rule => !rule.TakesFrom(states))], Empty = [.. Empty, states] };

    public TableStage WithOccupied(IReadOnlySet<int> states) => this with { Occupied = [.. Occupied, states] };

    public string Facts(CountTerms counts) => Smt.And(
    [
        .. NeverTogether.Select(party => Smt.Not(counts.Enabled(party))),
        .. Empty.Select(states => Smt.Not(counts.Occupied(states))),
        .. Occupied.Select(counts.Occupied),
        IsNeverGood ? Smt.Not(Good(counts)) : "true",
    ]);

    /// <summary>The goal holds and, if the question asks that too, no step can change an output.</summary>
    public string Good(CountTerms counts) =>
        Smt.And(
            Conjecture.Meets(counts, Conjecture.Goal),
            Smt.Not(counts.EnablesAny(Live.Where(rule => rule.ChangesOutput && Conjecture.ForbidsOutputChanges))));

    /// <summary>The configuration is good, and one step leads to one that is not.</summary>
    public string LeavesGood(CountTerms counts) =>
        Smt.And(Good(counts), Smt.Or(Live.Select(rule => Smt.And(counts.Enabled(rule.Needs), Smt.Not(Good(counts.After(rule)))))));
}
