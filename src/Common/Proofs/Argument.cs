using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// Why a protocol stabilizes: no step leaves the start, a schedule leads from each of its configurations to the goal, and no step
/// leaves the goal or changes an output there. Rounds, beside the schedule or in its place, say how long that takes under the random
/// scheduler. None of this is trusted; the prover checks it for every n.
/// </summary>
public sealed class Argument<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Assertion<TNum, TAgent> everywhere = new(Starts.AnyName, "every configuration");
    private Assertion<TNum, TAgent>? start, goal, ending, invariant;

    internal Argument()
    {
    }

    internal List<(string Text, Func<bool> Test)> Assumptions { get; } = [];

    internal Assertion<TNum, TAgent> StartSet => start ?? everywhere;

    internal Assertion<TNum, TAgent> StatedGoal => goal ?? throw new InputException("The rules state no goal. Call proof.Goal(…) in Argue.");

    /// <summary>The part of the goal in which the argument ends.</summary>
    internal Assertion<TNum, TAgent> GoalSet => ending ?? StatedGoal;

    internal List<Configuration<TNum, TAgent>> Configurations { get; } = [];

    /// <summary>The names of the starts and the configurations, in the order in which they were stated.</summary>
    internal List<string> StartNames { get; } = [];

    internal List<Role> Roles { get; } = [];

    internal List<Counter> Counters { get; } = [];

    internal List<Stage<TNum, TAgent>> Stages { get; } = [];

    internal List<Rounds<TNum, TAgent>> Timed { get; } = [];

    internal List<Lemma<TNum, TAgent>> Lemmas { get; } = [];

    internal Lemma<TNum, TAgent>? Retried { get; private set; }

    /// <summary>What holds in all rounds, and after them.</summary>
    internal Assertion<TNum, TAgent> Always => invariant ?? StartSet;

    /// <summary>The test of each role that has one, by the role's index.</summary>
    internal Dictionary<int, Func<TAgent, bool>> Casting { get; } = [];

    /// <summary>A condition on n and the other given numbers, beside n ≥ 2. The verdict quotes <paramref name="text"/>.</summary>
    public void Assume(string text, Func<bool> test) => Assumptions.Add((text, test));

    /// <summary>Where runs may begin, if not everywhere. It holds in every stage too, and in all rounds unless they have an invariant.</summary>
    /// <param name="name">The name that <c>--start</c> takes for this set, unless a configuration has it.</param>
    /// <param name="description">The set in words, such as "every configuration with a leader".</param>
    public Assertion<TNum, TAgent> Start(string name, string description) =>
        start is null ? start = new(Added(StartNames, name), description) : throw Twice(nameof(Start));

    /// <summary>A start of one configuration, by the state of the agent at each place from 1 to n. The proof shows it to be in the start.</summary>
    public void Configuration(string name, Func<TNum, TAgent> agentAt) => Configurations.Add(new(Added(StartNames, name), agentAt, null));

    /// <summary>The same by the number of agents in each state. It is not defined at a size where these do not add up to n.</summary>
    public void Configuration(string name, params (TAgent State, TNum Count)[] counts) =>
        Configurations.Add(Configuration<TNum, TAgent>.Counted(Added(StartNames, name), counts));

    /// <summary>Where runs end.</summary>
    /// <param name="name">The name that <c>--goal</c> takes.</param>
    /// <param name="description">The condition in words, such as "there is exactly one leader".</param>
    public Assertion<TNum, TAgent> Goal(string name, string description) =>
        goal is null ? goal = new(name, description) : throw Twice(nameof(Goal));

    /// <summary>What else holds where the argument ends, if a step can leave the goal alone. Call it after Goal.</summary>
    public Assertion<TNum, TAgent> Ending() =>
        ending is null ? ending = new(StatedGoal.Name, StatedGoal.Description) : throw Twice(nameof(Ending));

    /// <summary>A new role.</summary>
    public Role Role(string name) => Added(Roles, new(name, Roles.Count));

    /// <summary>
    /// A new role for rounds. In the start it goes to any agent that passes a test and has no earlier such role, and it stays there.
    /// </summary>
    public Role Role(string name, Func<TAgent, bool> test)
    {
        Casting[Roles.Count] = test;
        return Role(name);
    }

    /// <summary>A new counter.</summary>
    public Counter Counter(string name) => Added(Counters, new(name, Counters.Count));

    /// <summary>Adds a stage to the end of the schedule.</summary>
    /// <param name="name">A word or two.</param>
    /// <param name="description">What the stage does, as a sentence for the reader of the proof.</param>
    public Stage<TNum, TAgent> Stage(string name, string description) => Added(Stages, new(name, description));

    /// <summary>For rounds: what holds in the start and after every step. With it, steps may leave the start. It may speak of roles.</summary>
    public Assertion<TNum, TAgent> Invariant() =>
        invariant is null ? invariant = new("the invariant", "", hasRoles: true) : throw Twice(nameof(Invariant));

    /// <summary>Adds a stage to the end of the bound on time.</summary>
    /// <param name="name">A word or two.</param>
    /// <param name="description">What happens in it, as a sentence for the reader of the proof.</param>
    /// <param name="count">The number of its rounds, which may be 0.</param>
    public Rounds<TNum, TAgent> Rounds(string name, string description, TNum count) => Added(Timed, new(name, description, count));

    /// <summary>Adds a statement of the form "within this time, except with that probability".</summary>
    /// <param name="name">The name that <c>--lemma</c> takes.</param>
    /// <param name="description">The statement, as a sentence for the reader of the proof.</param>
    /// <param name="eta">η, at least 1. Each fade, epidemic and climb may go wrong with probability n^−η at most.</param>
    /// <param name="write">Fills in the whole leg: where it begins and ends, and the legs between.</param>
    public Lemma<TNum, TAgent> Lemma(string name, string description, TNum eta, Action<Leg<TNum, TAgent>> write) =>
        Lemmas.Exists(one => one.Name == name)
            ? throw new InputException($"Two lemmas are both called '{name}'. Rename one.")
            : Added(Lemmas, new(name, description, eta, write));

    /// <summary>
    /// A lemma leads from the start to the goal. A try that fails is still in the start, so the run tries again until one succeeds.
    /// </summary>
    public void Retries(Lemma<TNum, TAgent> lemma) => Retried = Retried is null ? lemma : throw Twice(nameof(Retries));

    /// <summary>The index of the stage that follows a turn. The goal has the index after the last.</summary>
    internal int After(int stage, Turn<TNum, TAgent> turn) => turn.Exit switch
    {
        Exit.Stay => stage,
        Exit.Next => stage + 1,
        _ => Stages.Count,
    };

    internal Assertion<TNum, TAgent> At(int stage) => stage < Stages.Count ? Stages[stage] : GoalSet;

    internal void Complete() => ending?.Conditions.InsertRange(0, StatedGoal.Conditions);

    private static InputException Twice(string member) =>
        new($"Argue calls proof.{member}(…) twice. Call it once, and chain all its conditions onto that call.");

    private static T Added<T>(List<T> list, T item)
    {
        list.Add(item);
        return item;
    }
}

internal static class Argument
{
    public static Argument<TNum, TAgent> Of<TNum, TAgent>(Rules<TNum, TAgent> rules)
        where TNum : struct, IWhole<TNum>
        where TAgent : struct
    {
        var argument = new Argument<TNum, TAgent>();
        rules.Argue(argument);
        argument.Complete();
        return argument;
    }
}
