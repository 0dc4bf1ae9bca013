using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A formula that must be false, with what it would mean and the agents that it speaks of.</summary>
internal sealed record Objection(string Meaning, Term Formula, params (string Name, Term[] State)[] Agents);

/// <summary>The solver cannot rule an objection out.</summary>
internal sealed class ObjectionException(Objection objection) : Exception($"The solver cannot rule out that {objection.Meaning}.")
{
    public Objection Objection => objection;
}

/// <summary>
/// What could keep a goal from holding in the start, or after a step from anywhere in it. docs/proofs/invariants.md argues the rule.
/// </summary>
internal sealed class InvariantRule
{
    private static readonly Term N = GivenNumbers.N;

    private readonly TermProtocol protocol;
    private readonly List<Conjunct> goal;
    private readonly Term[] u, v, w;

    /// <exception cref="UnprovedException">The goal has a part that no few agents decide.</exception>
    public InvariantRule(TermProtocol protocol, Expr goal)
    {
        (this.protocol, this.goal, u, v, w) = (protocol, [.. Conjunct.Of(goal)], protocol.Agent("u"), protocol.Agent("v"), protocol.Agent("w"));
        if (this.goal.Find(part => part is Conjunct.Other) is { } other)
        {
            throw new UnprovedException($"A proof cannot follow '{other.Source}'. It takes every(…), some(…), distinct(…), and a count(…) or a "
                + "sum(…) that is compared with a number, all joined by 'and'.");
        }
    }

    /// <summary>Any two agents u and v meet, and w looks on.</summary>
    public IEnumerable<Objection> ToTheStep(bool keepsOutputs)
    {
        var three = Term.Implies(3 <= N, protocol.IsState(w) & Holds(goal, u, w) & Holds(goal, v, w));
        var before = protocol.IsState(u) & protocol.IsState(v) & Holds(goal, u, v) & three;
        foreach (var (name, afterU, afterV, faults) in protocol.Transitions(u, v))
        {
            (string, Term[])[] met = [("u", u), ("v", v)];
            var legal = protocol.IsState(afterU) & protocol.IsState(afterV);
            yield return new($"{name} leaves the declared states, or has a formula with no value", before & (faults | !legal), met);
            foreach (var part in goal)
            {
                var meaning = $"{name} breaks '{part.Source}'";
                yield return new(meaning, before & !(Holds([part], afterU, afterV) & Keeps(part, afterU, afterV)), met);
                if (part is Conjunct.Apart || (part is Conjunct.Every every && every.Test.Uses.HasFlag(Uses.Initiator)))
                    yield return new(meaning, before & (3 <= N) & !(Holds([part], afterU, w) & Holds([part], afterV, w)), [.. met, ("w", w)]);
            }

            var same = Term.Equal(protocol.Output(u), protocol.Output(afterU)) & Term.Equal(protocol.Output(v), protocol.Output(afterV));
            if (keepsOutputs)
                yield return new($"{name} changes an output", before & !same, met);
        }
    }

    /// <summary>For a start that a formula states. Here u and v are any two of its agents.</summary>
    public IEnumerable<Objection> ToTheStart(StartTree start)
    {
        List<Conjunct> given = [.. Conjunct.Of(start.Condition)];
        var counted = start.Groups.Select(group => group.Count is null ? null : protocol.Reading([], []).Whole(group.Count)).ToList();
        var sizes = counted.ConvertAll(count => count ?? counted.Aggregate(N, (rest, other) => rest - (other ?? 0)));
        var isDefined = Term.All(sizes.Select(size => 0 <= size)) & Term.Equal(sizes.Aggregate((sum, size) => sum + size), N);
        var groups = Enumerable.Range(0, sizes.Count).ToList();
        var two = isDefined & IfReadable(given, u, v)
            & Term.Any(from g in groups from h in groups select ((g == h ? 2 : 1) <= sizes[g]) & (1 <= sizes[h]) & IsIn(g, u) & IsIn(h, v));

        // Any two agents of each group, which may be one.
        var samples = groups.ConvertAll(g => (One: protocol.Agent($"one-{g}"), Other: protocol.Agent($"other-{g}")));
        var sampled = isDefined & Term.All(groups.Select(g => Term.Implies(1 <= sizes[g], IsIn(g, samples[g].One) & IsIn(g, samples[g].Other))));
        return goal.Select(part => new Objection(Lacks(part), two & !Holds([part], u, v), ("u", u), ("v", v))).Concat(goal.Select(part => part switch
        {
            Conjunct.Some some => new Objection(
                Lacks(part),
                sampled & !Term.Any(groups.Select(g => (1 <= sizes[g]) & Passes(some.Test, samples[g].One)))
                    & Term.All(given.OfType<Conjunct.Some>().Select((one, at) => protocol.Agent($"witness-{at}") is var witness
                        ? protocol.IsState(witness) & IfReadable(given, witness) & !Fails(one.Test, witness) & !Passes(some.Test, witness)
                        : Term.True))),
            Conjunct.Total total when given.Exists(one => one is Conjunct.Total other && AreTheSame(total, other)) => new(Lacks(part), Term.False),
            Conjunct.Total total => new(Lacks(part), sampled & !(
                Term.All(groups.Select(g =>
                    Term.Implies(1 <= sizes[g], Weight(total, samples[g].One).Compared(Operator.Equal, Weight(total, samples[g].Other)))))
                & total.Relates(groups.Select(g => Weight(total, samples[g].One) * sizes[g]).Aggregate((a, b) => a + b), Bound(total)))),
            _ => new(Lacks(part), Term.False),
        }));

        Term IsIn(int group, Term[] agent) => protocol.IsState(agent) & !Fails(start.Groups[group].Each, agent) & IfReadable(given, agent);
    }

