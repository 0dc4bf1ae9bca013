using System.Numerics;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <inheritdoc/>
internal sealed class Experiment<TState> : Experiment
    where TState : notnull
{
    private const int GlimpseSteps = 100_000, GlimpseAgents = 64;

    private readonly Problem<TState> problem;
    private readonly Launcher<TState> launcher;

    public Experiment(Problem<TState> problem, SimulationOptions options)
        : base(problem, options)
    {
        (this.problem, launcher) = (problem, new(problem, options));
        if (Protocol.HasAdversary && StartingStates().Any(agent => Protocol.Moves(agent).Count > 0))
            throw new InputException(
                $"{Protocol.Name} cannot be simulated: an adversary moves its agents, with no probabilities. Explore it instead.");
        if (!options.Holding && problem.Question is Question.Invariant or Question.Closure)
            throw new InputException(
                $"The goal '{problem.Goal.Name}' is to hold always, so it has no time to measure. Explore it instead.");
        IsUnseenCode = problem.Source is null && Protocol.Guard.IsOn;
        Start = problem.Start.Name == Starts.AnyName ? "a random start" : $"the start '{problem.Start.Name}'";
        Limit = TrialLimit.For(Protocol.LongN, options.MaxTime ?? Protocol.TimeLimit);

        IEnumerable<TState> StartingStates() =>
            Protocol.LongN > Limits.MostAgents ? Protocol.States : problem.Start.Sample(new SeededCoin(options.Seed, 0));
    }

    public override bool ReliesOnDeclaration => !IsFirstHit && !Options.Holding && problem.Goal.StablePart is not null;

    public override StartDistribution? Distribution => launcher.Distribution;

    public override bool RunsOnCounts => launcher.RunsOnCounts;

    public override bool SkipsIdleOutcomes => launcher.SkipsIdleOutcomes;

    public override BigInteger? StateCount
    {
        get
        {
            try
            {
                return Protocol.StateCount;
            }
            catch (Exception error) when (error is InputException or NotSupportedException or NotImplementedException)
            {
                return null;
            }
        }
    }

    public override IEnumerable<string> Unobservable =>
        Protocol.Observables.Where(one => !Simulator.Timeline.CanMeasure(Protocol, one)).Select(one => one.Name);

    private Protocol<TState> Protocol => problem.Protocol;

    public override Trial RunTrial(int number, CancellationToken cancellation)
    {
        var run = launcher.Begin(number, cancellation);
        var limit = Limit.At(Protocol.LongN, run.MostInteractions);
        if (!IsFirstHit && !Options.Holding)
            return StabilizationTimer.Time(run, new(Protocol, problem.Goal, cancellation), limit);
        return (Options.Holding ? run.Leave(problem.Goal, limit) : run.Reach(problem.Goal, limit))
            ? Trial.After(TrialEnd.Finished, run.Interactions)
            : StabilizationTimer.GiveUp(run, limit, mayBeStable: false);
    }

    public override IReadOnlyList<Chart> Timeline(int number, Int128 interactions, int mostStates, bool logTime, CancellationToken cancellation) =>
        Simulator.Timeline.Of(Protocol, launcher.Begin(number, cancellation), interactions, mostStates, logTime);

    public override string Glimpse(CancellationToken cancellation)
    {
        var run = launcher.Begin(0, cancellation);
        if (launcher.RulesOnCounts is { } rules)
            return $"{string.Join(',', run.Census().Select(entry => $"{Written(entry.State)}:{entry.Count}"))}\n{rules}";
        var start = FirstAgents();
        run.Advance(new(GlimpseSteps, run.MostInteractions));
        return $"{start}\n{run.Interactions}\n{FirstAgents()}";

        string FirstAgents() => string.Join(',', run.Agents.Take(GlimpseAgents).Select(Written));

        string Written(TState state) => Protocol.Write(state).ToJsonString();
    }
}
