using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>Moves between an agent and the terms of its variables.</summary>
internal static class SymbolicAgents
{
    /// <summary>An agent whose variables are the unknowns <c>name.rank</c> and so on.</summary>
    public static TAgent Unknown<TAgent>(string name)
        where TAgent : struct => Build<TAgent>(variable => VariableOf(name, variable));

    /// <summary>The concrete agent that a valuation makes of the unknown agent with this name.</summary>
    public static TAgent Agent<TAgent>(this Valuation values, string name)
        where TAgent : struct => AgentVariables<Whole, TAgent>.Build(variable => values.Concrete(VariableOf(name, variable)));

    public static object Concrete(this Valuation values, Term term) =>
        term.Sort == Sort.Set ? NameSet.Of(values.Set(term)) : (object)(Whole)values.Number(term);

    public static Term VariableOf(string agent, AgentVariable variable) =>
        Term.Variable($"{agent}.{variable.Name}", variable.IsSet ? Sort.Set : Sort.Number);

    public static Term[] Terms<TAgent>(TAgent agent)
        where TAgent : struct
    {
        object boxed = agent;
        return [.. AgentVariables<Number, TAgent>.All.Select(one => one.IsSet ? ((Names)one.Of(boxed)).Term : ((Number)one.Of(boxed)).Term)];
    }

    public static TAgent Of<TAgent>(IEnumerable<Term> terms)
        where TAgent : struct
    {
        Queue<Term> rest = new(terms);
        return Build<TAgent>(_ => rest.Dequeue());
    }

    public static Term[] MergeEach<T>(this PathTree<T> tree, Func<T, Term[]> termsOf) =>
        [.. termsOf(tree.Results[0]).Select((_, index) => tree.Merge(result => termsOf(result)[index]))];

    private static TAgent Build<TAgent>(Func<AgentVariable, Term> termOf)
        where TAgent : struct =>
        AgentVariables<Number, TAgent>.Build(variable => variable.IsSet ? new Names(termOf(variable)) : (object)new Number(termOf(variable)));
}
