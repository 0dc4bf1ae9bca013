global using SymbolicAgent = Ssle.Model.Ssrk.Agent<Ssle.Prover.Number, Ssle.Prover.Names>;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>Moves between an agent and the terms of its variables.</summary>
internal static class Agents
{
    // The timer module and Note 3 together use every variable.
    private static readonly IReadOnlyList<Domain<Number, Names>> Symbolic = new Algorithms<Number, Names>(
        new(Activator.CreateInstance<Sizes<Number>>(), Repairs.None), Repairs.None, LeaderModule.Timer, derandomized: true).Domains;

    private static readonly IReadOnlyList<Domain<Whole, NameSet>> Concrete =
        new SsrkSettings(2) { Leader = LeaderModule.Timer, Derandomized = true }.Algorithms().Domains;

    /// <summary>A variable that the table of domains leaves out would be taken for a constant 0.</summary>
    public static bool EveryVariableHasADomain => typeof(SymbolicAgent).GetFields().Length == Symbolic.Count + 1;

    /// <summary>An agent whose variables are the unknowns <c>name.rank</c>, <c>name.list</c> and so on.</summary>
    public static SymbolicAgent Unknown(string name)
    {
        var agent = new SymbolicAgent { List = new(Term.Variable($"{name}.list", Sort.Set)) };
        foreach (var domain in Symbolic)
            domain.Of(ref agent) = new(Term.Variable($"{name}.{domain.Name}"));
        return agent;
    }

    /// <summary>Builds an agent variable by variable. <paramref name="build"/> gets a way to read that variable from any agent.</summary>
    public static SymbolicAgent Build(Func<Func<SymbolicAgent, Term>, Term> build)
    {
        var agent = new SymbolicAgent { List = new(build(other => other.List.Term)) };
        foreach (var domain in Symbolic)
            domain.Of(ref agent) = new(build(other => domain.Get(other).Term));
        return agent;
    }

    public static SymbolicAgent Merge<T>(this PathTree<T> tree, Func<T, SymbolicAgent> agentOf) =>
        Build(read => tree.Merge(result => read(agentOf(result))));

    public static SymbolicAgent Apply(this Substitution substitution, SymbolicAgent agent) => Build(read => substitution.Apply(read(agent)));

    public static IEnumerable<Term> Terms(this SymbolicAgent agent) => Symbolic.Select(domain => domain.Get(agent).Term).Append(agent.List.Term);

    public static SsrkAgent Agent(this Valuation values, SymbolicAgent agent)
    {
        var concrete = new SsrkAgent { List = NameSet.Of(values.Set(agent.List.Term)) };
        foreach (var (from, to) in Symbolic.Zip(Concrete))
            to.Of(ref concrete) = values.Number(from.Get(agent).Term);
        return concrete;
    }

    /// <summary>Whether the agent is in the declared domains, with 0 in the variables of the modules that are not in use.</summary>
    public static bool IsState(this Algorithms<Number, Names> paper, SymbolicAgent agent) =>
        paper.IsInDomain(agent)
        && Symbolic.ExceptBy(paper.Domains.Select(used => used.Name), one => one.Name).All(unused => unused.Get(agent) == 0);
}
