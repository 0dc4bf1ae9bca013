using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Ssle.Model;
using Ssle.Prover;

namespace Ssle.Commands;

/// <summary>The result of <c>prove</c>, as text and as JSON.</summary>
internal sealed record ProveReport(ProblemFamily Family, Solver? Solver, ProofResult Result)
{
    private const int MostStepsShown = 200, MostSizesNamed = 8;

    public bool AsksTime { get; init; }

    /// <summary>The reasons of each case.</summary>
    public IReadOnlyList<(string? Name, List<StageReason> Stages)> Cases { get; } = InWords(Result.Cases);

    /// <summary>The reasons for the bound on time, in each case.</summary>
    public IReadOnlyList<(string? Name, List<StageReason> Stages)> TimedCases { get; } = InWords(Result.TimedCases);

    public string Headline => Result switch
    {
        { Verdict: Verdict.Proved } => $"proved: {Result.Statement}.",
        { Counterexample: { } run } => $"refuted: it is false that {QuestionText.Of(run.Subject)}.",
        { LacksOnlyATime: true } => $"inconclusive: it is proved that {Result.Statement}; but no bound on the time is proved.",
        { Lemma: { } lemma } => $"inconclusive: {Coverage.Scope(Family)}, '{lemma}' is not proved.",
        _ => $"inconclusive: {Coverage.Scope(Family)}, there is neither a proof nor a counterexample.",
    };

    /// <summary>The stages of the protocol's own argument, if that is the proof.</summary>
    public IReadOnlyList<string> OwnReasons => IsOwnProof ? Result.Reasons : [];

    public string Preface => Reasons.Preface(Sample.Question);

    /// <summary>The counterexample as text, and the second run if two answers refute the question.</summary>
    public IEnumerable<string> Runs =>
        new[] { Result.Counterexample, Result.Refutation?.OtherRun }.OfType<Counterexample>()
            .Select(run => run.Narrate().Text(MostStepsShown) + run.Ending);

    /// <summary>What is said under the headline, with its labels.</summary>
    public IEnumerable<(string Label, string Text)> Facts
    {
        get
        {
            yield return ("protocol", TextOutput.Named(Sample.ProtocolName, Parameters));
            foreach (var notice in Notices)
                yield return ("notice", notice);
            if (Result.Reason is not null)
                yield return ("reason", Result.Reason);
            if (Result.Time is { } time)
            {
                yield return ("expected interactions", $"at most {time.Formula}");
                yield return ("chance to be late", time.Tail);
                yield return ("high probability", $"O({time.HighProbabilityOrder}) interactions suffice with probability 1 - 1/n");
                yield return ("exact mean", Compared(time));
            }

            if (Result.Assumption is not null)
                yield return ("assumption", Result.Assumption);
            if (IsOwnProof)
                yield return ("checked", $"{Method}, by {Solver?.Name}");
            else if (HasProof)
                yield return ("checked", $"in exact arithmetic, and {Wording.Counted(Result.Theorem!.Obligations, "obligation")} by {Solver?.Name}");
            if (Result.Lemma is null && (Result.Verdict != Verdict.Refuted || Result.Searched.Held.Count > 0 || !IsSmallest))
                yield return ("search", Searched);
        }
    }

    private Problem Sample => Family.Sample;

    private IEnumerable<Parameter> Parameters => Family.Parameters;

    private IEnumerable<string> Notices => Family.Notices.Concat(new[] { QuestionText.Fairness(Sample) }.OfType<string>());

    private bool HasProof => Result.Theorem is not null;

    private bool IsOwnProof => HasProof && Result.Cases is [];

    private string Method => Result.Theorem!.Conclusion is OfInvariant ? "an induction over one step" : "the protocol's own argument";

    private bool IsSmallest => Result.Counterexample?.Subject.N == Result.Searched.Through + 1;

    private string Searched => (Result.Verdict, Result.Searched.Held) switch
    {
        (Verdict.Refuted, _) when IsSmallest => "no smaller n has a counterexample",
        (_, []) => $"no size was searched to its end{(Result.Searched.Stop is { } stop ? $": {stop}" : "")}",
        (Verdict.Refuted, [.., var last]) => $"no counterexample up to n = {last}; the sizes in between were not searched, and may fail too",
        (_, [.., var last]) when Result.Theorem?.GivenThrough > 1 =>
            $"decided every n up to {last}; the stages below prove it for larger n",
        (_, [.., var last]) when Result.Searched.Through >= last => $"no counterexample up to n = {last}",
        (_, var held) => $"no counterexample at n = {Wording.Ranges(held, MostSizesNamed)}",
    };

