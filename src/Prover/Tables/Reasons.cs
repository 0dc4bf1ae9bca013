using System.Numerics;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>One sentence of a proof, and what it speaks of as data.</summary>
internal sealed record Reason(string Kind, string Text)
{
    public IReadOnlyList<(string State, BigInteger Weight)> Weights { get; init; } = [];

    public BigInteger Modulus { get; init; }

    public IReadOnlyList<IReadOnlyList<string>> Sets { get; init; } = [];

    /// <summary>The rules that it shows never to apply.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>The time that this stage accounts for, if any.</summary>
    public TimeBound? Time { get; init; }

    /// <summary>The countdowns of a timed layer.</summary>
    public IReadOnlyList<Reason> Parts { get; init; } = [];
}

/// <summary>A stage of a proof: the stage that it follows and on what condition, its argument, and the lemmas of that.</summary>
internal sealed record StageReason(int Number, int? After, string? Condition, Reason Argument, IReadOnlyList<Reason> Lemmas)
{
    public string Sentence =>
        $"{(Condition is null ? "" : $"Suppose, in stage {After}, that {Condition}. ")}{Argument.Text}"
        + (Argument.Parts.Count > 0 ? " While one of them is enabled, one of these cases holds:" : Lemmas.Count > 0 ? " This rests on:" : "");

    /// <summary>What is listed under the sentence.</summary>
    public IEnumerable<string> Details => Argument.Parts.Count == 0
        ? Lemmas.Select(lemma => lemma.Text)
        : Argument.Parts.Select(part => part.Text).Concat(Lemmas.Select(lemma => $"One of these cases always holds, by this fact: {lemma.Text}"));
}

/// <summary>Puts a checked proof into words.</summary>
internal sealed class Reasons(Conjecture conjecture)
{
    private readonly Notation notation = new(conjecture.Net.States);

    private string Good => conjecture.ForbidsOutputChanges && conjecture.Net.Rules.Any(rule => rule.ChangesOutput)
        ? "meets the goal and lets no output change"
        : "meets the goal";

    /// <summary>What the stages are about.</summary>
    public static string Preface(Question question) => question switch
    {
        Question.Stabilization => $"{RunsEnd} These stages show that the goal holds in every such component.",
        Question.Recurrence => $"{RunsEnd} Suppose that the goal holds nowhere in some such component.",
        _ => "The question is about every reachable configuration.",
    };

    public const string TimePreface =
        "For the time, follow a run from its start. It goes through these stages in order, and their times add up.";

    private const string RunsEnd =
        "With probability 1, a run ends in a bottom component: a set of configurations that it never leaves, and visits again and again.";

    public static List<StageReason> Of(StageProof proof)
    {
        var (words, stages) = (new Reasons(proof.Conjecture), new List<StageReason>());
        Tell(new(proof.Conjecture), proof.Tree, null, null);
        if (proof.Conjecture.Answers is not null && proof.Tree.Argument is not Vacuous)
            stages.Add(new(stages.Count + 1, null, null, new("agreement", "No start reaches both consensuses."), words.Lemmas(proof.Agreement)));
        return stages;

        void Tell(TableStage stage, ProofTree tree, int? after, string? condition)
        {
            var (number, next) = (stages.Count + 1, tree.Argument.Next(stage));
            stages.Add(new(number, after, condition, words.Argument(stage, tree.Argument, next), words.Lemmas(tree.Argument.Lemmas)));
            for (var side = 0; side < next.Length; side++)
                Tell(next[side], tree.Next[side], number, tree.Argument is Split split ? words.Side(split, side) : null);
        }
    }

    /// <summary>Why a case has no proof, as a clause.</summary>
    public static string Stuck(OpenCase open)
    {
        var (notation, candidates) = (new Notation(open.Conjecture.Net.States), open.Gaps[0].Candidates);
        if (candidates[0].N >= Candidate.Cap)
            return "no stage proof was found: nothing rules out a counterexample of more than 10^14 agents, which are too many to run";
        var ends = string.Join(" and to ", candidates.Select(one => notation.Configuration(one.End)));
        return $"no stage proof was found: nothing rules out that a run from {notation.Configuration(candidates[0].Start)} "
            + $"{(open.Conjecture.IsEventual ? "keeps returning" : "gets")} to {ends}, but no run was found that does";
    }

