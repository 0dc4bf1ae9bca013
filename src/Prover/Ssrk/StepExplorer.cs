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

    private Term Legal => field ??= Unknowns.Facts & unknowns.IsState(SymbolicStep.U) & unknowns.IsState(SymbolicStep.V);

    /// <summary>Line 8 and the lines after it are explored apart, so that their paths add up and do not multiply.</summary>
    public SymbolicStep Explore()
    {
        PathTree<PathEnd> election = new(Elect), afterElection = new(RunAfterElection);
        var (ofElection, ofTheRest) = (Sample(election, "line 8", leader: null), Sample(afterElection, "lines 9 to 66", LeaderModule.Fixed));
        var step = new SymbolicStep(election, afterElection);
        var merged = step.Apply(SymbolicStep.U, SymbolicStep.V, SymbolicStep.Coin);
        if (!ofElection.All(sample => Agrees(sample, merged, lines: null))
            || !ofTheRest.Zip(afterElection.Results).All(path => Agrees(path.First, merged, path.Second.Lines)))
        {
            step.Doubt = "the step on unknowns and the concrete step disagree";
        }
        else if (!solver.RulesOut($"{variantName} paths cover every step", Legal & !step.Covered, cancellation))
        {
            step.Doubt = "a step may take a path that none of the small instances has";
        }

        return step;
    }

    /// <summary>Goes through the small instances until the tree has all its paths, and returns a sample of each.</summary>
    private IReadOnlyList<Valuation> Sample(PathTree<PathEnd> tree, string part, LeaderModule? leader)
    {
        var finder = new PathFinder<PathEnd>(tree, Legal, solver, cancellation);
        foreach (var settings in SmallInstances.ForSamples(repairs, leader))
        {
            var known = finder.Samples.Count;
            Add(finder.Search, settings);

            // Note 3 nearly doubles the paths, and the same samples take them.
            Add(finder.Retry, settings with { Derandomized = true });
            if (finder.Samples.Count > known && solver.RulesOut($"{variantName} paths cover {part}", Legal & !tree.Covered, cancellation))
                break;
        }

        return finder.Samples;

        void Add(Action<Instance> find, SsrkSettings settings)
        {
            find(Unknowns.InstanceOf(settings));
            foreach (var sample in finder.Samples)
                instanceOf.TryAdd(sample, settings);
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
