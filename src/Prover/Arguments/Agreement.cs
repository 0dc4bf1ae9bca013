using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// Tests that the step's terms give what the concrete step gives. An input that takes a new path is kept and varied further, since
/// two agents that are drawn apart hardly ever get far into a step.
/// </summary>
internal sealed class Agreement<TSymbolic, TAgent>(SymbolicStep<TSymbolic> step, Instance<TAgent> instance)
    where TSymbolic : struct
    where TAgent : struct
{
    private const int Inputs = 400, LargestNameTried = 4;

    private readonly SeededCoin coin = new(seed: 1, stream: 0);
    private readonly Term[] variables = [.. step.Inputs];
    private readonly IReadOnlyList<AgentVariable> ofAnAgent = AgentVariables<Whole, TAgent>.All;

    public bool Holds()
    {
        var lowest = instance.Parameters.With(
            from index in Enumerable.Range(0, variables.Length)
            where variables[index].Sort == Sort.Number
            select (variables[index], Range(index).Least));
        List<Valuation> kept = [lowest];
        HashSet<int> taken = [];
        for (var trial = 0; trial < Inputs; trial++)
        {
            var input = Varied(Varied(kept[(int)coin.Below(kept.Count)]));
            var scene = new ConcreteScene<TAgent>(instance, input);
            var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
            if (!scene.MeetsPremise)
                continue;
            var real = scene.Step(u, v);
            if (step.Paths.PathOf(input) is not { } path || !Is(real.U, step.U, input) || !Is(real.V, step.V, input)
                || !step.Paths.Results[path].Lines.SequenceEqual(scene.Steps[0].Lines) || real.CoinValues() != input.Number(step.CoinValues))
            {
                return false;
            }

            if (taken.Add(path))
                kept.Add(input);
        }

        return true;
    }

    private bool Is(TAgent agent, Term[] terms, Valuation input) =>
        ofAnAgent.Zip(terms).All(pair => pair.First.Of(agent).Equals(input.Concrete(pair.Second)));

    /// <summary>The inputs are u's variables, then v's, then the coin's.</summary>
    private (long Least, long Most) Range(int index) =>
        index < 2 * ofAnAgent.Count ? instance.Rules.Range(ofAnAgent[index % ofAnAgent.Count]) : (0, 3);

    /// <summary>Draws one variable anew, and half of the time gives the other agent the same value.</summary>
    private Valuation Varied(Valuation input)
    {
        var index = (int)coin.Below(variables.Length);
        Term[] changed = index < 2 * ofAnAgent.Count && coin.Flip()
            ? [variables[index % ofAnAgent.Count], variables[(index % ofAnAgent.Count) + ofAnAgent.Count]]
            : [variables[index]];
        if (variables[index].Sort == Sort.Set)
        {
            var set = input.Set(variables[index]).SymmetricExcept([1 + coin.Below(LargestNameTried)]);
            return changed.Aggregate(input, (all, variable) => all.With(variable, set));
        }

        var (least, most) = Range(index);
        var value = least + coin.Below(Math.Max(most - least, 0) + 1);
        return input.With(changed.Select(variable => (variable, value)));
    }
}
