using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Asks the kernel whether a formula is an invariant by induction, and shows the agents that are in the way if it is not.</summary>
internal sealed class InductionProver(ProblemFamily family, Solver solver, SizeSearch search)
{
    private const int SizesShown = 12, LargestNameShown = 16;

    /// <summary>Whether the question is of this kind. The kernel decides what it can read of it.</summary>
    public static bool Applies(ProblemFamily family) =>
        family.Sample is { Question: Question.Invariant or Question.Closure, AnyProtocol: IHasTree or IHasRules { Subject: not null } }
        && family.Sample.Accept(new HasAFormula());

    public ProofResult Prove()
    {
        TermProtocol? protocol = null;
        try
        {
            protocol = family.Sample.AnyProtocol is IHasTree file ? new TreeTerms(family, file.Tree) : OfRules(ArguedFamily.Read(family));
            return Proved(Theorem.ByInduction(protocol, search.LeastN, solver, search.Proving));
        }
        catch (ObjectionException failure)
        {
            return search.Inconclusive(
                $"{failure.Message}{Witness(protocol!, failure.Objection)} If no run gets there, add to the goal what rules that out.");
        }
        catch (Exception error) when (error is UnprovedException or NoAnswerException or OverflowException)
        {
            return search.Inconclusive(error is OverflowException ? "a formula has numbers too large for a proof" : error.Message);
        }
    }

    private ProofResult Proved(Theorem theorem)
    {
        var statement = Coverage.Question(family, Coverage.OfAStart(family, () => "", TheoremText.Sizes(theorem)));
        return new(
            theorem,
            ProofResult.Sentence(statement),
            "The goal holds in the start.",
            $"No step leads out of the goal or of the declared states{(family.Sample.Question == Question.Closure ? ", or changes an output" : "")}.",
            $"{solver.Name} checked {Wording.Counted(theorem.Obligations, "obligation")}, each about at most three agents.")
        {
            Statement = statement,
        };
    }

    private TermProtocol OfRules(ArguedFamily subject) =>
        ArguedFamily.Make<TermProtocol>(typeof(RuleTerms<>), [subject.Rules.AgentType], subject, solver, search.Proving);

    /// <summary>The agents at the first size that has some, as a sentence. Variables that are 0 are left out of a long list.</summary>
    private string Witness(TermProtocol protocol, Objection objection)
    {
        var names = Array.ConvertAll(protocol.Agent(""), variable => variable.Name.TrimStart('.'));
        foreach (var n in Enumerable.Range(search.LeastN, objection.Agents is [] ? 0 : SizesShown))
        {
            if (protocol.At(n) is not { } given
                || InstanceSearch.Satisfy(solver, new(given, LargestNameShown), objection.Formula, search.Proving) is not { } found)
                continue;
            var values = found.Simplest(objection.Formula, given);
            return $" At n = {n} it finds {Wording.Listed([.. objection.Agents.Select(agent => $"{agent.Name} with {Label(agent.State)}")])}.";

            string Label(Term[] state) => string.Join(' ',
                from variable in state.Index()
                let value = Shown(variable.Index, variable.Item, values)
                where names.Length <= 8 || value is not ("0" or "{}")
                select $"{names[variable.Index]}={value}");
        }

        return "";
    }

    private string Shown(int index, Term variable, Valuation values) =>
        variable.Sort == Sort.Set ? $"{{{string.Join(',', values.Set(variable))}}}"
        : (values.Number(variable), (family.Sample.AnyProtocol as IHasTree)?.Tree.Variables[index].Type) switch
        {
            (var value, var type) when type == ExprType.Truth => value == 0 ? "false" : "true",
            (var value, var type) => type?.Labels.FirstOrDefault(label => label.Code == value).Name ?? $"{value}",
        };

    private sealed class HasAFormula : IProblemVisitor<bool>
    {
        public bool Visit<TState>(Problem<TState> problem)
            where TState : notnull => problem.Goal.Tree is not null;
    }
}
