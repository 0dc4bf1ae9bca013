using Paper = Ssle.Model.Ssrk.Algorithms<Ssle.Prover.Number, Ssle.Prover.Names>;

namespace Ssle.Prover;

/// <summary>Turns a statement into formulas.</summary>
internal sealed class SymbolicScene(SymbolicStep step, Unknowns unknowns) : IScene<Number, Names>
{
    private readonly List<Term> premises = [Unknowns.Facts], conclusions = [];

    public Term Premise => Term.All(premises);

    /// <summary>True of the counterexamples.</summary>
    public Term Violation => Premise & !Term.All(conclusions.Except(premises));

    public SymbolicAgent AnyAgent(string name)
    {
        var agent = Agents.Unknown(name);
        premises.Add(unknowns.IsState(agent));
        return agent;
    }

    /// <summary>The step's paths cover the declared domains only, so that its agents are in them is one more thing to show.</summary>
    public Interaction<Number, Names> Step(SymbolicAgent u, SymbolicAgent v, string coin = SymbolicStep.Coin)
    {
        conclusions.AddRange(unknowns.IsState(u), unknowns.IsState(v));
        return step.Apply(u, v, coin);
    }

    public SymbolicAgent Compute(Func<Paper, SymbolicAgent> agent) => unknowns.Explore(agent).Merge(result => result);

    public void Assume(Term premise) => premises.Add(premise);

    public void Assume(Func<Paper, bool> premise) => premises.Add(unknowns.Formula(premise));

    public void Show(string failure, Func<Paper, bool> conclusion) => conclusions.Add(unknowns.Formula(conclusion));
}
