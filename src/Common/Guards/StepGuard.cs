namespace Ssle.Model;

/// <summary>
/// Takes the steps of a user's protocol, and throws if one crashes, is not pure, writes to an object that agents share, or
/// leaves the states. Every engine steps through it. It may be used on several threads.
/// </summary>
internal sealed class StepGuard<TState>(Protocol<TState> protocol)
    where TState : notnull
{
    private const int FirstRepeats = 1024;
    private const string Purity = "A step may depend on nothing but the two states, N and its coin: use coin.Chance, Below or Flip for all chance.";

    private static readonly Lazy<bool> CanShare = new(() => Anatomy.CanShare(typeof(TState)));
    private long steps;

    private delegate void StepMethod(ref TState u, ref TState v, Coin coin);

    /// <summary>Off for our own protocols, which the tests guard instead.</summary>
    public bool IsOn { get; set; } = !UserCode.IsOurs(protocol.GetType().Assembly);

    public StateGuard<TState> States { get; } = new(protocol);

    public void RequireOnlyTheCoin()
    {
        if (HiddenChance.In((protocol as IDelegatesItsStep)?.StepMethod ?? new StepMethod(protocol.Step).Method) is { } chance)
            throw UserCode.Fault($"The step of {protocol.Name} is not pure: {chance} {Purity}");
    }

    /// <summary>A step with every check. It is run again to compare: many times while the protocol is new, and later once.</summary>
    public void Step(ref TState u, ref TState v, Coin coin)
    {
        if (!IsOn)
        {
            protocol.Step(ref u, ref v, coin);
            return;
        }

        var (a, b, echo) = (u, v, new RecordingCoin(coin));
        var (ofA, ofB) = (Snapshot(a), Snapshot(b));
        Run(ref u, ref v, echo);
        RequireUnchanged(a, ofA);
        RequireUnchanged(b, ofB);
        for (var repeats = Math.Max(1, FirstRepeats / Interlocked.Increment(ref steps)); repeats > 0; repeats--)
        {
            var (x, y) = (a, b);
            Run(ref x, ref y, echo.Rewound());
            if (!States.AreEqualValues(u, x) || !States.AreEqualValues(v, y))
                throw Impure(a, b, $"one coin gave {Pair(u, v)} and then {Pair(x, y)}");
            if (!echo.WasAskedTheSame)
                throw Impure(a, b, "it does not always ask the same of its coin");
        }

        RequireStates(a, b, u, v);
    }

    /// <summary>A step with the checks that need no second run.</summary>
    public void QuickStep(ref TState u, ref TState v, Coin coin)
    {
        var (a, b) = (u, v);
        Run(ref u, ref v, coin);
        RequireStates(a, b, u, v);
    }

    /// <summary>A step with every check, and the lines that fired in it.</summary>
    public IReadOnlyList<int> StepWithLines(ref TState u, ref TState v, Coin coin)
    {
        if (!IsOn)
            return protocol.StepWithLines(ref u, ref v, coin);
        var (a, b, x, y, echo) = (u, v, u, v, new RecordingCoin(coin));
        Step(ref u, ref v, echo);
        if (protocol is not IHasLines<TState> own)
            return [];
        var lines = own.StepWithLines(ref x, ref y, echo.Rewound());
        return echo.WasAskedTheSame && States.AreEqualValues(u, x) && States.AreEqualValues(v, y)
            ? lines
            : throw UserCode.Fault(
                $"{When(a, b)}, Step of {protocol.Name} gives {Pair(u, v)}, but StepWithLines "
                + $"{(echo.WasAskedTheSame ? $"gives {Pair(x, y)}" : "uses its coin differently")}. Let one of them call the other.");
    }

    public IReadOnlyList<TState> Moves(TState state)
    {
        if (!IsOn || !protocol.HasAdversary)
            return protocol.Moves(state);
        var before = Snapshot(state);
        TState[] moves = [.. protocol.Moves(state)];
        RequireUnchanged(state, before);
        var again = protocol.Moves(state);
        if (moves.Length != again.Count || !moves.Zip(again, States.AreEqualValues).All(same => same))
            throw UserCode.Fault($"The Moves of {protocol.Name} from {States.Quote(state)} are not pure. List every move, always in one order.");
        foreach (var move in moves.Where(move => !States.Allows(move)))
            throw States.Outside(move, $"The adversary of {protocol.Name} moves {States.Quote(state)} to");
        return moves;
    }

    public InputException Outside(TState result, TState initiator, TState responder) =>
        States.Outside(result, $"{When(initiator, responder)}, {protocol.Name} produces");

    public string When(TState initiator, TState responder) => $"When {States.Quote(initiator)} meets {States.Quote(responder)}";

    private static (int Hash, List<Leaf> Parts)? Snapshot(TState state) => CanShare.Value ? (state.GetHashCode(), Anatomy.Of(state)) : null;

    private string Pair(TState u, TState v) => $"({States.Quote(u)}, {States.Quote(v)})";

    private InputException Impure(TState a, TState b, string evidence) =>
        UserCode.Fault($"The step of {protocol.Name} is not pure. {When(a, b)}, {evidence}. {Purity}");

    private void Run(ref TState u, ref TState v, Coin coin)
    {
        var (a, b) = (u, v);
        try
        {
            protocol.Step(ref u, ref v, coin);
        }
        catch (Exception error) when (UserCode.IsCrash(error))
        {
            throw UserCode.Fault($"{When(a, b)}, the step of {protocol.Name} throws {UserCode.Describe(error)}", error);
        }
    }

    private void RequireStates(TState a, TState b, TState u, TState v)
    {
        if (!StateGuard<TState>.Same(a, u) && !States.Allows(u))
            throw Outside(u, a, b);
        if (!StateGuard<TState>.Same(b, v) && !States.Allows(v))
            throw Outside(v, a, b);
    }

    /// <summary>A hidden field may be a cache, so a change there counts only if the hash code changes with it.</summary>
    private void RequireUnchanged(TState state, (int Hash, List<Leaf> Parts)? snapshot)
    {
        if (snapshot is not var (hash, before))
            return;
        var (counts, after) = (hash != state.GetHashCode(), Anatomy.Of(state));
        if (Anatomy.Difference(before.Where(leaf => counts || !leaf.IsHidden), after.Where(leaf => counts || !leaf.IsHidden)) is { } field)
            throw UserCode.Fault(
                $"{protocol.Name} changes the mutable field {field} of a state in place, but agents in one state share that object. "
                + "Assign a new state, as in `v = v with { … }`, or make the state a record struct of plain values.");
    }
}
