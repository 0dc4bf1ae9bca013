using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>Rules of any type of agent. Derive from <see cref="Rules{TNum, TAgent}"/>.</summary>
public abstract class Rules<TNum>
    where TNum : struct, IWhole<TNum>
{
    /// <summary>Rules for the given number of agents.</summary>
    protected Rules(Given<TNum> given) => N = given.N;

    /// <summary>The number of agents.</summary>
    public TNum N { get; }

    /// <summary>The largest name that a set of an agent may hold. The least is 1.</summary>
    public virtual TNum LargestName => 0;

    /// <summary>What the given numbers always meet. The protocol refuses a size at which they do not, so a proof need not assume it.</summary>
    public virtual bool Accepts => true;

    internal abstract Type AgentType { get; }

    /// <summary>The names of the starts and of the goal that the argument speaks of, or null if it has no way from the one to the other.</summary>
    internal abstract (IReadOnlyList<string> Starts, string Goal)? Subject { get; }
}

/// <summary>
/// A protocol written once over generic numbers: on <see cref="Whole"/> it runs, and on a solver's unknowns it is proved. All
/// its members must be pure, compare numbers with ==, &lt; and the like, and never loop up to one.
/// </summary>
/// <typeparam name="TNum">The numbers.</typeparam>
/// <typeparam name="TAgent">An agent: one number, or a struct of numbers and <see cref="INameSet{TSet, TNum}"/> sets.</typeparam>
public abstract class Rules<TNum, TAgent>(Given<TNum> given) : Rules<TNum>(given)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    /// <summary>The agent whose every number is at its least.</summary>
    public abstract TAgent Least { get; }

    /// <summary>The agent whose every number is at its largest.</summary>
    public abstract TAgent Most { get; }

    /// <summary>Whether an adversary makes some choices. It does if <see cref="Moves"/> is overridden.</summary>
    public virtual bool HasAdversary => GetType().GetMethod(nameof(Moves), [typeof(TAgent)])!.DeclaringType != typeof(Rules<TNum, TAgent>);

    internal sealed override Type AgentType => typeof(TAgent);

    internal sealed override (IReadOnlyList<string> Starts, string Goal)? Subject =>
        Argument.Of(this) is var argument && (argument.Stages.Count + argument.Timed.Count > 0 || argument.Retried is not null)
            ? ([argument.StartSet.Name, .. argument.StartNames], argument.GoalSet.Name) : null;

    /// <summary>Whether an agent between <see cref="Least"/> and <see cref="Most"/> is a state.</summary>
    public virtual bool IsState(TAgent a) => true;

    /// <summary>One interaction of initiator <paramref name="u"/> and responder <paramref name="v"/>. Draw with <c>TNum.Draw</c>.</summary>
    public abstract void Step(ref TAgent u, ref TAgent v, Coin coin);

    /// <summary>Takes the same step, and returns the numbers of the lines of pseudocode that fired.</summary>
    public virtual IReadOnlyList<int> StepWithLines(ref TAgent u, ref TAgent v, Coin coin)
    {
        Step(ref u, ref v, coin);
        return [];
    }

    /// <summary>What an agent shows to the world. A population has not stabilized while an output can change.</summary>
    public virtual TNum Output(TAgent a) => 0;

    /// <summary>The states into which an adversary may put an agent at any time, with no partner.</summary>
    public virtual IReadOnlyList<TAgent> Moves(TAgent a) => [];

    /// <summary>States the start and the goal, and a schedule or rounds that lead from the one to the other.</summary>
    public abstract void Argue(Argument<TNum, TAgent> proof);
}
