namespace Ssle.Prover;

/// <summary>Replaces variables by terms, all at once.</summary>
internal sealed class Substitution(IEnumerable<(Term Variable, Term Replacement)> pairs)
{
    private readonly Dictionary<Term, Term> done = pairs.ToDictionary();

    public Term Apply(Term term) => done.TryGetValue(term, out var known) ? known : done[term] = term.Map(Apply);
}
