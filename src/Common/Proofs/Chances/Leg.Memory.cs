namespace Ssle.Model.Proofs;

/// <summary>The initiator and the responder of an interaction, before it and after it.</summary>
public sealed record Meeting<TAgent>(TAgent U, TAgent V, TAgent NextU, TAgent NextV);

// What a leg remembers. Each is set anew when the leg begins, may read what was declared before it, and is forgotten when the leg ends.
public sealed partial class Leg<TNum, TAgent>
{
    internal List<Declaration> Declarations { get; } = [];

    internal Dictionary<Ghost, Func<View<TNum, TAgent>, TAgent, TAgent, TNum>> GhostUpdates { get; } = [];

    internal Dictionary<Counter, Func<View<TNum, TAgent>, Meeting<TAgent>, TNum>> CounterUpdates { get; } = [];

    /// <summary>A role for any agent that passes a test when the leg begins.</summary>
    public Role Role(string name, Func<View<TNum, TAgent>, TAgent, bool> test) => Declare(new Casting(new(name, -1), test)).Role;

    /// <summary>A role for any agent with the largest value when the leg begins.</summary>
    public Role Largest(string name, Func<View<TNum, TAgent>, TAgent, TNum> value) => Declare(new Topping(new(name, -1), value)).Role;

    /// <summary>A variable of each agent, which begins at 0 or at <paramref name="initial"/>.</summary>
    public Ghost Ghost(string name, Func<View<TNum, TAgent>, TAgent, TNum>? initial = null) =>
        Declare(new Haunting(new(name), initial ?? ((_, _) => 0))).Ghost;

    /// <summary>A ghost that is 1 if another agent has the same key, and else 0. No key may change during the leg.</summary>
    public Ghost Shares(string name, Func<View<TNum, TAgent>, TAgent, TNum> key) => Declare(new Sharing(new(name), key)).Ghost;

    /// <summary>A number, which begins at 0.</summary>
    public Counter Counter(string name) => Declare(new Keeping(new(name, -1))).Counter;

    /// <summary>The number of agents that pass a test, at each moment. A meeting may change the answer only for its two agents.</summary>
    public Counter Count(string name, Func<View<TNum, TAgent>, TAgent, bool> test) => Declare(new Counting(new(name, -1), test)).Counter;

    /// <summary>The same for the sum of the agents' weights.</summary>
    public Counter Total(string name, Func<View<TNum, TAgent>, TAgent, TNum> weight) => Declare(new Summing(new(name, -1), weight)).Counter;

    /// <summary>What a ghost of this leg becomes for each agent of a meeting, from that agent and its partner before the meeting.</summary>
    public void Updates(Ghost ghost, Func<View<TNum, TAgent>, TAgent, TAgent, TNum> value)
    {
        if (!Declarations.Exists(one => (one as Haunting)?.Ghost == ghost) || !GhostUpdates.TryAdd(ghost, value))
            throw NotItsOwn(ghost.Name);
    }

    /// <summary>What a counter of this leg becomes in a meeting. <c>s</c> is what was remembered before it.</summary>
    public void Updates(Counter counter, Func<View<TNum, TAgent>, Meeting<TAgent>, TNum> value)
    {
        if (!Declarations.Exists(one => (one as Keeping)?.Counter == counter) || !CounterUpdates.TryAdd(counter, value))
            throw NotItsOwn(counter.Name);
    }

    private T Declare<T>(T declaration)
        where T : Declaration
    {
        Declarations.Add(declaration);
        return declaration;
    }

    private InputException NotItsOwn(string name) =>
        new($"The leg '{Name}' cannot update '{name}'. A leg updates only its own Ghost(…) and Counter(…), and each once.");

    internal abstract record Declaration;

    internal sealed record Casting(Role Role, Func<View<TNum, TAgent>, TAgent, bool> Test) : Declaration;

    internal sealed record Topping(Role Role, Func<View<TNum, TAgent>, TAgent, TNum> Value) : Declaration;

    internal sealed record Haunting(Ghost Ghost, Func<View<TNum, TAgent>, TAgent, TNum> Initial) : Declaration;

    internal sealed record Sharing(Ghost Ghost, Func<View<TNum, TAgent>, TAgent, TNum> Key) : Declaration;

    internal sealed record Keeping(Counter Counter) : Declaration;

    internal sealed record Counting(Counter Counter, Func<View<TNum, TAgent>, TAgent, bool> Test) : Declaration;

    internal sealed record Summing(Counter Counter, Func<View<TNum, TAgent>, TAgent, TNum> Weight) : Declaration;
}