    private Reason Argument(TableStage stage, Inference argument, TableStage[] next)
    {
        List<string> dead = next is [var only] ? [.. stage.Live.Except(only.Live).Select(notation.Rule)] : [];
        var rules = Notation.Some(dead, "; ", "rule");
        var left = stage.Live.Count < conjecture.Net.Rules.Count ? " that is left" : "";
        return argument switch
        {
            TimedLayer timed => new(
                "phase", $"These rules are disabled for good after at most {timed.Bound(stage).Formula} interactions in the mean: {rules}.")
            {
                Time = timed.Bound(stage),
                Parts = [.. timed.Countdowns.Select(countdown => new CountdownText(notation, stage, countdown).Reason())],
            },
            AtRest => new("rest", "No rule that is left changes a count. The run is in a bottom component, so it is done."),
            GoodIsClosed when conjecture.IsProved => new("closed", $"Once a configuration {Good}, so does the next. Suppose that none does yet."),
            AllGood when conjecture.IsProved => new("goal", $"Every configuration there {Good}, so the run is done."),
            Ranking(var weights) => Weighed("ranking", weights, quantity =>
                $"No rule{left} raises {quantity}, so it is constant there. So the rules that lower it never apply there: {rules}."),
            Layer(var layer, var weights) => Weighed("layer", weights, quantity =>
                $"The rules {Notation.Some([.. layer.Select(notation.Rule)], "; ", "rule")} lower {quantity}, so they can be applied until none "
                + "of them is enabled. No other rule enables one of them again, so they never apply there."),
            Descent(var weights) => Weighed("descent", weights, quantity =>
                $"Every configuration there would enable a rule that lowers {quantity}. But one has the least value, so this case cannot occur."),
            Split(var set) split => new("split", $"{Persistence(set.Kind, left, [set])} {Consequence(stage, split)}")
            {
                Sets = [notation.Names(set.States)],
            },
            Disabled => new("disabled", $"These rules are never enabled there: {rules}."),
            GoodIsClosed => new("closed", $"Once a configuration there {Good}, so does the next. So either all do, or none. Suppose that none does."),
            Induction => new("induction", $"Every start {Good}, and if a reachable configuration does, so does the next."),
            Vacuous => new(
                "vacuous", conjecture.LeastN > 2 ? $"There is no such start of {conjecture.LeastN} or more agents." : "There is no such start."),
            _ when stage.IsNeverGood => new("goal", $"But every configuration there {Good}, so this case cannot occur."),
            _ when stage.Live.Count == 0 && conjecture.IsEventual => new("goal", $"No rule is left, and every configuration there {Good}."),
            _ => new("goal", $"Every {(conjecture.IsEventual ? "configuration there" : "reachable configuration")} {Good}."),
        } with
        {
            Rules = dead,
        };
    }

    private string Consequence(TableStage stage, Split split) =>
        !conjecture.IsProved ? "So it is empty throughout the component, or nowhere in it."
        : TimeChecker.IsFixed(stage, split) ? "The reverse holds too, so a run takes one of two cases, and the slower one counts."
        : "A run may take both cases in turn, so their times add up.";

    private string Side(Split split, int side) => $"{notation.Set(split.Set.States)} is {(side == 0 ? "empty" : "occupied")}";

    private List<Reason> Lemmas(IReadOnlyList<RunFact> lemmas) =>
    [
        .. lemmas.OfType<Conserved>().Select(law => Weighed(
            "invariant", law.Weights, quantity => $"No rule changes {quantity}{(law.Modulus.IsZero ? "" : $" modulo {law.Modulus}")}.") with
        {
            Modulus = law.Modulus,
        }),
        .. lemmas.OfType<Persists>().GroupBy(lemma => lemma.Set.Kind, lemma => lemma.Set).Select(sets =>
            new Reason(sets.Key.Word(), Persistence(sets.Key, "", [.. sets])) { Sets = Names(sets) }),
        .. lemmas.OfType<StateEquation>().Select(_ =>
            new Reason("state-equation", "Each count is its count at the start plus the effects of the rules that fired.")),
        .. lemmas.OfType<PersistsUnlessBroken>().GroupBy(lemma => lemma.Set.Kind, lemma => lemma.Set).Select(sets => new Reason(
            $"{sets.Key.Word()}-of-the-run",
            sets.Key == SetKind.Trap
                ? $"Once occupied, {Each([.. sets])} stays so until a rule fires that takes from it and puts nothing back."
                : $"If empty at the start, {Each([.. sets])} stays so until a rule fires that puts into it and takes nothing from it.")
        {
            Sets = Names(sets),
        }),
    ];

    private string Persistence(SetKind kind, string left, List<StateSet> sets) =>
        kind == SetKind.Trap
            ? $"Once occupied, {Each(sets)} stays occupied: each rule{left} that takes from it also puts into it."
            : $"Once empty, {Each(sets)} stays empty: each rule{left} that puts into it also takes from it.";

    private string Each(List<StateSet> sets) =>
        $"{(sets.Count > 1 ? "each of " : "")}{Notation.Some([.. sets.Select(set => notation.Set(set.States))], ", ", "set")}";

    private List<IReadOnlyList<string>> Names(IEnumerable<StateSet> sets) => [.. sets.Select(set => notation.Names(set.States))];

    private Reason Weighed(string kind, BigInteger[] weights, Func<string, string> sentence) =>
        new(kind, sentence(notation.Quantity(weights))) { Weights = [.. conjecture.Net.States.Zip(weights).Where(one => !one.Second.IsZero)] };
}
