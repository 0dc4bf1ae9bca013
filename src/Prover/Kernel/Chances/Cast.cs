namespace Ssle.Prover;

/// <summary>An agent that an obligation speaks of. It may be one of some earlier ones, and then has that one's variables.</summary>
internal sealed class Actor(string name, Term id, Func<string, Sort, Term> field)
{
    private readonly Dictionary<string, Term> fields = new() { [Slots.Id] = id };

    public string Name => name;

    public Term Id => id;

    /// <summary>The variables that have been asked for.</summary>
    public IReadOnlyDictionary<string, Term> Fields => fields;

    public Term this[string key, Sort sort] => fields.TryGetValue(key, out var known) ? known : fields[key] = field(key, sort);

    /// <summary>A variable of the first of some agents that has a number, or else <paramref name="own"/>.</summary>
    public static Term Shared(Term id, IEnumerable<Actor> others, string key, Term own) =>
        others.Reverse().Aggregate(own, (rest, other) => Term.If(Term.Equal(id, other.Id), other[key, own.Sort], rest));

    public Term IsAmong(IEnumerable<Actor> others) => Term.Any(others.Select(other => Term.Equal(id, other.Id)));
}

/// <summary>The agents and the counters before a meeting, or after it.</summary>
internal sealed record Instant(IReadOnlyDictionary<string, Actor> Roles, Func<Actor, Actor> StateOf, Func<Term, Term> Counter)
{
    private static readonly string[] Places = [Slots.A, Slots.B, Slots.NextA, Slots.NextB];

    /// <summary>A formula of <see cref="Slots"/>, about these agents.</summary>
    public Term Of(Term formula, params Actor[] agents) => new Substitution(
        from variable in Slots.VariablesOf(formula)
        where !GivenNumbers.IsGiven(variable)
        select (variable, variable.Name.Split('.') is [var slot, var field]
            ? StateOf(Roles.GetValueOrDefault(slot) ?? agents[Array.IndexOf(Places, slot)])[field, variable.Sort]
            : Counter(variable))).Apply(formula);
}

/// <summary>
/// The few agents of a population of any size that one obligation of a leg speaks of, and what is known of them. docs/proofs/chances.md argues
/// each premise that is added here.
/// </summary>
internal sealed class Cast
{
    private readonly Knowledge known;
    private readonly Term isState;
    private readonly List<Actor> core = [], witnesses = [], extras = [];
    private readonly List<Term> premises = [];
    private readonly Dictionary<string, Actor> roles = [];

    /// <param name="known">What holds now.</param>
    /// <param name="isState">That the agent a is within the declared states.</param>
    /// <param name="first">The names of some different agents, at most two. Agents are anonymous, so they get the numbers 1 and 2.</param>
    /// <param name="onlookers">How many arbitrary agents a conclusion needs.</param>
    public Cast(Knowledge known, Term isState, string[] first, int onlookers)
    {
        (this.known, this.isState, Now) = (known, isState, new(roles, actor => actor, counter => counter));
        core.AddRange(First =
            [.. first.Select((name, place) => new Actor(name, place + 1, (field, sort) => Term.Variable($"{name}.{field}", sort)))]);
        foreach (var role in known.Roles)
            core.Add(roles[role] = Any($"role-{role}"));
        for (var count = 0; count < onlookers; count++)
            core.Add(Any("onlooker"));
        Onlookers = [.. core.TakeLast(onlookers)];
        foreach (var some in known.Conditions.Where(condition => condition.Over == Over.Some).DistinctBy(some => some.Test))
            Assume(Now.Of(some.Test, Added(witnesses, "witness")));
        foreach (var tally in known.Tallies.Where(tally => tally.IsCount))
        {
            var (passing, failing) = (Rest(tally), Rest(One) - Rest(tally));
            Assume((0 <= passing) & (0 <= failing));
            witnesses.ForEach(witness => Assume(witness.IsAmong(core) | (1 <= Term.If(1 <= Now.Of(tally.Weight, witness), passing, failing))));
        }
    }

    public Instant Now { get; }

    public Actor[] First { get; }

    public Actor[] Onlookers { get; }

    /// <summary>All but those that only a count has brought in.</summary>
    public IEnumerable<Actor> Named => core.Concat(witnesses);

    public IEnumerable<Actor> All => Named.Concat(extras);

    private static AgentSum One { get; } = new(GivenNumbers.N, 1, IsCount: true);

    private static AgentSum None { get; } = new(0, 0, IsCount: true);

    public void Assume(Term premise) => premises.Add(premise);

    /// <summary>Brings in the agent that an agent with a shared key shares it with.</summary>
    public void AddPartnersOf(Actor agent)
    {
        foreach (var shared in known.Conditions.Where(condition => condition.Over == Over.Partnered))
        {
            var partner = Added(witnesses, "partner");
            Assume(Term.Implies(Now.Of(shared.Guard, agent), !Term.Equal(partner.Id, agent.Id) & Now.Of(shared.Test, agent, partner)));
        }
    }

