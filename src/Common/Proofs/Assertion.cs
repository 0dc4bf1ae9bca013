using System.Runtime.CompilerServices;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// Conditions on a configuration, all of which hold. In each, <c>s</c> is what the schedule remembers, and <c>except</c> leaves out
/// the agents that have those roles. The compiler fills in <c>text</c>, for the message if a condition fails.
/// </summary>
public class Assertion<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly bool hasRoles;

    internal Assertion(string name, string description, bool hasRoles = false) => (Name, Description, this.hasRoles) = (name, description, hasRoles);

    internal string Name { get; }

    internal string Description { get; }

    internal List<Condition> Conditions { get; } = [];

    /// <summary>A fact about the roles and the counters.</summary>
    public Assertion<TNum, TAgent> That(Func<View<TNum, TAgent>, bool> test, [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new Fact(test, text));

    /// <summary>Two roles are different agents.</summary>
    public Assertion<TNum, TAgent> Apart(Role one, Role other) => With(new AreApart(one, other));

    /// <summary>Every agent passes a test.</summary>
    public Assertion<TNum, TAgent> Every(
        Func<View<TNum, TAgent>, TAgent, bool> test, Role[]? except = null, [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfEvery(test, except ?? [], text));

    /// <summary>Every ordered pair of different agents passes a test.</summary>
    public Assertion<TNum, TAgent> EveryPair(
        Func<View<TNum, TAgent>, TAgent, TAgent, bool> test, Role[]? except = null, [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfPairs(test, except ?? [], text));

    /// <summary>No two agents have the same key. To a proof it is a test of pairs, and a run checks it faster.</summary>
    public Assertion<TNum, TAgent> Distinct(Func<View<TNum, TAgent>, TAgent, TNum> key, [CallerArgumentExpression(nameof(key))] string text = "") =>
        With(new OfDistinct(key, $"distinct values of {text}"));

    /// <summary>At most one agent passes a test. To a proof it is a test of pairs, and a run checks it faster.</summary>
    public Assertion<TNum, TAgent> AtMostOne(
        Func<View<TNum, TAgent>, TAgent, bool> test, [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfAtMostOne(test, $"at most one agent with {text}"));

    /// <summary>At least one agent passes a test.</summary>
    public Assertion<TNum, TAgent> Some(Func<View<TNum, TAgent>, TAgent, bool> test, [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfSome(test, text));

    /// <summary>At least so many agents pass a test.</summary>
    public Assertion<TNum, TAgent> AtLeast(
        Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test,
            [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfAtLeast(count, test, $"more agents with {text}"));

    /// <summary>At least so many ordered pairs of different agents pass a test. A proof can only show that the same pairs go on to pass.</summary>
    public Assertion<TNum, TAgent> AtLeastPairs(
        Func<View<TNum, TAgent>, TNum> count,
        Func<View<TNum, TAgent>, TAgent, TAgent, bool> test,
        [CallerArgumentExpression(nameof(test))] string text = "") =>
        With(new OfPairCount(count, test, $"more pairs with {text}"));

    /// <summary>The agents' weights add up to a total. With weights 0 and 1, this counts agents.</summary>
    /// <remarks>In a stage, a negative weight counts as 0. A start or a goal has the true sum, and gets a proof only if no weight is
    /// negative.</remarks>
    public Assertion<TNum, TAgent> Sum(
        Func<View<TNum, TAgent>, TAgent, TNum> weight,
        Func<View<TNum, TAgent>, TNum> total,
        [CallerArgumentExpression(nameof(weight))] string text = "") =>
        With(new OfSum(hasRoles ? (s, a) => TNum.Max(weight(s, a), 0) : weight, total, $"the sum of {text}"));

    private Assertion<TNum, TAgent> With(Condition condition)
    {
        Conditions.Add(condition.Roles.Length == 0 || hasRoles ? condition : throw View<TNum, TAgent>.NotInASet());
        return this;
    }

    /// <param name="Text">The condition as its author wrote it.</param>
    /// <param name="Roles">The roles whose identity matters to it.</param>
    internal abstract record Condition(string Text, params Role[] Roles)
    {
        /// <summary>Runs all its code on two agents, for what that reads and computes.</summary>
        public object Evaluate(View<TNum, TAgent> s, TAgent a, TAgent b) => this switch
        {
            Fact fact => fact.Test(s),
            OfEvery every => every.Test(s, a),
            OfPairs pairs => pairs.Test(s, a, b),
            OfSome some => some.Test(s, a),
            OfSum sum => (sum.Weight(s, a), sum.Total(s)),
            OfAtLeast least => (least.Count(s), least.Test(s, a)),
            OfPairCount pairs => (pairs.Count(s), pairs.Test(s, a, b)),
            _ => true,
        };
    }

    internal sealed record Fact(Func<View<TNum, TAgent>, bool> Test, string Text) : Condition(Text);

    internal sealed record AreApart(Role One, Role Other) : Condition($"{One.Name} and {Other.Name} are apart", One, Other);

    internal sealed record OfEvery(Func<View<TNum, TAgent>, TAgent, bool> Test, Role[] Except, string Text) : Condition(Text, Except);

    internal record OfPairs(Func<View<TNum, TAgent>, TAgent, TAgent, bool> Test, Role[] Except, string Text) : Condition(Text, Except);

    internal sealed record OfDistinct(Func<View<TNum, TAgent>, TAgent, TNum> Key, string Text)
        : OfPairs((s, a, b) => Key(s, a) != Key(s, b), [], Text);

    internal sealed record OfAtMostOne(Func<View<TNum, TAgent>, TAgent, bool> Counts, string Text)
        : OfPairs((s, a, b) => !Counts(s, a) || !Counts(s, b), [], Text);

    internal sealed record OfSome(Func<View<TNum, TAgent>, TAgent, bool> Test, string Text) : Condition(Text);

    /// <summary>Only that of a crowd has outsiders. They are a hint for a proof, and no part of its meaning.</summary>
    internal sealed record OfAtLeast(
        Func<View<TNum, TAgent>, TNum> Count, Func<View<TNum, TAgent>, TAgent, bool> Test, string Text, List<Keyed>? Outsiders = null)
        : Condition(Text);

    internal sealed record OfPairCount(Func<View<TNum, TAgent>, TNum> Count, Func<View<TNum, TAgent>, TAgent, TAgent, bool> Test, string Text)
        : Condition(Text);

    /// <summary>The agents whose key is from 1 to a count.</summary>
    internal sealed record Keyed(Func<View<TNum, TAgent>, TNum> Count, Func<View<TNum, TAgent>, TAgent, TNum> Key);

    internal sealed record OfSum(Func<View<TNum, TAgent>, TAgent, TNum> Weight, Func<View<TNum, TAgent>, TNum> Total, string Text) : Condition(Text);
}
