using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>
/// Runs each lambda of a leg once, on the agents of <see cref="Slots"/>, and refuses a formula that reads what is out of its scope.
/// </summary>
internal sealed class LegReader<TAgent>(SymbolicRules<TAgent> rules) : IMemory<Number, TAgent>
    where TAgent : struct
{
    private readonly Dictionary<object, string> names = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, TAgent> agents = [];

    public TAgent Partner => In(Slots.B);

    public Term IsState => rules.IsState(In(Slots.A));

    private View<Number, TAgent> View => new(this);

    public TAgent Of(Role role) => In(NameOf(role));

    public Number Of(Counter counter) => new(Term.Variable(NameOf(counter)));

    public Number Of(Ghost ghost, TAgent agent) => new(Slots.Of(SlotOf(agent), NameOf(ghost)));

    public bool Is(TAgent agent, Role role) => PathOracle.Decide(Term.Equal(Slots.Of(SlotOf(agent), Slots.Id), Slots.Of(NameOf(role), Slots.Id)));

    public string NameOf(Role role) => NameOf(role, role.Name);

    public string NameOf(Counter counter) => NameOf(counter, counter.Name);

    public string NameOf(Ghost ghost) => NameOf(ghost, ghost.Name);

    public Term Fact(Knowledge at, Func<View<Number, TAgent>, bool> test) => Within(at, rules.Formula(() => test(View)));

    public Term Test(Knowledge at, Func<View<Number, TAgent>, TAgent, bool> test, bool hasPartner = false) =>
        Within(at, rules.Formula(() => test(View, In(Slots.A))), hasPartner ? [Slots.A, Slots.B] : [Slots.A]);

    public Term Value(Knowledge at, Func<View<Number, TAgent>, Number> number, params string[] slots) =>
        Within(at, rules.Explore(() => number(View)).Merge(result => result.Term), slots);

    public Term Weight(Knowledge at, Func<View<Number, TAgent>, TAgent, Number> weight, bool hasPartner = false) =>
        Value(at, s => weight(s, In(Slots.A)), hasPartner ? [Slots.A, Slots.B] : [Slots.A]);

    public Term Update(Knowledge at, Func<View<Number, TAgent>, TAgent, TAgent, Number> value) => Weight(at, (s, a) => value(s, a, Partner), true);

    public Term Update(Knowledge at, Func<View<Number, TAgent>, Meeting<TAgent>, Number> value) =>
        Value(at, s => value(s, new(In(Slots.A), Partner, In(Slots.NextA), In(Slots.NextB))), Slots.A, Slots.B, Slots.NextA, Slots.NextB);

    public Term Set(Knowledge at, Func<View<Number, TAgent>, object> set, bool hasPartner) =>
        Within(at, rules.Explore(() => set(View)).Merge(result =>
        result is Names names ? names.Term : throw new InputException("BesidesIn takes a set of an agent.")), hasPartner ? [Slots.B] : []);

    /// <summary>A number that is the same throughout a leg.</summary>
    public Term Size(Knowledge at, Func<View<Number, TAgent>, Number> size) => Value(at, size) is var term && at.IsFixed(term)
        ? term
        : throw new InputException("A count of agents, an amount or a time of a leg reads a role or a counter. It may depend on rounds alone.");

    public Term Size(Knowledge at, Number size) => Size(at, _ => size);

    /// <summary>The conditions of an assertion. Each sum or count in it becomes a tally.</summary>
    public (List<Said> Conditions, List<AgentSum> Tallies) Read(Knowledge at, Assertion<Number, TAgent> assertion)
    {
        List<AgentSum> tallies = [];
        return (assertion.Conditions.ConvertAll(condition => condition switch
        {
            Assertion<Number, TAgent>.Fact fact => new Said(Over.Fact, Fact(at, fact.Test), fact.Text),
            Assertion<Number, TAgent>.AreApart apart => new(Over.Fact, Fact(at, s => !Is(s[apart.One], apart.Other)), apart.Text),
            Assertion<Number, TAgent>.OfEvery every => new(Over.Every, Test(at, (s, a) => Skips(every, a) || every.Test(s, a)), every.Text),
            Assertion<Number, TAgent>.OfSome some => new(Over.Some, Test(at, some.Test), $"some agent with {some.Text}"),
            Assertion<Number, TAgent>.OfPairs pairs => new(
                Over.EveryPair, Test(at, (s, a) => Skips(pairs, a) || Skips(pairs, Partner) || pairs.Test(s, a, Partner), true), pairs.Text),
            Assertion<Number, TAgent>.OfSum sum => new(
                Over.Fact, Term.Equal(Total(sum, Weight(at, sum.Weight), isCount: false), Value(at, sum.Total)), sum.Text),
            Assertion<Number, TAgent>.OfAtLeast least => new(
                Over.Fact, Value(at, least.Count) <= Total(least, Term.If(Test(at, least.Test), 1, 0), isCount: true), least.Text),
            _ => throw new InputException($"A lemma cannot follow the condition {condition.Text}."),
        }), tallies);

        bool Skips(Assertion<Number, TAgent>.Condition condition, TAgent agent) => Array.Exists(condition.Roles, role => Is(agent, role));

        Term Total(object condition, Term weight, bool isCount)
        {
            tallies.Add(new(Term.Variable(NameOf(condition, "sum")), weight, isCount));
            return tallies[^1].Total;
        }
    }

    /// <summary>The same for a leg, which names its sums and counts itself.</summary>
    public List<Said> Conditions(Knowledge at, Assertion<Number, TAgent> assertion) => Read(at, assertion) is (var conditions, [])
        ? conditions
        : throw new InputException($"The leg '{assertion.Name}' has a Sum or an AtLeast. Declare a Count or a Total, and speak of it in That.");

    private static Term Within(Knowledge at, Term term, params string[] slots)
    {
        foreach (var variable in Slots.VariablesOf(term).Where(variable => !GivenNumbers.IsGiven(variable)))
        {
            var parts = variable.Name.Split('.');
            if (parts.Where((part, place) => Slots.IsDeclared(part) ? !at.Scope.Contains(part) : place == 0 && !slots.Contains(part)).Any())
            {
                throw new InputException(
                    $"A leg reads '{variable.Name}' where it is not known. A role, ghost or counter serves the leg that declares it, from there on.");
            }
        }

        return term;
    }

    private string NameOf(object declared, string name) =>
        names.TryGetValue(declared, out var known) ? known : names[declared] = Slots.Declared(name, names.Count);

    private TAgent In(string slot) => agents.TryGetValue(slot, out var agent) ? agent : agents[slot] = SymbolicAgents.Unknown<TAgent>(slot);

    /// <summary>The agents of the slots have no variable in common, so their states tell them apart.</summary>
    private string SlotOf(TAgent agent) =>
        agents.FirstOrDefault(slot => SymbolicAgents.Terms(slot.Value).SequenceEqual(SymbolicAgents.Terms(agent))).Key
        ?? throw new InputException("s[ghost, a] and s.Is(a, role) take an agent just as a lambda was handed it, or as s[role] gives it.");
}
