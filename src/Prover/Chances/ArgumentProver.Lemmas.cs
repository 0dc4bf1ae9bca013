using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

// The argument's lemmas: each alone, a leg of one, or the one that it retries.
internal sealed partial class ArgumentProver<TState, TSymbolic, TAgent>
{
    private const char Within = '/';

    private readonly LemmaChecker<TSymbolic> lemmas;

    internal override bool HasRetries => Argued.Retried is not null;

    public override ProofResult Lemma(string path)
    {
        var names = path.Split(Within, StringSplitOptions.TrimEntries);
        var lemma = Argued.Lemmas.Find(one => one.Name == names[0]) ?? throw new InputException(Argued.Lemmas is []
            ? "The protocol's argument has no lemmas."
            : $"There is no lemma '{names[0]}', only {Wording.Listed(Argued.Lemmas.ConvertAll(one => $"'{one.Name}'"))}.");
        if (names.Length > 1)
            return OneLeg(lemma, string.Join($" {Within} ", names));
        var result = Explained(() => Theorem.ByLemma(lemmas, lemma));
        if (result.Theorem is not { Conclusion: OfLemma proved } theorem)
            return result;
        var whole = lemmas.Read(lemma).Whole;
        var statement = $"{Coverage.Scope(family, TheoremText.Sizes(theorem))}, from every configuration{Where(whole.Begins)} a run comes to one"
            + $"{Where(whole.Ends)} {ChanceText.Of(proved.Prospect, proved.Eta)} ({QuestionText.Quoted(lemma.Description.TrimEnd('.'))})";
        result = new ProofResult(theorem, ProofResult.Sentence(statement), [.. Reasons(lemma, theorem), Work(theorem)]) { Statement = statement }
            .UnlessItRestsOnOthers();
        return FirstSizeWith(theorem.Assumptions) is null && $"The solver accepts the lemma. {Unmet(theorem.Assumptions)}" is var vacuous
            ? result with { Finding = vacuous, Reason = vacuous, IsConditional = true }
            : result;
    }

    public override ProofResult StaysInRanges(Unknown longest, string title = "no set is longer") =>
        Explained(() => Theorem.OfStates(checker, longest.Term, title));

    internal override ProofResult ByRetries(bool isTested, IReadOnlyList<long> empty)
    {
        try
        {
            var lemma = lemmas.Read(Argued.Retried!);
            if (isTested && FirstSizeWith(lemma.Assumptions) is null)
                return new(Verdict.Inconclusive, Unmet(lemma.Assumptions));
            var result = Retried(isTested ? KnownNumbers([lemma.Prospect.Time]) : [], empty);
            return BesideExactMeans(result, _ => result.Theorem!.Time!, "the lemma");
        }
        catch (NoAnswerException failure)
        {
            return new(Verdict.Inconclusive, $"No proof: {failure.Message}.");
        }
    }

    private string Unmet(IReadOnlyList<Assumption> assumptions) =>
        "With these options no size meets the conditions of the argument's bound on time"
        + (assumptions.Where(one => FirstSizeWith([one]) is null).Select(one => one.Words).Distinct().ToList() is [_, ..] unmet
            ? $", which needs {Wording.Listed(unmet)}."
            : ".");

    private ProofResult Retried(List<(Term Variable, Term Value)> known, IReadOnlyList<long> empty)
    {
        var result = Explained(() => Theorem.ByRetries(lemmas, known));
        if (result.Theorem?.UpTo(LargestThatFits()) is not { } theorem)
            return result;
        var (values, one) = (new Substitution(known), lemmas.Read(Argued.Retried!).Prospect);
        var tried = one with { Time = values.Apply(one.Time), Misses = values.Apply(one.Misses) };
        string[] reasons =
        [
            .. Reasons(Argued.Retried!, theorem),
            $"One try ends in the goal {ChanceText.Of(tried, values.Apply(Argued.Retried!.Eta.Term))}.",
            "A try that fails leaves the run in the start, and another follows. Nothing leaves the goal, or changes an output there.",
        ];
        return Stated(theorem, empty, reasons).UnlessItRestsOnOthers();
    }

    private bool RejectsLeg(Lemma<Number, TSymbolic> lemma, string path)
    {
        try
        {
            lemmas.Require(DutiesOf(lemma, path));
            return false;
        }
        catch (UnprovedException failure)
        {
            return failure.Duty is not null;
        }
    }

    private ProofResult OneLeg(Lemma<Number, TSymbolic> lemma, string path) => Explained(() => throw new UnprovedException(
        $"The solver accepts the {Wording.Counted(lemmas.Require(DutiesOf(lemma, path)), "obligation")} of '{path}'. One leg alone proves nothing."));

    private List<Duty> DutiesOf(Lemma<Number, TSymbolic> lemma, string path) =>
        lemmas.Read(lemma)
            .Duties.FindAll(duty => $"{duty.Title.Replace(':', ' ')} ".StartsWith($"{path} ", StringComparison.Ordinal)) is [_, ..] found
            ? found
            : throw new InputException($"The lemma '{lemma.Name}' has no leg '{path}' with anything to check.");

    /// <summary>A duty has no concrete form, so the solver's own example says why it fails.</summary>
    private ProofResult Explained(Func<Theorem> rule)
    {
        if (small is [])
            return NoSmallSize;
        var result = prover.Attempt(() =>
        {
            try
            {
                return rule();
            }
            catch (UnprovedException failure) when (failure.Duty is { } failed)
            {
                throw new UnprovedException($"{failure.Message} {DutyText.Failure(failed, checker.Statements.Solver, cancellation)}");
            }
        });
        return result.Witness is ConcreteScene<TAgent> witness ? new(Verdict.Inconclusive, NotShown(witness)) : result;
    }

    private string Where(Assertion<Number, TSymbolic> set)
    {
        try
        {
            return AssertionText.Of(set, checker.Statements.Rules) is { } conditions ? $" in which {conditions}," : "";
        }
        catch (InputException)
        {
            return " that meets the lemma's conditions on its own roles and ghosts,";
        }
    }

    private string Work(Theorem theorem) =>
        $"{theorem.Solver!.Name} checked {theorem.Obligations} obligations, on a step with {Wording.Counted(prover.Paths, "path")}.";

    private string[] Reasons(Lemma<Number, TSymbolic> lemma, Theorem theorem) =>
    [
        .. FirstSizeWith(theorem.Assumptions) switch
        {
            null => ["With these options, no size meets the conditions."],
            2 => Array.Empty<string>(),
            var first => [$"With these options, the conditions first hold at n = {first:N0}."],
        },
        .. lemmas.Read(lemma).Whole.Parts.Select((leg, index) => $"{(leg.When is null ? "Leg" : "Case")} {index + 1}, {leg.Name}: {leg.Description}"),
    ];

    /// <summary>Small sizes are tried in turn. Past them, the search takes conditions that have come true to stay so for a while.</summary>
    private long? FirstSizeWith(IReadOnlyList<Assumption> assumptions)
    {
        var (assumed, failing) = (Term.All(assumptions.Select(one => one.Formula)), 1L);
        for (var n = 2L; failing < Limits.MostAgents; (failing, n) = (n, Math.Min(n < LargestSmall ? n + 1 : 2 * n, Limits.MostAgents)))
        {
            if (Meets(n))
                return Coverage.FirstTrue(Meets, failing, n);
        }

        return null;

        bool Meets(long n) => checker.Subject.At(n)?.Holds(assumed) == true;
    }
}