    public JsonObject ToJson()
    {
        var json = JsonOutput.Begin();
        json["protocol"] = Sample.ProtocolName;
        json["parameters"] = JsonOutput.Parameters(Parameters);
        json["notices"] = JsonOutput.Strings(Notices);
        json["verdict"] = Result.Verdict.Word();
        json["question"] = Sample.Question.Word();
        json["statement"] = Result.Statement;
        json["assumption"] = Result.Assumption;
        json["reason"] = Result.Reason;
        json["searchedUpTo"] = Result.Searched.Held is [.., var last] ? last : null;
        json["solver"] = Solver?.Name;
        json["obligations"] = IsOwnProof ? null : Result.Theorem?.Obligations ?? 0;
        json["reasons"] = JsonOutput.Strings(Result.Reasons);
        json["cases"] = new JsonArray([.. Cases.Zip(Result.Cases, (words, one) => new JsonObject
        {
            ["case"] = words.Name,
            ["leastN"] = one.Proof.Conjecture.LeastN,
            ["stages"] = new JsonArray([.. words.Stages.Select(ToJson)]),
        })]);
        if (AsksTime)
            json["time"] = Result.Time is { } time ? ToJson(time) : null;
        JsonOutput.AddRefutation(json, Result.Counterexample, Result.Refutation?.OtherRun);
        return json;
    }

    public void Print(string? traceFile)
    {
        Console.WriteLine(Headline);
        foreach (var (label, text) in Facts)
            TextOutput.Fact(label, text);
        if (Result.Refutation is { Counterexample: { } run } refutation)
            new ExploreReport(run.Subject, refutation).PrintCounterexample(traceFile);
        foreach (var (index, reason) in OwnReasons.Index())
            Console.WriteLine($"{(index == 0 ? "\n" : "")}{index + 1,3}. {reason}");
        Print(Preface, Cases);
        Print(Reasons.TimePreface, TimedCases);
    }

    private static void Print(string preface, IReadOnlyList<(string? Name, List<StageReason> Stages)> cases)
    {
        if (cases.Count > 0)
            Console.WriteLine($"\n{preface}");
        foreach (var (name, stages) in cases)
        {
            Console.WriteLine(name is null ? "" : $"\n{name}");
            foreach (var stage in stages)
            {
                Console.WriteLine($"{stage.Number,3}. {stage.Sentence}");
                foreach (var detail in stage.Details)
                    Console.WriteLine($"       - {detail}");
            }
        }
    }

    private static List<(string? Name, List<StageReason> Stages)> InWords(IEnumerable<ProvedCase> cases) =>
        [.. cases.Select(one => (one.Name, Reasons.Of(one.Proof)))];

    private string Compared(TimeBound time) => Result.ExactMeans is [.., var last]
        ? $"{last.Mean:#,0.#} at n = {last.N}, where the bound is {time.At(last.N):#,0.#}. "
            + $"The two were compared at {Wording.Counted(Result.ExactMeans.Count, "size")}."
        : "not computed, since no size is small enough";

    private JsonObject ToJson(TimeBound time) => new()
    {
        ["order"] = time.Order.ToString(),
        ["bound"] = time.Formula,
        ["tail"] = time.Tail,
        ["highProbabilityOrder"] = time.HighProbabilityOrder.ToString(),
        ["exactMeans"] = new JsonArray([.. Result.ExactMeans!.Select(one => new JsonObject { ["n"] = one.N, ["mean"] = one.Mean })]),
        ["cases"] = new JsonArray(
            [.. TimedCases.Select(one => new JsonObject { ["case"] = one.Name, ["stages"] = new JsonArray([.. one.Stages.Select(ToJson)]) })]),
    };

    private static JsonObject ToJson(StageReason stage)
    {
        var json = ToJson(stage.Argument);
        json.Insert(0, "stage", stage.Number);
        json.Insert(1, "after", stage.After);
        json.Insert(2, "if", stage.Condition);
        json["lemmas"] = new JsonArray([.. stage.Lemmas.Select(ToJson)]);
        return json;
    }

    private static JsonObject ToJson(Reason reason)
    {
        var json = new JsonObject { ["kind"] = reason.Kind, ["text"] = reason.Text };
        if (reason.Weights.Count > 0)
            json["weights"] = new JsonObject(reason.Weights.Select(one => KeyValuePair.Create(one.State, Number(one.Weight))));
        if (!reason.Modulus.IsZero)
            json["modulus"] = Number(reason.Modulus);
        if (reason.Sets.Count > 0)
            json["sets"] = new JsonArray([.. reason.Sets.Select(JsonOutput.Strings)]);
        if (reason.Rules.Count > 0)
            json["rules"] = JsonOutput.Strings(reason.Rules);
        if (reason.Time is { } time)
            json["bound"] = time.Formula;
        if (reason.Parts.Count > 0)
            json["countdowns"] = new JsonArray([.. reason.Parts.Select(ToJson)]);
        return json;
    }

    private static JsonNode? Number(BigInteger value) => JsonNode.Parse(value.ToString(CultureInfo.InvariantCulture));
}