    /// <summary>If one sum is above another, the agents in sight left out, then some other agent weighs more in it.</summary>
    /// <param name="read">What the conclusion reads. Its sums are compared with all others; if it has none, each sum with 0 and with n.</param>
    public void Compare(Term[] read)
    {
        AgentSum[] asked = known.Tallies.FindAll(tally => read.Contains(tally.Total)) is [_, ..] named ? [.. named] : [None, One];
        AgentSum[] all = [.. known.Tallies, None, One];
        foreach (var (more, less) in all.SelectMany(more => all.Select(less => (more, less))))
        {
            var isPlain = more == less || (more == None && less.IsCount) || (less == One && more.IsCount);
            if (isPlain || !(asked.Contains(more) || asked.Contains(less) || (more == One && less == None)))
                continue;
            var witness = Added(extras, "counted");
            Assume(Term.Implies(Rest(less) < Rest(more), !witness.IsAmong(core) & (Now.Of(less.Weight, witness) < Now.Of(more.Weight, witness))));
        }
    }

    /// <summary>The moment after the first two agents meet, given what the step makes of their variables.</summary>
    public Instant After(IReadOnlyDictionary<string, Term> nextU, IReadOnlyDictionary<string, Term> nextV)
    {
        Actor[] met = [Next(First[0], First[1], nextU), Next(First[1], First[0], nextV)];
        Dictionary<Actor, Actor> states = new() { [First[0]] = met[0], [First[1]] = met[1] };
        Dictionary<Term, Term> counters = [];
        Instant after = null!;
        return after = new(roles, StateOf, counter => counters.TryGetValue(counter, out var value) ? value : counters[counter] = Counter(counter));

        Actor Next(Actor self, Actor partner, IReadOnlyDictionary<string, Term> next) => new(self.Name, self.Id, (field, sort) =>
            known.Updates.TryGetValue(field, out var update) ? Now.Of(update, self, partner) : next.GetValueOrDefault(field) ?? self[field, sort]);

        Actor StateOf(Actor actor) => states.TryGetValue(actor, out var state)
            ? state
            : states[actor] = new(actor.Name, actor.Id, (field, sort) => Actor.Shared(actor.Id, met, field, actor[field, sort]));

        Term Counter(Term counter) =>
            known.Tallies.Find(tally => tally.Total == counter) is { } sum
                ? First.Aggregate(counter, (total, agent) => total + (after.Of(sum.Weight, agent) - Now.Of(sum.Weight, agent)))
            : known.Updates.TryGetValue(counter.Name, out var update) ? Now.Of(update, [.. First, .. met])
            : counter;
    }

    /// <summary>
    /// A condition as a premise: it holds of the agents in sight. That there is some agent is said when the cast is made. Pairs and subsets cost
    /// the solver much time, so the agents that only a count has brought in are spared those.
    /// </summary>
    public Term Instances(Said condition, Instant at) => condition.Over switch
    {
        Over.Fact => at.Of(condition.Test),
        Over.Every => Term.All(
            from part in Knowledge.Conjuncts(condition.Test)
            from agent in Term.Parts([part]).Exists(one => one.Op == Op.Subset && one.B != Term.EmptySet) ? Named : All
            select at.Of(part, agent)),
        Over.EveryPair => Term.All(from a in Named from b in Named where a != b select OfPair(condition, at, a, b)),
        _ => Term.True,
    };

    /// <summary>A condition as a conclusion.</summary>
    public Term Shows(Said condition, Instant at) => condition.Over switch
    {
        Over.Fact => at.Of(condition.Test),
        Over.Every => at.Of(condition.Test, Onlookers[0]),
        Over.EveryPair => OfPair(condition, at, Onlookers[0], Onlookers[1]),
        Over.Some => Term.Any(All.Select(agent => at.Of(condition.Test, agent))),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>Call it last, when all the agents are in sight.</summary>
    public List<Term> Premises() =>
        [.. premises, .. known.Conditions.Append(new(Over.Every, isState, "")).Select(condition => Instances(condition, Now))];

    private static Term OfPair(Said condition, Instant at, Actor a, Actor b) => Term.Equal(a.Id, b.Id) | at.Of(condition.Test, a, b);

    /// <summary>A sum without the core, each agent of which is taken away once.</summary>
    private Term Rest(AgentSum tally) =>
        core.Index().Aggregate(tally.Total, (rest, one) => rest - Term.If(one.Item.IsAmong(core.Take(one.Index)), 0, Now.Of(tally.Weight, one.Item)));

    private Actor Added(List<Actor> list, string name)
    {
        list.Add(Any(name));
        return list[^1];
    }

    private Actor Any(string name)
    {
        var (own, earlier) = ($"{name}-{All.Count() + 1}", core.ToArray());
        var id = Term.Variable($"number-of-{own}");
        Assume((1 <= id) & (id <= GivenNumbers.N));
        return new(name, id, (field, sort) => Actor.Shared(id, earlier, field, Term.Variable($"{own}.{field}", sort)));
    }
}
