using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

internal interface IHasRules
{
    /// <inheritdoc cref="Rules{TNum}.Subject"/>
    (string Start, string Goal)? Subject { get; }
}

/// <summary>
/// A protocol that can be proved for every n. Its step, outputs and adversary are those of its <see cref="Rules{TNum, TAgent}"/>
/// and cannot be replaced, so a proof is about the code that the other engines run.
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
    public override Goal<TState> Goal =>
        IsPlain ? Argument.Of(OfNumbers).GoalSet.AsGoal((TState a) => Widen(a)) : Argument.Of(OfAgents).GoalSet.AsGoal((TState a) => a);

    /// <summary>The start of the rules' proof.</summary>
    public override IEnumerable<Start<TState>> NamedStarts
    {
        get
        {
            var set =
                IsPlain ? Argument.Of(OfNumbers).StartSet.AsGoal((TState a) => Widen(a)) : Argument.Of(OfAgents).StartSet.AsGoal((TState a) => a);
            if (set.Clauses.Count > 0 && Starts.AnyName.Equals(set.Name.Trim(), StringComparison.OrdinalIgnoreCase))
                throw new InputException($"The start '{Starts.AnyName}' is every configuration, so the smaller one of {Name} needs another name.");
            return set.Clauses.Count == 0 ? [] : [Starts.Choosing<TState>(set.Name, () => [new(N, ListedStates)], set)];
        }
    }

    bool IHasAdversary<TState>.HasAdversary => IsPlain ? OfNumbers.HasAdversary : OfAgents.HasAdversary;

    MethodInfo IDelegatesItsStep.StepMethod =>
        IsPlain ? new StepOf<Whole>(OfNumbers.Step).Method : new StepOf<TState>(OfAgents.Step).Method;

    (string Start, string Goal)? IHasRules.Subject => Rules.Subject;

    internal Rules<Whole> Rules => rules ?? Build();

    /// <summary>Whether the state is an int or an enum that stands for the rules' one number.</summary>
    private static bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TState) == typeof(int) || (typeof(TState).IsEnum && Unsafe.SizeOf<TState>() == sizeof(int));
    }

    // Build has checked the type, and a cast would cost time in every step.
    private Rules<Whole, TState> OfAgents => Unsafe.As<Rules<Whole, TState>>(Rules);

    private Rules<Whole, Whole> OfNumbers => Unsafe.As<Rules<Whole, Whole>>(Rules);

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

    private static Whole Widen(TState state) => Unsafe.BitCast<TState, int>(state);

    private static TState Narrow(Whole number) => Unsafe.BitCast<int, TState>(checked((int)number.Value));

    private Rules<Whole> Build()
    {
        var built = RulesWith<Whole, NameSet>((_, value) => value);
        return rules = built.AgentType == (IsPlain ? typeof(Whole) : typeof(TState))
            ? built
            : throw new InputException($"The state of {Name} is a {typeof(TState).Name}, but the agent of its rules is a {built.AgentType.Name}.");
    }
}
