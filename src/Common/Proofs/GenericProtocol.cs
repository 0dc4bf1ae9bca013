using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

internal interface IHasRules
{
    /// <inheritdoc cref="Rules{TNum}.Subject"/>
    (IReadOnlyList<string> Starts, string Goal)? Subject { get; }
}

/// <summary>
/// A protocol that can be proved for every n. Its step, outputs and adversary are those of its <see cref="Rules{TNum, TAgent}"/>
/// and cannot be replaced, so a proof is about the code that the other engines run. So are its states, its starts and its goal: a
/// protocol that overrides one of those gets no proof.
/// </summary>
/// <typeparam name="TState">The rules' agent over <see cref="Whole"/>. If that is one number, an <c>int</c> or a plain enum will do too.</typeparam>
public abstract class GenericProtocol<TState>(long n)
    : Protocol<TState>(n), IHasAdversary<TState>, IHasLines<TState>, IHasFileForm<TState>, IDelegatesItsStep, IHasRules
    where TState : struct
{
    private Rules<Whole>? rules;

    private delegate void StepOf<TAgent>(ref TAgent u, ref TAgent v, Coin coin);

    /// <summary>The states between the rules' least and largest agent.</summary>
    public override IEnumerable<TState> States => IsPlain ? OfNumbers.States().Select(Narrow) : OfAgents.States();

    /// <summary>The goal of the rules' proof.</summary>
    public override Goal<TState> Goal => field ??= Stated.Goal() is var goal && StablePartOf(goal) is { } part ? goal.Stable(part) : goal;

    /// <summary>The starts of the rules' proof, and then the others.</summary>
    public override IEnumerable<Start<TState>> NamedStarts => Stated.Starts(Sampler, OtherStarts);

    bool IHasAdversary<TState>.HasAdversary => IsPlain ? OfNumbers.HasAdversary : OfAgents.HasAdversary;

    MethodInfo IDelegatesItsStep.StepMethod =>
        IsPlain ? new StepOf<Whole>(OfNumbers.Step).Method : new StepOf<TState>(OfAgents.Step).Method;

    (IReadOnlyList<string> Starts, string Goal)? IHasRules.Subject => Rules.Subject;

    internal Rules<Whole> Rules => rules ?? Build();

    /// <summary>False if the state is an int, and the rules' numbers go beyond that.</summary>
    internal bool HoldsItsStates => !IsPlain || (OfNumbers.Least >= int.MinValue && OfNumbers.Most <= int.MaxValue);

    /// <summary>Further starts in plain C#. They can be searched and simulated, but no proof speaks of them.</summary>
    protected virtual IEnumerable<Start<TState>> OtherStarts => [];

    /// <summary>Draws a configuration of the argument's start, if that is too large to list.</summary>
    protected virtual Func<Coin, TState[]>? Sampler => null;

    /// <summary>Whether the state is an int or an enum that stands for the rules' one number.</summary>
    private static bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TState) == typeof(int) || (typeof(TState).IsEnum && Unsafe.SizeOf<TState>() == sizeof(int));
    }

    private IStatedSets<TState> Stated => field ??= IsPlain
        ? new StatedSets<TState, Whole>(this, Argument.Of(OfNumbers), state => Widen(state), agent => Narrow(agent))
        : new StatedSets<TState, TState>(this, Argument.Of(OfAgents), state => state, agent => agent);

    // Build has checked the type, and a cast would cost time in every step.
    private Rules<Whole, TState> OfAgents => Unsafe.As<Rules<Whole, TState>>(Rules);

    private Rules<Whole, Whole> OfNumbers => Unsafe.As<Rules<Whole, Whole>>(Rules);

    /// <summary>Whether a state is one of the rules'. A protocol with <see cref="IHasDomain{TState}"/> need not write this again.</summary>
    public bool IsState(TState state) => IsPlain ? OfNumbers.IsInDomain(Widen(state)) : OfAgents.IsInDomain(state);

    /// <inheritdoc/>
    public sealed override void Step(ref TState u, ref TState v, Coin coin)
    {
        if (IsPlain)
        {
            var (initiator, responder) = (Widen(u), Widen(v));
            OfNumbers.Step(ref initiator, ref responder, coin);
            (u, v) = (Narrow(initiator), Narrow(responder));
        }
        else
        {
            OfAgents.Step(ref u, ref v, coin);
        }
    }

    /// <inheritdoc/>
    public sealed override long Output(TState state) => (IsPlain ? OfNumbers.Output(Widen(state)) : OfAgents.Output(state)).Value;

    IReadOnlyList<TState> IHasAdversary<TState>.Moves(TState state) =>
        IsPlain ? [.. OfNumbers.Moves(Widen(state)).Select(Narrow)] : OfAgents.Moves(state);

    IReadOnlyList<int> IHasLines<TState>.StepWithLines(ref TState u, ref TState v, Coin coin)
    {
        if (!IsPlain)
            return OfAgents.StepWithLines(ref u, ref v, coin);
        var (initiator, responder) = (Widen(u), Widen(v));
        var lines = OfNumbers.StepWithLines(ref initiator, ref responder, coin);
        (u, v) = (Narrow(initiator), Narrow(responder));
        return lines;
    }

    JsonNode IHasFileForm<TState>.Write(TState state) => IsPlain ? StateJson.Write(state) : RuleStates.Write(state);

    TState IHasFileForm<TState>.Read(JsonNode node) =>
        IsPlain ? StateJson.Read<TState>(node) : RuleStates.Read<TState>(node, Rules.LargestName.Value);

    internal static TAgent AgentOf<TAgent>(TState state) => (TAgent)(IsPlain ? Widen(state) : (object)state);

    internal static TState StateOf<TAgent>(TAgent agent) => agent is Whole number && IsPlain ? Narrow(number) : (TState)(object)agent!;

    /// <summary>The rules over any numbers, with <paramref name="number"/> deciding what each given one is.</summary>
    internal Rules<TNum> RulesWith<TNum, TSet>(Func<string, long, TNum> number)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum> => RulesOver<TNum, TSet>(new(LongN, number));

    /// <summary>Makes the rules. Every number that varies, n included, must come from <paramref name="given"/>.</summary>
    protected abstract Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>;

    /// <summary>A part of the goal that no step leaves, as in <see cref="Goal{TState}.Stable"/>. Only simulations rely on it.</summary>
    protected virtual Goal<TState>? StablePartOf(Goal<TState> goal) => null;

    private static Whole Widen(TState state) => Unsafe.BitCast<TState, int>(state);

    private static TState Narrow(Whole number) => Unsafe.BitCast<int, TState>(checked((int)number.Value));

    private Rules<Whole> Build()
    {
        var built = RulesWith<Whole, NameSet>((_, value) => value);
        if (!built.Accepts)
            throw new InputException($"The rules of {Name} do not accept their numbers at n = {LongN}.");
        return rules = built.AgentType == (IsPlain ? typeof(Whole) : typeof(TState))
            ? built
            : throw new InputException($"The state of {Name} is a {typeof(TState).Name}, but the agent of its rules is a {built.AgentType.Name}.");
    }
}
