using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>A lemma as formulas: its premise and conclusion, its time and risk, and the duties that make it true.</summary>
internal sealed class LemmaRules<TAgent>
    where TAgent : struct
{
    private static readonly Knowledge Nothing = new();

    private readonly Leg<Number, TAgent> whole;
    private readonly SymbolicStep<TAgent> step;
    private readonly Func<Lemma<Number, TAgent>, LemmaRules<TAgent>> others;
    private readonly Dictionary<string, Term> nextU, nextV;
    private readonly Term isState;
    private readonly Knowledge noticed;

    /// <param name="lemma">The lemma.</param>
    /// <param name="rules">The rules on unknowns.</param>
    /// <param name="step">Their step.</param>
    /// <param name="others">The lemmas that it may cite.</param>
    public LemmaRules(
        Lemma<Number, TAgent> lemma, SymbolicRules<TAgent> rules, SymbolicStep<TAgent> step, Func<Lemma<Number, TAgent>, LemmaRules<TAgent>> others)
    {
        (whole, Reader, this.step, this.others) = (lemma.Written(), new(rules), step, others);
        var fields = AgentVariables<Number, TAgent>.All.Select(variable => variable.Name).ToList();
        (nextU, nextV, isState) = (fields.Zip(step.U).ToDictionary(), fields.Zip(step.V).ToDictionary(), Reader.IsState);
        Eta = Reader.Size(Nothing, lemma.Eta);
        Assumptions = [.. whole.Assumptions.Select(one => new Assumption(one.Text, Reader.Fact(Nothing, _ => one.Test()))).Distinct()];

        // The bounds of the rules speak of ⌊lg n⌋.
        Sizes = Nothing.Sized([rules.Facts, 1 <= Term.Lg(GivenNumbers.N), .. Assumptions.Select(one => one.Formula)]);
        Calculates($"{Name}: η is at least 1", Sizes, 1 <= Eta);
        var legs = new LegRules<TAgent>(this, whole, Sizes, parent: null, inherited: []);
        legs.Enter(Knowing(whole.Begins), "at the start");
        (Prospect, noticed) = (legs.Prospect, legs.Inside);
    }

    public string Name => whole.Name;

    public Leg<Number, TAgent> Whole => whole;

    public LegReader<TAgent> Reader { get; }

    public Term Eta { get; }

    public List<Assumption> Assumptions { get; }

    /// <summary>All that it takes the given numbers to satisfy.</summary>
    public Knowledge Sizes { get; }

    public List<Said> Premise => Reader.Conditions(Nothing, whole.Begins);

    /// <summary>For others to build on, so it cannot speak of what the lemma remembers.</summary>
    public List<Said> Conclusion => Reader.Conditions(Nothing, whole.Ends);

    public Prospect Prospect { get; }

    public List<Duty> Duties { get; } = [];

    /// <summary>The lemmas whose duties are its duties too.</summary>
    public List<LemmaRules<TAgent>> Used { get; } = [];

    public (Term Value, Term Count) FirstDraw => (step.Paths.Merge(end => end.Coin.First.Value), step.Paths.Merge(end => end.Coin.First.Count));

    /// <summary>The further duties that make it a try: it can begin anywhere in a start, ends in a goal, and seldom misses.</summary>
    public List<Duty> AsATry(Assertion<Number, TAgent> start, Assertion<Number, TAgent> goal)
    {
        var own = Duties.Count;
        Follows($"{Name} can begin in the start", Knowing(start), whole.Begins);
        Follows($"{Name} ends in the goal", Knowing(start).With(Conclusion), goal);
        Calculates($"{Name}: what goes wrong with probability n^−η adds up to 1/4 at most", noticed, Prospect.MissesAreFew(Eta));
        var added = Duties[own..];
        Duties.RemoveRange(own, added.Count);
        return added;

        void Follows(string title, Knowledge known, Assertion<Number, TAgent> target)
        {
            var (conditions, tallies) = Reader.Read(Nothing, target);
            Entails(title, known with { Tallies = [.. known.Tallies.Union(tallies)] }, conditions);
        }
    }

    public LemmaRules<TAgent> Cite(Lemma<Number, TAgent> lemma, string title, Knowledge known)
    {
        var cited = others(lemma);
        Used.Add(cited.Eta == Eta ? cited : throw new InputException($"The leg '{title}' cites a lemma with another η. Give both the same."));
        foreach (var unknown in cited.Assumptions.Where(one => !Nothing.Sized(one.Formula).Sizes.TrueForAll(known.Sizes.Contains)))
            Calculates($"{title}: {unknown.Words}", known, unknown.Formula);
        return cited;
    }

    public void Calculates(string title, Knowledge known, Term fact) => Duties.AddRange(Duty.OfArithmetic(title, known, fact));

    /// <summary>Where something is known, conditions hold.</summary>
    public void Entails(string title, Knowledge known, IReadOnlyList<Said> conditions)
    {
        List<Said> open = [.. conditions.Where(one => !known.Conditions.Exists(other => other.Over == one.Over && other.Test == one.Test))];
        if (open is [])
            return;
        var read = Slots.VariablesOf(open.Select(one => one.Test));
        Holds(title, known, [], onlookers: open.Exists(one => one.Over == Over.EveryPair) ? 2 : 1, cast =>
        {
            cast.Compare(read);
            return open.Select(one => new Need($"it needs {one.Text}", cast.Shows(one, cast.Now)));
        });
    }

    public void Holds(string title, Knowledge known, string[] first, int onlookers, Func<Cast, IEnumerable<Need>> needs)
    {
        var cast = new Cast(known, isState, first, onlookers);
        Duties.Add(new(title, known.Sizes, [.. needs(cast)], cast));
    }

    /// <summary>Any two agents meet, whatever the coins show, and the hopes are still true afterwards.</summary>
    public void Meets(string title, Knowledge known, IEnumerable<Said> hopes, int onlookers, Func<Cast, Instant, IEnumerable<Need>> needs)
    {
        // The step's terms speak of the agents u and v.
        var cast = new Cast(known, isState, ["u", "v"], onlookers);
        var after = cast.After(nextU, nextV);
        foreach (var hope in hopes)
            cast.Assume(cast.Instances(hope, after));
        Duties.Add(new(title, known.Sizes, [.. needs(cast, after)], cast) { After = after });
    }

    private Knowledge Knowing(Assertion<Number, TAgent> set)
    {
        var (conditions, tallies) = Reader.Read(Nothing, set);
        return Sizes.With(conditions) with { Tallies = [.. tallies] };
    }
}
