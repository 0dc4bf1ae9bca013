using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>What a step left: the two agents, whether a line of the paper fired, and the number of values of its coin.</summary>
internal sealed record Interaction<TNum, TSet>(Agent<TNum, TSet> U, Agent<TNum, TSet> V, Func<int, bool> Fired, Func<TNum> CoinValues)
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>;

/// <summary>
/// The words in which a statement is written. On unknowns they build a formula, and on the values of a solver's model they
/// run the concrete model. Comparisons belong inside the lambdas, each of which is explored on its own.
/// </summary>
internal interface IScene<TNum, TSet>
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    /// <summary>An agent in any state of the declared domains.</summary>
    Agent<TNum, TSet> AnyAgent(string name);

    /// <summary>Lines 8 to 24. Steps with one <paramref name="coin"/> draw the same values, and all steps do so in line 8.</summary>
    Interaction<TNum, TSet> Step(Agent<TNum, TSet> u, Agent<TNum, TSet> v, string coin = SymbolicStep.Coin);

    Agent<TNum, TSet> Compute(Func<Algorithms<TNum, TSet>, Agent<TNum, TSet>> agent);

    void Assume(Func<Algorithms<TNum, TSet>, bool> premise);

    /// <summary>A part of the conclusion. <paramref name="failure"/> is a clause that says what happened if it is false.</summary>
    void Show(string failure, Func<Algorithms<TNum, TSet>, bool> conclusion);
}

/// <summary>A claim about a few agents and their steps, for all parameters.</summary>
internal abstract record Statement(string Name)
{
    /// <summary>The one leader module that it speaks of, or null for all three.</summary>
    public LeaderModule? Leader { get; init; }

    /// <summary>Repairs that the statement's own predicates take in every variant. They do not reach the step.</summary>
    public Repairs Definitions { get; init; }

    public abstract void State<TNum, TSet>(IScene<TNum, TSet> scene)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>;

    /// <summary>The form in which to look for an example or a counterexample in one instance.</summary>
    public virtual Statement In(SsrkSettings instance) => this;
}
