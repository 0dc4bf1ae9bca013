namespace Ssle.Model;

/// <summary>A population protocol for one population size. Write its states, its step and its goal; the rest is optional.</summary>
/// <remarks>Interfaces such as <see cref="IHasAdversary{TState}"/> and <see cref="IHasReduction{TState}"/> add more.</remarks>
/// <typeparam name="TState">An agent's state, compared by value: a number, an enum or a record.</typeparam>
public abstract class Protocol<TState>
    where TState : notnull
{
    private readonly Lazy<TState[]> listedStates;
    private readonly Lazy<HashSet<TState>> knownStates;

    /// <summary>A protocol for <paramref name="n"/> agents.</summary>
    protected Protocol(int n)
        : this((long)n)
    {
    }

    /// <summary>A protocol for up to 10^15 agents. Only a simulation goes past 10^7, and only with few states.</summary>
    protected Protocol(long n)
    {
        LongN = Limits.CountedPopulation(n);
        listedStates = new(() => Limits.ListStates(Name, States));
        knownStates = new(() => [.. ListedStates]);
    }

    /// <summary>The number of agents.</summary>
    public int N => Limits.Narrow(LongN);

    /// <summary>The number of agents, for a protocol that runs past the range of <see cref="N"/>.</summary>
    public long LongN { get; }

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

    /// <summary>The name under which a program offers this protocol. Traces record it, so that the program knows them again.</summary>
    internal string? GivenName { get; private set; }

    /// <summary>The options that the program was given. They stand in for <see cref="IHasParameters"/>.</summary>
    internal IReadOnlyList<Parameter> GivenOptions { get; private set; } = [];

    /// <summary>A formula is asked about it. That may read what a reduction drops, so no states are merged.</summary>
    internal bool IsUnreduced { get; private set; }

    internal IReadOnlyList<TState> ListedStates => listedStates.Value;

    /// <summary>One interaction of initiator <paramref name="u"/> and responder <paramref name="v"/>. It must be pure.</summary>
    public abstract void Step(ref TState u, ref TState v, Coin coin);

    /// <summary>What an agent shows to the world. A population has not stabilized while an output can change.</summary>
    public virtual long Output(TState state) => 0;

    /// <summary>The question of whether this protocol meets the named goal from the named start; null picks the default.</summary>
    public Problem<TState> Problem(string? start = null, string? goal = null)
    {
        Limits.RequireFewStates(this);
        List<Start<TState>> starts = [.. NamedStarts];
        if (!starts.Exists(known => known.Name == Starts.AnyName))
            starts.Add(Starts.Any(this));
        List<Goal<TState>> goals = [Goal, .. OtherGoals, .. Silence.GoalsOf(this)];
        return new(this, Choose("start", start, starts, known => known.Name), Choose("goal", goal, goals, known => known.Name));
    }

    internal Protocol<TState> Called(string name, params IEnumerable<Parameter> options)
    {
        (GivenName, GivenOptions) = (name, [.. options]);
        return this;
    }

    internal Protocol<TState> Unreduced()
    {
        IsUnreduced = true;
        return this;
    }

    internal bool IsListed(TState state) => knownStates.Value.Contains(state);

    private T Choose<T>(string kind, string? name, List<T> known, Func<T, string> nameOf)
        where T : class =>
        name is null
            ? known[0]
            : known.Find(one => nameOf(one) == name)
                ?? known.Find(one => nameOf(one).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"{Name} has no {kind} '{name}'. Its {kind}s are: {string.Join(", ", known.Select(nameOf).Distinct())}.");
}
