using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Turns a statement into formulas.</summary>
internal sealed class SymbolicScene<TAgent>(SymbolicRules<TAgent> rules, Lazy<SymbolicStep<TAgent>> step) : IScene<Number, TAgent>
    where TAgent : struct
{
    private readonly List<Term> premises = [rules.Facts], conclusions = [];
    private (Argument<Number, TAgent> Argument, Snapshot Watch)? argument;

    public Rules<Number, TAgent> Rules => rules.Rules;

    public Argument<Number, TAgent> Argument => (argument ??= Watched()).Argument;

    public Term Premise => Term.All(premises);

    /// <summary>True of the counterexamples.</summary>
    public Term Violation => Premise & !Term.All(conclusions.Except(premises));

    public TAgent AnyAgent(string name)
    {
        var agent = SymbolicAgents.Unknown<TAgent>(name);
        premises.Add(rules.IsState(agent));
        return agent;
    }

    public Number AnyNumber(string name) => new(Term.Variable(name));

    /// <summary>The step's paths cover the declared domains only, so that its agents are in them is one more thing to show.</summary>
    public Interaction<Number, TAgent> Step(TAgent u, TAgent v, string coin = UnknownCoin.Usual)
    {
        ShowIsState(u);
        ShowIsState(v);
        return step.Value.Apply(u, v, coin);
    }

    public TAgent Agent(Func<TAgent> agent) =>
        SymbolicAgents.Of<TAgent>(rules.Explore(() => SymbolicAgents.Terms(agent())).MergeEach(terms => terms));

    public Number Number(Func<Number> number) => new(rules.Explore(number).Merge(result => result.Term));

    public void Assume(Func<bool> premise) => premises.Add(rules.Formula(premise));

    public void Show(string failure, Func<bool> conclusion) => conclusions.Add(rules.Formula(conclusion));

    public void ShowIsState(TAgent agent) => conclusions.Add(rules.IsState(agent));

    /// <summary>Call it after the statement: the rules and the tests of their argument must have remembered nothing.</summary>
    public void RequirePure()
    {
        rules.Watch.RequireUnchanged();
        argument?.Watch.RequireUnchanged();
    }

    private (Argument<Number, TAgent>, Snapshot) Watched()
    {
        var made = Model.Proofs.Argument.Of(Rules);
        return (made, new([made]));
    }
}
