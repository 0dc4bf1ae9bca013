using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// A step of the first two of <paramref name="Size"/> agents keeps an invariant. A pair that breaks it and the pair that
/// interacts are at most four agents, so sizes 2 to 4 settle every n (docs/proofs/four-agents.md).
/// </summary>
internal sealed record Closure(Invariant Invariant, int Size) : Statement($"{Invariant.Name} is closed")
{
    /// <summary>Whether the step must also leave every rank as it was.</summary>
    public bool KeepsRanks { get; init; }

    /// <summary>Set when the agents are a whole population, as a trace needs.</summary>
    private SsrkSettings? Instance { get; init; }

    public static IEnumerable<Closure> ForEveryN(Closure any) =>
        Enumerable.Range(2, 3).Select(size => any with { Size = size, Name = $"{any.Name}, {size} agents" });

    public override Statement In(SsrkSettings instance) => this with { Size = instance.N, Instance = instance };

    public override void State<TNum, TSet>(IScene<TNum, TSet> scene)
    {
        Agent<TNum, TSet>[] before = [.. Enumerable.Range(0, Size).Select(i => scene.AnyAgent(i < 2 ? i == 0 ? "u" : "v" : $"w{i - 1}"))];
        if (Instance?.Leader == LeaderModule.Fixed)
            scene.Assume(_ => before.Aggregate((TNum)0, (leaders, a) => leaders + a.Leader) == 1);
        foreach (var (i, j) in Tests())
            scene.Assume(paper => Passes(paper, before, i, j));

        var step = scene.Step(before[0], before[1]);
        Agent<TNum, TSet>[] after = [step.U, step.V, .. before[2..]];

        // A test that leaves out one of the onlookers belongs to a smaller size.
        foreach (var (i, j) in Tests().Where(test => Instance is not null || Enumerable.Range(2, Size - 2).All(k => k == test.I || k == test.J)))
            scene.Show("one step leads out of the set", paper => Passes(paper, after, i, j));
        if (KeepsRanks && (Instance is not null || Size == 2))
            scene.Show("a step changes a rank", _ => step.U.Rank == before[0].Rank && step.V.Rank == before[1].Rank);
    }

    /// <summary>The step of a concrete scene of this statement, replayed against a problem.</summary>
    public static Counterexample<SsrkAgent> Replay(ConcreteScene witness, Problem<SsrkAgent> problem)
    {
        var trace = new Trace<SsrkAgent>(witness.Population, [new Meeting(0, 1, witness.Steps[0].Coin)]);
        var leaves = !problem.Goal.Holds(new Replay<SsrkAgent>(problem.Protocol, trace).End);
        return new(problem, trace, leaves ? Failure.GoalBroken : Failure.OutputChanged);
    }

    /// <summary>The ordered pairs of agents, with (i, i) for the test of agent i alone.</summary>
    private IEnumerable<(int I, int J)> Tests() => from i in Enumerable.Range(0, Size) from j in Enumerable.Range(0, Size) select (i, j);

    private bool Passes<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet>[] agents, int i, int j)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum> => i == j ? Invariant.Holds(paper, agents[i]) : Invariant.Holds(paper, agents[i], agents[j]);
}
