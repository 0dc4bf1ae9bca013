using System.Numerics;

namespace Ssle.Prover;

/// <summary>A start and an end that no lemma at hand keeps apart. <paramref name="Fired"/> is empty unless firings were counted.</summary>
internal sealed record Candidate(long[] Start, long[] End, long[] Fired)
{
    /// <summary>Only whether a count is 0, 1 or more matters to a proof, so huge ones are cut off here.</summary>
    public const long Cap = 1L << 48;

    public long N => Start.Sum();
}

/// <summary>Either a candidate for each run, or the lemmas by which there is none.</summary>
internal sealed record ModelAnswer(IReadOnlyList<Candidate> Candidates, IReadOnlyList<RunFact>? Lemmas);

/// <summary>Asks whether a run can end in a given way, and learns a trap or a siphon from each answer that one rules out.</summary>
internal sealed class ModelFinder
{
    private static readonly SetKind[] Kinds = Enum.GetValues<SetKind>();
    private readonly Conjecture conjecture;
    private readonly SolverSession session;
    private readonly List<RunFact> lemmas;
    private readonly StateEquation equation = new();

    public ModelFinder(Conjecture conjecture, SolverSession session, CancellationToken cancellation)
    {
        (this.conjecture, this.session) = (conjecture, session);

        // Sets of one state are needed by the hundred where agents climb a ladder, and each round would find only one.
        var singles = Kinds.SelectMany(kind => Net.States.Select((_, state) => new StateSet(kind, new HashSet<int> { state })));
        lemmas =
        [
            .. ConservationLaws.Of(Net, cancellation),
            .. singles.Select(set => new Persists(set)).Where(lemma => lemma.IsValid(Net)),
            .. singles.Select(set => new PersistsUnlessBroken(set)),
        ];
    }

    private RuleNet Net => conjecture.Net;

    /// <summary>A reachable configuration of the stage that meets the objection to an argument.</summary>
    public ModelAnswer Find(TableStage stage, Inference argument, bool withFirings) =>
        Find(Smt.And(stage.Facts(RunUnknowns.First.End), argument.Objection(stage, RunUnknowns.First.End)!), withFirings, RunUnknowns.First);

    /// <summary>The argument with the lemmas that meet its objection, if there are such.</summary>
    public Inference? Justified(TableStage stage, Inference argument, bool withFirings) =>
        Find(stage, argument, withFirings).Lemmas is { } found ? argument with { Lemmas = found } : null;

    /// <summary>Those of the rules that the stage never enables, if any. Each configuration that enables another is added to a list.</summary>
    public Disabled? Disable(TableStage stage, IEnumerable<CountRule> candidates, bool withFirings, List<long[]>? witnesses = null)
    {
        for (List<CountRule> rules = [.. candidates]; rules.Count > 0;)
        {
            var finding = Find(stage, new Disabled(rules), withFirings);
            if (finding.Lemmas is not null)
                return new(rules) { Lemmas = finding.Lemmas };
            witnesses?.Add(finding.Candidates[0].End);
            rules.RemoveAll(rule => rule.Needs.IsIn(finding.Candidates[0].End));
        }

        return null;
    }

    /// <param name="formula">A condition on the start, n and the ends of the runs.</param>
    /// <param name="withFirings">Whether to count how often each rule fires, which rules out more and takes longer.</param>
    /// <param name="runs">The runs that the formula speaks of.</param>
    public ModelAnswer Find(string formula, bool withFirings, params RunUnknowns[] runs)
    {
        using var scope = session.Push();
        session.Say(conjecture.DeclareStart());
        foreach (var run in runs)
            session.Say(conjecture.Declare(run, withFirings) + (withFirings ? $"(assert {equation.Formula(Net, run)})" : ""));
        session.Assert(formula);
        var assumed = new OrderedDictionary<string, RunFact>();
        for (var fresh = lemmas.FindAll(lemma => withFirings || !lemma.CountsFirings); ; lemmas.AddRange(fresh))
        {
            foreach (var lemma in fresh)
            {
                var name = $"l{assumed.Count}";
                session.Say($"(declare-const {name} Bool) (assert (=> {name} {Smt.And(runs.Select(run => lemma.Formula(Net, run)))}))");
                assumed.Add(name, lemma);
            }

            if (!session.IsSatisfiable(assumed.Keys))
            {
                var core = assumed.Count == 0 ? [] : session.Core();
                var used = assumed.Where(one => core.Contains(one.Key)).Select(one => one.Value);
                return new([], [.. withFirings ? used.Prepend(equation) : used]);
            }

            var start = Read(RunUnknowns.Start);
            Candidate[] candidates = [.. runs.Select(run => new Candidate(start, Read(run.End), Read(run.Fired(Net, _ => withFirings))))];
            fresh = [.. candidates.SelectMany(Refutations)];
            if (fresh.Count == 0)
                return new(candidates, null);
        }
    }

    private static IEnumerable<int> Support(long[] counts) => Enumerable.Range(0, counts.Length).Where(state => counts[state] > 0);

    /// <summary>A trap or siphon of all the rules says more than one of those that fired, so it is looked for first.</summary>
    private IEnumerable<RunFact> Refutations(Candidate candidate)
    {
        List<CountRule> fired = [.. Support(candidate.Fired).Select(rule => Net.Rules[rule])];
        foreach (var kind in Kinds)
        {
            var (from, to) = kind == SetKind.Trap ? (candidate.Start, candidate.End) : (candidate.End, candidate.Start);
            var visited = Support(from).Concat(fired.SelectMany(rule => kind == SetKind.Trap ? rule.After : rule.Before));
            if (StateSets.Smallest(kind, Net.Rules, to, Support(from)) is { } always)
                yield return new Persists(always);
            else if (fired.Count > 0 && (StateSets.Smallest(kind, Net.Rules, to, visited) ?? StateSets.Smallest(kind, fired, to, visited)) is { } set)
                yield return new PersistsUnlessBroken(set);
        }
    }

    private long[] Read(CountTerms counts) => Read(Enumerable.Range(0, Net.States.Count).Select(counts.Invoke));

    private long[] Read(IEnumerable<string> names) => Array.ConvertAll(session.Values(names), value => (long)BigInteger.Min(value, Candidate.Cap));
}
