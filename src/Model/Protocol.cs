using System.Numerics;
using System.Text.Json.Nodes;

namespace Ssle.Model;

/// <summary>A population protocol for one population size. Write its states, its step and its goal; the rest is optional.</summary>
/// <typeparam name="TState">An agent's state, compared by value: a number, an enum or a record.</typeparam>
public abstract class Protocol<TState>
    where TState : notnull
{
    private readonly Lazy<TState[]> listedStates;
    private readonly Lazy<HashSet<TState>> knownStates;

    /// <summary>A protocol for <paramref name="n"/> agents.</summary>
    protected Protocol(int n)
    {
        N = Limits.Population(n);
        listedStates = new(() => Limits.ListStates(Name, States));
        knownStates = new(() => [.. ListedStates]);
    }

    /// <summary>The number of agents.</summary>
    public int N { get; }

    /// <summary>The name that results and traces show.</summary>
    public virtual string Name => GivenName ?? GetType().Name;

    /// <summary>Every state that an agent can have.</summary>
    public abstract IEnumerable<TState> States { get; }

    /// <summary>What the population should achieve.</summary>
    public abstract Goal<TState> Goal { get; }

    /// <summary>Further goals, chosen by name.</summary>
    public virtual IEnumerable<Goal<TState>> OtherGoals => [];

    /// <summary>The named starts, the default first. The start <c>any</c> exists without being listed.</summary>
    public virtual IEnumerable<Start<TState>> NamedStarts => [];

    /// <summary>The options that fix this instance beside n, as the command line spells them.</summary>
    internal virtual IEnumerable<Parameter> Parameters => [];

    /// <summary>What a reader of any result about this instance must know.</summary>
    internal virtual IEnumerable<string> Notices => [];

    /// <summary>Whether an adversary makes some choices, so that probabilities and times mean nothing.</summary>
    internal virtual bool HasAdversary => false;

    /// <summary>The name of the reduction that <see cref="Reduce"/> makes, if any.</summary>
    internal virtual string? Reduction => null;

    /// <summary>How many states an agent has.</summary>
    internal virtual BigInteger StateCount => ListedStates.Count;

    /// <summary>A parallel time by which a healthy run has long finished, if the protocol knows one.</summary>
    internal virtual double? TimeLimit => null;

    /// <summary>What a plot of one run shows. With none, it shows the number of agents in each state.</summary>
    internal virtual IReadOnlyList<Observable<TState>> Observables => [];

    /// <summary>The name under which a program offers this protocol. Traces record it, so that the program knows them again.</summary>
    internal string? GivenName { get; private set; }

    internal IReadOnlyList<TState> ListedStates => listedStates.Value;

    /// <summary>One interaction of initiator <paramref name="u"/> and responder <paramref name="v"/>. It must be pure.</summary>
    public abstract void Step(ref TState u, ref TState v, Coin coin);

    /// <summary>What an agent shows to the world. A population has not stabilized while an output can change.</summary>
    public virtual long Output(TState state) => 0;

    /// <summary>The question of whether this protocol meets the named goal from the named start; null picks the default.</summary>
    public Problem<TState> Problem(string? start = null, string? goal = null)
    {
        List<Start<TState>> starts = [.. NamedStarts];
        if (!starts.Exists(known => known.Name == Starts.AnyName))
            starts.Add(Starts.Any(this));
        return new(this, Choose("start", start, starts, known => known.Name), Choose("goal", goal, [Goal, .. OtherGoals], known => known.Name));
    }

    internal Protocol<TState> Called(string name)
    {
        GivenName = name;
        return this;
    }

    /// <summary>The states into which an adversary may put an agent at any time, with no partner.</summary>
    internal virtual IReadOnlyList<TState> Moves(TState state) => [];

    /// <summary>A uniform state, for the start <c>any</c>.</summary>
    internal virtual TState RandomState(Coin coin) => ListedStates[(int)coin.Below(ListedStates.Count)];

    /// <summary>One state for all those that no step, output or goal can tell apart.</summary>
    internal virtual TState Reduce(TState state) => state;

    /// <summary>Runs <see cref="Step"/>, and returns the numbers of the algorithm lines that fired.</summary>
    internal virtual IReadOnlyList<int> StepWithLines(ref TState u, ref TState v, Coin coin)
    {
        Step(ref u, ref v, coin);
        return [];
    }

    internal virtual bool IsState(TState state) => knownStates.Value.Contains(state);

    /// <summary>A state as a trace file holds it: an object of variables, or one plain value.</summary>
    internal virtual JsonNode Write(TState state) => StateJson.Write(state);

    /// <summary>The inverse of <see cref="Write"/>. Throws <see cref="InputException"/>; the caller checks <see cref="IsState"/>.</summary>
    internal virtual TState Read(JsonNode node) => StateJson.Read<TState>(node);

    /// <summary>The variables that a reader needs to see, by name.</summary>
    internal virtual IReadOnlyList<Variable> Describe(TState state) => StateJson.Variables(Write(state));

    /// <summary>A state on one line.</summary>
    internal virtual string Label(TState state) => Variable.Join(Describe(state));

    private T Choose<T>(string kind, string? name, List<T> known, Func<T, string> nameOf)
        where T : class =>
        name is null
            ? known[0]
            : known.Find(one => nameOf(one).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"{Name} has no {kind} '{name}'. Its {kind}s are: {string.Join(", ", known.Select(nameOf))}.");
}
