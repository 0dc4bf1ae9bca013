using System.Collections.Immutable;
using System.Numerics;

namespace Ssle.Prover;

/// <summary>Concrete values for the parameters, under which every set is within [1, <paramref name="LargestElement"/>].</summary>
internal record ParameterValues(Valuation Parameters, int LargestElement);

/// <summary>Finds values that satisfy a formula in one instance, where nothing is left of the abstraction that could mislead.</summary>
internal static class InstanceSearch
{
    /// <summary>Values under which the formula is true of the real operations, or null if the search finds none.</summary>
    public static Valuation? Satisfy(Solver solver, ParameterValues instance, Term formula, CancellationToken cancellation)
    {
        var concrete = instance.Parameters.AsSubstitution().Apply(formula);
        if (concrete == Term.False)
            return null;
        long[] universe = [.. Enumerable.Range(1, instance.LargestElement).Select(element => (long)element)];
        var variables = Slots.VariablesOf([concrete]);
        List<Term> wanted = [.. variables.SelectMany(one => one.Sort == Sort.Set ? universe.Select(element => Term.Member(one, element)) : [one])];
        List<Term> facts = [concrete, .. variables.Where(one => one.Sort == Sort.Set).Select(set => Axioms.CountWithin(set, universe))];
        facts.AddRange(Axioms.For(Term.Parts(facts).FindAll(part => part.IsAbstracted)));

        SmtScript script = new();
        using SolverSession session = new(solver, SmtScript.Preamble, cancellation);
        foreach (var command in facts.Distinct().Select(script.Assert).Concat(wanted.Select(script.Name)))
            session.Say(command);
        return session.IsSatisfiable() && Read(instance, wanted, session.Values(wanted.Select(script.NameOf))) is var found && found.Holds(formula)
            ? found
            : null;
    }

    private static Valuation Read(ParameterValues instance, List<Term> wanted, BigInteger[] values)
    {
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
}
