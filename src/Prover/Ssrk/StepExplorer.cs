using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// Runs the model's own step on unknowns, and checks the result: no input, under any parameters, takes a path that was not
/// explored, and on a sample of every path the terms give what the concrete step gives.
/// </summary>
internal sealed class StepExplorer(Repairs repairs, Solver solver, string variantName, CancellationToken cancellation)
{
    private readonly Unknowns unknowns = new(repairs, cancellation);
    private readonly Dictionary<Valuation, SsrkSettings> instanceOf = [];

    /// <summary>Line 8 and the lines after it are explored apart, so that their paths add up and do not multiply.</summary>
    public SymbolicStep Explore()
    {
        if (!Agents.EveryVariableHasADomain)
            throw new NoAnswerException("a variable of Agent.cs has no range in Algorithms.Domains.cs");
        var legal = Unknowns.Facts & unknowns.IsState(SymbolicStep.U) & unknowns.IsState(SymbolicStep.V);
        PathTree<PathEnd> election = new(Elect), afterElection = new(RunAfterElection);
        PathFinder<PathEnd> ofElection = new(election, legal, solver, cancellation), ofTheRest = new(afterElection, legal, solver, cancellation);
        var covered = false;
        foreach (var round in SmallInstances.ForSamples(repairs).TakeWhile(_ => !covered))
        {
            foreach (var settings in round)
            {
                Sample(ofElection, settings with { Leader = LeaderModule.Timer }, leader: null);
                Sample(ofTheRest, settings, LeaderModule.Fixed);
            }

            if (election.Results.Count == 0 || afterElection.Results.Count == 0)
                throw new NoAnswerException("the solver finds no two agents within the declared domains");
            var uncovered = legal & !new SymbolicStep(election, afterElection).Covered;
            covered = solver.RulesOut($"{variantName} paths cover all inputs", uncovered, cancellation);
        }

        var step = new SymbolicStep(election, afterElection);
        var merged = step.Apply(SymbolicStep.U, SymbolicStep.V, SymbolicStep.Coin);
        var agrees = ofElection.Samples.All(sample => Agrees(sample, merged, lines: null))
            && ofTheRest.Samples.Zip(afterElection.Results).All(path => Agrees(path.First, merged, path.Second.Lines));
        step.Doubt = !covered ? "a step may take a path that none of the small instances has"
            : !agrees ? "the step on unknowns and the concrete step disagree"
            : null;
        return step;
    }

    /// <summary>Searches one instance, and then tries its samples with the other modules, whose paths are mostly alike.</summary>
    private void Sample(PathFinder<PathEnd> finder, SsrkSettings settings, LeaderModule? leader)
    {
        Add(finder.Search, settings);
        foreach (var sibling in SmallInstances.Modules([settings], repairs, leader).Where(sibling => sibling != settings))
            Add(finder.Retry, sibling);

        void Add(Action<Instance> find, SsrkSettings instance)
        {
            find(Unknowns.InstanceOf(instance));
            foreach (var sample in finder.Samples)
                instanceOf.TryAdd(sample, instance);
        }
    }

    private PathEnd Elect()
    {
        var (u, v, coin, module) = (SymbolicStep.U, SymbolicStep.V, new UnknownCoin(SymbolicStep.LeaderCoin), Unknowns.ChooseLeaderModule());
        if (module != LeaderModule.Fixed)
            unknowns.Algorithms(module).ElectLeader(ref u, ref v, coin);
        return new(u, v, [], coin);
    }

    /// <summary>Under a fixed leader, Step is all that comes after line 8.</summary>
    private PathEnd RunAfterElection()
    {
        var (u, v, coin, lines) = (SymbolicStep.U, SymbolicStep.V, new UnknownCoin(SymbolicStep.Coin), new List<int>());
        unknowns.Algorithms(LeaderModule.Fixed, lines).Step(ref u, ref v, coin);
        return new(u, v, lines, coin);
    }

    private bool Agrees(Valuation sample, Interaction<Number, Names> merged, List<int>? lines)
    {
        var scene = new ConcreteScene(instanceOf[sample], sample);
        var real = scene.Step(scene.AnyAgent("u"), scene.AnyAgent("v"));
        return scene.MeetsPremise
            && real.U == sample.Agent(merged.U)
            && real.V == sample.Agent(merged.V)
            && real.CoinValues().Value == sample.Number(merged.CoinValues().Term)
            && lines?.SequenceEqual(scene.Steps[0].Lines) != false;
    }
}
