using System.Collections.Immutable;

namespace Ssle.Prover;

internal enum Over
{
    /// <summary>Of roles, counters and given numbers.</summary>
    Fact,
    Every,
    EveryPair,
    Some,

    /// <summary>For every agent a with <see cref="Said.Guard"/> there is another, b.</summary>
    Partnered,
}

/// <summary>A condition on a configuration, as a formula in the variables of <see cref="Slots"/>.</summary>
internal sealed record Said(Over Over, Term Test, string Text)
{
    public Term Guard { get; init; } = Term.True;

    public Said Not => Over switch
    {
        Over.Fact => new(Over, !Test, $"not {Text}"),
        Over.Every => new(Over.Some, !Test, $"not {Text}"),
        Over.Some => new(Over.Every, !Test, $"not {Text}"),
        _ => throw new System.Diagnostics.UnreachableException(),
    };
}

/// <summary>A variable that is the sum of all agents' weights. If it is a count, each weight is 0 or 1.</summary>
internal sealed record AgentSum(Term Total, Term Weight, bool IsCount);

/// <summary>What is known of a configuration, and what each meeting does to what is remembered of it.</summary>
internal sealed record Knowledge
{
    public ImmutableList<Said> Conditions { get; init; } = [];

    /// <summary>Those of the conditions that a step may take for granted after it, too: no race is lost, and no enclosing leg is over.</summary>
    public ImmutableList<Said> Hopes { get; init; } = [];

    /// <summary>What is known of the given numbers and the rounds.</summary>
    public ImmutableList<Term> Sizes { get; init; } = [];

    public ImmutableList<string> Roles { get; init; } = [];

    public ImmutableList<AgentSum> Tallies { get; init; } = [];

    /// <summary>By the names of ghosts and counters.</summary>
    public ImmutableDictionary<string, Term> Updates { get; init; } = [];

    /// <summary>The names of all that a formula may read here.</summary>
    public ImmutableHashSet<string> Scope { get; init; } = [];

    /// <summary>Those of the rounds, which no meeting changes.</summary>
    public ImmutableHashSet<string> Rounds { get; init; } = [];

    public Knowledge With(params IEnumerable<Said> conditions) => this with { Conditions = [.. Conditions.Union(conditions)] };

    public Knowledge Hoping(params IReadOnlyList<Said> hopes) => With(hopes) with { Hopes = Hopes.AddRange(hopes) };

    public Knowledge Sized(params IEnumerable<Term> facts) => this with { Sizes = Sizes.AddRange(facts.SelectMany(Conjuncts)) };

    public Knowledge Naming(string name) => this with { Scope = Scope.Add(name) };

    /// <summary>Whether no meeting changes a term.</summary>
    public bool IsFixed(Term term) => Slots.VariablesOf(term).All(one => GivenNumbers.IsGiven(one) || Rounds.Contains(one.Name));

    /// <summary>The same knowledge, with new names for all that is outside a scope, so that the next round can declare the old ones again.</summary>
    public Knowledge Recalled(Knowledge outer)
    {
        var renamed = new Substitution(
            from variable in Slots.VariablesOf([.. Conditions.SelectMany(one => new[] { one.Test, one.Guard }),
                .. Tallies.SelectMany(one => new[] { one.Total, one.Weight })])
            where !GivenNumbers.IsGiven(variable)
            select (variable, Term.Variable(string.Join('.', variable.Name.Split('.').Select(Earlier)), variable.Sort)));
        return outer with
        {
            Conditions = Conditions.ConvertAll(one => one with { Test = renamed.Apply(one.Test), Guard = renamed.Apply(one.Guard) }),
            Roles = Roles.ConvertAll(Earlier),
            Tallies = Tallies.ConvertAll(one => one with { Total = renamed.Apply(one.Total), Weight = renamed.Apply(one.Weight) }),
        };

        string Earlier(string name) => Slots.IsDeclared(name) && !outer.Scope.Contains(name) ? Slots.Earlier(name) : name;
    }

    public static IEnumerable<Term> Conjuncts(Term fact) => fact.Op == Op.And ? Conjuncts(fact.A).Concat(Conjuncts(fact.B)) : [fact];
}
