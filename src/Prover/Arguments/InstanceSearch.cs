using System.Collections.Immutable;

namespace Ssle.Prover;

/// <summary>Concrete values for the parameters, under which every set is within [1, <paramref name="LargestElement"/>].</summary>
internal record ParameterValues(Valuation Parameters, int LargestElement);

/// <summary>Finds values that satisfy formulas in one instance, where nothing is left of the abstraction that could mislead.</summary>
internal sealed class InstanceSearch(Solver solver, ParameterValues instance, CancellationToken cancellation) : IDisposable
{
    private readonly SmtScript script = new();
    private readonly Substitution concrete = instance.Parameters.AsSubstitution();
    private readonly SolverSession session = new(solver, SmtScript.Preamble, cancellation);
    private readonly HashSet<Term> seen = [], asserted = [];
    private readonly List<Term> wanted = [], abstracted = [];

    /// <summary>Values under which the formula is true of the real operations, or null if the search finds none.</summary>
    public static Valuation? Satisfy(Solver solver, ParameterValues instance, Term formula, CancellationToken cancellation)
    {
        if (instance.Parameters.AsSubstitution().Apply(formula) == Term.False)
            return null;
        using var search = new InstanceSearch(solver, instance, cancellation);
        search.Require(formula);
        return search.Next() is { } found && found.Holds(formula) ? found : null;
    }

    public void Require(Term formula)
    {
        formula = concrete.Apply(formula);
        var (parts, known) = (Term.Parts([formula], seen), abstracted.Count);
        long[] universe = [.. Enumerable.Range(1, instance.LargestElement).Select(element => (long)element)];
        List<Term> facts = [formula];
        foreach (var variable in parts.Where(part => part.Op == Op.Variable))
        {
            wanted.AddRange(variable.Sort == Sort.Set ? universe.Select(element => Term.Member(variable, element)) : [variable]);
            if (variable.Sort == Sort.Set)
                facts.Add(Axioms.CountWithin(variable, universe));
        }

        abstracted.AddRange(parts.Concat(Term.Parts(facts, seen)).Where(part => part.IsAbstracted));
        if (abstracted.Count > known)
            facts.AddRange(Axioms.For(abstracted));
        foreach (var fact in facts.Where(asserted.Add))
            session.Say(script.Assert(fact));
        foreach (var term in wanted)
            session.Say(script.Name(term));
    }

    /// <summary>The solver's model of all that was required so far, with the parameters, or null if there is none.</summary>
    public Valuation? Next()
    {
        if (!session.IsSatisfiable())
            return null;
        var values = session.Values(wanted.Select(script.NameOf));
        if (values.Length != wanted.Count || values.Any(value => value.GetBitLength() > 62))
            throw new NoAnswerException("the solver's model could not be read");
        var numbers = instance.Parameters.Numbers.ToDictionary();
        Dictionary<Term, ImmutableSortedSet<long>> sets = [];
        foreach (var (term, value) in wanted.Zip(values))
        {
            if (term.Op == Op.Variable)
                numbers[term] = (long)value;
            else if (value.IsOne)
                sets[term.A] = sets.GetValueOrDefault(term.A, []).Add(term.B.Value);
        }

        return new(numbers, sets);
    }

    public void Dispose() => session.Dispose();
}
