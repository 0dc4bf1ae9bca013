using Ssle.Model;

namespace Ssle.Formats;

/// <summary>One outcome of a meeting, or a move of the adversary: agents leave some states and enter others.</summary>
internal sealed record AgentMove(int[] From, int[] To, bool ChangesOutput);

/// <summary>
/// The agent states that the rules can produce from those of the start, and the reactions among them. No configuration is
/// looked at, so some may never occur; another tool finds that out for itself.
/// </summary>
internal sealed class AgentSpace<TState>
    where TState : notnull
{
    public const int MostStates = 2_000;
    public const int MostReactions = 100_000;
    private readonly Protocol<TState> protocol;
    private readonly MergeGuard<TState> merging;
    private readonly Dictionary<TState, int> numbers = [];
    private readonly HashSet<(int, int, int, int, bool)> seen = [];

    public AgentSpace(Problem<TState> problem, IEnumerable<TState> initial)
    {
        (protocol, merging) = (problem.Protocol, new(problem));
        foreach (var state in initial)
            NumberOf(state);
        for (var newest = 0; newest < States.Count; newest++)
        {
            foreach (var moved in protocol.Guard.Moves(States[newest]))
                Add([newest], [NumberOf(moved)]);
            for (var other = 0; other <= newest; other++)
            {
                Meet(other, newest);
                Meet(newest, other);
            }
        }
    }

    public List<TState> States { get; } = [];

    public List<AgentMove> Reactions { get; } = [];

    public int NumberOf(TState state)
    {
        var reduced = protocol.Reduce(state);
        if (numbers.TryAdd(reduced, States.Count))
        {
            merging.RequireReduced(state, reduced);
            States.Add(reduced);
        }

        merging.RequireAlike(state, States[numbers[reduced]]);
        return States.Count <= MostStates ? numbers[reduced] : throw TooLarge($"{MostStates:N0} agent states");
    }

    private void Meet(int initiator, int responder)
    {
        foreach (var outcome in Outcomes.Of(protocol, States[initiator], States[responder]))
            Add([initiator, responder], [NumberOf(outcome.Initiator), NumberOf(outcome.Responder)]);
    }

    private void Add(int[] from, int[] to)
    {
        var changesOutput = from.Zip(to).Any(agent => protocol.Output(States[agent.First]) != protocol.Output(States[agent.Second]));
        var (before, after) = (Multiset(from), Multiset(to));
        if ((before != after || changesOutput) && seen.Add((before.Low, before.High, after.Low, after.High, changesOutput)))
            Reactions.Add(new(from, to, changesOutput));
        if (Reactions.Count > MostReactions)
            throw TooLarge($"{MostReactions:N0} rules");

        static (int Low, int High) Multiset(int[] states) => (states.Min(), states.Length == 1 ? -1 : states.Max());
    }

    private InputException TooLarge(string limit) => new($"The Murphi model of {protocol.Name} would have more than the limit of {limit}.");
}
