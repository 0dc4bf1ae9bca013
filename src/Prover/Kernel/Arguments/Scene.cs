using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>What a step left.</summary>
public sealed class Interaction<TNum, TAgent>
{
    internal Interaction(TAgent u, TAgent v, Func<int, bool> fired, Func<TNum> coinValues) => (U, V, Fired, CoinValues) = (u, v, fired, coinValues);

    /// <summary>The initiator afterwards.</summary>
    public TAgent U { get; }

    /// <summary>The responder afterwards.</summary>
    public TAgent V { get; }

    /// <summary>Whether a line of the pseudocode fired.</summary>
    public Func<int, bool> Fired { get; }

    internal Func<TNum> CoinValues { get; }
}

/// <summary>
/// The words in which a statement is written. On unknowns they build a formula, and on the values of a solver's model they
/// run the concrete rules. Comparisons belong inside the lambdas, each of which is explored on its own.
/// </summary>
public interface IScene<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    /// <summary>The protocol's rules.</summary>
    Rules<TNum, TAgent> Rules { get; }

    internal Argument<TNum, TAgent> Argument { get; }

    /// <summary>An agent in any state of the declared domains.</summary>
    TAgent AnyAgent(string name);

    /// <summary>One interaction. Steps with one <paramref name="coin"/> draw the same values.</summary>
    Interaction<TNum, TAgent> Step(TAgent u, TAgent v, string coin = UnknownCoin.Usual);

    /// <summary>A part of the premise.</summary>
    void Assume(Func<bool> premise);

    /// <summary>A part of the conclusion. <paramref name="failure"/> is a clause that says what happened if it is false.</summary>
    void Show(string failure, Func<bool> conclusion);

    /// <summary>The part of the conclusion that an agent is within the declared domains.</summary>
    internal void ShowIsState(TAgent agent);

    internal TNum AnyNumber(string name);

    internal TAgent Agent(Func<TAgent> agent);

    internal TNum Number(Func<TNum> number);
}

/// <summary>A claim about a few agents and their steps, for all values of the given numbers.</summary>
public abstract record Statement(string Name)
{
    /// <summary>The least n that its premise allows. Its theorem speaks of no smaller one.</summary>
    public virtual int LeastN => 2;

    /// <summary>Whether it is a piece of a larger argument. Its premise may then be empty, and a counterexample refutes only the argument.</summary>
    internal virtual bool IsLemma => false;

    /// <summary>Says what is assumed and what is to be shown.</summary>
    public abstract void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        where TNum : struct, IWhole<TNum>
        where TAgent : struct;

    /// <summary>The form in which to look for an example or a counterexample in one instance, or null if it does not speak of that one.</summary>
    internal virtual Statement? In(object protocol) => this;
}
