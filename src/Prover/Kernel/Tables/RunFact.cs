using System.Numerics;

namespace Ssle.Prover;

/// <summary>The unknowns of a run from the start: the counts at its end, and how often each rule fired.</summary>
internal sealed record RunUnknowns(string Name)
{
    public static readonly RunUnknowns First = new("b"), Second = new("c");

    public static CountTerms Start { get; } = state => $"a{state}";

    public CountTerms End => state => $"{Name}{state}";

    public string Fired(int rule) => $"{Name}x{rule}";

    public IEnumerable<string> Fired(RuleNet net, Func<CountRule, bool> test) =>
        net.Rules.Index().Where(rule => test(rule.Item)).Select(rule => Fired(rule.Index));
}

/// <summary>Something that is true of every finite run, provided that it passes its own check.</summary>
internal abstract class RunFact
{
    /// <summary>Whether it speaks of how often the rules fired.</summary>
    public virtual bool CountsFirings => false;

    public abstract bool IsValid(RuleNet net);

    public abstract string Formula(RuleNet net, RunUnknowns run);
}

/// <summary>No rule changes a weighted count, or its remainder if <paramref name="modulus"/> is not 0.</summary>
internal sealed class Conserved(BigInteger[] weights, BigInteger modulus) : RunFact
{
    public BigInteger[] Weights => weights;

    public BigInteger Modulus => modulus;

    public override bool IsValid(RuleNet net) =>
        modulus >= 0 && weights.Length == net.States.Count
        && net.Rules.All(rule => (modulus.IsZero ? rule.Raises(weights) : rule.Raises(weights) % modulus).IsZero);

    public override string Formula(RuleNet net, RunUnknowns run) => $"(= {Value(RunUnknowns.Start)} {Value(run.End)})";

    private string Value(CountTerms counts) => modulus.IsZero ? counts.Weighed(weights) : $"(mod {counts.Weighed(weights)} {modulus})";
}

internal enum SetKind
{
    /// <summary>Each rule that takes from the set also puts into it, so once occupied it stays so.</summary>
    Trap,

    /// <summary>Each rule that puts into the set also takes from it, so once empty it stays so.</summary>
    Siphon,
}

/// <summary>States that are meant as a trap or as a siphon. A siphon is a trap of the runs played backwards.</summary>
internal sealed record StateSet(SetKind Kind, IReadOnlySet<int> States)
{
    public bool IsEnteredBy(CountRule rule) => Kind == SetKind.Trap ? rule.PutsInto(States) : rule.TakesFrom(States);

    public bool IsBrokenBy(CountRule rule) => !IsEnteredBy(rule) && (Kind == SetKind.Trap ? rule.TakesFrom(States) : rule.PutsInto(States));

    /// <summary>The two ends of a run, such that a true trap or siphon that is occupied at the first is occupied at the second.</summary>
    public (T From, T To) Ends<T>(T start, T end) => Kind == SetKind.Trap ? (start, end) : (end, start);
}

/// <summary>A trap or siphon of all the rules.</summary>
internal sealed class Persists(StateSet set) : RunFact
{
    public StateSet Set => set;

    public override bool IsValid(RuleNet net) => !net.Rules.Any(set.IsBrokenBy);

    public override string Formula(RuleNet net, RunUnknowns run)
    {
        var (from, to) = set.Ends(RunUnknowns.Start, run.End);
        return $"(=> {from.Occupied(set.States)} {to.Occupied(set.States)})";
    }
}

/// <summary>Each count at the end is its count at the start plus the effects of the rules that fired.</summary>
internal sealed class StateEquation : RunFact
{
    public override bool CountsFirings => true;

    public override bool IsValid(RuleNet net) => true;

    public override string Formula(RuleNet net, RunUnknowns run)
    {
        var changes = net.Rules.SelectMany((rule, index) => rule.Effect.Select(one => (one.State, Term: (run.Fired(index), (BigInteger)one.Change))))
            .ToLookup(one => one.State, one => one.Term);
        return Smt.And(net.States.Select((_, state) => $"(= {run.End(state)} {Smt.Sum(changes[state].Prepend((RunUnknowns.Start(state), 1)))})"));
    }
}

/// <summary>Any set behaves as a trap, or as a siphon, in a run in which no rule fires that breaks it.</summary>
internal sealed class PersistsUnlessBroken(StateSet set) : RunFact
{
    public StateSet Set => set;

    public override bool CountsFirings => true;

    public override bool IsValid(RuleNet net) => true;

    public override string Formula(RuleNet net, RunUnknowns run)
    {
        var (from, to) = set.Ends(RunUnknowns.Start, run.End);
        var everOccupied = Smt.Positive([.. set.States.Order().Select(from.Invoke), .. run.Fired(net, set.IsEnteredBy)]);
        return $"(=> {everOccupied} {Smt.Positive([.. set.States.Order().Select(to.Invoke), .. run.Fired(net, set.IsBrokenBy)])})";
    }
}