    /// <summary>For one configuration. An agent that the goal asks for is sought at the first two places and the last.</summary>
    public IEnumerable<Objection> ToTheStart(Func<Term, Term[]> agentAt)
    {
        var (i, j) = (Term.Variable("place-1"), Term.Variable("place-2"));
        var (first, second, apart) = (agentAt(i), agentAt(j), (1 <= i) & (i < j) & (j <= N));
        Term[][] known = [agentAt(1), agentAt(2), agentAt(N)];
        yield return new("the start has an agent outside the declared states", (1 <= i) & (i <= N) & !protocol.IsState(first), ("u", first));
        foreach (var part in goal)
        {
            yield return new(Lacks(part), apart & !Holds([part], first, second), ("u", first), ("v", second));
            if (part is Conjunct.Some some)
                yield return new(Lacks(part), !Term.Any(known.Select(agent => Passes(some.Test, agent))));
            if (part is Conjunct.Total total && (Weight(total, known[0]), Weight(total, known[1])) is var (ofTheFirst, ofOthers))
            {
                var isMet = Weight(total, second).Compared(Operator.Equal, ofOthers) & total.Relates(ofTheFirst + (ofOthers * (N - 1)), Bound(total));
                yield return new(Lacks(part), apart & !isMet);
            }
        }
    }

    private static string Lacks(Conjunct part) => $"the start does not meet '{part.Source}'";

    /// <summary>A test that has no value is not passed, and not failed either.</summary>
    private Term Passes(Expr test, Term[] first, Term[]? second = null) =>
        protocol.Reading(first, second ?? first) is var formulas && formulas.Condition(test) is var holds ? holds & !formulas.Faults : Term.False;

    private Term Fails(Expr test, Term[] agent) => Passes(new Expr.Operation(Operator.Not, test), agent);

    private Ratio Weight(Conjunct.Total total, Term[] agent) => protocol.Reading(agent, agent).Number(total.Weight);

    private Ratio Bound(Conjunct.Total total) => protocol.Reading([], []).Number(total.Bound);

    private bool AreTheSame(Conjunct.Total one, Conjunct.Total other) =>
        (Weight(one, u), Bound(one)) == (Weight(other, u), Bound(other))
        && (other.Relation == Operator.Equal
            ? one.Relation != Operator.Less : (one.Relation, one.IsOnTheLeft) == (other.Relation, other.IsOnTheLeft));

    /// <summary>What some parts say of one agent, or of two different ones.</summary>
    private Term Holds(IEnumerable<Conjunct> parts, params Term[][] agents) => Term.All(parts.Select(part => (part, agents) switch
    {
        (Conjunct.Every(_, var test), _) when !test.Uses.HasFlag(Uses.Initiator) => Term.All(agents.Select(agent => Passes(test, agent))),
        (Conjunct.Every(_, var test), [var a, var b]) => Passes(test, a, b) & Passes(test, b, a),
        (Conjunct.Apart(_, var test, IsATest: true), [var a, var b]) => HasAValue(test, agents) & (Fails(test, a) | Fails(test, b)),
        (Conjunct.Apart(_, var key, _), [var a, var b]) =>
            HasAValue(key, agents) & !protocol.Reading(a, a).Number(key).Compared(Operator.Equal, protocol.Reading(b, b).Number(key)),
        (Conjunct.Some(_, var test), _) => HasAValue(test, agents),
        (Conjunct.Total total, _) => HasAValue(total.Weight, agents) & HasAValue(total.Bound, agents),
        _ => Term.True,
    }));

    private Term HasAValue(Expr formula, Term[][] agents) => Term.All(agents.Select(agent =>
    {
        var formulas = protocol.Reading(agent, agent);
        formulas.Number(formula);
        return !formulas.Faults;
    }));

    /// <summary>The two agents that meet do not take away the last agent of a kind, or move a sum the wrong way.</summary>
    private Term Keeps(Conjunct part, Term[] afterU, Term[] afterV) => part switch
    {
        Conjunct.Some(_, var test) => Term.Implies(Passes(test, u) | Passes(test, v), Passes(test, afterU) | Passes(test, afterV)),
        Conjunct.Total total => total.Relates(Weight(total, afterU) + Weight(total, afterV), Weight(total, u) + Weight(total, v), strictly: false),
        _ => Term.True,
    };

    /// <summary>A premise may be left out, so a part of the start that cannot be read is.</summary>
    private Term IfReadable(List<Conjunct> parts, params Term[][] agents) => Term.All(parts.Where(part => part is not Conjunct.Some).Select(part =>
    {
        try
        {
            return Holds([part], agents);
        }
        catch (UnprovedException)
        {
            return Term.True;
        }
    }));
}
